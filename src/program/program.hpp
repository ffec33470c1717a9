#pragma once

#include <array>
#include <concepts>
#include <span>
#include <stdexcept>
#include <variant>
#include <vector>

#include "numerics/memo.hpp"
#include "program/fused_program.hpp"
#include "program/graph.hpp"
#include "scalar/lane_format.hpp"

namespace hqshapes::detail {

class Lanes;

/// The steps that compute some functions of a graph, without a branch. It runs on any scalar, and
/// on whole arrays of numbers at once. Safe to share between threads.
class Program {
 public:
  /// The first registers hold the inputs, of which there may be this many.
  static constexpr std::size_t most_inputs = 5;

  /// `as_written` keeps every operation, as enclosures need; the other is for plain numbers.
  enum class Style { as_written, cheapened };

  Program(const program::Graph& graph, std::span<const program::NodeId> functions, Style style);

  [[nodiscard]] std::size_t output_count() const { return outputs_.size(); }
  [[nodiscard]] std::size_t step_count() const { return steps_.size(); }

  /// Whether an output is zero by construction.
  [[nodiscard]] bool is_zero(std::size_t output) const { return is_zero_[output]; }

  /// Each with at least this many accurate bits, unless it is zero without being so by
  /// construction.
  [[nodiscard]] const std::vector<Ball>& constants_to(long bits) const;

  /// Whether its constants are zero or between 2^−exponent_range and 2^exponent_range in size.
  [[nodiscard]] bool fits(long exponent_range) const;

  /// What `run` needs, at the precision of T.
  template <class T>
  [[nodiscard]] std::vector<T> constants() const {
    std::vector<T> rounded;
    for (const Ball& value : constants_to(precision_bits<T>()))
      rounded.push_back(from_ball<T>(value));
    return rounded;
  }

  /// Outputs that the program lacks are left as they are. S is T, or a scalar that mixes with it.
  template <class T, class S>
  [[gnu::noinline]] void run(const std::vector<T>& constants, std::span<const S> inputs,
                             std::span<S> outputs) const {
    static thread_local std::vector<S> storage;
    std::vector<S>& registers = storage;
    if (registers.size() < register_count_) registers.resize(register_count_, inputs.front());
    S* const first = registers.data();
    const T* const numbers = constants.data();
    std::ranges::copy(inputs, first);
    for (const ProgramStep& step : steps_) first[step.result] = result_of(step, numbers, first);
    for (std::size_t i = 0; i < outputs_.size(); ++i) outputs[i] = first[outputs_[i]];
    // Nothing that Arb has allocated may outlive the caches of its thread.
    if constexpr (!std::is_trivially_destructible_v<S>) registers.clear();
  }

  /// The same at many points, each step at all of them in turn. Then the processor predicts the
  /// branches inside an arithmetic that is done in software.
  template <class T, std::size_t N>
  [[nodiscard]] std::vector<std::array<T, N>> run_at_each(
      const std::vector<T>& constants, std::span<const std::array<T, 3>> points) const {
    constexpr std::size_t at_once = 24;
    std::vector<std::array<T, N>> outputs(points.size());
    std::vector<T> registers(at_once * register_count_);
    for (std::size_t first = 0; first < points.size(); first += at_once) {
      const std::size_t count = std::min(at_once, points.size() - first);
      const auto of = [&](std::size_t i) { return registers.data() + i * register_count_; };
      for (std::size_t i = 0; i < count; ++i) std::ranges::copy(points[first + i], of(i));
      for (const ProgramStep& step : steps_) {
        for (std::size_t i = 0; i < count; ++i)
          of(i)[step.result] = result_of(step, constants.data(), of(i));
      }
      for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t k = 0; k < outputs_.size(); ++k)
          outputs[first + i][k] = of(i)[outputs_[k]];
      }
    }
    return outputs;
  }

  /// For a program of one function of x and w.
  template <class T, class S>
  [[nodiscard]] S value(const std::vector<T>& constants, const Pair<S>& at) const {
    S result{};
    run<T, S>(constants, at, std::span(&result, 1));
    return result;
  }

  /// A constant that is outside the range of a double is NaN there.
  [[nodiscard]] const FusedProgram& in_doubles() const;

  /// On the lanes of the LaneScope, at the present precision. A value that has left their range,
  /// and the inverse of zero, are not finite.
  void run(std::span<const Lanes> inputs, std::span<Lanes> outputs) const;

 private:
  class Writer;
  struct LaneConstants;

  /// Only the scalars that meet an operation need to have it.
  template <class T, class S>
  [[gnu::always_inline]] static S result_of(const ProgramStep& step, const T* constants,
                                            const S* registers) {
    using Code = ProgramStep::Code;
    const S& a = registers[step.first];
    if constexpr (requires { ScalarTraits<S>::product(a, a); }) {
      using Own = ScalarTraits<S>;
      switch (step.code) {
        case Code::add: return Own::sum(a, registers[step.second]);
        case Code::add_constant: return Own::sum(a, constants[step.second]);
        case Code::subtract: return Own::sum(a, -registers[step.second]);
        case Code::subtract_from_constant: return Own::sum(-a, constants[step.second]);
        case Code::multiply: return Own::product(a, registers[step.second]);
        case Code::multiply_by_constant: return Own::product(a, constants[step.second]);
        default: break;
      }
    }
    switch (step.code) {
      case Code::constant: return S(constants[step.second]);
      case Code::add: return a + registers[step.second];
      case Code::add_constant: return constants[step.second] + a;
      case Code::subtract: return a - registers[step.second];
      case Code::subtract_from_constant: return constants[step.second] - a;
      case Code::multiply: return a * registers[step.second];
      case Code::multiply_by_constant: return constants[step.second] * a;
      case Code::divide: return a / registers[step.second];
      case Code::divide_constant: return constants[step.second] / a;
      case Code::sqrt: return sqrt(a);
      case Code::log: return log(a);
      case Code::exp: return exp(a);
      case Code::raise_to_constant: return pow(a, constants[step.second]);
      default: return rare_result_of(step, registers);
    }
  }

  template <class S>
  static S rare_result_of(const ProgramStep& step, const S* registers) {
    using Code = ProgramStep::Code;
    const S& a = registers[step.first];
    if constexpr (is_fixed_type<S> || has_variable_precision<S>) {
      if (step.code == Code::log1p) return log1p(a);
      if (step.code == Code::magnitude) return abs(a);
      if (step.code == Code::inverse_or_zero) return a == 0 ? a : S(1 / a);
    } else if constexpr (requires { isfinite(a); }) {
      if (step.code == Code::log1p) return log(1 + a);
      if (step.code == Code::first_finite) return isfinite(a) ? a : registers[step.second];
    }
    throw std::logic_error("a program has met a scalar that lacks one of its operations");
  }

  [[nodiscard]] const LaneConstants& lane_constants(LaneFormat format) const;
  void run_wide(const LaneConstants& constants, std::span<const Lanes> registers) const;

  std::vector<ProgramStep> steps_;
  std::vector<std::uint32_t> outputs_;  ///< their registers
  std::vector<bool> is_zero_;
  std::uint32_t register_count_ = most_inputs;
  program::Graph constant_graph_;
  std::vector<program::NodeId> constant_nodes_;
  Memo<long, std::vector<Ball>> constants_;
  Memo<std::monostate, FusedProgram> in_doubles_;
  Memo<LaneFormat, std::shared_ptr<const LaneConstants>> lane_constants_;
};

}  // namespace hqshapes::detail
