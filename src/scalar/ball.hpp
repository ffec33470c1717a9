#pragma once

#include <concepts>

#include "hqshapes/detail/big_float.hpp"
#include "hqshapes/exact.hpp"
#include "scalar/flint.hpp"

namespace hqshapes::detail {

/// An Arb ball, midpoint ± radius, at the precision of the current PrecisionScope. Arithmetic
/// keeps the true value inside; outside a function's domain the result is not finite.
class Ball {
 public:
  Ball() { arb_init(get()); }
  template <std::integral Integer>
  Ball(Integer value) : Ball() {
    arb_set_si(get(), static_cast<long>(value));
  }
  explicit Ball(const BigFloat& value) : Ball() { arf_set_mpfr(arb_midref(get()), value.get()); }
  explicit Ball(const Exact& value);
  Ball(const Ball& other) : Ball() { arb_set(get(), other.get()); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(get(), other.get()); }
  Ball& operator=(const Ball& other) {
    if (this != &other) arb_set(get(), other.get());
    return *this;
  }
  Ball& operator=(Ball&& other) noexcept {
    arb_swap(get(), other.get());
    return *this;
  }
  ~Ball() { arb_clear(get()); }

  arb_ptr get() { return &ball_; }
  [[nodiscard]] arb_srcptr get() const { return &ball_; }

  /// The result of an Arb function whose last argument is the precision.
  template <class Function, class... Operands>
  static Ball from(Function function, Operands... operands) {
    Ball result;
    function(result.get(), operands..., PrecisionScope::bits());
    return result;
  }
  /// The ball that holds every number.
  static Ball unknown();
  /// Marks a divergence.
  static Ball infinity();

  /// Rounded to the current precision.
  [[nodiscard]] BigFloat midpoint() const;
  [[nodiscard]] BigFloat radius() const;
  /// The midpoint itself, as a ball of no width.
  [[nodiscard]] Ball centre() const;
  /// This ball with the largest size of `error` added to its radius.
  [[nodiscard]] Ball widened(const Ball& error) const;
  /// About −log₂(radius / |midpoint|); huge if exact, and at most 0 if the sign is unknown.
  [[nodiscard]] long accurate_bits() const;
  /// ⌊log₂|midpoint|⌋ + 1; hugely negative if that is zero.
  [[nodiscard]] long exponent() const;

  [[nodiscard]] bool is_zero() const { return arb_is_zero(get()) != 0; }
  [[nodiscard]] bool is_infinite() const { return arf_is_inf(arb_midref(get())) != 0; }
  [[nodiscard]] bool is_positive() const { return arb_is_positive(get()) != 0; }
  [[nodiscard]] bool is_negative() const { return arb_is_negative(get()) != 0; }
  [[nodiscard]] bool contains_zero() const { return arb_contains_zero(get()) != 0; }

  Ball& operator+=(const Ball& other) { return *this = *this + other; }
  Ball& operator-=(const Ball& other) { return *this = *this - other; }
  Ball& operator*=(const Ball& other) { return *this = *this * other; }

  friend Ball operator-(const Ball& a) { return from(arb_neg_round, a.get()); }
  friend Ball operator+(const Ball& a, const Ball& b) { return from(arb_add, a.get(), b.get()); }
  friend Ball operator-(const Ball& a, const Ball& b) { return from(arb_sub, a.get(), b.get()); }
  friend Ball operator*(const Ball& a, const Ball& b) { return from(arb_mul, a.get(), b.get()); }
  friend Ball operator/(const Ball& a, const Ball& b) { return from(arb_div, a.get(), b.get()); }

 private:
  arb_struct ball_{};
};

inline Ball sqrt(const Ball& x) {
  return Ball::from(arb_sqrt, x.get());
}
inline Ball log(const Ball& x) {
  return Ball::from(arb_log, x.get());
}
inline Ball exp(const Ball& x) {
  return Ball::from(arb_exp, x.get());
}
inline Ball pow(const Ball& x, const Ball& y) {
  return Ball::from(arb_pow, x.get(), y.get());
}
/// Li₂(x) for x ≤ 1.
inline Ball dilog(const Ball& x) {
  return Ball::from(arb_hypgeom_dilog, x.get());
}
inline bool isfinite(const Ball& x) {
  return arb_is_finite(x.get()) != 0;
}
Ball abs(const Ball& x);
Ball max(const Ball& x, const Ball& y);
Ball ldexp(const Ball& x, long exponent);

/// Arranges for this thread's caches in FLINT and MPFR to be freed when it ends.
void free_caches_at_thread_exit();

}  // namespace hqshapes::detail
