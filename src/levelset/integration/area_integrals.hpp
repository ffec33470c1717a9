#pragma once

#include <functional>
#include <map>

#include "levelset/integration/path_integrand.hpp"
#include "numerics/grading.hpp"
#include "numerics/quadrature.hpp"

namespace hqshapes::detail {

/// Integrals over a unit square of the values of a program, as integrals over x of those over w.
template <class T>
class AreaIntegrals {
 public:
  static constexpr std::size_t count = 2 * orders_per_block;
  using Sums = std::array<Estimate<T>, count>;

  struct Square {
    Path<T> line;  ///< along w
    std::function<Point<T>(const T& x)> finest;
    T noise;  ///< the relative rounding error of the values
    /// Unless this is null, the terms of the program may cancel, and it gives their bounds.
    const Functions<T>* functions = nullptr;
  };

  AreaIntegrals(Square square, bool uses_lanes)
      : square_(std::move(square)), uses_lanes_(uses_lanes) {}

  /// By nested Fejér rules, for values that are analytic on the closed square. They need a tenth of
  /// the nodes of the other rule. Nothing if one does not converge.
  [[nodiscard]] std::optional<Sums> by_fejer_rules(long goal_bits) const {
    const long inner_goal = goal_bits + 2;
    bool converges = true;

    std::map<Pair<long>, Precedent> precedents;
    // The errors of the inner integrals are integrated beside them.
    const std::function across = [&](std::size_t /*tag*/, const T& x) {
      std::array<T, 2 * count> values{};
      if (!converges) return values;
      const auto [found, rounding] = along_line(x, inner_goal, precedents[kind_of_line(x)]);
      converges = found.converged;
      for (std::size_t i = 0; i < count; ++i)
        std::tie(values[i], values[count + i]) =
            std::pair(found.parts[i].value, found.parts[i].error + rounding[i]);
      return values;
    };
    const std::vector<Panel<T>> panels =
        panels_along(x_axis, T(0), square_.noise + power_of_two<T>(-inner_goal), goal_bits);
    const auto found = integrate<2 * count>(across, panels, goal_bits, floor_for(across, panels));
    if (!converges || !found.converged) return std::nullopt;
    Sums sums;
    for (std::size_t i = 0; i < count; ++i)
      sums[i] = {found.parts[i].value, found.parts[i].error + found.size[count + i]};
    return sums;
  }

  /// By a product of double-exponential rules, for values that may be singular at x = 0 and w = 0.
  /// The error is the change between two step sizes, and the rounding.
  [[nodiscard]] Sums by_double_exponential_rules(long goal_bits) const {
    const Sums coarse = product_rule(goal_bits);
    Sums fine = product_rule(finer_goal(goal_bits));
    for (std::size_t i = 0; i < count; ++i) fine[i].error += abs(fine[i].value - coarse[i].value);
    return fine;
  }

 private:
  /// Lines that are alike take the same panels and orders, so each starts from those of the last.
  struct Precedent {
    std::vector<Panel<T>> panels;  ///< empty if the next line is to find its own
    long nodes_afresh = 0;         ///< that the last such line took
  };

  /// The inner integrals, and the bounds on their rounding.
  [[nodiscard]] std::pair<Integrals<T, count>, std::array<T, count>> along_line(
      const T& x, long goal_bits, Precedent& precedent) const {
    Contour<T> line = line_at(x, goal_bits);
    const bool follows = !precedent.panels.empty();
    if (follows) line.panels = std::exchange(precedent.panels, {});
    const std::array<T, count> rounding = bounds_on(line, goal_bits);
    std::vector<AcceptedPanel<T, count>> accepted;
    const auto found = integrate<count>(PathIntegrand<T, count>(line.paths, uses_lanes_),
                                        line.panels, goal_bits, rounding, &accepted);
    if (follows && !found.converged) return along_line(x, goal_bits, precedent);
    if (!follows) precedent.nodes_afresh = found.nodes;
    // Where the last coefficients of a rule are rounding, as in a fixed type, they say nothing of
    // its order, and the panels would multiply from line to line.
    if (has_variable_precision<T> && found.nodes <= precedent.nodes_afresh) {
      for (const auto& each : accepted) precedent.panels.push_back(with_fitting_order(each));
    }
    return {found, rounding};
  }

  [[nodiscard]] std::vector<Panel<T>> panels_along(std::size_t axis, const T& x, const T& noise,
                                                   long goal_bits) const {
    const T finest = square_.finest(x)[axis];
    return panels_graded_from_zero(T(0), T(1), finest > 0 ? finest : T(1), noise, 0, goal_bits);
  }

  /// An accepted panel, with an order that leaves about one step of eight nodes to spare.
  static Panel<T> with_fitting_order(const AcceptedPanel<T, count>& accepted) {
    constexpr int step = 8;
    constexpr int least_order = 24;
    const double spare_nodes = accepted.spare_bits / accepted.bits_per_node;
    Panel<T> panel = accepted.panel;
    panel.first_order = accepted.order;
    if (spare_nodes > 2 * step && accepted.order > least_order) panel.first_order -= step;
    if (spare_nodes < step / 4.0) panel.first_order += step;
    return panel;
  }

  /// The octave of its finest scale, and the eighth of the square that it lies in.
  [[nodiscard]] Pair<long> kind_of_line(const T& x) const {
    const T finest = square_.finest(x)[w_axis];
    return {finest > 0 ? exponent_of(finest) : 0, static_cast<long>(8 * static_cast<double>(x))};
  }

  [[nodiscard]] Contour<T> line_at(const T& x, long goal_bits) const {
    Contour<T> line{{square_.line}, panels_along(w_axis, x, square_.noise, goal_bits)};
    line.paths.front().inputs[x_axis] = x;
    return line;
  }

  [[nodiscard]] std::array<T, count> bounds_on(Contour<T>& line, long goal_bits) const {
    if (square_.functions == nullptr) return {};
    const RoundingBounds<T, count> bounds(*square_.functions, line, uses_lanes_);
    for (Panel<T>& panel : line.panels)
      panel.lost_bits =
          std::max(bounds.missing_bits(goal_bits) + precision_bits<T>() - goal_bits, 0L);
    return bounds.bound;
  }

  /// The outer rule must not chase the errors of the inner ones. Values of one sign have them in
  /// their noise; otherwise a short rule finds them.
  template <class Function>
  [[nodiscard]] std::array<T, 2 * count> floor_for(const Function& across,
                                                   const std::vector<Panel<T>>& panels) const {
    constexpr int short_order = 8;
    constexpr long beyond_any_error = 200;
    std::array<T, 2 * count> floor{};
    std::fill(floor.begin() + count, floor.end(), power_of_two<T>(beyond_any_error));
    for (const Panel<T>& panel : panels) {
      if (square_.functions == nullptr) break;
      const auto rough = apply_rule<2 * count>(across, panel, fejer_rule<T>(short_order));
      for (std::size_t i = 0; i < count; ++i) floor[i] += rough.size[count + i];
    }
    return floor;
  }

  /// The errors are those of rounding.
  [[nodiscard]] Sums product_rule(long bits) const {
    // Structure below the goal needs no nodes of its own.
    const auto rule_down_to = [bits](const T& scale) {
      return double_exponential_rule<T>(bits, exponent_of(scale) > -bits ? scale : T(1));
    };
    const std::vector<WeightedNode<T>> across =
        rule_down_to(std::min(square_.finest(T(0))[w_axis], square_.finest(T(1))[w_axis]));
    const Memo<LaneRange, std::unique_ptr<const LaneRule>> in_lanes;
    Sums total{};
    for (const auto& [x, x_weight] : rule_down_to(square_.finest(T(0))[x_axis])) {
      Contour<T> line = line_at(x, bits);
      const std::array<T, count> rounding = bounds_on(line, bits);
      const std::array<std::array<T, 4>, count> row = along(line.paths.front(), across, in_lanes);
      for (std::size_t i = 0; i < count; ++i) {
        total[i].value += x_weight * row[i][0];
        total[i].error += x_weight * (square_.noise * row[i][1] + rounding[i]);
      }
    }
    return total;
  }

  /// The first two sums are those of LaneSums.
  [[nodiscard]] std::array<std::array<T, 4>, count> along(
      const Path<T>& line, const std::vector<WeightedNode<T>>& rule,
      const Memo<LaneRange, std::unique_ptr<const LaneRule>>& in_lanes) const {
    std::array<std::array<T, 4>, count> sums{};
    if constexpr (has_own_lanes<T>) {
      const PrecisionScope scope(precision_bits<T>());
      const auto attempt = [&](LaneRange range) {
        const auto make = [&] { return std::make_unique<const LaneRule>(std::span(rule), range); };
        return PathInLanes<T>(line).apply(*in_lanes.get(range, make), {T(0), T(0), T(1)}, sums);
      };
      if (uses_lanes_ && in_either_range(line, attempt)) return sums;
      sums = {};
    }
    for (const auto& [w, weight] : rule) {
      InterruptionScope::poll();
      const auto values = PathValues<T>(line).at(w);
      for (std::size_t i = 0; i < count; ++i) {
        sums[i][0] += weight * values[i];
        sums[i][1] += weight * abs(values[i]);
      }
    }
    return sums;
  }

  Square square_;
  bool uses_lanes_;
};

}  // namespace hqshapes::detail
