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

/// From the first to the last of neighbouring trials that all fail.
struct FailedTrials {
  Ball from;
  Ball to;
  Trial worst;
};

struct Examination {
  Trial worst;
  std::vector<FailedTrials> failures;  ///< in the order of e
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
  /// The worst point that a search finds, and where fewer digits than `required` are right. It
  /// passes over points where the distribution diverges.
  [[nodiscard]] Examination search(const Candidate& candidate, const Ball& from, const Ball& to,
                                   long required) const;

 private:
  Calculator calculator_;
  Quantity quantity_;
  Current current_;
  long digits_;
};

}  // namespace hqshapes::detail::validation
