#include "scalar/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <numbers>
#include <string_view>

#include "scalar/rational.hpp"
#include "scalar/short_decimal.hpp"

namespace hqshapes::detail {
namespace {

constexpr double bits_per_digit = std::numbers::ln10 / std::numbers::ln2;

BigFloat whole_midpoint(const Ball& value) {
  const PrecisionScope scope(std::max<long>(arb_bits(value.get()), 2));
  return value.midpoint();
}

std::string scientific(const BigFloat& x, long digits, mpfr_rnd_t rounding) {
  if (mpfr_zero_p(x.get())) return "0";
  if (mpfr_nan_p(x.get())) return "nan";
  if (mpfr_inf_p(x.get())) return x < 0 ? "-inf" : "inf";

  // mpfr_get_str, unlike printf, does not look at the locale.
  std::string buffer(static_cast<std::size_t>(digits) + 8, '\0');
  mpfr_exp_t exponent = 0;
  std::string_view text = mpfr_get_str(buffer.data(), &exponent, 10,
                                       static_cast<std::size_t>(digits), x.get(), rounding);
  const std::size_t head = text.front() == '-' ? 2 : 1;
  return fmt::format("{}{}{}e{:+03}", text.substr(0, head), digits > 1 ? "." : "",
                     text.substr(head), exponent - 1);
}

/// significand · 2^exponent. It is NaN far from 1, where products of two might leave the range.
double rough_size(mp_limb_t significand, long exponent) {
  constexpr long most_octaves = 400;
  if (std::labs(exponent) > most_octaves) return std::numeric_limits<double>::quiet_NaN();
  return static_cast<double>(significand) * std::bit_cast<double>((exponent + 1023) << 52);
}

double rough_radius(const Ball& value) {
  const mag_struct* radius = arb_radref(value.get());
  if (mag_is_zero(radius) != 0) return 0;
  if (mag_is_inf(radius) != 0 || COEFF_IS_MPZ(MAG_EXP(radius)))
    return std::numeric_limits<double>::quiet_NaN();
  return rough_size(MAG_MAN(radius), MAG_EXP(radius) - MAG_BITS);
}

/// The lowest limb comes first. Not for zero, an infinity or NaN.
std::span<const mp_limb_t> limbs_of(const arf_struct* x) {
  return {ARF_HAS_PTR(x) ? ARF_PTR_D(x) : ARF_NOPTR_D(x), static_cast<std::size_t>(ARF_SIZE(x))};
}

bool is_regular(const arf_struct* x) {
  return arf_is_special(x) == 0 && !COEFF_IS_MPZ(ARF_EXP(x));
}

/// Without its sign.
double rough_midpoint(const Ball& value) {
  const arf_struct* midpoint = arb_midref(value.get());
  if (!is_regular(midpoint)) return std::numeric_limits<double>::quiet_NaN();
  return rough_size(limbs_of(midpoint).back() >> 11U, ARF_EXP(midpoint) - 53);
}

}  // namespace

long bits_for_digits(long digits) {
  // The ceiling, without a call of the C library.
  const double bits = static_cast<double>(digits) * bits_per_digit;
  const auto whole = static_cast<long>(bits);
  return static_cast<double>(whole) < bits ? whole + 1 : whole;
}

long reliable_digits(const Ball& value) {
  // Half a unit is left to the rounding.
  const auto bits = static_cast<double>(value.accurate_bits() - 1);
  return std::max(std::lround(std::floor(bits / bits_per_digit)), 0L);
}

std::string scientific(const Ball& value, long digits) {
  const arf_struct* midpoint = arb_midref(value.get());
  if (is_regular(midpoint)) {
    const BinaryNumber number{limbs_of(midpoint),
                              ARF_EXP(midpoint) - ARF_SIZE(midpoint) * GMP_NUMB_BITS,
                              ARF_SGNBIT(midpoint) != 0};
    if (auto text = short_scientific(number, digits)) return *std::move(text);
  }
  return scientific(whole_midpoint(value), digits, MPFR_RNDN);
}

std::string error_text(const Ball& value) {
  if (!isfinite(value)) return "nan";
  if (auto text = two_digits_above(rough_radius(value))) return *std::move(text);
  const PrecisionScope scope(64);
  return scientific(value.radius(), 2, MPFR_RNDU);
}

std::string error_text_at_digits(const Ball& value, long digits) {
  // This share of the value is at least half a unit in the last digit.
  const long octaves = 3 - bits_for_digits(digits);
  // Arb rounds radii up to 30 bits, so its sum is within a relative 2^−27 of this one.
  const double radius = rough_radius(value);
  const double rounding = (rough_midpoint(value) + radius) * rough_size(1, octaves);
  if (auto text = two_digits_above(radius + rounding)) return *std::move(text);
  return error_text(value.widened(ldexp(value, octaves)));
}

std::string ball_text(const Ball& value, long digits) {
  const std::string midpoint = scientific(value, digits);
  const PrecisionScope scope(std::max<long>(arb_bits(value.get()), bits_for_digits(digits)) + 64);
  Ball printed;
  arb_set_str(printed.get(), midpoint.c_str(), PrecisionScope::bits());
  return fmt::format("[{} +/- {}]", midpoint, error_text(Ball().widened(value - printed)));
}

Exact rounded_decimal(const Ball& value, long digits) {
  const std::string text = scientific(value, digits);
  if (text == "0") return 0;
  std::string significand = text.substr(0, text.find('e'));
  const long exponent = std::stol(text.substr(significand.size() + 1));
  std::erase(significand, '.');
  return Exact(mpq_class(mpz_class(significand, 10) * power_of_ten(exponent - digits + 1)));
}

Exact exact_midpoint(const Ball& value) {
  mpq_class fraction;
  mpfr_get_q(fraction.get_mpq_t(), whole_midpoint(value).get());
  return Exact(fraction);
}

}  // namespace hqshapes::detail
