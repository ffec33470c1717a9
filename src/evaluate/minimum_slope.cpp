#include "evaluate/minimum_slope.hpp"

#include "hqshapes/limits.hpp"
#include "physics/recording.hpp"
#include "physics/scale_bits.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

/// The slope to one side, with its distance from that to the other side and from those at half the
/// step as the error. The step is 2^−halvings in the number that the mass was given by.
Ball difference_quotient(const Constants& constants, const Mass& mass, long halvings) {
  const long bits = 2 * halvings + 32;
  const PrecisionScope scope(bits);
  const auto slope_towards = [&](int steps) {
    const mpq_class step = mpq_class(steps) >> static_cast<unsigned>(halvings + 1);
    const Exact given(mpq_class(mass.given().rational() + step));
    const Mass other = mass.is_velocity() ? Mass::from_velocity(given) : Mass(given);
    return (Constants(constants.shape(), other).minimum(bits) - constants.minimum(bits)) /
           (sqrt(Ball(other.squared())) - sqrt(Ball(mass.squared())));
  };
  const Ball nearest = slope_towards(1);
  Ball slope = nearest;
  for (const int steps : {-1, 2, -2}) slope = slope.widened(2 * (slope_towards(steps) - nearest));
  return slope;
}

}  // namespace

Ball numerical_minimum_slope(const Constants& constants, const Mass& mass, long bits) {
  if (mass.is_zero())
    throw UndefinedError("the slope of e_min of a shape of your own is taken only at m > 0");
  // The steps stay within every scale that the numbers of the shape can make.
  const auto& recording = constants.shape().definition().recording;
  const long first =
      bits + scale_bits(mass) + (recording ? 2 * recording->facts().longest_number : 0);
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
