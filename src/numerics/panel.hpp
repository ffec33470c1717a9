#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "numerics/gauss_legendre.hpp"

namespace hqshapes::detail {

/// The stretch of an integral between origin + near and origin + far. The two offsets have the
/// same sign and |near| < |far|. Whatever that sign, the measure is positive.
template <class T>
struct Panel {
  T origin;
  T near;
  T far;
  bool logarithmic = false;  ///< the nodes are spaced in the logarithm of the offset
  T noise{};                 ///< the relative rounding error of the integrand here
  std::size_t tag = 0;       ///< handed to the integrand

  [[nodiscard]] std::pair<Panel, Panel> halves() const {
    std::pair<Panel, Panel> parts{*this, *this};
    parts.first.far = parts.second.near =
        logarithmic ? T(near * sqrt(far / near)) : T((near + far) / 2);
    return parts;
  }
};

/// What one rule gives for each of N integrands.
template <class T, std::size_t N>
struct RuleSum {
  std::array<T, N> value{};
  std::array<T, N> size{};  ///< the integral of the absolute value
};

/// One Gauss–Legendre rule for f(tag, position), which returns N values.
template <std::size_t N, class T, class Function>
RuleSum<T, N> apply_rule(const Function& f, const Panel<T>& panel,
                         const std::vector<GaussPair<T>>& rule) {
  RuleSum<T, N> sum;
  const auto add = [&](const T& offset, const T& weight) {
    const std::array<T, N> values = f(panel.tag, panel.origin + offset);
    for (std::size_t i = 0; i < N; ++i) {
      const T term = weight * values[i];
      sum.value[i] += term;
      sum.size[i] += abs(term);
    }
  };
  const T length = panel.logarithmic ? T(log(panel.far / panel.near)) : T(panel.far - panel.near);
  for (const auto& [node, weight] : rule) {
    InterruptionScope::poll();
    const T inset = length * node;
    const T scaled = abs(length) * weight;
    if (panel.logarithmic) {
      const T growth = exp(inset);
      for (const T& offset : {T(panel.near * growth), T(panel.far / growth)}) {
        add(offset, scaled * abs(offset));
      }
    } else {
      add(panel.near + inset, scaled);
      add(panel.far - inset, scaled);
    }
  }
  return sum;
}

}  // namespace hqshapes::detail
