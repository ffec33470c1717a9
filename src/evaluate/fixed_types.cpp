#include "evaluate/fixed_types.hpp"

#include <fmt/format.h>

namespace hqshapes::detail {
namespace {

int promised_digits(const Promise& promise, const Accuracy& fixed) {
  return fixed.arithmetic() == Arithmetic::fixed_double ? promise.in_double : promise.in_quad;
}

}  // namespace

bool keeps(const Promise& promise, const Accuracy& fixed, const Ball& value) {
  if (!isfinite(value)) return false;
  if (value.is_zero() || fixed.fallback() == Fallback::unwanted) return true;
  // Most values are far from the limit. A digit has less than 10/3 bits.
  if (3 * (value.accurate_bits() - 1) > 10 * promised_digits(promise, fixed)) return true;
  const PrecisionScope scope(32);
  const auto relative = static_cast<double>(value.radius() / abs(value.midpoint()));
  return relative <= std::pow(10.0, -promised_digits(promise, fixed));
}

bool keeps(const Promise& promise, const Accuracy& fixed, const PerCurrent<Ball>& value) {
  return keeps(promise, fixed, value.vector) && keeps(promise, fixed, value.axial);
}

bool keeps(const Promise& promise, const Accuracy& fixed,
           std::span<const PerCurrent<Ball>> values) {
  return std::ranges::all_of(values, [&](const auto& one) { return keeps(promise, fixed, one); });
}

void fall_back_for_digits(const Promise& promise, const Accuracy& fixed, std::string_view what) {
  fall_back(fixed, fmt::format("the type cannot vouch for {} digits of {}",
                               promised_digits(promise, fixed), what));
}

bool falls_back_for_samples(const Accuracy& accuracy, const ShapeDefinition& shape) {
  if (shape.is_sampled())
    fall_back(accuracy, "a shape that cannot be recorded runs only in multiple precision");
  return shape.is_sampled();
}

bool falls_back_for_custom(const Accuracy& accuracy, const ShapeDefinition& shape) {
  if (shape.is_custom())
    fall_back(accuracy, "the constants of a custom shape need multiple precision");
  return shape.is_custom();
}

bool is_in_range(const Ball& value, Arithmetic fixed) {
  if (!isfinite(value)) return false;
  if (value.is_zero()) return true;
  const PrecisionScope scope(32);
  const long exponent = std::max(value.exponent(), exponent_of(value.radius()));
  return std::abs(exponent) <= long{exponent_range(fixed)};
}

}  // namespace hqshapes::detail
