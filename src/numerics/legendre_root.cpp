#include "numerics/legendre_root.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <utility>

namespace hqshapes::detail {
namespace {

/// Newton's method on the three-term recurrence, from the asymptotic root.
double rough_legendre_root(int order, int index) {
  double x = std::cos(std::numbers::pi * (4 * index + 3) / (4 * order + 2));
  for (int iteration = 0; iteration < 4; ++iteration) {
    double below = 1;
    double value = x;
    for (int k = 1; k < order; ++k)
      below = std::exchange(value, ((2 * k + 1) * x * value - k * below) / (k + 1));
    x -= value * (1 - x * x) / (order * (below - x * value));
  }
  return x;
}

}  // namespace

LegendreRoot proved_legendre_root(int order, int index) {
  LegendreRoot result;
  arb_hypgeom_legendre_p_ui_root(result.root.get(), result.weight.get(),
                                 static_cast<unsigned>(order), static_cast<unsigned>(index),
                                 PrecisionScope::bits());
  return result;
}

LegendreRoot legendre_root(int order, int index) {
  // Near the ends the polynomial changes over a distance of 1/order².
  const long lost = 2 * static_cast<long>(std::bit_width(static_cast<unsigned>(order)));
  const long goal = PrecisionScope::bits();
  Ball x;
  arb_set_d(x.get(), rough_legendre_root(order, index));
  for (long known = 53;;) {
    const long bits = std::min(2 * known, goal) + 2 * lost;
    const PrecisionScope scope(bits);
    Ball value;
    Ball slope;
    arb_hypgeom_legendre_p_ui(value.get(), slope.get(), static_cast<unsigned>(order), x.get(),
                              bits);
    const Ball step = value.centre() / slope;
    const Ball root = (x - step).centre();
    const long earlier = std::exchange(known, std::min(-2 * (step.exponent() + lost), bits));
    if (known >= goal && bits == goal + 2 * lost) {
      // Legendre's equation gives the curvature, and so the slope at the root.
      slope -= step * (2 * x * slope - value * order * (order + 1)) / (1 - x * x);
      return {root, 2 / ((1 - root * root) * slope * slope)};
    }
    if (known <= earlier && known < goal) break;
    x = root;
  }
  return proved_legendre_root(order, index);
}

}  // namespace hqshapes::detail
