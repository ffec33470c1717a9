#pragma once

#include "levelset/proof/region.hpp"
#include "numerics/box.hpp"

namespace hqshapes::detail::proof {

/// The height and its gradient on a box, from Taylor models. They are the sharpest on boxes of
/// moderate size; intervals are better on the very wide and the very small.
Dual<Interval> modelled_slope(const Region& region, const Box& box);

/// Enclosures of the height and its gradient on a box. Each member may be unknown.
struct HeightBounds {
  HeightBounds(const Region& region, const Box& box);

  /// Whether rounding, more than the size of the box, sets the width of `height`.
  [[nodiscard]] bool is_noise() const { return is_less(height.width(), 4 * at_centre.width()); }

  Interval height;
  Interval at_centre;
  Pair<Interval> gradient;
};

/// 1 if all the conditions of a region hold on the whole box, −1 if one fails on all of it, else 0.
int sign_of_conditions(const Region& region, const Box& box);

/// The axis across which a cut is likely to help most. No proof depends on this choice.
std::size_t axis_to_cut(const Region& region, const Box& box, const HeightBounds& bounds);

}  // namespace hqshapes::detail::proof
