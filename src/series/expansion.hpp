#pragma once

#include <functional>

#include "series/samples.hpp"

namespace hqshapes::detail::series {

/// A function of x > 0 whose series at x = 0 is wanted.
struct Task {
  /// The value to so many digits. It is called from several threads.
  std::function<Ball(const Exact& x, long digits)> value;
  Exact up_to;  ///< the highest power
  long digits;  ///< of each coefficient
  /// The series may hold only below x = 10 to minus this power.
  long scale_decades = 0;
  /// How many decades below that the points start. More take fewer points with more digits.
  long depth_decades = 10;
  long spare_digits = 0;  ///< of the first values, for powers that lie close together
  Basis stated = {};      ///< the search adds to these
  int most_logs = 4;      ///< in one term
  int threads = 1;
};

struct Expansion {
  std::vector<Term> terms;    ///< in rising order, up to the power that was asked for
  std::vector<Term> further;  ///< the rest of the fit, whose coefficients may have no digit
  /// Any other term up to that power has a smaller coefficient than this.
  Ball negligible;
  Samples samples;
  long value_digits;

  /// The whole fit, with its error.
  [[nodiscard]] Ball predicted(const Ball& x) const {
    return sum_at(terms, x) + sum_at(further, x);
  }
};

/// Finds the powers and logarithms, and fits their coefficients; see docs/series.md. Throws
/// AccuracyError if no basis fits.
Expansion expand(const Task& task);

}  // namespace hqshapes::detail::series
