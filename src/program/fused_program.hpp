#pragma once

#include <span>
#include <vector>

#include "scalar/kernels/step.hpp"

namespace hqshapes::detail {

/// A program for doubles, in which nearly all steps are of one kind. In doubles an operation takes
/// less time than the processor needs to choose it, so that is several times faster. It rounds no
/// more often than the steps that it was made from.
struct FusedProgram {
  /// The first `input_count` registers hold the inputs, and the next one holds 1.
  FusedProgram(std::span<const ProgramStep> plain_steps, std::span<const double> constants,
               std::span<const std::uint32_t> plain_outputs, std::uint32_t input_count);

  /// On single numbers. Outputs that the program lacks are left as they are.
  void run(std::span<const double> inputs, std::span<double> results) const;

  std::uint32_t one;  ///< the register that holds 1
  std::uint32_t register_count;
  std::vector<FusedStep> steps;
  std::vector<std::uint32_t> outputs;  ///< their registers
};

}  // namespace hqshapes::detail
