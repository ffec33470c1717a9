#include "levelset/topology/equations.hpp"

#include <algorithm>

namespace hqshapes::detail::topology {

Linearisation::Linearisation(const Pair<Equation>& equations, Box box) : box_(std::move(box)) {
  const auto& [f, g] = equations;
  const auto middle = [](const Equation& equation, std::size_t axis) {
    return equation.gradient[axis].midpoint();
  };
  const Interval determinant =
      middle(f, x_axis) * middle(g, w_axis) - middle(f, w_axis) * middle(g, x_axis);
  for (const std::size_t i : both_axes) {
    const int sign = i == x_axis ? 1 : -1;
    const Interval of_f = (sign * middle(g, 1 - i) / determinant).midpoint();
    const Interval of_g = (-sign * middle(f, 1 - i) / determinant).midpoint();
    step_[i] = of_f * f.at_centre + of_g * g.at_centre;
    for (const std::size_t j : both_axes)
      remainder_[i][j] = (i == j ? 1 : 0) - (of_f * f.gradient[j] + of_g * g.gradient[j]);
  }
}

std::optional<Box> Linearisation::zeros() const {
  const Box centre = centre_of(box_);
  Box zeros;
  for (const std::size_t i : both_axes) {
    Interval image = centre[i] - step_[i];
    for (const std::size_t j : both_axes) image = image + remainder_[i][j] * (box_[j] - centre[j]);
    if (is_less(image, box_[i]) || is_less(box_[i], image)) return std::nullopt;
    zeros[i] = sharper(image, box_[i]);
  }
  return zeros;
}

/// If ‖1 − Y J‖ < 1/4 throughout, then for any two points ‖(Y J(a))⁻¹‖ < 4/3 and ‖Y J(a) − Y J(b)‖
/// < 1/2. So ‖1 − J(a)⁻¹ J(b)‖ < 2/3, which bounds the factor by which a step of Newton's method
/// multiplies the distance to a zero.
bool Linearisation::contracts() const {
  return std::ranges::all_of(both_axes, [&](std::size_t i) {
    const Interval reach = remainder_[i][x_axis].magnitude() * box_[x_axis].width() +
                           remainder_[i][w_axis].magnitude() * box_[w_axis].width();
    return is_less(4 * reach, box_[i].width());
  });
}

}  // namespace hqshapes::detail::topology
