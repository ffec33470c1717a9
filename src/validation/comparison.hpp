#pragma once

#include <functional>

#include "validation/dataset.hpp"

namespace hqshapes::detail::validation {

enum class Status {
  right,
  rounded,      ///< right for an abscissa that prints as this one does
  short_print,  ///< right as far as it is printed, which is not far enough
  wrong,
  outside_ball,  ///< its ball misses the true value
  not_finite,    ///< the value, its error or its abscissa
  undefined,     ///< no finite value exists there
  divergent,     ///< the same, and the cell says so
  unconfirmed    ///< a rounded abscissa may explain it, but hides the digits that are required
};

/// How one cell compares.
struct Finding {
  Status status = Status::not_finite;
  Ball reference = Ball::unknown();
  long digits = 0;
  long digits_if_rounded = 0;       ///< at the best abscissa that prints as this one does
  std::optional<double> pull = {};  ///< for a value with an error, unless all of it is zero

  [[nodiscard]] bool passes() const {
    return status == Status::right || status == Status::rounded || status == Status::divergent;
  }
  /// Whether its distance from the reference at the printed abscissa says nothing.
  [[nodiscard]] bool is_blurred() const {
    return status == Status::rounded || status == Status::unconfirmed;
  }
  [[nodiscard]] bool is_compared() const {
    return status != Status::not_finite && isfinite(reference);
  }
};

/// By check, and then by row.
using Findings = std::vector<std::vector<Finding>>;

/// Holds the cells of one dataset to its criteria.
class Judge {
 public:
  explicit Judge(const Dataset& dataset);

  /// The most that it counts.
  [[nodiscard]] long digits() const;

  [[nodiscard]] Finding assess(std::size_t row, std::size_t check, Ball reference) const;

 private:
  [[nodiscard]] Status status_of(const Datum& datum, const Number& number, const Finding& finding,
                                 bool is_statistical) const;

  const Dataset& dataset_;
  std::vector<long> most_digits_;
  std::vector<Exact> least_sigma_;
};

/// Recomputes every row, and calls `advance` after each. Throws AccuracyError or InputError, with
/// the line.
Findings compare(const Dataset& dataset, int threads, const std::function<void()>& advance);

}  // namespace hqshapes::detail::validation
