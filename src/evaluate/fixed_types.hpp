#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>

#include "evaluate/fallback.hpp"
#include "hqshapes/current.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/quad.hpp"
#include "scalar/rounded.hpp"

// Running a formula in double or quad, and judging whether its result may stand.
namespace hqshapes::detail {

/// The digits that the error bound must leave, or a wider type takes over.
struct Promise {
  int in_double;
  int in_quad;
};
inline constexpr Promise for_coefficients{13, 31};
/// What the contour method keeps in the bulk.
inline constexpr Promise for_distributions{12, 30};
/// What is left of that in an integral of F, whose terms usually cancel in part.
inline constexpr Promise for_integrals{10, 28};

bool keeps(const Promise& promise, const Accuracy& fixed, const Ball& value);
bool keeps(const Promise& promise, const Accuracy& fixed, const PerCurrent<Ball>& value);
bool keeps(const Promise& promise, const Accuracy& fixed, std::span<const PerCurrent<Ball>> values);

/// fall_back, for a result that has not kept the promise.
void fall_back_for_digits(const Promise& promise, const Accuracy& fixed, std::string_view what);

/// fall_back, if the shape is sampled. Returns whether it is.
bool falls_back_for_samples(const Accuracy& accuracy, const ShapeDefinition& shape);
/// The same for the constants of a user's shape, which are limits.
bool falls_back_for_custom(const Accuracy& accuracy, const ShapeDefinition& shape);

/// Whether the type holds the number with all its digits.
bool is_in_range(const Ball& value, Arithmetic fixed);

template <class T>
PerCurrent<Ball> to_ball(const PerCurrent<T>& value) {
  return {to_ball(value.vector), to_ball(value.axial)};
}

/// formula(T()) as balls, where T is the fixed type with a running bound on its rounding.
template <class Formula>
auto in_type(Arithmetic fixed, const Formula& formula) {
  return fixed == Arithmetic::fixed_double ? to_ball(formula(Rounded<double>()))
                                           : to_ball(formula(Rounded<Quad>()));
}

/// That, if the accuracy is a fixed type and it keeps the digits of a coefficient. Otherwise it is
/// the turn of balls, and that has been announced.
template <class Formula>
auto try_in_type(const Accuracy& accuracy, std::string_view what, const Formula& formula)
    -> std::optional<decltype(in_type(accuracy.arithmetic(), formula))> {
  if (!accuracy.is_fixed()) return std::nullopt;
  auto value = in_type(accuracy.arithmetic(), formula);
  if (keeps(for_coefficients, accuracy, value)) return value;
  fall_back_for_digits(for_coefficients, accuracy, what);
  return std::nullopt;
}

/// Combines results in the given arithmetic: formula(load) passes each of them through `load`.
/// What cancels is lost, and shows in the error. Only the range of the type calls for balls.
template <class Formula>
Ball combined(const Accuracy& accuracy, Arithmetic arithmetic, const Formula& formula) {
  if (arithmetic != Arithmetic::automatic) {
    bool are_finite = true;
    bool are_in_range = true;
    Ball value = in_type(arithmetic, [&]<class T>(const T& /*type*/) {
      return formula([&](const Ball& operand) {
        are_finite = are_finite && isfinite(operand);
        are_in_range = are_in_range && is_in_range(operand, arithmetic);
        return from_ball<T>(operand);
      });
    });
    if (are_in_range && is_in_range(value, arithmetic)) return value;
    if (are_finite) fall_back(accuracy, "a term is outside the range of the type");
  }
  return formula([](const Ball& operand) { return operand; });
}

}  // namespace hqshapes::detail
