#pragma once

#include <functional>

#include "numerics/axes.hpp"
#include "scalar/disc.hpp"
#include "scalar/taylor_model.hpp"

namespace hqshapes::detail::proof {

/// One formula of two variables, x and t, in both arithmetics. It is analytic on the closed unit
/// square.
struct SquareFunction {
  std::function<Pair<TaylorModel>(const TaylorModel&, const TaylorModel&)> on_models;
  std::function<Pair<Disc>(const Disc&, const Disc&)> on_discs;
};

// `bits` is as for enclose_integrals.

/// ∫ dt from 0 to 1, for every x in the ball.
Pair<Ball> enclose_line(const SquareFunction& f, const Ball& x, long bits);

/// ∬ dx dt over the square.
Pair<Ball> enclose_square(const SquareFunction& f, long bits);

}  // namespace hqshapes::detail::proof
