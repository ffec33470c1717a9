#pragma once

#include <map>
#include <span>
#include <vector>

#include "scalar/ball.hpp"

// A series is a sum of terms c xᵖ logᵏx. It is sampled at the points x_i = x_0 qⁱ. There the terms
// with one power p form a geometric sequence of ratio qᵖ, times a polynomial in i.
namespace hqshapes::detail::series {

struct Term {
  Exact power;  ///< p
  int logs;     ///< k
  Ball coefficient;
};

/// From each power to the number of its terms, which have k = 0, 1, … logarithms.
using Basis = std::map<Exact, int>;

long size_of(const Basis& basis);

/// xᵖ logᵏx, at the present precision.
Ball basis_function(const Exact& power, int logs, const Ball& x);
Ball sum_at(std::span<const Term> terms, const Ball& x);

/// q. A ratio nearer to 1 makes the terms harder to tell apart, and a smaller one lets the high
/// powers sink into the rounding of the last values.
Exact point_ratio();

struct Samples {
  long decades;  ///< x_0 is 10 to minus this power
  std::vector<Ball> values = {};

  [[nodiscard]] Exact point(long index) const;
};

/// What is left of a sequence of values when the terms of the basis are taken out, whatever their
/// coefficients: each step f_i → f_(i+1) − qᵖ f_i removes one term, and shortens the sequence by
/// one. Terms outside the basis keep their powers.
std::vector<Ball> remainder_of(std::vector<Ball> values, const Basis& basis);

}  // namespace hqshapes::detail::series
