#pragma once

#include <concepts>

#include "hqshapes/detail/dual.hpp"
#include "scalar/disc.hpp"
#include "scalar/interval.hpp"
#include "scalar/taylor_model.hpp"

// The general roots and powers of dual numbers let an infinite slope at zero count as none, which
// no proof may do. These take their place. The enclosures have no comparison operators, so the
// general ones cannot be compiled for them by mistake, and neither can abs, min or max.
namespace hqshapes::detail {

template <class T>
concept Enclosure =
    std::same_as<T, Interval> || std::same_as<T, Disc> || std::same_as<T, TaylorModel>;

template <Enclosure T>
Dual<T> sqrt(const Dual<T>& a) {
  const T root = sqrt(a.value);
  return a.chain(root, 1 / (2 * root));
}

/// Without a division, so that the slope stays bounded at zero if the exponent is at least 1.
template <Enclosure T>
Dual<T> pow(const Dual<T>& base, const T& exponent) {
  const T lowered = pow(base.value, exponent - 1);
  return base.chain(lowered * base.value, exponent * lowered);
}

template <Enclosure T>
bool isfinite(const Dual<T>& a) {
  return isfinite(a.value) && isfinite(a.dx) && isfinite(a.dw);
}

}  // namespace hqshapes::detail
