#include "levelset/proof/box.hpp"

#include <algorithm>

namespace hqshapes::detail::proof {
namespace {

/// How wide the enclosure of the height is when only this coordinate varies.
Interval blur(const Region& region, const Box& box, std::size_t axis) {
  return region.on_intervals->height(place(axis, box[axis], box[1 - axis].midpoint())).width();
}

/// A box is tiny if its sides are shorter than 2^-tiny_bits of its coordinates. The rounding of a
/// Taylor model would soon swamp what happens in it.
constexpr long tiny_bits = 32;

bool is_tiny(const Box& box) {
  return std::ranges::none_of(box, [](const Interval& side) {
    return is_less(ldexp(side.magnitude(), -tiny_bits), side.width());
  });
}

/// The mean value form of the gradient on a tiny box. The second derivatives come from Taylor
/// models on a neighbourhood that is at least 2^(tiny_bits/2) times as large. They are bounded
/// there by Cauchy's estimate, which needs the box to lie in the inner half of that neighbourhood.
Pair<Interval> gradient_by_curvature(const Region& region, const Box& box) {
  Pair<TaylorModel> around;
  for (const std::size_t axis : both_axes) {
    const Ball side = box[axis].ball();
    around[axis] = TaylorModel::variable(side.widened(ldexp(side, -tiny_bits / 2)), axis);
  }
  const Dual<TaylorModel> model = region.on_models->slope(around);
  const Box centre = centre_of(box);
  const Dual<Interval> at_centre = region.on_intervals->slope(centre);
  if (!isfinite(model)) return {Interval::unknown(), Interval::unknown()};
  Pair<Interval> gradient{at_centre.dx, at_centre.dw};
  for (const std::size_t along : both_axes) {
    if (box[along].is_point()) continue;
    const Interval step = (box[along] - centre[along]) / Interval(around[along].inner_slope(along));
    for (const std::size_t axis : both_axes) {
      gradient[axis] = gradient[axis] + Interval(partial(model, axis).inner_slope(along)) * step;
    }
  }
  return gradient;
}

}  // namespace

Dual<Interval> modelled_slope(const Region& region, const Box& box) {
  const Dual<TaylorModel> slope =
      region.on_models->slope({TaylorModel::variable(box[x_axis].ball(), x_axis),
                               TaylorModel::variable(box[w_axis].ball(), w_axis)});
  const auto range = [&](const TaylorModel& f) {
    return isfinite(slope) ? Interval(f.disc().diameter()) : Interval::unknown();
  };
  return {range(slope.value), range(slope.dx), range(slope.dw)};
}

HeightBounds::HeightBounds(const Region& region, const Box& box) {
  const Box centre = centre_of(box);
  at_centre = region.on_intervals->height(centre);
  const Dual<Interval> direct = region.on_intervals->slope(box);
  height = direct.value;
  if (is_tiny(box)) {
    gradient = gradient_by_curvature(region, box);
  } else {
    const Dual<Interval> modelled = modelled_slope(region, box);
    height = sharper(height, modelled.value);
    gradient = {modelled.dx, modelled.dw};
  }
  Interval mean_value_form = at_centre;
  for (const std::size_t axis : both_axes) {
    if (isfinite(direct.value)) gradient[axis] = sharper(gradient[axis], partial(direct, axis));
    mean_value_form = mean_value_form + gradient[axis] * (box[axis] - centre[axis]);
  }
  height = sharper(height, mean_value_form);
}

int sign_of_conditions(const Region& region, const Box& box) {
  int least = 1;
  for (const auto& condition : region.conditions) {
    const int rough = condition->on_intervals->height(box).sign();
    least = std::min(least, rough != 0 ? rough : HeightBounds(*condition, box).height.sign());
    if (least < 0) break;
  }
  return least;
}

std::size_t axis_to_cut(const Region& region, const Box& box, const HeightBounds& bounds) {
  if (box[x_axis].is_point()) return w_axis;
  if (box[w_axis].is_point()) return x_axis;
  Pair<Interval> spread;
  for (const std::size_t axis : both_axes) {
    const Interval& slope = bounds.gradient[axis];
    spread[axis] =
        isfinite(slope) ? slope.magnitude() * box[axis].width() : blur(region, box, axis);
  }
  if (isfinite(spread[x_axis]) != isfinite(spread[w_axis])) {
    return isfinite(spread[x_axis]) ? w_axis : x_axis;
  }
  if (!isfinite(spread[x_axis])) spread = {box[x_axis].width(), box[w_axis].width()};
  return is_less(spread[x_axis], spread[w_axis]) ? w_axis : x_axis;
}

}  // namespace hqshapes::detail::proof
