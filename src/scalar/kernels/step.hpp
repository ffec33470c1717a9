#pragma once

#include <cstdint>

namespace hqshapes::detail {

/// One operation of a program. It reads the register `first`, and fills the register `result`,
/// which is neither of its operands.
struct ProgramStep {
  /// Where the name has "constant", `second` counts the constants; else it is a register.
  enum class Code : std::uint8_t {
    constant,
    add,
    add_constant,
    subtract,
    subtract_from_constant,
    multiply,
    multiply_by_constant,
    divide,
    divide_constant,
    sqrt,
    log,
    log1p,
    exp,
    raise_to_constant,
    inverse_or_zero,
    magnitude,
    first_finite
  };

  Code code;
  std::uint32_t result;
  std::uint32_t first;
  std::uint32_t second;

  [[nodiscard]] bool reads_second_register() const {
    return code == Code::add || code == Code::subtract || code == Code::multiply ||
           code == Code::divide || code == Code::first_finite;
  }
};

/// One step of a FusedProgram. Here a, b, c and `result` are registers.
struct FusedStep {
  enum class Kind : std::uint8_t {
    linear,    ///< α a b + β c
    quotient,  ///< α a/b
    power,     ///< a^α
    // The rest are functions of a alone.
    sqrt,
    log,
    log1p,
    exp,
    inverse_or_zero,
    magnitude
  };

  Kind kind;
  std::uint32_t result;
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
  double alpha;
  double beta;
};

}  // namespace hqshapes::detail
