#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "numerics/fejer_rule.hpp"
#include "numerics/interruption.hpp"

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
  int first_order = 0;       ///< if a like panel has shown which order it takes
  long lost_bits = 0;        ///< to cancellation beyond the noise, which the caller accounts for
  /// Above 1, `near` is zero and the nodes are spaced in this root of the offset. That makes an
  /// integrand analytic that is a series in that root.
  int root = 1;

  [[nodiscard]] std::pair<Panel, Panel> halves() const {
    std::pair<Panel, Panel> parts{*this, *this};
    parts.first.far = parts.second.near =
        logarithmic ? T(near * sqrt(far / near)) : T((near + far) / 2);
    if (root > 1) {
      parts.first.far = parts.second.near = ldexp(far, -root);
      parts.second.root = 1;
      parts.second.logarithmic = true;
    }
    return parts;
  }
};

/// What one rule gives for each of N integrands.
template <class T, std::size_t N>
struct RuleSum {
  std::array<T, N> value{};
  std::array<T, N> size{};                 ///< the integral of the absolute value
  std::array<std::array<T, N>, 2> tail{};  ///< what the two null rules give
};

/// A node of a rule on a panel, and the length of the panel as that node sees it.
template <class T>
struct PanelNode {
  T position;
  T measure;
};

/// Each pair of the rule gives two: one from the near end, and one from the far end.
template <class T>
std::vector<PanelNode<T>> nodes_on(const Panel<T>& panel, const std::vector<RulePair<T>>& rule) {
  const T length = panel.logarithmic ? T(log(panel.far / panel.near)) : T(panel.far - panel.near);
  std::vector<PanelNode<T>> nodes;
  nodes.reserve(2 * rule.size());
  const auto add = [&](const T& offset) {
    nodes.push_back({panel.origin + offset, abs(panel.logarithmic ? T(length * offset) : length)});
  };
  for (const RulePair<T>& pair : rule) {
    InterruptionScope::poll();
    if (panel.root > 1) {
      for (const T& fraction : {pair.node, T(1 - pair.node)}) {
        const T slope = length * natural_power(fraction, panel.root - 1);
        nodes.push_back({panel.origin + slope * fraction, abs(panel.root * slope)});
      }
      continue;
    }
    const T inset = panel.logarithmic ? T(exp(length * pair.node)) : T(length * pair.node);
    add(panel.logarithmic ? T(panel.near * inset) : T(panel.near + inset));
    add(panel.logarithmic ? T(panel.far / inset) : T(panel.far - inset));
  }
  return nodes;
}

/// The sums of a rule, where values_at(i) returns the N values at node i.
template <std::size_t N, class T, class Function>
RuleSum<T, N> sum_over_nodes(const Function& values_at, const std::vector<PanelNode<T>>& nodes,
                             const std::vector<RulePair<T>>& rule) {
  RuleSum<T, N> sum;
  for (std::size_t j = 0; j < rule.size(); ++j) {
    InterruptionScope::poll();
    const std::array<T, N> near = values_at(2 * j);
    const std::array<T, N> far = values_at(2 * j + 1);
    for (std::size_t i = 0; i < N; ++i) {
      if (near[i] == 0 && far[i] == 0) continue;
      const T first = nodes[2 * j].measure * near[i];
      const T last = nodes[2 * j + 1].measure * far[i];
      const T both = first + last;
      sum.value[i] += rule[j].weight * both;
      sum.size[i] += rule[j].weight * (abs(first) + abs(last));
      for (std::size_t k = 0; k < 2; ++k) sum.tail[k][i] += rule[j].null_weights[k] * both;
    }
  }
  return sum;
}

/// One rule for f(tag, position), which returns N values.
template <std::size_t N, class T, class Function>
RuleSum<T, N> apply_rule(const Function& f, const Panel<T>& panel,
                         const std::vector<RulePair<T>>& rule) {
  const std::vector<PanelNode<T>> nodes = nodes_on(panel, rule);
  return sum_over_nodes<N>([&](std::size_t i) { return f(panel.tag, nodes[i].position); }, nodes,
                           rule);
}

}  // namespace hqshapes::detail
