#pragma once

#include <concepts>
#include <utility>

#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// A complex ball with a real centre: all z with |z − c| ≤ r. It costs no more than a real ball.
/// An operation whose operand touches a pole or the cut z ≤ 0 gives a disc that is not finite, and
/// so does every operation on that. So a finite result proves that the whole expression is
/// analytic on the discs that went in.
class Disc {
 public:
  Disc() = default;
  template <std::integral Integer>
  Disc(Integer value) : diameter_(value) {}
  explicit Disc(Ball diameter) : diameter_(std::move(diameter)) {}

  /// Its real points.
  [[nodiscard]] const Ball& diameter() const { return diameter_; }

  friend Disc operator-(const Disc& a);
  friend Disc operator+(const Disc& a, const Disc& b);
  friend Disc operator-(const Disc& a, const Disc& b);
  friend Disc operator*(const Disc& a, const Disc& b);
  friend Disc operator/(const Disc& a, const Disc& b);

 private:
  Ball diameter_;
};

inline bool isfinite(const Disc& z) {
  return isfinite(z.diameter());
}

// The principal branches.
Disc sqrt(const Disc& z);
Disc log(const Disc& z);
Disc exp(const Disc& z);
/// It has no cut if the exponent is exactly a natural number.
Disc pow(const Disc& base, const Disc& exponent);

template <>
struct ScalarTraits<Disc> {
  static long bits() { return PrecisionScope::bits(); }
  static Disc from_ball(const Ball& x) { return Disc(x); }
};

}  // namespace hqshapes::detail
