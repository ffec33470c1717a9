#pragma once

#include <vector>

#include "levelset/proof/box.hpp"
#include "levelset/proof/budget.hpp"

namespace hqshapes::detail::proof {

/// A piece of the boundary of the superlevel set, which is the part of a face where the shape
/// exceeds the level, so that the height is positive. The piece is the graph of a function from
/// `span`, on `axis`, into `across`.
struct Piece {
  enum class Kind {
    arc,     ///< of the level line, or of a curve on which the shape jumps
    stretch  ///< of a side of the patch; `across` is a point
  };

  Kind kind;
  const Region* region;
  std::size_t axis;
  Interval span;
  Interval across;
  /// For an arc it encloses the derivative of the height across, on all of span × across. For a
  /// stretch it is ±1. Either way its sign tells on which side the superlevel set lies.
  Interval rise;
  /// Whether the piece is proved to exist over all of its span. If not, it exists over an unknown
  /// part of it; such spans are about as wide as the rounding.
  bool is_certain;

  /// A box that holds the piece over a part of its span.
  [[nodiscard]] Box box_over(const Interval& part) const;
};

/// The whole boundary of the superlevel set, less the sides that do not count. Throws Unresolved if
/// the level line cannot be kept apart from the points where the gradient vanishes.
std::vector<Piece> find_boundary(const std::vector<Region>& regions, Budget& budget);

}  // namespace hqshapes::detail::proof
