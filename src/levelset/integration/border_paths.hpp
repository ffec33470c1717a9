#pragma once

#include <algorithm>

#include "levelset/integration/contour.hpp"
#include "levelset/tracing/outline.hpp"
#include "numerics/grading.hpp"

namespace hqshapes::detail {

/// Adds a stretch of a side, which counts with a weight of ±1.
template <class T>
void add_stretch(Contour<T>& contour, const Functions<T>& functions, const PatchSide& side,
                 const Pair<T>& ends, int weight, long goal_bits) {
  using Kind = ProgramKey::Kind;
  const ProgramKey key{Kind::on_side, side.patch, 0, side.along};
  const T position(side.position);
  const Path<T> path{&functions.program(key),
                     side.along,
                     {position, position, T()},
                     weight * side.direction(),
                     nullptr,
                     nullptr,
                     0,
                     key};
  if (path.program->program().is_zero(2) && path.program->program().is_zero(3)) return;
  const T finest =
      functions.program({Kind::finest_on_side, side.patch, 0, side.along, side.position})
          .template run<1>(path.inputs)[0];
  if (ends[0] + finest == 0) throw AccuracyError("the integral diverges in a corner of its domain");
  // The second term is the rounding of the ends, which can be extremely close together.
  const T length = ends[1] - ends[0];
  const T noise = 2 * functions.rounding() + epsilon<T>() * ends[1] / length;
  // Over a fraction f of its scale an integrand has Chebyshev coefficients of the order of fᵏ. Such
  // slivers are common, since the ends on the two sides of a seam differ by rounding.
  constexpr int short_order = 8;
  const bool is_sliver = 4 * (exponent_of(T(ends[1] + finest)) - exponent_of(length)) > goal_bits;
  for (Panel<T>& panel :
       panels_graded_from_zero(ends[0], ends[1], finest, noise, contour.paths.size(), goal_bits)) {
    panel.first_order = is_sliver ? short_order : 0;
    contour.panels.push_back(std::move(panel));
  }
  contour.paths.push_back(path);
}

/// Adds the stretches of a border on which its weight is not zero.
template <class T>
void add_border(Contour<T>& contour, const Functions<T>& functions, BorderWeight<T> border,
                long goal_bits) {
  std::ranges::sort(border.steps, {}, &BorderStep<T>::at);
  T from = 0;
  int weight = border.at_zero;
  for (std::size_t i = 0; i <= border.steps.size(); ++i) {
    const T to = i < border.steps.size() ? border.steps[i].at : T(1);
    if (weight != 0 && from < to)
      add_stretch(contour, functions, border.border->side, {from, to}, weight, goal_bits);
    from = to;
    if (i < border.steps.size()) weight += border.steps[i].change;
  }
}

}  // namespace hqshapes::detail
