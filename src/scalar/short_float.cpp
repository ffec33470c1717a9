#include "scalar/short_float.hpp"

#include <algorithm>
#include <cmath>

#include "scalar/limbs.hpp"

namespace hqshapes::detail {

using limbs::Limb;
using limbs::limb_bits;

constexpr Limb top_bit = Limb{1} << (limb_bits - 1);

/// Within these exponents a conversion needs no call of ldexp.
constexpr long double_range = 900;

static double unit_of_top_limb(long sign, long exponent) {
  return static_cast<double>(sign) * std::bit_cast<double>((exponent - limb_bits + 1023) << 52);
}

static_assert(std::same_as<Limb, mp_limb_t>, "ShortFloat shares its limbs with GMP");

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::not_a_number() {
  ShortFloat result;
  result.sign_ = 2;
  return result;
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::from_hardware(double value) {
  if (value == 0) return {};
  if (!std::isfinite(value)) return not_a_number();
  if (!std::isnormal(value)) return ldexp(from_hardware(value * 0x1p64), -64);
  constexpr int spare_bits = limb_bits - std::numeric_limits<double>::digits;
  ShortFloat result;
  result.significand_.back() = (std::bit_cast<Limb>(value) << spare_bits) | top_bit;
  result.exponent_ = exponent_of(value);
  result.sign_ = value < 0 ? -1 : 1;
  return result;
}

template <std::size_t N>
ShortFloat<N>::ShortFloat(const BigFloat& value) {
  if (mpfr_regular_p(value.get()) == 0) {
    if (mpfr_zero_p(value.get()) == 0) *this = not_a_number();
    return;
  }
  __mpfr_struct view{};
  mpfr_custom_init_set(&view, MPFR_ZERO_KIND, 0, bits, significand_.data());
  mpfr_set(&view, value.get(), MPFR_RNDN);
  exponent_ = mpfr_get_exp(&view);
  sign_ = mpfr_signbit(&view) ? -1 : 1;
}

template <std::size_t N>
ShortFloat<N>::operator BigFloat() const {
  limbs::Number<N> significand = significand_;
  int kind = isfinite(*this) ? MPFR_ZERO_KIND : MPFR_NAN_KIND;
  if (is_regular()) kind = static_cast<int>(sign_) * MPFR_REGULAR_KIND;
  __mpfr_struct view{};
  mpfr_custom_init_set(&view, kind, exponent_, bits, significand.data());
  const PrecisionScope scope(bits);
  return BigFloat::from(mpfr_set, &view);
}

template <std::size_t N>
ShortFloat<N>::operator double() const {
  if (!is_regular()) return sign_ == 0 ? 0 : std::numeric_limits<double>::quiet_NaN();
  const auto size = static_cast<double>(significand_.back());
  if (std::abs(exponent_) < double_range) return size * unit_of_top_limb(sign_, exponent_);
  constexpr long past_any_range = 1L << 20;
  const long shift = std::clamp(exponent_ - long{limb_bits}, -past_any_range, past_any_range);
  return std::ldexp(sign_ < 0 ? -size : size, static_cast<int>(shift));
}

template <std::size_t N>
[[gnu::always_inline]] inline ShortFloat<N> ShortFloat<N>::rounded(const Guarded& significand,
                                                                   long exponent, long sign) {
  ShortFloat result;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < N; ++i) result.significand_[i] = significand[i + 1];
  result.significand_[0] |= static_cast<Limb>(significand[0] != 0);
  result.exponent_ = exponent;
  result.sign_ = sign;
  return result;
}

template <std::size_t N>
[[gnu::always_inline]] inline ShortFloat<N> ShortFloat<N>::carried(Guarded significand,
                                                                   long exponent, long sign) {
  limbs::shift_down(significand, 1);
  significand.back() |= top_bit;
  return rounded(significand, exponent + 1, sign);
}

template <std::size_t N>
[[gnu::always_inline]] inline auto ShortFloat<N>::guarded() const -> Guarded {
  Guarded result{};
#pragma GCC unroll 8
  for (std::size_t i = 0; i < N; ++i) result[i + 1] = significand_[i];
  return result;
}

template <std::size_t N>
[[gnu::always_inline]] inline int ShortFloat<N>::compare_sizes(Operand a, Operand b) {
  if (a.exponent_ != b.exponent_) return a.exponent_ < b.exponent_ ? -1 : 1;
  return limbs::compare(a.significand_, b.significand_);
}

template <std::size_t N>
std::partial_ordering ShortFloat<N>::order(Operand a, Operand b) {
  if (!isfinite(a) || !isfinite(b)) return std::partial_ordering::unordered;
  if (a.sign_ != b.sign_ || a.sign_ == 0) return a.sign_ <=> b.sign_;
  return a.sign_ * compare_sizes(a, b) <=> 0;
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::sum(Operand a, Operand b, long b_sign) {
  if (!a.is_regular() || !b.is_regular()) {
    if (b_sign == 0) return a;
    if (a.sign_ != 0) return not_a_number();
    return b_sign == b.sign_ ? b : -b;
  }
  const bool a_leads = compare_sizes(a, b) >= 0;
  const ShortFloat& larger = a_leads ? a : b;
  const ShortFloat& smaller = a_leads ? b : a;
  const long sign = a_leads ? a.sign_ : b_sign;
  long exponent = larger.exponent_;
  Guarded total = larger.guarded();
  Guarded term = smaller.guarded();
  long distance = exponent - smaller.exponent_;
  if (distance > bits + 1) return rounded(total, exponent, sign);
  for (; distance >= limb_bits; distance -= limb_bits) limbs::shift_down_one_limb(term);
  if (distance != 0) limbs::shift_down(term, static_cast<unsigned>(distance));

  if (a.sign_ == b_sign) {
    const bool carry = limbs::add(total, term);
    return carry ? carried(total, exponent, sign) : rounded(total, exponent, sign);
  }
  limbs::subtract(total, term);
  for (; total.back() == 0; exponent -= limb_bits) {
    if (exponent + bits <= larger.exponent_) return {};
    limbs::shift_up_one_limb(total);
  }
  const int leading_zeros = std::countl_zero(total.back());
  if (leading_zeros != 0) limbs::shift_up(total, leading_zeros);
  return rounded(total, exponent - leading_zeros, sign);
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::product(Operand a, Operand b) {
  const long sign = a.sign_ * b.sign_;
  if ((sign & 1) == 0) return isfinite(a) && isfinite(b) ? ShortFloat() : not_a_number();
  Guarded top = limbs::high_product(a.significand_, b.significand_);
  const long exponent = a.exponent_ + b.exponent_;
  if (top.back() >= top_bit) return rounded(top, exponent, sign);
  limbs::shift_up(top, 1);
  return rounded(top, exponent - 1, sign);
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::quotient(Operand a, Operand b) {
  if (!b.is_regular()) return not_a_number();
  if (!a.is_regular()) return a;
  limbs::Number<2 * N> dividend{};
  std::ranges::copy(a.significand_, dividend.begin() + N);
  Guarded result{};
  const Limb carry = mpn_divrem(&result[1], 0, dividend.data(), 2 * N, b.significand_.data(), N);
  // The remainder has taken the place of the dividend.
  result[0] = 2 * static_cast<Limb>(mpn_zero_p(dividend.data(), N) == 0);
  const long exponent = a.exponent_ - b.exponent_;
  const long sign = a.sign_ * b.sign_;
  return carry != 0 ? carried(result, exponent, sign) : rounded(result, exponent, sign);
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::root() const {
  if (sign_ != 1) return sign_ == 0 ? *this : not_a_number();
  limbs::Number<2 * N> radicand{};
  std::ranges::copy(significand_, radicand.begin() + N);
  const long odd = exponent_ & 1;
  if (odd != 0) limbs::shift_down(radicand, 1);
  Guarded result{};
  result[0] = static_cast<Limb>(mpn_sqrtrem(&result[1], nullptr, radicand.data(), 2 * N));
  return rounded(result, (exponent_ + odd) / 2, 1);
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::logarithm(Operand a) {
  const PrecisionScope scope(bits);
  return ShortFloat(log(static_cast<BigFloat>(a)));
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::exponential(Operand a) {
  const PrecisionScope scope(bits);
  return ShortFloat(exp(static_cast<BigFloat>(a)));
}

template <std::size_t N>
ShortFloat<N> ShortFloat<N>::power(Operand base, Operand exponent) {
  const PrecisionScope scope(bits);
  return ShortFloat(pow(static_cast<BigFloat>(base), static_cast<BigFloat>(exponent)));
}

template class ShortFloat<2>;
template class ShortFloat<4>;

}  // namespace hqshapes::detail
