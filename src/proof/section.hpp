#pragma once

#include <vector>

#include "proof/box.hpp"
#include "proof/budget.hpp"

namespace hqshapes::detail::proof {

/// Inside `span` the height has this sign; 0 if that is not known.
struct Run {
  Interval span;
  int sign;
};

/// The height along one axis. What is said of it holds for each value in `fixed` of the other
/// coordinate.
struct Section {
  /// Interval Newton. `slope` encloses the derivative on `span` and excludes zero. Left of the
  /// result the height has the opposite sign to the slope, and right of it the same; so the result
  /// holds the root if there is one, and shrinks to an end of the span if not.
  [[nodiscard]] Interval bracket_root(Interval span, Interval slope) const;

  /// Runs that cover `span`, in rising order. Those of unknown sign are as short as rounding
  /// allows.
  [[nodiscard]] std::vector<Run> runs(const Interval& span, Budget& budget) const;

  const Region& region;
  std::size_t axis;
  Interval fixed;
};

}  // namespace hqshapes::detail::proof
