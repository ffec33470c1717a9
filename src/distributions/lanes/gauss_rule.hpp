#pragma once

#include <map>
#include <optional>
#include <vector>

#include "numerics/panel.hpp"
#include "scalar/wide_lanes.hpp"

namespace hqshapes::detail {

/// A scalar in every lane.
template <Lanes L, class T>
L broadcast(const T& x) {
  if constexpr (is_wide<T>) {
    return x == 0 ? L() : L(to_ball(x));
  } else {
    return x;
  }
}

template <class T, Lanes L>
T sum_over_lanes(const L& x) {
  if constexpr (is_wide<T>) {
    T sum;
    for (const double term : total(x)) sum += T(term);
    return sum;
  } else {
    return total(x);
  }
}

/// −1 in the first half of the lanes, and 1 in the second.
inline DoubleLanes halves_of_lanes() {
  return DoubleLanes::generate([](std::size_t lane) { return lane < lane_count / 2 ? -1.0 : 1.0; });
}

/// The rule of gauss_legendre<T>, four pairs to an entry. The first half of the lanes counts its
/// nodes from 0, and the second from 1, so they are negative.
template <Lanes L, class T>
const std::vector<GaussPair<L>>& gauss_legendre_in_lanes(int order) {
  static thread_local std::map<int, std::vector<GaussPair<L>>> rules;
  if (const auto known = rules.find(order); known != rules.end()) return known->second;

  constexpr std::size_t half = lane_count / 2;
  const std::vector<GaussPair<T>>& pairs = gauss_legendre<T>(order);
  std::vector<GaussPair<L>> rule(pairs.size() / half);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const L here(DoubleLanes::generate(
        [&](std::size_t lane) { return lane % half == i % half ? -1.0 : 1.0; }));
    auto& [node, weight] = rule[i / half];
    node = choose_by_sign(here, -L(halves_of_lanes()) * broadcast<L>(pairs[i].node), node);
    weight = choose_by_sign(here, broadcast<L>(pairs[i].weight), weight);
  }
  return rules.emplace(order, std::move(rule)).first->second;
}

/// apply_rule for an f(positions) that takes lanes, and may give up. So does this, if a number
/// leaves the range of the lanes.
template <Lanes L, std::size_t N, class T, class Function>
std::optional<RuleSum<T, N>> apply_rule_in_lanes(const Function& f, const Panel<T>& panel,
                                                 const std::vector<GaussPair<L>>& rule) {
  const UnderflowWatch watch;
  const L origin = broadcast<L>(panel.origin);
  const L near = broadcast<L>(panel.near);
  const L far = broadcast<L>(panel.far);
  const L length = panel.logarithmic ? log(far / near) : far - near;
  const L start = choose_by_sign(L(halves_of_lanes()), near, far);

  std::array<L, N> value{};
  std::array<DoubleLanes, N> size{};
  for (const auto& [node, weight] : rule) {
    const L offset = panel.logarithmic ? start * exp(length * node) : start + length * node;
    const L scaled = abs(panel.logarithmic ? length * offset : length) * weight;
    const std::optional<std::array<L, N>> values = f(origin + offset);
    if (!values || UnderflowWatch::has_underflowed()) return std::nullopt;
    for (std::size_t i = 0; i < N; ++i) {
      const L term = scaled * (*values)[i];
      value[i] = value[i] + term;
      size[i] = size[i] + abs(leading(term));
    }
  }
  RuleSum<T, N> sum;
  for (std::size_t i = 0; i < N; ++i) {
    sum.value[i] = sum_over_lanes<T>(value[i]);
    sum.size[i] = T(total(size[i]));
    if (!isfinite(sum.value[i])) return std::nullopt;
  }
  return UnderflowWatch::has_underflowed() ? std::nullopt : std::optional(sum);
}

}  // namespace hqshapes::detail
