#pragma once

#include <gmp.h>
#include <mpfr.h>

#include <algorithm>
#include <array>
#include <compare>
#include <concepts>
#include <cstddef>

#include "hqshapes/detail/precision.hpp"

namespace hqshapes::detail {

/// The MPFR number of the inner loops. Unlike Boost's it holds up to 300 digits without
/// allocating. A result has the precision of the current PrecisionScope; a copy is exact.
class BigFloat {
 public:
  BigFloat() { allocate(PrecisionScope::bits()); }
  template <std::integral Integer>
  BigFloat(Integer value) : BigFloat() {
    mpfr_set_si(get(), static_cast<long>(value), MPFR_RNDN);
  }
  template <std::floating_point Float>
  explicit BigFloat(Float value) : BigFloat() {
    mpfr_set_ld(get(), value, MPFR_RNDN);
  }
  BigFloat(const BigFloat& other) { copy(other); }
  BigFloat(BigFloat&& other) noexcept { take(other); }
  BigFloat& operator=(const BigFloat& other) {
    if (this != &other) *this = BigFloat(other);
    return *this;
  }
  BigFloat& operator=(BigFloat&& other) noexcept {
    if (this != &other) {
      release();
      take(other);
    }
    return *this;
  }
  ~BigFloat() { release(); }

  mpfr_ptr get() { return &number_; }
  [[nodiscard]] mpfr_srcptr get() const { return &number_; }
  explicit operator long double() const { return mpfr_get_ld(get(), MPFR_RNDN); }
  explicit operator double() const { return mpfr_get_d(get(), MPFR_RNDN); }

  /// The result of an MPFR function, rounded to nearest.
  template <class Function, class... Operands>
  static BigFloat from(Function function, Operands... operands) {
    BigFloat result;
    function(result.get(), operands..., MPFR_RNDN);
    return result;
  }

  BigFloat& operator+=(const BigFloat& other) { return *this = *this + other; }
  BigFloat& operator-=(const BigFloat& other) { return *this = *this - other; }
  BigFloat& operator*=(const BigFloat& other) { return *this = *this * other; }
  BigFloat& operator/=(const BigFloat& other) { return *this = *this / other; }

  using Operand = const BigFloat&;
  friend BigFloat operator-(Operand a) { return from(mpfr_neg, a.get()); }
  friend BigFloat operator+(Operand a, Operand b) { return from(mpfr_add, a.get(), b.get()); }
  friend BigFloat operator-(Operand a, Operand b) { return from(mpfr_sub, a.get(), b.get()); }
  friend BigFloat operator*(Operand a, Operand b) { return from(mpfr_mul, a.get(), b.get()); }
  friend BigFloat operator/(Operand a, Operand b) { return from(mpfr_div, a.get(), b.get()); }
  friend BigFloat operator*(std::integral auto n, Operand a) {
    return n == 2 ? from(mpfr_mul_2si, a.get(), 1) : from(mpfr_mul_si, a.get(), long{n});
  }
  friend BigFloat operator/(Operand a, std::integral auto n) {
    return n == 2 ? from(mpfr_div_2si, a.get(), 1) : from(mpfr_div_si, a.get(), long{n});
  }

  friend bool operator==(Operand a, Operand b) { return mpfr_equal_p(a.get(), b.get()) != 0; }
  friend std::partial_ordering operator<=>(Operand a, Operand b) {
    if (mpfr_nan_p(a.get()) || mpfr_nan_p(b.get())) return std::partial_ordering::unordered;
    return mpfr_cmp(a.get(), b.get()) <=> 0;
  }

 private:
  static constexpr std::size_t inline_limbs = 16;

  static std::size_t limbs_for(mpfr_prec_t bits) {
    return static_cast<std::size_t>(bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
  }
  [[nodiscard]] bool is_inline() const { return number_._mpfr_d == storage_.data(); }

  void allocate(mpfr_prec_t bits) {
    const std::size_t limbs = limbs_for(bits);
    mp_limb_t* significand = limbs <= inline_limbs ? storage_.data() : new mp_limb_t[limbs];
    mpfr_custom_init_set(get(), MPFR_ZERO_KIND, 0, bits, significand);
  }
  void release() {
    if (!is_inline()) delete[] number_._mpfr_d;
  }
  void copy(const BigFloat& other) {
    if (other.is_inline()) {
      copy_inline(other);
    } else {
      allocate(mpfr_get_prec(other.get()));
      mpfr_set(get(), other.get(), MPFR_RNDN);
    }
  }
  void copy_inline(const BigFloat& other) {
    number_ = other.number_;
    std::copy_n(other.storage_.data(), limbs_for(number_._mpfr_prec), storage_.data());
    number_._mpfr_d = storage_.data();
  }
  void take(BigFloat& other) {
    if (other.is_inline()) {
      copy_inline(other);
    } else {
      number_ = other.number_;
      other.allocate(MPFR_PREC_MIN);
    }
  }

  __mpfr_struct number_{};
  std::array<mp_limb_t, inline_limbs> storage_;  // only the limbs in use are ever set
};

inline BigFloat abs(const BigFloat& x) {
  return BigFloat::from(mpfr_abs, x.get());
}
inline BigFloat sqrt(const BigFloat& x) {
  return BigFloat::from(mpfr_sqrt, x.get());
}
inline BigFloat sin(const BigFloat& x) {
  return BigFloat::from(mpfr_sin, x.get());
}
inline BigFloat cos(const BigFloat& x) {
  return BigFloat::from(mpfr_cos, x.get());
}
inline BigFloat atan2(const BigFloat& y, const BigFloat& x) {
  return BigFloat::from(mpfr_atan2, y.get(), x.get());
}
inline BigFloat ldexp(const BigFloat& x, long exponent) {
  return BigFloat::from(mpfr_mul_2si, x.get(), exponent);
}
inline bool isfinite(const BigFloat& x) {
  return mpfr_number_p(x.get()) != 0;
}

// These go through Arb, which is several times faster here than MPFR. They are right to an ulp.
BigFloat log(const BigFloat& x);
BigFloat exp(const BigFloat& x);
BigFloat pow(const BigFloat& base, const BigFloat& exponent);

}  // namespace hqshapes::detail
