#pragma once

#include <string>
#include <vector>

#include "evaluate/calculator.hpp"
#include "physics/catalogue.hpp"
#include "scalar/decimal.hpp"
#include "support/catch.hpp"

namespace hqshapes::testing {

using detail::Accuracy;
using detail::Ball;
using detail::Calculator;
using detail::PrecisionScope;
using detail::Quantity;
using detail::Recipe;

/// More than any test compares.
inline constexpr long test_bits = 2000;

inline Ball ball(const Exact& number) {
  const PrecisionScope scope(test_bits);
  return Ball(number);
}

inline Mass mass_of(const Exact& mass) {
  return Mass(mass);
}

inline Recipe by(Method method, long digits) {
  return {Accuracy::of_digits(digits), method};
}

/// The midpoints agree to a relative 10^-digits.
inline void check_close(const Ball& found, const Ball& expected, long digits) {
  const PrecisionScope scope(test_bits);
  CAPTURE(scientific(found, digits + 3), scientific(expected, digits + 3));
  const Ball error = abs(found.centre() - expected.centre());
  CHECK((error.is_zero() ||
         (error - abs(expected.centre()) * pow(Ball(10), Ball(-digits))).is_negative()));
}

inline void check_close(const PerCurrent<Ball>& found, const PerCurrent<Ball>& expected,
                        long digits) {
  for (const Current current : both_currents)
    check_close(found[current], expected[current], digits);
}

/// A function of the current, evaluated for both at ample precision.
template <class Function>
PerCurrent<Ball> per_current(const Function& function) {
  const PrecisionScope scope(test_bits);
  return {function(Current::vector), function(Current::axial)};
}

}  // namespace hqshapes::testing
