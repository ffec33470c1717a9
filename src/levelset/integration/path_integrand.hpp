#pragma once

#include <optional>
#include <span>

#include "levelset/integration/path_in_lanes.hpp"

namespace hqshapes::detail {

/// Whether the arithmetic of T itself can run in lanes. Quad has none, but lanes find its roots.
template <class T>
inline constexpr bool has_own_lanes = std::same_as<T, double> || has_variable_precision<T>;

/// Tries attempt(range) in the range of a double, where that may do, and then without a bound.
template <class T, class Attempt>
bool in_either_range(const Path<T>& path, const Attempt& attempt) {
  if ((!path.guide || path.guide->fits_double) && attempt(LaneRange::of_double)) return true;
  return has_variable_precision<T> && attempt(LaneRange::unbounded);
}

/// The first N outputs of the programs on some paths, as the quadrature takes them.
template <class T, std::size_t N>
class PathIntegrand {
 public:
  PathIntegrand(std::span<const Path<T>> paths, bool uses_lanes)
      : paths_(paths), uses_lanes_(uses_lanes) {}

  std::array<T, N> operator()(std::size_t tag, const T& position) const {
    return first_of(PathValues<T>(paths_[tag]).at(position), paths_[tag]);
  }

  /// Nothing if the lanes give up.
  [[nodiscard]] std::optional<RuleSum<T, N>> in_lanes(const Panel<T>& panel, int order) const {
    const Path<T>& path = paths_[panel.tag];
    if (!uses_lanes_) return std::nullopt;
    if constexpr (has_own_lanes<T>) {
      const PrecisionScope scope(precision_bits<T>());
      const PathInLanes<T> lanes(path);
      std::array<std::array<T, 4>, N> sums{};
      const auto attempt = [&](LaneRange range) {
        return lanes.apply(LaneRule::fejer(order, range), panel, sums);
      };
      if (!in_either_range(path, attempt)) return std::nullopt;
      RuleSum<T, N> sum;
      for (std::size_t i = 0; i < N; ++i)
        std::tie(sum.value[i], sum.size[i], sum.tail[0][i], sum.tail[1][i]) =
            std::tuple_cat(sums[i]);
      return sum;
    } else {
      if (!path.guide) return std::nullopt;
      const std::vector<RulePair<T>>& rule = fejer_rule<T>(order);
      const std::vector<PanelNode<T>> nodes = nodes_on(panel, rule);
      const std::optional<std::vector<Point<T>>> points = PathInLanes<T>(path).points(nodes);
      if (!points) return std::nullopt;
      const auto values = PathValues<T>(path).checked_at(*points);
      const auto values_at = [&](std::size_t i) { return first_of(values[i], path); };
      return sum_over_nodes<N>(values_at, nodes, rule);
    }
  }

  /// One rule, in lanes if they can.
  [[nodiscard]] RuleSum<T, N> apply(const Panel<T>& panel, int order) const {
    std::optional<RuleSum<T, N>> sum = in_lanes(panel, order);
    return sum ? *std::move(sum) : apply_rule<N>(*this, panel, fejer_rule<T>(order));
  }

 private:
  static std::array<T, N> first_of(const typename PathValues<T>::Outputs& outputs,
                                   const Path<T>& path) {
    const std::size_t count = path.program->program().output_count();
    std::array<T, N> values;
    for (std::size_t i = 0; i < N; ++i)
      values[i] = i >= count ? T(0) : path.sign > 0 ? outputs[i] : T(-outputs[i]);
    return values;
  }

  std::span<const Path<T>> paths_;
  bool uses_lanes_;
};

/// For programs whose terms may cancel: rough integrals of the absolute values of their N outputs,
/// and of the bounds on their rounding.
template <class T, std::size_t N>
struct RoundingBounds {
  RoundingBounds(const Functions<T>& functions, const Contour<T>& contour, bool uses_lanes) {
    std::vector<Path<T>> paths = contour.paths;
    for (Path<T>& path : paths) {
      path.key.bounds = has_variable_precision<T> ? Rounding::as_in_lanes : Rounding::as_in_ieee;
      path.program = &functions.program(path.key);
    }
    const PathIntegrand<T, 2 * N> with_bounds(paths, uses_lanes);
    const long bits = precision_bits<T>();
    for (const Panel<T>& panel : contour.panels) {
      // The bounds need few digits, as long as some are left of the values.
      const long rough = std::min(bits, bits + exponent_of(panel.noise) + rough_bits);
      if (!has_variable_precision<T> || !add(with_bounds, panel, rough)) add(with_bounds, panel, 0);
    }
    for (T& part : bound) part = epsilon<T>() * part;
  }

  /// By how many bits the worst of the bounds exceeds 2^−goal_bits of its integral.
  [[nodiscard]] long missing_bits(long goal_bits) const {
    long missing = -precision_bits<T>();
    for (std::size_t i = 0; i < N; ++i) {
      if (bound[i] == 0) continue;
      const bool is_known = isfinite(bound[i]) && bound[i] < size[i];
      missing = std::max(
          missing, is_known ? exponent_of(T(bound[i] / size[i])) + goal_bits : precision_bits<T>());
    }
    return missing;
  }

  std::array<T, N> size{};
  std::array<T, N> bound{};

 private:
  /// The bounds are sums of positive terms, which vary no faster than the panels allow for.
  static constexpr int order = 8;
  static constexpr long rough_bits = 40;

  /// At a lower precision, or if `bits` is 0 at the present one. False if that was too low.
  bool add(const PathIntegrand<T, 2 * N>& with_bounds, const Panel<T>& panel, long bits) {
    constexpr long least_left = 12;
    const PrecisionScope scope(bits > 0 ? std::max(bits, 53L) : PrecisionScope::bits());
    const std::optional<RuleSum<T, 2 * N>> sum =
        bits > 0 ? with_bounds.in_lanes(panel, order) : with_bounds.apply(panel, order);
    for (std::size_t i = 0; bits > 0 && i < N; ++i) {
      if (!sum || ldexp(sum->size[N + i], static_cast<int>(least_left - bits)) > sum->size[i])
        return false;
    }
    for (std::size_t i = 0; i < N; ++i) {
      size[i] += sum->size[i];
      bound[i] += sum->size[N + i];
    }
    return true;
  }
};

}  // namespace hqshapes::detail
