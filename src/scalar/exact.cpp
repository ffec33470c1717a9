#include "hqshapes/exact.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "scalar/made_once.hpp"
#include "scalar/rational.hpp"

namespace hqshapes {
namespace {

bool take(std::string_view& text, std::string_view one_of) {
  if (text.empty() || one_of.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const auto digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

int take_sign(std::string_view& text) {
  if (take(text, "-")) return -1;
  take(text, "+");
  return 1;
}

[[noreturn]] void refuse_size(std::string_view text) {
  throw InputError(
      fmt::format("'{0:.40}' is past the limit: a number is 0 or between 1e-{1} and "
                  "1e{1} in size",
                  text, limits::max_exponent));
}

std::optional<mpq_class> read_decimal(const std::string_view whole) {
  std::string_view text = whole;
  const int sign = take_sign(text);
  std::string digits(take_digits(text));
  const auto fraction = take(text, ".") ? take_digits(text) : std::string_view();
  digits += fraction;
  if (digits.empty()) return std::nullopt;

  mpz_class exponent = 0;
  if (take(text, "eE")) {
    const int exponent_sign = take_sign(text);
    const std::string exponent_digits(take_digits(text));
    if (exponent_digits.empty()) return std::nullopt;
    exponent = exponent_sign * mpz_class(exponent_digits, 10);
  }
  if (!text.empty()) return std::nullopt;
  // Checked before the power is formed, which could fill the memory.
  if (abs(exponent) > limits::max_exponent + limits::max_number_length) refuse_size(whole);
  const long shift = exponent.get_si() - static_cast<long>(fraction.size());
  return mpq_class(sign * mpz_class(digits, 10) * detail::power_of_ten(shift));
}

mpq_class read_number(std::string_view text) {
  if (text.size() > limits::max_number_length) {
    throw InputError(fmt::format("a number may have {} characters at most; this one has {}",
                                 limits::max_number_length, text.size()));
  }
  const auto slash = text.find('/');
  const auto numerator = read_decimal(text.substr(0, slash));
  const auto denominator =
      slash == std::string_view::npos ? mpq_class(1) : read_decimal(text.substr(slash + 1));
  if (!numerator || !denominator) {
    throw InputError(fmt::format(
        "'{:.40}' is not a number: write a decimal or a fraction, such as 0.2, 1e-40 or 1/3",
        text));
  }
  if (*denominator == 0) throw InputError(fmt::format("'{:.40}' divides by zero", text));

  mpq_class value = *numerator / *denominator;
  const mpq_class& largest =
      detail::made_once([] { return detail::power_of_ten(limits::max_exponent); });
  if (value != 0 && (abs(value) > largest || abs(value) * largest < 1)) refuse_size(text);
  return value;
}

}  // namespace

Exact::Exact(std::string_view text) : value_(read_number(text)) {}

Exact::Exact(mpq_class value) : value_(std::move(value)) {
  if (value_.get_den() == 0) throw InputError("a fraction divides by zero");
  value_.canonicalize();
}

std::string Exact::str() const {
  const std::size_t places = detail::decimal_places(value_).value_or(0);
  if (places == 0) return value_.get_str();

  mpz_class scaled;
  mpz_ui_pow_ui(scaled.get_mpz_t(), 10, places);
  mpz_divexact(scaled.get_mpz_t(), scaled.get_mpz_t(), value_.get_den_mpz_t());
  scaled *= value_.get_num();
  scaled = abs(scaled);
  std::string digits = scaled.fits_ulong_p() ? std::to_string(scaled.get_ui()) : scaled.get_str();
  const std::string sign = value_ < 0 ? "-" : "";
  if (places > digits.size() + 4) {
    const std::size_t exponent = places - digits.size() + 1;
    if (digits.size() > 1) digits.insert(1, ".");
    return fmt::format("{}{}e-{}", sign, digits, exponent);
  }
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  return sign + digits.insert(digits.size() - places, ".");
}

}  // namespace hqshapes
