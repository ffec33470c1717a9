#pragma once

#include "program/expression.hpp"

// Reverse-mode differentiation (Griewank and Walther, Evaluating Derivatives, 2008). One sweep from
// the result back to the inputs finds the derivative of the result by every step.
namespace hqshapes::detail {

/// By x and by w. Where a root or a power has the base zero, its slope counts as zero: the
/// transverse momentum of the particle on the thrust axis is such a root. That convention does
/// not suit a proof, which may differentiate only rational functions in this way.
/// The sweep stops at nodes whose gradient was found before in this GraphScope, and uses that. So
/// it pays to ask first for the gradients of what several functions share.
Pair<Expression> gradient_of(const Expression& function);

/// In IEEE arithmetic each step and each constant is off by at most half an epsilon of itself, and
/// a logarithm, an exponential or a power by a whole one. Wide lanes are off by twice as much, and
/// the error of their sums is relative to the operands.
enum class Rounding { as_in_ieee, as_in_lanes };

/// A bound on the rounding error of a function, to first order, in units of the epsilon of the
/// arithmetic. It adds up what the error of each step does to the result. The inputs count as
/// exact.
Expression rounding_bound_of(const Expression& function, Rounding rounding);

}  // namespace hqshapes::detail
