#include "scalar/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <numbers>
#include <optional>
#include <string_view>

#include "scalar/rational.hpp"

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

/// Several times faster than fmt.
std::string scientific(double x, long digits) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x,
                                     std::chars_format::scientific, static_cast<int>(digits - 1))
                           .ptr};
}

/// Two digits, rounded up; nothing if a double cannot tell them. Tables in double would otherwise
/// spend a good part of their time on the errors.
std::optional<std::string> two_digits_above(double x) {
  if (!(x > 1e-290 && x < 1e290)) return std::nullopt;
  const double exponent = std::floor(std::log10(x));
  const double tenths = x * std::pow(10.0, 1 - exponent);
  if (tenths < 10 || tenths > 99 || std::abs(tenths - std::rint(tenths)) < 1e-9)
    return std::nullopt;
  return scientific(x * (std::ceil(tenths) / tenths), 2);
}

}  // namespace

long bits_for_digits(long digits) {
  return std::lround(std::ceil(static_cast<double>(digits) * bits_per_digit));
}

long reliable_digits(const Ball& value) {
  // Half a unit is left to the rounding.
  const auto bits = static_cast<double>(value.accurate_bits() - 1);
  return std::max(std::lround(std::floor(bits / bits_per_digit)), 0L);
}

std::string scientific(const Ball& value, long digits) {
  // Tables in double would otherwise spend a good part of their time here.
  const arf_struct* midpoint = arb_midref(value.get());
  if (arf_is_special(midpoint) == 0 && arf_bits(midpoint) <= std::numeric_limits<double>::digits &&
      std::abs(value.exponent()) < 1000 && digits <= std::numeric_limits<double>::max_digits10) {
    return scientific(arf_get_d(midpoint, ARF_RND_NEAR), digits);
  }
  return scientific(whole_midpoint(value), digits, MPFR_RNDN);
}

std::string error_text(const Ball& value) {
  if (!isfinite(value)) return "nan";
  if (auto text = two_digits_above(mag_get_d(arb_radref(value.get())))) return *std::move(text);
  const PrecisionScope scope(64);
  return scientific(value.radius(), 2, MPFR_RNDU);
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
