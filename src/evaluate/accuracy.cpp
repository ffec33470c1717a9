#include "evaluate/accuracy.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {

Accuracy Accuracy::of_digits(long digits) {
  if (digits < 1 || digits > limits::max_digits) {
    throw InputError(
        fmt::format("{} digits is out of range: ask for 1 to {}", digits, limits::max_digits));
  }
  return {Arithmetic::automatic, digits, bits_for_digits(digits) + 2};
}

Accuracy Accuracy::with(Fallback fallback) const {
  Accuracy changed = *this;
  changed.fallback_ = fallback;
  return changed;
}

Accuracy Accuracy::with_more_digits(long extra) const {
  if (is_fixed()) return *this;
  return {arithmetic_, digits_ + extra, bits_ + bits_for_digits(extra)};
}

std::string Accuracy::str() const {
  if (!is_fixed()) return fmt::format("{} digits", digits_);
  return arithmetic_ == Arithmetic::fixed_double ? "double" : "quad";
}

Ball Accuracy::deliver(const Ball& value) const {
  if (!is_fixed() || value.is_infinite()) return value;
  const arf_struct* midpoint = arb_midref(value.get());
  if (!isfinite(value) ||
      (arf_is_zero(midpoint) == 0 &&
       std::abs(arf_abs_bound_lt_2exp_si(midpoint)) > exponent_range(arithmetic_))) {
    throw AccuracyError(fmt::format("the value is outside the range of {}", str()));
  }
  Ball rounded = value;
  arf_struct* nearest = arb_midref(rounded.get());
  if (arf_set_round(nearest, midpoint, bits_, ARF_RND_NEAR) != 0)
    arf_mag_add_ulp(arb_radref(rounded.get()), arb_radref(value.get()), nearest, bits_ + 1);
  return rounded;
}

}  // namespace hqshapes::detail
