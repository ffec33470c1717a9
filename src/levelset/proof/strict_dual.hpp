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

/// The chain rule, given f and f′ at a. On intervals f′ may be unknown at an end of the range, but
/// along an axis on which a is constant, so is f(a).
template <Enclosure T>
Dual<T> strict_chain(const Dual<T>& a, T f, const T& slope) {
  Dual<T> result = a.chain(std::move(f), slope);
  if constexpr (std::same_as<T, Interval>) {
    if (isfinite(result.value) && a.dx.is_zero()) result.dx = 0;
    if (isfinite(result.value) && a.dw.is_zero()) result.dw = 0;
  }
  return result;
}

template <Enclosure T>
Dual<T> sqrt(const Dual<T>& a) {
  const T root = sqrt(a.value);
  return strict_chain(a, root, T(1 / (2 * root)));
}

/// Without a division, so that the slope stays bounded at zero if the exponent is at least 1.
template <Enclosure T>
Dual<T> pow(const Dual<T>& base, const T& exponent) {
  const T lowered = pow(base.value, exponent - 1);
  bool is_direct = !isfinite(lowered);
  // On a wide interval a falling power times a rising one would be far too wide.
  if constexpr (std::same_as<T, Interval>) is_direct = is_direct || is_less(exponent, 1);
  return strict_chain(base, is_direct ? pow(base.value, exponent) : T(lowered * base.value),
                      T(exponent * lowered));
}

template <Enclosure T>
bool isfinite(const Dual<T>& a) {
  return isfinite(a.value) && isfinite(a.dx) && isfinite(a.dw);
}

}  // namespace hqshapes::detail
