#include "studies/critical_points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "numerics/parallel.hpp"

namespace hqshapes::detail {
namespace {

constexpr double no_power = std::numeric_limits<double>::quiet_NaN();

/// F at c(1 + nδ) for n = −2, −1, 1, 2, 3.
struct Stencil {
  Stencil(const RealEmission& emission, const Ball& level, long halvings, long goal_bits) {
    const auto at = [&](int n) {
      return emission.integrate_at(level.centre() + ldexp(n * level.centre(), -halvings),
                                   PrecisionScope::bits(), goal_bits, Radiation::all,
                                   emission.has_plateaus());
    };
    const std::array points{at(-2), at(-1), at(1), at(2), at(3)};
    std::ranges::transform(points, values.begin(),
                           [](const LevelIntegrals& point) { return point.on.vector; });
    content = points[1].above.vector - points[2].above.vector;
  }

  /// It vanishes as δ⁴ if F is smooth, and as δᵖ if F holds |e − c|ᵖ on either side.
  [[nodiscard]] Ball fourth_difference() const {
    return 2 * values[0] - 5 * values[1] + 10 * values[2] - 10 * values[3] + 3 * values[4];
  }

  /// It stays finite as δ → 0 only if F diverges.
  [[nodiscard]] Ball one_sided_change() const {
    return abs(values[1] - values[0]) + abs(values[3] - values[2]);
  }

  std::array<Ball, 5> values;
  Ball content;  ///< between n = −1 and 1, if the shape has plateaus
};

/// Reads the power of the singular term from two stencils that are far inside any other scale.
CriticalPoint classify(const RealEmission& emission, const Ball& rough_level, long clearance) {
  constexpr long first_halvings = 24;
  constexpr long further_halvings = 16;
  const long halvings = clearance + first_halvings;
  // A term with the power 3 must stand clear of the errors, even if its coefficient is small.
  const long goal_bits = 3 * (halvings + further_halvings) + 56;
  const LevelSet& level_set = emission.level_set(goal_bits + halvings + further_halvings + 16);
  const PrecisionScope scope(level_set.precision());
  const Ball& level = *std::ranges::min_element(
      level_set.critical_levels(), {},
      [&](const Ball& candidate) { return (candidate - rough_level).exponent(); });
  const Stencil wide(emission, level, halvings, goal_bits);
  const Stencil narrow(emission, level, halvings + further_halvings, goal_bits);

  const auto power = [](const Ball& before, const Ball& after) {
    if (after.contains_zero()) return 4.0;
    return (log2_size(before.midpoint()) - log2_size(after.midpoint())) / further_halvings;
  };
  constexpr double about_zero = 0.01;
  if (power(wide.content, narrow.content) < about_zero && emission.has_plateaus())
    return {rough_level, Singularity::delta, no_power};
  const double singular_power = power(wide.fourth_difference(), narrow.fourth_difference());
  const auto of_kind = [&](Singularity kind) {
    return CriticalPoint{rough_level, kind, kind == Singularity::none ? no_power : singular_power};
  };
  if (power(wide.one_sided_change(), narrow.one_sided_change()) < about_zero)
    return of_kind(Singularity::peak);
  if (singular_power < about_zero) return of_kind(Singularity::jump);
  if (singular_power < 1 + about_zero) return of_kind(Singularity::kink);
  return of_kind(singular_power < 3 + about_zero ? Singularity::weak : Singularity::none);
}

}  // namespace

std::string_view name_of(Singularity singularity) {
  constexpr std::array<std::string_view, 6> names{"none", "weak", "kink", "jump", "peak", "delta"};
  return names.at(static_cast<std::size_t>(singularity));
}

std::string power_text(const CriticalPoint& point) {
  constexpr int finest_unit = 8;
  constexpr double widest_miss = 1e-3;
  if (std::isnan(point.power)) return "nan";
  for (int unit = 1; unit <= finest_unit; ++unit) {
    const long count = std::lround(point.power * unit);
    if (std::abs(point.power - static_cast<double>(count) / unit) < widest_miss)
      return mpq_class(count, unit).get_str();
  }
  return fmt::format("{:.2f}", point.power);
}

std::vector<CriticalPoint> critical_points(const Calculator& calculator, long bits, int threads) {
  if (calculator.mass().is_threshold()) return {};
  const RealEmission& emission = calculator.emission();
  // Levels that agree to many times the length of the inputs are listed as one. No value rests on
  // that, so it takes half the margin of a point on a level.
  constexpr long spared_bits = 128;
  const LevelSet& sharp = emission.level_set(
      std::max(bits + 32, emission.tie_bits(Abscissa::fraction(1)) - spared_bits));
  // Neighbouring cells find the same level.
  std::vector<Ball> levels;
  for (const Ball& level : sharp.critical_levels()) {
    if (levels.empty() || (level - levels.back()).is_positive()) levels.push_back(level);
  }

  std::vector points{calculator.constants().ignores_soft_gluons()
                         ? CriticalPoint{0, Singularity::delta, no_power}
                         : CriticalPoint{0, Singularity::peak, -1}};
  const auto examine = [&](std::size_t i) {
    long clearance = 0;
    for (std::size_t j = 0; j < levels.size(); ++j) {
      if (j != i)
        clearance = std::max(clearance, levels[i].exponent() - (levels[i] - levels[j]).exponent());
    }
    return classify(emission, levels[i], clearance);
  };
  map_in_order(levels.size(), threads, examine, [&](std::size_t i, CriticalPoint point) {
    // F vanishes beyond e_max, so it is not analytic there, however gently it ends.
    if (i + 1 == levels.size()) point.singularity = std::max(point.singularity, Singularity::weak);
    if (point.singularity != Singularity::none) points.push_back(std::move(point));
  });
  return points;
}

}  // namespace hqshapes::detail
