#pragma once

#include <array>
#include <concepts>
#include <cstddef>

#include "scalar/disc.hpp"

namespace hqshapes::detail {

/// A function of two complex variables on the unit bidisc: a real polynomial, and a bound on the
/// distance from it (Makino and Berz). It follows how the terms of a formula cancel, and so stays
/// tight on far larger sets than a Disc. It refuses poles and cuts in the same way. Its numbers are
/// doubles, with their rounding in the remainder, so it serves for bounds and never for digits.
class TaylorModel {
 public:
  static constexpr std::size_t degree = 5;

  TaylorModel() = default;
  template <std::integral Integer>
  TaylorModel(Integer value) : terms_{static_cast<double>(value)} {
    static_assert(sizeof(Integer) <= 4, "a double must hold it exactly");
  }
  /// Any function with values in the disc on this diameter.
  explicit TaylorModel(const Ball& diameter);

  /// c + rτ, where τ is variable 0 or 1. Its values cover the disc on this diameter.
  static TaylorModel variable(const Ball& diameter, std::size_t index);
  static TaylorModel unknown();

  /// Holds all its values.
  [[nodiscard]] Disc disc() const;
  /// Holds the derivative in one variable where both are at most 1/2 in size, if the function is
  /// analytic in them.
  [[nodiscard]] Ball inner_slope(std::size_t index) const;
  /// Of a power of variable 0, exactly.
  [[nodiscard]] Ball coefficient(std::size_t power) const;
  /// Without the remainder: a different function, for use as a guess.
  [[nodiscard]] TaylorModel polynomial() const;

  friend bool isfinite(const TaylorModel& f) { return std::isfinite(f.remainder_); }

  friend TaylorModel operator-(const TaylorModel& f);
  friend TaylorModel operator+(const TaylorModel& f, const TaylorModel& g);
  friend TaylorModel operator-(const TaylorModel& f, const TaylorModel& g) { return f + -g; }
  friend TaylorModel operator*(const TaylorModel& f, const TaylorModel& g);
  friend TaylorModel operator/(const TaylorModel& f, const TaylorModel& g);

  // The principal branches.
  friend TaylorModel sqrt(const TaylorModel& f);
  friend TaylorModel log(const TaylorModel& f);
  friend TaylorModel exp(const TaylorModel& f);
  /// It has no cut if the exponent is exactly a natural number.
  friend TaylorModel pow(const TaylorModel& base, const TaylorModel& exponent);

 private:
  static constexpr std::size_t term_count = (degree + 1) * (degree + 2) / 2;
  struct Series;

  /// Turns a computed sum of products of positive numbers into an upper bound.
  static double inflated(double bound);
  /// For the result of one correctly rounded operation.
  static TaylorModel rounded(double value);

  [[nodiscard]] bool is_small_integer() const;
  [[nodiscard]] bool is_zero() const { return is_constant_ && terms_[0] == 0 && remainder_ == 0; }
  /// The sum of the absolute values of the terms of each degree, and of all.
  [[nodiscard]] std::array<double, degree + 1> norms() const;
  [[nodiscard]] double norm() const;
  /// Less its constant term, and then divided by that.
  [[nodiscard]] TaylorModel variation() const;
  [[nodiscard]] TaylorModel relative_variation() const;
  [[nodiscard]] TaylorModel scaled(const TaylorModel& constant) const;
  [[nodiscard]] TaylorModel substituted_in(const Series& series) const;

  std::array<double, term_count> terms_{};  ///< by total degree, then by the power of variable 1
  double remainder_ = 0;
  bool is_constant_ = true;  ///< of the polynomial
};

template <>
struct ScalarTraits<TaylorModel> {
  static constexpr long bits() { return ScalarTraits<double>::bits(); }
  static TaylorModel from_ball(const Ball& x) { return TaylorModel(x); }
};

}  // namespace hqshapes::detail
