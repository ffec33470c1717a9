#include <map>

#include "levelset/topology/enclosures.hpp"
#include "numerics/random.hpp"
#include "physics/observable_of.hpp"
#include "studies/critical_points.hpp"
#include "studies/level_events.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::Box;
using detail::Interval;

/// The peak of C-jettiness leaves through the top of phase space where 16m⁴ + 4m² = 1.
Ball birth_mass() {
  const PrecisionScope scope(test_bits);
  return sqrt((sqrt(Ball(5)) - 1) / 8);
}

/// An unknown interval overlaps nothing, or it would pass every check.
bool overlaps(const Interval& a, const Interval& b) {
  return isfinite(a) && isfinite(b) && !is_less(a, b) && !is_less(b, a);
}

Interval random_span(detail::Random& random) {
  const double high = std::pow(random.uniform(), random.below(2) == 0 ? 1 : 20);
  return Interval::between(random.below(4) == 0 ? 0 : high * (1 - std::pow(random.uniform(), 4)),
                           high);
}

/// What an enclosure says of a derivative on a box, beside its value at one point.
struct Claim {
  std::string name;
  Interval enclosure;
  Interval exact;
};

std::vector<Claim> claims_on(const detail::topology::Enclosures& enclosures, detail::FunctionId f,
                             const Box& box, const Box& point) {
  const auto exact = enclosures.jet(f, point, {true, true}, 400);
  const auto jet = enclosures.jet(f, box, {true, true}, 53);
  const auto law = enclosures.power_law(f, box, 53);
  // The series shares no rule with the jets.
  const auto series = enclosures.series_jet(f, {box[0], point[1]}, 0, 64);
  std::vector<Claim> claims{{"value", jet.value, exact.value},
                            {"value of the series", series.value, exact.value},
                            {"slope of the series", series.slope[0], exact.slope[0]},
                            {"curvature of the series", series.curvature[0], exact.curvature[0]}};
  for (const std::size_t i : detail::both_axes) {
    claims.push_back({"slope " + std::to_string(i), jet.slope[i], exact.slope[i]});
    claims.push_back({"exponent " + std::to_string(i), law.exponent[i],
                      exact.slope[i] * point[i] / exact.value});
  }
  for (std::size_t i = 0; i < 3; ++i)
    claims.push_back(
        {"curvature " + std::to_string(i), jet.curvature.at(i), exact.curvature.at(i)});
  return claims;
}

}  // namespace

TEST_CASE("an extremum that has just been born beside a corner is found", "[topology]") {
  const auto at = [](const char* m, const char* e, Quantity quantity) {
    return Calculator(Shape("c-jettiness"), mass_of(m), by(Method::contour, 21))
        .at(Abscissa::at(e), quantity);
  };
  // From an independent program.
  check_close(at("0.393075", "1.85409889795182", Quantity::differential).vector,
              ball("5.236210030337907999914e-01"), 20);
  check_close(at("0.393075", "1.85409889795182", Quantity::cumulative).axial,
              ball("1.406222241143424143131"), 20);
  check_close(at("0.2991", "1.37287100279", Quantity::differential).vector,
              ball("2.925905813813550275488"), 20);
  check_close(at("0.2991", "1.37287100279", Quantity::cumulative).axial,
              ball("1.651475312622636577117"), 20);
}

TEST_CASE("F between two newborn levels equals its closed form, however young they are",
          "[topology]") {
  for (const char* distance : {"1e-4", "1e-12", "1e-30"}) {
    CAPTURE(distance);
    const PrecisionScope scope(400);
    const Mass mass(rounded_decimal(birth_mass() - ball(distance), 40));
    const Calculator contour(Shape("c-jettiness"), mass, by(Method::contour, 12));
    const Calculator closed(Shape("c-jettiness"), mass, by(Method::closed_form, 14));
    // The peak, and the top of phase space just below it.
    const Ball peak = *closed.constants().range(400);
    const Ball m2(mass.squared());
    const Ball top =
        24 * m2 * (1 + 2 * m2) / detail::square(Ball(1 + 4 * m2)) - closed.constants().minimum(400);
    check_close(contour.emission().level_set(300).highest_level(), peak, 80);
    const Abscissa e = Abscissa::offset(rounded_decimal((peak + top) / 2, 80));
    const PerCurrent<Ball> tail = contour.at(e, Quantity::differential);
    CHECK(tail.vector.is_positive());
    check_close(tail, closed.at(e, Quantity::differential), 12);
  }
}

TEST_CASE("the masses at which levels cross are found to thirty digits", "[topology]") {
  // The level of a quark at rest, m (1 − 2m)/(1 − m), meets that of the top of phase space, 3m².
  const PrecisionScope scope(test_bits);
  const Ball expected = (5 - sqrt(Ball(13))) / 6;
  const auto events = detail::level_events(Shape("heavy-jet-mass"));
  CHECK(std::ranges::count_if(events, [&](const detail::LevelEvent& event) {
          return event.power == 1 && (ball(event.mass) - expected).exponent() < -105;
        }) == 1);
}

TEST_CASE("the enclosures of a shape on a box hold its derivatives at points of the box",
          "[topology]") {
  detail::Random random(12);
  constexpr int trials = 150;
  std::map<std::string, int> known_on_wide_boxes;
  for (int trial = 0; trial < trials; ++trial) {
    const Shape shape = random.pick(detail::all_shapes("-3/2"));
    const Mass mass(random.pick(std::array<Exact, 4>{0, "1e-9", "0.2", "0.4999"}));
    const auto observable = detail::observable_of(shape.definition(), mass);
    const detail::topology::Enclosures enclosures(*observable);
    const detail::FunctionId height = random.pick(observable->faces()).height;
    const Box box{random_span(random), random_span(random)};
    CAPTURE(trial, shape.str(), mass.str());
    const PrecisionScope scope(400);
    const Box point{cut_point(box[0]), cut_point(box[1])};
    // A wide box may reach a pole, or its terms may cancel, so an enclosure may be unknown there.
    for (const auto& [name, enclosure, exact] : claims_on(enclosures, height, box, point)) {
      CAPTURE(name);
      if (!isfinite(enclosure)) continue;
      ++known_on_wide_boxes[name];
      CHECK(overlaps(enclosure, exact));
    }
    const Interval blur = Interval::between(1 - 0x1p-30, 1);
    const Box narrow{point[0] * blur, point[1] * blur};
    for (const auto& [name, enclosure, exact] : claims_on(enclosures, height, narrow, point)) {
      CAPTURE(name);
      CHECK(overlaps(enclosure, exact));
    }
  }
  CHECK(known_on_wide_boxes.size() == 11);
  for (const auto& [name, count] : known_on_wide_boxes) {
    CAPTURE(name);
    CHECK(count >= trials / 3);
  }
}

TEST_CASE("near threshold a summit within v of a side is found", "[topology]") {
  const Mass mass = Mass::from_velocity("0.00005089");
  const Shape shape("angularity", "PQ", "1.7578");
  const Calculator proved(shape, mass, {.accuracy = Accuracy::of_digits(14), .certify = true});
  const Calculator plain(shape, mass, Accuracy::of_digits(14));
  check_close(plain.constant(Quantity::e_max), proved.constant(Quantity::e_max), 13);
  // Between the highest point of the side and the summit.
  CHECK(plain.at(Abscissa::at("2.59162012e-6"), Quantity::differential).vector.is_positive());
}

TEST_CASE("points beside a critical level hold where rules would spare bits", "[topology]") {
  const Calculator calculator(Shape("broadening", "E"), Mass::from_velocity("3e-3"),
                              Accuracy::of_digits(10));
  const auto points = detail::critical_points(calculator, 40, 1);
  check_close(points.back().level, calculator.constant(Quantity::e_max).vector, 10);
  CHECK(points.back().singularity == detail::Singularity::kink);
}

}  // namespace hqshapes::testing
