#include "reading/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "numerics/interruption.hpp"
#include "reading/lines.hpp"

namespace hqshapes::detail::reading {
namespace {

/// The parts of a decimal.
struct Spelling {
  std::string_view sign, whole, fraction, exponent;
  std::string_view mark;  ///< Mathematica's count of digits
  bool has_point = false;
  bool marks_places = false;  ///< the mark counts digits after the point
};

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool is_integer(std::string_view text) {
  if (!take(text, "-")) take(text, "+");
  return !take_digits(text).empty() && text.empty();
}

/// Fortran drops the letter to make room for a third digit: 1.0-103.
bool take_exponent_sign(std::string_view& text, bool has_point) {
  static constexpr std::array signs{"e", "E", "d", "D", "q", "Q", "*^", "*10^"};
  if (std::ranges::any_of(signs, [&](const char* sign) { return take(text, sign); })) return true;
  return has_point && text.size() == 4 && is_one_of(text[0], "+-") && text[1] != '0';
}

/// Python shows some numbers with their type: np.float64(0.5), mpf('0.5').
std::string_view without_type(std::string_view text) {
  static constexpr std::array types{"float", "longdouble", "int", "mpf", "Decimal"};
  if (!text.ends_with(')')) return text;
  std::string_view rest = text;
  if (!take(rest, "np.")) take(rest, "numpy.");
  if (std::ranges::none_of(types, [&](const char* type) { return take(rest, type); })) return text;
  take_digits(rest);
  return take(rest, "(") ? unquoted(rest.substr(0, rest.size() - 1)) : text;
}

std::optional<Spelling> spell(std::string_view text) {
  // Every pass over a long file comes by here.
  InterruptionScope::poll();
  text = without_type(text);
  Spelling parts;
  if (take(text, "-")) {
    parts.sign = "-";
  } else {
    take(text, "+");
  }
  parts.whole = take_digits(text);
  parts.has_point = take(text, ".");
  parts.fraction = take_digits(text);
  if (parts.whole.empty() && parts.fraction.empty()) return std::nullopt;
  if (take(text, "`")) {
    parts.marks_places = take(text, "`");
    const std::string_view start = text;
    take(text, "-");
    take_digits(text);
    parts.mark = start.substr(0, start.size() - text.size());
    if (take(text, ".")) take_digits(text);
  }
  if (text.empty()) return parts;
  if (!take_exponent_sign(text, parts.has_point) || !is_integer(text)) return std::nullopt;
  parts.exponent = text;
  return parts;
}

/// 0 if it is empty or too long.
int small_integer(std::string_view text) {
  take(text, "+");
  int value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

Number number_of(const Spelling& parts) {
  Number number{
      Exact(fmt::format("{}{}{}{}{}{}", parts.sign, parts.whole, parts.has_point ? "." : "",
                        parts.fraction, parts.exponent.empty() ? "" : "e", parts.exponent))};
  if (number.value == 0) {
    if (parts.marks_places)
      number.radius = Exact(fmt::format("1e{}", -long{small_integer(parts.mark)}));
    return number;
  }
  const std::string digits = std::string(parts.whole).append(parts.fraction);
  const auto first = static_cast<long>(digits.find_first_not_of('0'));
  const long exponent = small_integer(parts.exponent);
  number.leading = std::ssize(parts.whole) - first - 1 + exponent;
  number.digits = std::ssize(digits) - first;
  number.used_digits = static_cast<long>(digits.find_last_not_of('0')) - first + 1;
  if (!parts.mark.empty()) {
    const long marked = small_integer(parts.mark) + (parts.marks_places ? number.leading + 1 : 0);
    number.digits = std::clamp<long>(marked, 1, limits::max_digits);
    number.has_mark = true;
  }
  return number;
}

bool is_fraction(std::string_view text) {
  const std::size_t slash = text.find('/');
  return slash != std::string_view::npos && is_integer(text.substr(0, slash)) &&
         is_integer(text.substr(slash + 1));
}

/// The midpoint and the radius of Arb's "[m +/- r]" or Mathematica's "CenteredInterval[m, r]".
std::optional<std::array<std::string_view, 2>> spell_ball(std::string_view text) {
  const std::string_view divider = take(text, "CenteredInterval") ? "," : "+/-";
  if (!take(text, "[") || !text.ends_with(']')) return std::nullopt;
  text.remove_suffix(1);
  const std::size_t place = text.find(divider);
  if (place == std::string_view::npos) return std::nullopt;
  const std::array parts{place == 0 ? "0" : trimmed(text.substr(0, place)),
                         trimmed(text.substr(place + divider.size()))};
  const auto is_plain = [](std::string_view part) { return spell(part) || is_fraction(part); };
  if (!std::ranges::all_of(parts, is_plain) || parts[1].starts_with('-')) return std::nullopt;
  return parts;
}

std::optional<Number> parse_number(std::string_view cell) {
  if (const auto parts = spell(cell)) return number_of(*parts);
  if (is_fraction(cell)) return Number{Exact(cell)};
  if (const auto ball = spell_ball(cell)) {
    Number number = parse_number(ball->front()).value();
    number.radius = parse_number(ball->back()).value().value;
    return number;
  }
  if (cell.empty() || cell == "-" || is_non_finite(cell)) return std::nullopt;
  throw InputError(excerpt(cell) + " is not a number");
}

}  // namespace

bool is_non_finite(std::string_view cell) {
  static constexpr auto words = std::to_array<std::string_view>(
      {"nan",      "nanq",  "nans",    "qnan",   "snan", ".nan", "inf",           ".inf",
       "infinity", "∞",     "na",      "n/a",    "null", "none", "indeterminate", "complexinfinity",
       "#n/a",     "#num!", "#div/0!", "#value!"});
  static constexpr auto starts = std::to_array<std::string_view>(
      {"nan(", "1.#", "directedinfinity[", "overflow[", "underflow[", "missing["});
  cell = without_type(cell);
  if (!take(cell, "-")) take(cell, "+");
  if (cell.empty()) return false;
  const std::string word = lower_case(cell);
  return word.find_first_not_of('*') == std::string::npos || std::ranges::count(words, word) > 0 ||
         std::ranges::any_of(starts, [&](auto start) { return word.starts_with(start); });
}

int sign_of_infinity(std::string_view cell) {
  const std::string word = lower_case(cell);
  if (!(mentions(word, "inf") || mentions(word, "∞")) || mentions(word, "complex")) return 0;
  return mentions(word, "-") ? -1 : 1;
}

bool is_number(std::string_view cell) {
  return spell(cell) || is_fraction(cell) || spell_ball(cell);
}

std::optional<Number> read_number(std::string_view cell, std::size_t line) {
  try {
    return parse_number(cell);
  } catch (const InputError& error) {
    refuse(line, error.what());
  }
}

}  // namespace hqshapes::detail::reading
