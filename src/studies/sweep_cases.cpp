#include "studies/sweep_cases.hpp"

#include <fmt/format.h>

#include <cmath>

#include "evaluate/calculator.hpp"
#include "numerics/random.hpp"
#include "physics/catalogue.hpp"
#include "scalar/decimal.hpp"
#include "scalar/made_once.hpp"
#include "studies/level_events.hpp"
#include "studies/sample_formulas.hpp"
#include "tables/prescription.hpp"

namespace hqshapes::detail {
namespace {

/// 10^-x with x uniform, as a short decimal.
Exact small_number(Random& random, double least_decades, double most_decades) {
  const double exponent = -random.uniform(least_decades, most_decades);
  const double whole = std::floor(exponent);
  return {fmt::format("{:.3f}e{:.0f}", std::pow(10.0, exponent - whole), whole)};
}

Exact plain_number(Random& random, double low, double high) {
  return {fmt::format("{:.4f}", random.uniform(low, high))};
}

Shape random_shape(Random& random) {
  if (random.below(3) == 0) {
    const Exact a = plain_number(random, 1.01, 1.9);
    const Exact z_cut = plain_number(random, 0.01, 0.49);
    const std::array<Exact, 4> betas{0, 1, 2, plain_number(random, 0.1, 3)};
    return random.pick(further_shapes(a, z_cut, random.pick(betas)));
  }
  const std::array parameters{plain_number(random, -20, 1), plain_number(random, -2, 1),
                              Exact(1 - static_cast<long>(random.below(22)))};
  return random.pick(all_shapes(random.pick(parameters)));
}

Mass random_mass(Random& random, Regime regime) {
  const bool is_mixed = regime != Regime::bulk && random.below(4) == 0;
  if (is_mixed && regime != Regime::massless && regime != Regime::threshold) {
    regime = random.below(2) == 0 ? Regime::massless : Regime::threshold;
  }
  if (regime == Regime::threshold) return Mass::from_velocity(small_number(random, 0.3, 30));
  if (regime != Regime::massless) return Mass(plain_number(random, 0.005, 0.499));
  return Mass(random.below(8) == 0 ? Exact(0) : small_number(random, 1, 50));
}

/// Far above, near or far below m or m².
Abscissa among_mass_scales(Random& random, const Mass& mass) {
  const std::size_t choice = random.below(4);
  if (choice == 0) return Abscissa::fraction(plain_number(random, 0.001, 0.999));
  if (choice == 1 || mass.is_zero()) return Abscissa::fraction(small_number(random, 0, 130));
  const mpq_class& scale = (choice == 2 ? mass.given() : mass.squared()).rational();
  return Abscissa::offset(Exact(mpq_class(scale * small_number(random, -2, 2).rational())));
}

Abscissa beside_critical_level(Random& random, const Shape& shape, const Mass& mass) {
  const Exact distance = small_number(random, 1, 42);
  constexpr long spare_bits = 16;
  const Ball level =
      random
          .pick(distinct_levels(at_mass(shape, mass), mass, spare_bits - Ball(distance).exponent()))
          .centre();
  const int side = random.below(2) == 0 ? 1 : -1;
  const mpq_class factor = 1 + side * distance.rational();
  const PrecisionScope scope(250);
  return Abscissa::offset(rounded_decimal(level * Ball(Exact(factor)), 50));
}

/// Each is critical for some shapes.
Abscissa special_point(Random& random, const Mass& mass) {
  if (random.below(2) == 0) return Abscissa::fraction(1);
  if (mass.is_velocity()) return Abscissa::at(random.below(2) == 0 ? "3/4" : "1/3");
  const mpq_class& m = mass.given().rational();
  const std::array<mpq_class, 7> points{
      mpq_class(3, 4), mpq_class(1, 3),          4 * m * m, m, m / (1 - m),
      m * m / (1 - m), m * (1 - 2 * m) / (1 - m)};
  return Abscissa::at(Exact(random.pick(points)));
}

Abscissa random_point(Random& random, Regime regime, const Shape& shape, const Mass& mass) {
  switch (regime) {
    case Regime::dijet: return Abscissa::offset(small_number(random, 2, 300));
    case Regime::massless: return among_mass_scales(random, mass);
    case Regime::beside_critical: return beside_critical_level(random, shape, mass);
    case Regime::on_critical: return special_point(random, mass);
    case Regime::threshold:
      if (random.below(2) == 0) return Abscissa::fraction(small_number(random, 0, 70));
      break;
    case Regime::bulk:
    case Regime::close_levels: break;
  }
  return Abscissa::fraction(plain_number(random, 0.001, 0.999));
}

/// Between two levels that are about to merge or cross, or where they would be if they were born.
SweepCase between_close_levels(Random& random) {
  const auto& known = made_once([] { return Memo<std::string, std::vector<LevelEvent>>(); });
  const std::array<Exact, 3> parameters{-3, "-1/2", "1/2"};
  while (true) {
    const Shape shape = random.pick(all_shapes(random.pick(parameters)));
    const auto& events = known.get(shape.str(), [&] { return level_events(shape); });
    if (events.empty()) continue;
    const LevelEvent event = random.pick(events);
    const Exact distance = small_number(random, 3, 30);
    const int side = random.below(2) == 0 ? 1 : -1;
    const Mass mass(Exact(mpq_class(event.mass.rational() + side * distance.rational())));
    const Ball expected = event.gap * pow(Ball(distance), to_ball(event.power));
    const long bits = 64 + event.level.exponent() - expected.exponent();
    const PrecisionScope scope(bits);
    const std::vector<Ball> levels = distinct_levels(shape, mass, bits);
    const auto nearest = std::ranges::min_element(
        levels, {}, [&](const Ball& level) { return abs(level - event.level).midpoint(); });
    Ball gap = random.below(2) == 0 ? expected : -expected;
    for (const Ball& level : levels) {
      if (&level != &*nearest && (abs(level - *nearest) - 4 * expected).is_negative())
        gap = level - *nearest;
    }
    const Ball level = *nearest + gap * Ball(plain_number(random, 0.02, 0.98));
    return {Regime::close_levels, shape, mass,
            Abscissa::offset(rounded_decimal(level, (bits - 40) * 3 / 10)), false};
  }
}

SweepCase at_random_point(Random& random, Regime regime, const Shape& shape, const Mass& mass) {
  try {
    const Abscissa e = random_point(random, regime, shape, mass);
    return {regime, shape, mass, e, !mass.is_zero() && random.below(8) == 0};
  } catch (const AccuracyError& error) {
    return {regime, shape, mass, Abscissa::fraction(1), false, error.what()};
  }
}

SweepCase of_built_in_shape(Random& random, Regime regime) {
  const Shape shape = random_shape(random);
  const Mass mass = random_mass(random, regime);
  return at_random_point(random, regime, shape, mass);
}

SweepCase of_angular_part(Random& random, Regime regime) {
  SweepCase point = of_built_in_shape(random, regime);
  point.angular = random.pick(std::array{Angular::longitudinal, Angular::forward_backward});
  point.axis = random.pick(std::array{EventAxis::thrust, EventAxis::quark});
  return point;
}

/// Nearer to either limit the search for a formula's critical levels can take minutes, or meet a
/// refusal that docs/formulas.md lists.
Mass mass_for_formula(Random& random, Regime regime) {
  if (regime == Regime::threshold) return Mass::from_velocity(small_number(random, 0.3, 8));
  if (regime != Regime::massless) return random_mass(random, Regime::bulk);
  return Mass(random.below(4) == 0 ? Exact(0) : small_number(random, 1, 3));
}

/// Either a random formula, or one that spells out a built-in shape.
SweepCase of_formula(Random& random, Regime regime) {
  const bool is_at_limit = regime == Regime::massless || regime == Regime::threshold;
  if (!is_at_limit && random.below(3) == 0) {
    const Shape shape = Shape::formula(random_formula(random));
    const Mass mass(plain_number(random, 0.05, 0.45));
    return at_random_point(random, regime, shape, mass);
  }
  auto twins = shapes_as_formulas();
  std::erase_if(twins, [&](const auto& twin) {
    return is_at_limit && !twin.first.definition().is_in_paper();
  });
  const auto [twin, text] = random.pick(twins);
  const Mass mass = mass_for_formula(random, regime);
  SweepCase point = at_random_point(random, regime, twin, mass);
  point.twin = std::exchange(point.shape, Shape::formula(text));
  return point;
}

/// The correlation is singular only at the ends of its range, so e = 1 is its critical level.
SweepCase of_correlation(Random& random, Regime regime) {
  const Shape shape("eec", random.below(2) == 0 ? "E" : "P");
  const Mass mass = random_mass(random, regime);
  SweepCase point{regime, shape, mass, Abscissa::at(1), false};
  if (regime == Regime::beside_critical) {
    point.e = Abscissa::at(Exact(mpq_class(1 - small_number(random, 1, 42).rational())));
  } else if (regime != Regime::on_critical) {
    point.e = random_point(random, regime, shape, mass);
  }
  point.has_cumulative = regime == Regime::on_critical || random.below(4) == 0;
  return point;
}

}  // namespace

Subject SweepCase::subject() const {
  if (shape.definition().is_correlation()) return Subject::correlation;
  if (angular != Angular::total) return Subject::angular_part;
  return shape.definition().is_custom() ? Subject::formula : Subject::shape;
}

std::string SweepCase::options() const {
  const std::string number = e.number().str();
  std::string grid = "list:" + number;
  if (e.kind() == Abscissa::Kind::offset) grid = fmt::format("log:{0}:{0}:1", number);
  if (e.kind() == Abscissa::Kind::fraction) grid = "fractions:" + number;
  std::string text =
      fmt::format("{} --{} {} --grid {}", shape_as_options(shape),
                  mass.is_velocity() ? "velocity" : "mass", mass.given().str(), grid);
  const Recipe recipe{.accuracy = Accuracy::of_double(), .angular = angular, .axis = axis};
  for (const auto& [name, value] : prescription_of(recipe))
    text += fmt::format(" --{} {}", name, value);
  if (has_non_singular_parts)
    text += " --quantities differential,cumulative,differential-ns,cumulative-ns";
  if (!has_cumulative) text += " --quantities differential";
  return text;
}

SweepCase sweep_case(std::uint64_t seed, std::uint64_t index) {
  Random random(seed, index);
  const auto regime = static_cast<Regime>(index % regime_names.size());
  if (regime == Regime::close_levels) return between_close_levels(random);
  // The other subjects cost more than a built-in shape, so each gets one round in twelve.
  switch (index / regime_names.size() % 12) {
    case 2: return of_formula(random, regime);
    case 4: return of_angular_part(random, regime);
    case 6: return of_correlation(random, regime);
    default: return of_built_in_shape(random, regime);
  }
}

}  // namespace hqshapes::detail
