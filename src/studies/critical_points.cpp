#include "studies/critical_points.hpp"

#include <algorithm>
#include <array>

#include "numerics/parallel.hpp"

namespace hqshapes::detail {
namespace {

/// F at c(1 + nδ) for n = −2, −1, 1, 2, 3.
struct Stencil {
  Stencil(const RealEmission& emission, const Ball& level, long halvings, long goal_bits) {
    const auto at = [&](int n) {
      return emission.integrate_at(level.centre() + ldexp(n * level.centre(), -halvings),
                                   PrecisionScope::bits(), goal_bits);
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
  Ball content;  ///< between n = −1 and 1
};

/// Reads the power of the singular term from two stencils that are far inside any other scale.
Singularity classify(const RealEmission& emission, const Ball& rough_level, long clearance) {
  constexpr long first_halvings = 24;
  constexpr long further_halvings = 16;
  const long halvings = clearance + first_halvings;
  const long goal_bits = 4 * (halvings + further_halvings) + 16;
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
    return Singularity::delta;
  if (power(wide.one_sided_change(), narrow.one_sided_change()) < about_zero)
    return Singularity::peak;
  const double singular_power = power(wide.fourth_difference(), narrow.fourth_difference());
  if (singular_power < about_zero) return Singularity::jump;
  if (singular_power < 1 + about_zero) return Singularity::kink;
  return singular_power < 3 + about_zero ? Singularity::weak : Singularity::none;
}

}  // namespace

std::string_view name_of(Singularity singularity) {
  constexpr std::array<std::string_view, 6> names{"none", "weak", "kink", "jump", "peak", "delta"};
  return names.at(static_cast<std::size_t>(singularity));
}

std::vector<CriticalPoint> critical_points(const Calculator& calculator, long bits, int threads) {
  if (calculator.mass().is_threshold()) return {};
  const RealEmission& emission = calculator.emission();
  const LevelSet& sharp =
      emission.level_set(std::max(bits + 32, emission.tie_bits(Abscissa::fraction(1))));
  // Neighbouring cells find the same level.
  std::vector<Ball> levels;
  for (const Ball& level : sharp.critical_levels()) {
    if (levels.empty() || (level - levels.back()).is_positive()) levels.push_back(level);
  }

  std::vector<CriticalPoint> points{{Ball(0), calculator.constants().ignores_soft_gluons()
                                                  ? Singularity::delta
                                                  : Singularity::peak}};
  const auto examine = [&](std::size_t i) {
    long clearance = 0;
    for (std::size_t j = 0; j < levels.size(); ++j) {
      if (j != i)
        clearance = std::max(clearance, levels[i].exponent() - (levels[i] - levels[j]).exponent());
    }
    return classify(emission, levels[i], clearance);
  };
  map_in_order(levels.size(), threads, examine, [&](std::size_t i, Singularity singularity) {
    // F vanishes beyond e_max, so it is not analytic there, however gently it ends.
    if (i + 1 == levels.size()) singularity = std::max(singularity, Singularity::weak);
    if (singularity != Singularity::none) points.push_back({levels[i], singularity});
  });
  return points;
}

}  // namespace hqshapes::detail
