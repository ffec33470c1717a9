#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scalar/ball.hpp"

namespace hqshapes::detail::series {

/// An expression such as 77/2-4*pi^2. It is made of numbers, + - * / ^, the constants pi and
/// catalan, the variable x, and the functions sqrt, log, atan, zeta and polylog.
struct ExactForm {
  enum class Kind { number, name, call, negation, sum, product, quotient, power };

  Kind kind;
  std::string text = {};  ///< of a number, a name or a function
  std::vector<ExactForm> operands = {};
};

/// Throws an InputError that shows the place of the first fault.
ExactForm read_exact_form(std::string_view text);

/// At the present precision. It is not finite if the form holds x.
Ball value_of(const ExactForm& form);

enum class Notation { plain, mathematica, latex };

std::string spelled(const ExactForm& form, Notation notation);

/// A decimal such as -1.25e-03 in LaTeX, with a power of ten.
std::string latex_number(std::string_view decimal);

}  // namespace hqshapes::detail::series
