#include "program/fused_program.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace hqshapes::detail {
namespace {

/// Turns plain steps into fused ones. Here each value has a register of its own, which is its
/// index.
class Fuser {
 public:
  Fuser(std::span<const ProgramStep> steps, std::span<const double> constants,
        std::span<const std::uint32_t> outputs, std::uint32_t one)
      : one_(one), values_(one + 1), uses_(one + 1 + steps.size()) {
    std::vector<std::uint32_t> held(uses_.size());  // by each register of the plain steps
    std::iota(held.begin(), held.end(), 0);
    std::vector<ProgramStep> renamed;
    for (ProgramStep step : steps) {
      ++uses_[step.first = held[step.first]];
      if (step.reads_second_register()) ++uses_[step.second = held[step.second]];
      held[step.result] = one + 1 + static_cast<std::uint32_t>(renamed.size());
      renamed.push_back(step);
    }
    for (const std::uint32_t output : outputs) ++uses_[outputs_.emplace_back(held[output])];
    for (const ProgramStep& step : renamed) values_.push_back(fused(step, constants));
  }

  /// Leaves out the values that were absorbed, and uses a register again once it is free.
  void write(FusedProgram& program) && {
    std::ranges::fill(uses_, 0);
    for (const std::uint32_t output : outputs_) ++uses_[output];
    for (std::size_t id = values_.size() - 1; id > one_; --id) {
      if (uses_[id] == 0) continue;
      for (const std::uint32_t operand : {values_[id].a, values_[id].b, values_[id].c})
        ++uses_[operand];
    }
    std::vector<std::uint32_t> registers(values_.size());
    std::iota(registers.begin(), registers.end(), 0);
    std::vector<std::uint32_t> free;
    for (std::size_t id = one_ + 1; id < values_.size(); ++id) {
      if (uses_[id] == 0) continue;
      FusedStep& step = program.steps.emplace_back(values_[id]);
      // Each lane is read before it is written, so the result may take the place of an operand.
      for (std::uint32_t* operand : {&step.a, &step.b, &step.c}) {
        if (--uses_[*operand] == 0 && *operand > one_) free.push_back(registers[*operand]);
        *operand = registers[*operand];
      }
      if (free.empty()) free.push_back(program.register_count++);
      step.result = registers[id] = free.back();
      free.pop_back();
    }
    for (const std::uint32_t output : outputs_) program.outputs.push_back(registers[output]);
  }

 private:
  using Kind = FusedStep::Kind;
  using Code = ProgramStep::Code;

  /// factor · a · b.
  [[nodiscard]] FusedStep product(double factor, std::uint32_t a, std::uint32_t b) const {
    return {Kind::linear, 0, a, b, one_, factor, 0};
  }

  /// A value as a constant times one operand.
  [[nodiscard]] FusedStep as_multiple(std::uint32_t id) const {
    const FusedStep found = as_product(id);
    return found.b == one_ ? found : product(1, id, one_);
  }

  /// A value as a constant times two operands, unless that would compute a product twice.
  [[nodiscard]] FusedStep as_product(std::uint32_t id) const {
    const FusedStep& step = values_[id];
    const bool is_product = id > one_ && step.kind == Kind::linear && step.beta == 0;
    return is_product && (step.b == one_ || uses_[id] == 1) ? step : product(1, id, one_);
  }

  [[nodiscard]] FusedStep sum(std::uint32_t first, int sign, std::uint32_t second) const {
    const bool is_swapped = as_product(first).b == one_;
    FusedStep step = as_product(is_swapped ? second : first);
    const FusedStep other = as_multiple(is_swapped ? first : second);
    step.c = other.a;
    step.beta = other.alpha;
    (is_swapped ? step.alpha : step.beta) *= sign;
    return step;
  }

  /// Two constants are joined only if their product is exact.
  [[nodiscard]] static bool is_exact(double a, double b) {
    return std::isnormal(a * b) && std::fma(a, b, -(a * b)) == 0;
  }

  [[nodiscard]] FusedStep fused(const ProgramStep& step, std::span<const double> constants) const {
    const auto constant = [&] { return constants[step.second]; };
    const auto of_kind = [&](Kind kind, double alpha = 1) {
      return FusedStep{kind, 0, step.first, one_, one_, alpha, 0};
    };
    switch (step.code) {
      case Code::constant: return product(constant(), one_, one_);
      case Code::add: return sum(step.first, 1, step.second);
      case Code::subtract: return sum(step.first, -1, step.second);
      case Code::add_constant:
      case Code::subtract_from_constant: {
        FusedStep found = as_product(step.first);
        if (step.code == Code::subtract_from_constant) found.alpha = -found.alpha;
        found.beta = constant();
        return found;
      }
      case Code::multiply: {
        const FusedStep a = as_multiple(step.first);
        const FusedStep b = as_multiple(step.second);
        return is_exact(a.alpha, b.alpha) ? product(a.alpha * b.alpha, a.a, b.a)
                                          : product(a.alpha, a.a, step.second);
      }
      case Code::multiply_by_constant: {
        const FusedStep a = as_product(step.first);
        return is_exact(a.alpha, constant()) ? product(a.alpha * constant(), a.a, a.b)
                                             : product(constant(), step.first, one_);
      }
      case Code::divide: {
        const FusedStep a = as_multiple(step.first);
        return {Kind::quotient, 0, a.a, step.second, one_, a.alpha, 0};
      }
      case Code::divide_constant: return {Kind::quotient, 0, one_, step.first, one_, constant(), 0};
      case Code::sqrt: return of_kind(Kind::sqrt);
      case Code::log: return of_kind(Kind::log);
      case Code::log1p: return of_kind(Kind::log1p);
      case Code::exp: return of_kind(Kind::exp);
      case Code::raise_to_constant: return of_kind(Kind::power, constant());
      case Code::inverse_or_zero: return of_kind(Kind::inverse_or_zero);
      case Code::magnitude: return of_kind(Kind::magnitude);
      case Code::first_finite: break;
    }
    return product(1, step.first, one_);
  }

  std::uint32_t one_;
  std::vector<FusedStep> values_;
  std::vector<int> uses_;
  std::vector<std::uint32_t> outputs_;
};

double rare_result(const FusedStep& step, double a) {
  using Kind = FusedStep::Kind;
  switch (step.kind) {
    case Kind::sqrt: return std::sqrt(a);
    case Kind::log: return std::log(a);
    case Kind::log1p: return std::log1p(a);
    case Kind::exp: return std::exp(a);
    case Kind::power: return std::pow(a, step.alpha);
    case Kind::magnitude: return std::abs(a);
    default: return a == 0 ? a : 1 / a;
  }
}

}  // namespace

FusedProgram::FusedProgram(std::span<const ProgramStep> plain_steps,
                           std::span<const double> constants,
                           std::span<const std::uint32_t> plain_outputs, std::uint32_t input_count)
    : one(input_count), register_count(input_count + 1) {
  Fuser(plain_steps, constants, plain_outputs, one).write(*this);
}

void FusedProgram::run(std::span<const double> inputs, std::span<double> results) const {
  constexpr std::size_t usual_registers = 128;
  std::array<double, usual_registers> on_stack;
  std::vector<double> on_heap(register_count > usual_registers ? register_count : 0);
  double* const r = on_heap.empty() ? on_stack.data() : on_heap.data();
  for (std::size_t i = 0; i < inputs.size(); ++i) r[i] = inputs[i];
  r[one] = 1;
  for (const FusedStep& step : steps) {
    const double a = r[step.a];
    if (step.kind == FusedStep::Kind::linear) {
      r[step.result] = step.alpha * a * r[step.b] + step.beta * r[step.c];
    } else if (step.kind == FusedStep::Kind::quotient) {
      r[step.result] = step.alpha * a / r[step.b];
    } else {
      r[step.result] = rare_result(step, a);
    }
  }
  for (std::size_t i = 0; i < outputs.size(); ++i) results[i] = r[outputs[i]];
}

}  // namespace hqshapes::detail
