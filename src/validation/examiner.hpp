#pragma once

#include <functional>

#include "evaluate/calculator.hpp"

namespace hqshapes::detail::validation {

/// One call of a user's function. Neither number has a radius.
struct Call {
  Ball e;
  Ball value;
};

/// Rounds e to the user's type, and calls the function there.
using Candidate = std::function<Call(const Ball& e)>;

struct Trial {
  Call call;
  Ball reference;
  long digits = 0;
  double loss = 0;  ///< log₁₀ of the relative error
};

/// Compares a function with one distribution, in no type of its own.
class Examiner {
 public:
  /// The recipe asks for the digits that are counted.
  Examiner(const Shape& shape, const Mass& mass, const Recipe& recipe, Quantity quantity,
           Current current);

  /// Enough to compute with the values.
  [[nodiscard]] long bits() const { return 2 * calculator_.accuracy().bits(); }
  [[nodiscard]] long digits() const { return digits_; }

  /// Throws UndefinedError where the distribution diverges.
  [[nodiscard]] Trial examine(Call call) const;
  /// The worst that a search finds. It passes over points where the distribution diverges.
  [[nodiscard]] Trial worst(const Candidate& candidate, const Ball& from, const Ball& to) const;

 private:
  /// e_min, the kinks and e_max.
  [[nodiscard]] std::vector<Ball> landmarks() const;

  Calculator calculator_;
  Quantity quantity_;
  Current current_;
  long digits_;
};

}  // namespace hqshapes::detail::validation
