#include "evaluate/minimum_slope.hpp"

#include "hqshapes/limits.hpp"
#include "physics/scale_bits.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

/// The mean of the slopes to both sides, with their difference as the error. The step is
/// 2^−halvings in the number that the mass was given by.
Ball difference_quotient(const Constants& constants, const Mass& mass, long halvings) {
  const long bits = 2 * halvings + 32;
  const PrecisionScope scope(bits);
  const auto slope_towards = [&](int side) {
    const mpq_class step(side, mpz_class(1) << static_cast<unsigned>(halvings));
    const Exact given(mpq_class(mass.given().rational() + step));
    const Mass other = mass.is_velocity() ? Mass::from_velocity(given) : Mass(given);
    return (Constants(constants.shape(), other).minimum(bits) - constants.minimum(bits)) /
           (sqrt(Ball(other.squared())) - sqrt(Ball(mass.squared())));
  };
  const Ball above = slope_towards(1);
  const Ball below = slope_towards(-1);
  return ((above + below) / 2).widened(above - below);
}

}  // namespace

Ball numerical_minimum_slope(const Constants& constants, const Mass& mass, long bits) {
  if (mass.is_zero())
    throw UndefinedError("the slope of e_min of a shape of your own is taken only at m > 0");
  const long first = bits + scale_bits(mass);
  Ball slope = difference_quotient(constants, mass, first);
  if (slope.accurate_bits() >= bits) return slope;

  // No precision shows that a slope is 0. One below the square of the least input counts as that.
  const long negligible = first + bits_for_digits(2L * limits::max_exponent);
  slope = difference_quotient(constants, mass, negligible + 2 * first);
  if (slope.accurate_bits() >= bits) return slope;
  const PrecisionScope scope(bits);
  if (slope.contains_zero() && (ldexp(abs(slope), negligible + first) - 1).is_negative()) return 0;
  throw UndefinedError("e_min has a kink or a jump at this mass, so it has no slope");
}

}  // namespace hqshapes::detail
