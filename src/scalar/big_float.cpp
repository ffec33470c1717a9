#include "hqshapes/detail/big_float.hpp"

#include "scalar/ball.hpp"

namespace hqshapes::detail {
namespace {

constexpr long arb_guard_bits = 16;

template <class Function>
BigFloat through_arb(Function function) {
  const Ball result = [&] {
    const PrecisionScope guarded(PrecisionScope::bits() + arb_guard_bits);
    return function();
  }();
  return result.midpoint();
}

bool is_positive(const BigFloat& x) {
  return mpfr_regular_p(x.get()) && mpfr_sgn(x.get()) > 0;
}

}  // namespace

BigFloat log(const BigFloat& x) {
  if (!is_positive(x)) return BigFloat::from(mpfr_log, x.get());
  return through_arb([&] { return log(Ball(x)); });
}

BigFloat exp(const BigFloat& x) {
  if (!mpfr_regular_p(x.get()) || mpfr_get_exp(x.get()) > arb_guard_bits) {
    return BigFloat::from(mpfr_exp, x.get());
  }
  return through_arb([&] { return exp(Ball(x)); });
}

BigFloat pow(const BigFloat& base, const BigFloat& exponent) {
  if (!is_positive(base) || !isfinite(exponent) || mpfr_integer_p(exponent.get()) != 0) {
    return BigFloat::from(mpfr_pow, base.get(), exponent.get());
  }
  return through_arb([&] { return pow(Ball(base), Ball(exponent)); });
}

}  // namespace hqshapes::detail
