#include "validation/resolution.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "numerics/interruption.hpp"
#include "scalar/decimal.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail::validation {
namespace {

using Cells = std::span<const std::optional<Number>>;

constexpr long double_bits = std::numeric_limits<double>::digits;

/// One in its last digit, whatever the other cells show.
Exact own_unit(const Number& number) {
  return Exact(power_of_ten(number.leading - number.digits + 1));
}

/// Typed numbers are short, and differ in length. Rounded ones fill their format.
bool looks_rounded(Cells column, const Resolution& resolution) {
  constexpr long fewest_digits = 5;
  std::set<Exact> all;
  std::set<Exact> full;
  for (const auto& number : column) {
    if (!number || number->digits == 0) continue;
    InterruptionScope::poll();
    all.insert(number->value);
    if (resolution.is_full(*number)) full.insert(number->value);
  }
  const bool is_long = resolution.digits() >= 2 * fewest_digits;
  return resolution.digits() >= fewest_digits &&
         (2 * full.size() > all.size() || (is_long && all.size() == 2 * full.size()));
}

/// The unit of the last digit over the distance between doubles there.
double unit_in_ulps(const Number& number, const Resolution& resolution) {
  const double size = std::abs(number.value.rational().get_d());
  return resolution.unit(number).rational().get_d() / (std::nextafter(size, HUGE_VAL) - size);
}

/// Whether every cell is the print of a double, and that is unlikely to be chance.
bool holds_doubles(Cells column, const Resolution& resolution) {
  constexpr double unlikely = 0.02;
  double chance = 1;
  for (const auto& number : column) {
    if (!number || number->digits == 0) continue;
    const mpq_class distance = nearest_double(number->value).rational() - number->value.rational();
    if (2 * abs(distance) > resolution.unit(*number).rational()) return false;
    chance *= std::min(1.0, unit_in_ulps(*number, resolution));
  }
  return chance < unlikely;
}

}  // namespace

Exact nearest_double(const Exact& number) {
  InterruptionScope::poll();
  const PrecisionScope wide(height_in_bits(number.rational()) + 4 * double_bits);
  const Ball ball(number);
  const PrecisionScope narrow(double_bits);
  return exact_midpoint(Ball(ball.midpoint()));
}

Resolution::Resolution(Cells column, bool counts_zeros) : counts_zeros_(counts_zeros) {
  for (const auto& number : column) {
    if (!number || number->digits == 0) continue;
    if (number->has_mark) {
      marked_digits_ = std::max(marked_digits_, shown(*number));
      continue;
    }
    const long place = number->leading - shown(*number) + 1;
    is_fixed_point_ = is_fixed_point_ && finest_place_.value_or(place) == place;
    finest_place_ = std::min(finest_place_.value_or(place), place);
    digits_ = std::max(digits_, shown(*number));
  }
}

Exact Resolution::unit(const Number& number) const {
  InterruptionScope::poll();
  if (number.has_mark) return own_unit(number);
  if (!finest_place_) return 0;
  if (number.value == 0 && is_fixed_point_) return Exact(power_of_ten(*finest_place_));
  if (number.digits == 0) return 0;
  return Exact(power_of_ten(std::max(number.leading - digits_ + 1, *finest_place_)));
}

bool Resolution::is_full(const Number& number) const {
  if (number.has_mark) return shown(number) == marked_digits_;
  return number.digits > 0 &&
         (shown(number) == digits_ || number.leading - shown(number) + 1 == finest_place_);
}

Exact print_rounding(const Number& number, const Resolution& resolution) {
  mpq_class blur = resolution.unit(number).rational() / 2;
  // Arithmetic in double spoils the last of 17 digits.
  if (resolution.digits() <= most_digits_of_double)
    blur = std::max<mpq_class>(blur, abs(number.value.rational()) * power_of_ten(-14));
  return std::max(Exact(blur), number.radius.value_or(0));
}

Resolution resolution_of_values(Cells column) {
  constexpr std::size_t several = 3;
  constexpr long fewest_digits = 3;
  const Resolution printed(column, true);
  const Resolution used(column, false);
  std::set<Exact> padded;
  for (const auto& number : column) {
    if (!number || number->digits == 0) continue;
    if (number->has_mark || number->radius) return printed;
    if (used.unit(*number) > printed.unit(*number)) padded.insert(number->value);
  }
  return padded.size() >= several && used.digits() >= fewest_digits ? used : printed;
}

bool names_doubles(Cells column) {
  const auto is_print_of_double = [](const std::optional<Number>& number) {
    return !number || number->digits == 0 ||
           2 * abs(nearest_double(number->value).rational() - number->value.rational()) <=
               own_unit(*number).rational();
  };
  return Resolution(column, true).digits() > std::numeric_limits<double>::digits10 &&
         std::ranges::all_of(column, is_print_of_double);
}

std::vector<Slack> slack_of(Cells column, long digits, bool is_rounded) {
  const Resolution printed(column, true);
  // Arithmetic in double blurs even 1.000000000000000E-01 in its last place.
  const bool is_double =
      digits <= most_digits_of_double && printed.digits() >= std::numeric_limits<double>::digits10;
  const Resolution resolution(column, is_double);
  std::vector<Slack> slack(column.size());
  if (!is_rounded && !looks_rounded(column, resolution)) return slack;
  const bool are_doubles = !is_rounded && is_double && holds_doubles(column, printed);
  for (std::size_t i = 0; i < column.size(); ++i) {
    const std::optional<Number>& number = column[i];
    if (!number || number->digits == 0) continue;
    if (are_doubles && unit_in_ulps(*number, printed) <= 1) continue;
    // An edge that was made from a centre and a half-width knows its own rounding.
    slack[i] = {number->radius.value_or(Exact(mpq_class(printed.unit(*number).rational() / 2))),
                resolution.is_full(*number), resolution.digits()};
  }
  return slack;
}

}  // namespace hqshapes::detail::validation
