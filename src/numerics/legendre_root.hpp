#pragma once

#include "scalar/ball.hpp"

namespace hqshapes::detail {

/// A root of a Legendre polynomial, and its Gaussian weight on [−1, 1].
struct LegendreRoot {
  Ball root;
  Ball weight;
};

/// Enclosures at the present precision. Roots are counted from the largest, which has index 0.
LegendreRoot proved_legendre_root(int order, int index);

/// The same midpoints by Newton's method, several times faster. The radii mean nothing.
LegendreRoot legendre_root(int order, int index);

}  // namespace hqshapes::detail
