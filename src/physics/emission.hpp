#pragma once

#include "hqshapes/detail/matrix_element.hpp"
#include "physics/chart.hpp"

namespace hqshapes::detail {

/// The arguments of the matrix element for one event.
template <class T>
struct Emission {
  explicit Emission(const Event<Dual<T>>& event)
      : y(event.y.value),
        s(event.z.value * (1 - event.z.value)),
        eikonal(square(T(event.slow.momentum.value / s)) *
                (4 * (event.angle.sin2_half.value * event.angle.cos2_half.value))) {}

  T y;
  T s;        ///< z(1 − z)
  T eikonal;  ///< p⊥²/s²
};

}  // namespace hqshapes::detail
