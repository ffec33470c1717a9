#include "tables/cells.hpp"

#include <algorithm>
#include <cmath>

#include "scalar/decimal.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail {
namespace {

constexpr long placing_bits = 32;

/// Whether double shows that e is at least half of e_min away from it, and so needs no extra digit.
bool is_far_from(const Ball& minimum, const Abscissa& e) {
  if (e.kind() != Abscissa::Kind::value) return false;
  const double ratio = e.number().rational().get_d() / from_ball<double>(minimum);
  return std::isnormal(ratio) && std::isnormal(from_ball<double>(minimum)) &&
         std::abs(ratio - 1) > 0.5;
}

std::string rounded_text(const Exact& number, long digits) {
  const PrecisionScope scope(bits_for_digits(digits) + 8);
  return scientific(Ball(number), digits);
}

}  // namespace

std::string value_text(const Ball& value, const Recipe& recipe) {
  const long digits = recipe.accuracy.digits();
  return recipe.certify && isfinite(value) ? ball_text(value, digits) : scientific(value, digits);
}

std::string printed_error_text(const Ball& value, const Recipe& recipe) {
  return error_text_at_digits(value, recipe.accuracy.digits());
}

bool is_decimal(const Exact& number) {
  return decimal_places(number.rational()).has_value();
}

std::string decimal_text(const Exact& number, long digits) {
  return is_decimal(number) ? number.str() : rounded_text(number, digits);
}

bool is_given_itself(const Abscissa& e, const Calculator& calculator) {
  return e.kind() == Abscissa::Kind::value ||
         (e.kind() == Abscissa::Kind::offset &&
          calculator.constants().minimum(placing_bits).is_zero());
}

bool is_printed_exactly(const Abscissa& e, const Calculator& calculator) {
  return is_given_itself(e, calculator) && is_decimal(e.number());
}

long abscissa_digits(const Abscissa& e, const Calculator& calculator) {
  const Ball& minimum = calculator.constants().minimum(placing_bits);
  long digits = calculator.accuracy().digits() + spare_digits;
  if (!minimum.is_zero() && !is_far_from(minimum, e)) {
    const Ball level = calculator.emission().level(e, placing_bits);
    if (!level.is_zero()) digits += std::max(minimum.exponent() - level.exponent(), 0L) / 3;
  }
  return digits;
}

std::string abscissa_text(const Abscissa& e, const Calculator& calculator) {
  const bool is_given = is_given_itself(e, calculator);
  if (is_given && is_decimal(e.number())) return e.number().str();
  const long digits = abscissa_digits(e, calculator);
  if (is_given) return rounded_text(e.number(), digits);
  const long bits = bits_for_digits(digits) + 8;
  const PrecisionScope scope(bits);
  return scientific(calculator.constants().minimum(bits) + calculator.emission().level(e, bits),
                    digits);
}

}  // namespace hqshapes::detail
