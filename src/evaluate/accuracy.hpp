#pragma once

#include <string>

#include "scalar/ball.hpp"

namespace hqshapes::detail {

enum class Arithmetic { automatic, fixed_double, fixed_quad };

/// What happens where a fixed type cannot vouch for its usual digits.
enum class Fallback {
  allowed,    ///< a wider type takes over
  forbidden,  ///< the call is refused
  unwanted    ///< the type's own result stands, however poor; the call is refused if it has none
};

/// A fixed type holds numbers from 2 to minus this power up to 2 to this power.
constexpr unsigned exponent_range(Arithmetic fixed) {
  return fixed == Arithmetic::fixed_double ? 1021 : 16381;
}

/// Either digits that must hold, or an arithmetic to do the best with.
class Accuracy {
 public:
  /// Throws InputError outside 1 to limits::max_digits.
  static Accuracy of_digits(long digits);
  static Accuracy of_double() { return {Arithmetic::fixed_double, 17, 53}; }
  static Accuracy of_quad() { return {Arithmetic::fixed_quad, 36, 113}; }

  [[nodiscard]] Arithmetic arithmetic() const { return arithmetic_; }
  [[nodiscard]] bool is_fixed() const { return arithmetic_ != Arithmetic::automatic; }
  /// The digits to print.
  [[nodiscard]] long digits() const { return digits_; }
  /// The relative accuracy that makes the digits hold, or the width of the fixed type.
  [[nodiscard]] long bits() const { return bits_; }

  /// Whether a wider type may take over where a fixed one cannot go on.
  [[nodiscard]] bool allows_fallback() const { return fallback_ == Fallback::allowed; }
  [[nodiscard]] Fallback fallback() const { return fallback_; }
  [[nodiscard]] Accuracy without_fallback() const { return with(Fallback::forbidden); }
  [[nodiscard]] Accuracy with(Fallback fallback) const;
  /// For an ingredient of a result. A fixed type stays as it is.
  [[nodiscard]] Accuracy with_more_digits(long extra) const;

  /// For people: "50 digits" or "double".
  [[nodiscard]] std::string str() const;

  /// What a caller gets: in a fixed type the midpoint is rounded to it and the radius widened to
  /// match. Throws AccuracyError if the type cannot hold the value.
  [[nodiscard]] Ball deliver(const Ball& value) const;

 private:
  Accuracy(Arithmetic arithmetic, long digits, long bits)
      : arithmetic_(arithmetic), digits_(digits), bits_(bits) {}

  Arithmetic arithmetic_;
  long digits_;
  long bits_;
  Fallback fallback_ = Fallback::allowed;
};

}  // namespace hqshapes::detail
