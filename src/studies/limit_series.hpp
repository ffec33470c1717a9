#pragma once

#include <functional>
#include <string>
#include <vector>

#include "evaluate/calculator.hpp"

namespace hqshapes::detail {

/// A quantity that has a known asymptote as some distance x goes to zero.
struct ScannedQuantity {
  std::string name;
  std::function<PerCurrent<Ball>(const Exact& x, const Accuracy& accuracy)> value;
  std::function<PerCurrent<Ball>(const Exact& x, const Accuracy& accuracy)> asymptote;

  /// What has a finite limit: the value, less its logarithms or over its leading power.
  std::string finite_name;
  std::function<Ball(const Ball& value, const Exact& x, Current current)> finite_part =
      [](const Ball& whole, const Exact& /*x*/, Current /*current*/) { return whole; };
};

struct Limit {
  std::string distance;  ///< the name of x
  long closing_power;    ///< value and asymptote agree to about this power of x, or a lower one
  std::vector<ScannedQuantity> series;
};

inline PerCurrent<Ball> for_both(const Ball& value) {
  return {value, value};
}

inline PerCurrent<Ball> scaled(const PerCurrent<Ball>& value, const Ball& factor) {
  return {value.vector * factor, value.axial * factor};
}

/// A quantity that needs no argument, at the mass mass_at(x).
template <class MassAt>
auto coefficient_at(const Shape& shape, const Recipe& recipe, Quantity quantity,
                    const MassAt& mass_at) {
  return [=](const Exact& x, const Accuracy& accuracy) {
    return Calculator(shape, mass_at(x), recipe.with(accuracy)).constant(quantity);
  };
}

// The recipes say what is computed. The scan chooses the accuracy.

/// x is e − e_min.
Limit dijet_limit(const Shape& shape, const Mass& mass, const Recipe& recipe);
/// x is the velocity.
Limit threshold_limit(const Shape& shape, const Recipe& recipe);
/// x is the mass. The distributions are taken at `e`.
Limit massless_limit(const Shape& shape, const Exact& e, const Recipe& recipe);

}  // namespace hqshapes::detail
