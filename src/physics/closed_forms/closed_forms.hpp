#pragma once

#include "hqshapes/current.hpp"
#include "hqshapes/mass.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/ball.hpp"

// Distributions that need no quadrature, for 0 ≤ m < 1/2 and e − e_min = level > 0. Each result
// encloses the true value and tightens as the PrecisionScope grows; while too few bits are left
// after cancellation it is wide or not finite. Where no event has this level it is an exact zero.
namespace hqshapes::detail {

bool has_closed_differential(const ShapeDefinition& shape, const Mass& mass);
bool has_closed_cumulative(const ShapeDefinition& shape, const Mass& mass);

/// F. Where it jumps, an exact level gives the limit from below, and a ball that straddles the jump
/// gives Ball::unknown(). Throws std::logic_error unless has_closed_differential.
PerCurrent<Ball> closed_differential(const ShapeDefinition& shape, const Mass& mass,
                                     const Ball& level);

/// R₁ − Σ¹, the integral of F from e upwards. Throws std::logic_error unless has_closed_cumulative.
PerCurrent<Ball> closed_above(const ShapeDefinition& shape, const Mass& mass, const Ball& level);

}  // namespace hqshapes::detail
