#pragma once

#include <array>
#include <optional>
#include <span>

#include "levelset/integration/lane_rule.hpp"
#include "levelset/integration/lane_solver.hpp"
#include "levelset/integration/lane_sums.hpp"
#include "levelset/integration/path_values.hpp"
#include "scalar/held_flags.hpp"

namespace hqshapes::detail {

/// The values of a program on a path, at all the nodes of a rule at once, at the present precision.
/// Where anything is unusual, as when a number leaves the range of the lanes, it gives up.
template <class T>
class PathInLanes {
 public:
  explicit PathInLanes(const Path<T>& path) : path_(path) {
    if (!path.guide) return;
    const Functions<T>& functions = path.function->all();
    ProgramKey key{ProgramKey::Kind::newton, 0, path.function->id(), path.axis};
    const Program& newton = functions.program(key).program();
    key = {ProgramKey::Kind::residual, 0, key.function};
    const long exponent = exponent_of(level());
    const auto fraction = static_cast<double>(level() * power_of_two<T>(-exponent));
    solver_.emplace(LaneSolver::Arc{
        &newton, std::same_as<T, double> ? nullptr : &functions.program(key).program(), path.axis,
        path.sign, exponent, accepted_roundings * functions.facts().rounding * fraction,
        path.lost_bits, path.guide->conditioning});
  }

  /// For each value of the program, its four sums as in LaneSums, with the sign of the path.
  template <std::size_t N>
  [[nodiscard]] bool apply(const LaneRule& rule, const Panel<T>& panel,
                           std::array<std::array<T, 4>, N>& results) const {
    const UnderflowWatch watch;
    const LaneScope scope(rule.range, 1);
    const T length = panel.logarithmic ? T(log(panel.far / panel.near)) : T(panel.far - panel.near);
    const Placing placing{
        panel, Lanes::broadcast(length),
        panel.root > 1 ? Lanes::broadcast(0.0, 1.0)
                       : Lanes::broadcast(panel.near, rule.is_fejer ? panel.far : panel.near)};
    const LaneSolver::Inputs fixed = fixed_inputs();
    std::array<LaneSums, N> sums;
    for (std::size_t i = 0; i < sums.size(); ++i) {
      if (has_value(i)) sums[i].prepare();
    }
    const int at_once = LaneFormat::present().groups_at_once();
    for (int first = 0, runs = (rule.groups + at_once - 1) / at_once; runs > 0; --runs) {
      InterruptionScope::poll();
      const LaneScope run(rule.range, (rule.groups - first) / runs);
      if (!add_run(rule, first, placing, fixed, sums)) return false;
      first += run.groups;
    }
    // The slopes of the offsets have their sign, and those in a root lack their factor.
    const T measure = path_.sign * (panel.root > 1 ? T(panel.far < 0 ? -panel.root : panel.root)
                                    : panel.logarithmic && panel.far < 0 ? T(-abs(length))
                                                                         : T(abs(length)));
    for (std::size_t i = 0; i < sums.size(); ++i) {
      for (std::size_t k = 0; has_value(i) && k < 4; ++k) {
        results[i][k] = measure * sums[i].template sum<T>(k);
        if (!isfinite(results[i][k])) return false;
      }
      results[i][1] = abs(results[i][1]);
    }
    // Digits cannot underflow, and the doubles that steer them may.
    return rule.range == LaneRange::unbounded || !UnderflowWatch::has_underflowed();
  }

  /// Only the points of an arc, unchecked, for a type whose own arithmetic has no lanes.
  [[nodiscard]] std::optional<std::vector<Point<T>>> points(
      const std::vector<PanelNode<T>>& nodes) const {
    const HeldFlags held;
    const PrecisionScope precision(precision_bits<T>() + 8);
    const LaneScope scope(path_.guide->fits_double ? LaneRange::of_double : LaneRange::unbounded,
                          1);
    const LaneSolver::Inputs fixed = fixed_inputs();
    const std::size_t at_once = lane_count * LaneFormat::present().groups_at_once();
    std::vector<Point<T>> found;
    while (found.size() < nodes.size()) {
      const std::span next =
          std::span(nodes).subspan(found.size(), std::min(at_once, nodes.size() - found.size()));
      const LaneScope run(scope.range, static_cast<int>(next.size() / lane_count));
      LaneSolver::Inputs at = fixed;
      at[path_.axis] = Lanes::generate([&](std::size_t i) { return next[i].position; });
      if (!approach(at)) return std::nullopt;
      for (std::size_t i = 0; i < next.size(); ++i)
        found.push_back(place(path_.axis, next[i].position, at[1 - path_.axis].template at<T>(i)));
    }
    return found;
  }

 private:
  /// What takes the nodes of a rule to a panel.
  struct Placing {
    const Panel<T>& panel;
    Lanes length;
    Lanes start;

    /// And their derivatives by the nodes, up to a constant factor, unless those are constant.
    [[nodiscard]] std::pair<Lanes, std::optional<Lanes>> offsets(const Lanes& nodes) const {
      if (panel.root > 1) {
        const Lanes fraction = start + nodes;
        Lanes slope = length;
        for (int i = 1; i < panel.root; ++i) slope = slope * fraction;
        return {slope * fraction, slope};
      }
      if (!panel.logarithmic) return {start + length * nodes, std::nullopt};
      const Lanes offset = start * exp(length * nodes);
      return {offset, offset};
    }
  };

  [[nodiscard]] const T& level() const { return path_.inputs[2]; }

  [[nodiscard]] bool has_value(std::size_t output) const {
    const Program& program = path_.program->program();
    return output < program.output_count() && !program.is_zero(output);
  }

  [[nodiscard]] LaneSolver::Inputs fixed_inputs() const {
    LaneSolver::Inputs inputs;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (i == 2 || (i != path_.axis && !solver_)) inputs[i] = Lanes::broadcast(path_.inputs[i]);
    }
    return inputs;
  }

  [[nodiscard]] bool approach(LaneSolver::Inputs& at) const {
    {
      const PrecisionScope rough(solver_->first_bits());
      at[1 - path_.axis] = path_.guide->at(at[path_.axis]);
    }
    return solver_->approach(at);
  }

  [[nodiscard]] bool add_run(const LaneRule& rule, int first_group, const Placing& placing,
                             LaneSolver::Inputs at, std::span<LaneSums> sums) const {
    const Panel<T>& panel = placing.panel;
    const auto [offset, slope] = placing.offsets(rule.node.from_group(first_group));
    at[path_.axis] = panel.origin == 0 ? offset : Lanes::broadcast(panel.origin) + offset;
    std::array<Lanes, most_path_outputs> values;
    const Program& program = path_.program->program();
    if (!solver_) {
      program.run(at, values);
    } else if (!approach(at) || !solver_->run_on_line(program, at, values)) {
      return false;
    }
    std::array<Lanes, 3> weights;
    for (std::size_t k = 0; k < weights.size(); ++k) {
      weights[k] = rule.weights[k].from_group(first_group);
      if (slope) weights[k] = weights[k] * *slope;
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
      if (has_value(i)) sums[i].add(values[i], weights, rule.is_fejer);
    }
    return true;
  }

  const Path<T>& path_;
  std::optional<LaneSolver> solver_;
};

}  // namespace hqshapes::detail
