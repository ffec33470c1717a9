#pragma once

#include "evaluate/calculator.hpp"
#include "hqshapes/distribution.hpp"
#include "hqshapes/form_factors.hpp"

// The ingredients of A_e, and other ways to it, with the guarantees of a Calculator.
namespace hqshapes::detail {

PerCurrent<Ball> delta_by(DeltaRoute route, const Calculator& calculator);
Ball soft_integral_by_quadrature(const Calculator& calculator);
Ball soft_function_at(const Exact& z, const Calculator& calculator);

/// Throws InputError unless 0 < m < 1/2 and the scale is positive.
void check_form_factor_inputs(const Mass& mass, const Exact& scale);

/// In the order of the members of the public FormFactors.
std::array<Ball, 5> form_factor_values(const Mass& mass, const Exact& scale,
                                       const Accuracy& accuracy);

}  // namespace hqshapes::detail
