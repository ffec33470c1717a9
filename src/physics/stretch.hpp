#pragma once

#include <memory>

#include "levelset/integrand.hpp"
#include "levelset/observable.hpp"

// A shape such as an angularity has a root of x or of w. Its level lines then end on a side with an
// infinite slope, and take hundreds of steps to get there. In coordinates whose nth powers are x
// and w, an nth root is analytic, and so is everything else that was.
namespace hqshapes::detail {

/// The same observable in such coordinates. `powers` has the n for x and that for w.
Observable::Definition stretched(Observable::Definition plain, const Pair<int>& powers);

std::unique_ptr<const Integrand> stretched(std::unique_ptr<const Integrand> plain,
                                           const Pair<int>& powers);

/// The x and w of a point in those coordinates.
template <class T>
Point<T> unstretched(const Point<T>& at, const Pair<int>& powers) {
  return {natural_power(at[x_axis], powers[x_axis]), natural_power(at[w_axis], powers[w_axis])};
}

}  // namespace hqshapes::detail
