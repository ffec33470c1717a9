#include "validation/agreement.hpp"

#include <algorithm>
#include <cmath>

namespace hqshapes::detail::validation {

double approximately(const Ball& value) {
  return arf_get_d(arb_midref(value.get()), ARF_RND_NEAR);
}

double magnitude(const Ball& value) {
  if (value.centre().is_zero()) return -HUGE_VAL;
  const long exponent = value.exponent();
  return std::log10(std::abs(approximately(ldexp(value, -exponent)))) +
         static_cast<double>(exponent) * std::log10(2.0);
}

long correct_digits(const Ball& distance, const Ball& truth, long most) {
  if (!isfinite(distance) || !isfinite(truth)) return 0;
  const double error = magnitude(distance);
  const double size = magnitude(truth);
  if (std::isinf(error)) return most;
  if (error >= size) return 0;
  return std::clamp(std::lround(std::floor(std::floor(size) + 1 - error)), 0L, most);
}

}  // namespace hqshapes::detail::validation
