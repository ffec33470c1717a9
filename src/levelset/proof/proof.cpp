#include "levelset/proof/proof.hpp"

#include <algorithm>
#include <string>

#include "levelset/proof/line_integrals.hpp"
#include "levelset/proof/summit.hpp"
#include "numerics/rising_precision.hpp"

namespace hqshapes::detail {
namespace {

/// The quadrature aims this far beyond the goal, for its many panels and their cancellation.
constexpr long quadrature_guard = 20;
/// The arithmetic carries this much more than its result needs.
constexpr long rounding_guard = 24;
/// What the precision grows by when a failure gives no hint.
constexpr long blind_step = 96;
constexpr long most_extra_bits = 512;

constexpr long most_boxes = 200'000;
constexpr long most_nodes = 400'000;

/// In steps, so that the cached Gauss rules are of use.
long working_precision(long bits) {
  constexpr long step = 16;
  return (bits + rounding_guard + step - 1) / step * step;
}

/// How many bits the worst of the four lacks.
long missing_bits(const LevelSums& integrals, long goal_bits) {
  long accurate = goal_bits;
  for (std::size_t i = 0; i < integrals.on.size(); ++i) {
    accurate =
        std::min({accurate, integrals.on[i].accurate_bits(), integrals.above[i].accurate_bits()});
  }
  return goal_bits - std::max(accurate, 0L);
}

LevelSums integrate_at(const Observable& observable, const Integrand& integrand, const Ball& level,
                       long bits) {
  const PrecisionScope scope(working_precision(bits));
  const std::vector<proof::Region> regions = proof::make_regions(observable, integrand, level);
  proof::Budget boxes(most_boxes, "isolating the level line");
  proof::Budget nodes(most_nodes, "the quadrature");
  return proof::integrate_boundary(proof::find_boundary(regions, boxes), bits, nodes);
}

}  // namespace

LevelSums prove_level_sums(const Observable& observable, const Integrand& integrand,
                           const Ball& level, long goal_bits) {
  if (!isfinite(level) || !level.is_positive()) {
    throw AccuracyError("no proof: a level line needs e > e_min");
  }
  const long useful_extra = std::min(level.accurate_bits() - goal_bits, most_extra_bits);
  const auto attempt = [&](long& extra) -> std::optional<LevelSums> {
    long missing = blind_step;
    std::string reason = "too many digits cancel";
    try {
      LevelSums integrals = integrate_at(observable, integrand, level, goal_bits + extra);
      missing = missing_bits(integrals, goal_bits);
      if (missing == 0) return integrals;
    } catch (const proof::Unresolved& failure) {
      reason = failure.what();
    }
    if (extra >= useful_extra) {
      throw AccuracyError("no proof: " + reason +
                          "; e may be a critical value, or very close to one");
    }
    extra = std::min(2 * extra + missing, useful_extra);
    return std::nullopt;
  };
  return with_rising_precision(quadrature_guard, most_extra_bits,
                               "no proof: too many digits cancel", attempt);
}

Pair<Ball> prove_total(const Observable& observable, const Integrand& integrand) {
  const std::vector<proof::Region> regions = proof::make_regions(observable, integrand, 0);
  std::vector<proof::Piece> sides;
  for (const proof::Region& patch : regions) {
    const auto add = [&](std::size_t axis, int position) {
      sides.push_back({proof::Piece::Kind::stretch, &patch, axis, unit_interval(), position,
                       1 - 2 * position, true});
    };
    for (const PatchSide& side : patch.sides) add(side.along, side.position);
    if (patch.starts_at_zero) add(w_axis, 0);
  }
  proof::Budget nodes(most_nodes, "the quadrature");
  try {
    return proof::integrate_boundary(sides, PrecisionScope::bits() - rounding_guard / 2, nodes)
        .above;
  } catch (const proof::Unresolved&) {
    return {Ball::unknown(), Ball::unknown()};
  }
}

Ball prove_highest_level(const Observable& observable, const Integrand& integrand, long bits) {
  const PrecisionScope scope(working_precision(bits + rounding_guard));
  proof::Budget boxes(most_boxes, "locating the maximum");
  return proof::enclose_maximum(proof::make_regions(observable, integrand, 0), bits + 2, boxes)
      .ball();
}

}  // namespace hqshapes::detail
