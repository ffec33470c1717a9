#pragma once

#include <functional>
#include <variant>

#include "interpolation/flank.hpp"

namespace hqshapes::detail::interpolation {

/// The masses of a cell: origin + direction · distance, for the distances of the span. If its two
/// ends are equal, there is one mass.
struct MassSpan {
  Span distances{Variable::linear, 0, 0};
  double origin = 0;
  int direction = 1;

  [[nodiscard]] bool is_point() const { return distances.low == distances.high; }
};

/// The nodes across the masses.
inline constexpr std::size_t mass_nodes = 16;

/// The distances at which a span of masses is sampled: the zeros of T₄₈, which hold those of T₁₆.
std::vector<Wide> sampled_distances(const MassSpan& masses);

/// One flank at all masses.
struct Slope {
  /// At the mass that a distance stands for. The flank outlives the fit.
  std::function<Flank&(const MassSpan&, const Wide& distance)> flank;
  double floor;  ///< the least u that matters
  double tolerance;
  long structured_depth = 0;  ///< as in Flank
};

struct Fit {
  Cell cell;
  double error;  ///< the largest that the check found, with that of the engine
};

struct Misfit {
  enum class Cause {
    too_wide,     ///< along the flank the series converges, but not soon enough
    singular,     ///< it hardly converges
    some_masses,  ///< it converges at the middle mass, and not at another
    across        ///< the series in the mass does not converge
  };
  Cause cause;
  std::string place;
};

/// Interpolates on a cell, and checks the result against the engine between the nodes in both
/// directions, at the ends, and far in towards the level if the span starts there.
std::variant<Fit, Misfit> fit_cell(const Slope& slope, const Span& span, const MassSpan& masses);

}  // namespace hqshapes::detail::interpolation
