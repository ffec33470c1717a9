#include "scalar/ball.hpp"

#include <algorithm>

namespace hqshapes::detail {

namespace {

constexpr long huge_count = 1L << 40;  // leaves room for sums

}  // namespace

Ball::Ball(const Exact& value) : Ball() {
  const mpq_class& number = value.rational();
  if (number.get_num().fits_slong_p() && number.get_den().fits_slong_p()) {
    arf_struct* const midpoint = arb_midref(get());
    arf_set_si(midpoint, number.get_num().get_si());
    if (arf_div_si(midpoint, midpoint, number.get_den().get_si(), PrecisionScope::bits(),
                   ARF_RND_DOWN) != 0)
      arf_mag_set_ulp(arb_radref(get()), midpoint, PrecisionScope::bits());
    return;
  }
  fmpq fraction{};
  fmpq_init(&fraction);
  fmpq_set_mpq(&fraction, value.rational().get_mpq_t());
  arb_set_fmpq(get(), &fraction, PrecisionScope::bits());
  fmpq_clear(&fraction);
}

Ball Ball::unknown() {
  Ball result;
  arb_indeterminate(result.get());
  return result;
}

Ball Ball::infinity() {
  Ball result;
  arb_pos_inf(result.get());
  return result;
}

BigFloat Ball::midpoint() const {
  return BigFloat::from(arf_get_mpfr, arb_midref(get()));
}

BigFloat Ball::radius() const {
  Ball result;
  arb_get_rad_arb(result.get(), get());
  return result.midpoint();
}

Ball Ball::centre() const {
  Ball result;
  arb_get_mid_arb(result.get(), get());
  return result;
}

Ball Ball::widened(const Ball& error) const {
  Ball result = *this;
  arb_add_error(result.get(), error.get());
  return result;
}

long Ball::accurate_bits() const {
  return std::clamp<long>(arb_rel_accuracy_bits(get()), -huge_count, huge_count);
}

long Ball::exponent() const {
  return std::clamp<long>(arf_abs_bound_lt_2exp_si(arb_midref(get())), -huge_count, huge_count);
}

Ball abs(const Ball& x) {
  Ball result;
  arb_abs(result.get(), x.get());
  return result;
}

Ball max(const Ball& x, const Ball& y) {
  return Ball::from(arb_max, x.get(), y.get());
}

Ball ldexp(const Ball& x, long exponent) {
  Ball result;
  arb_mul_2exp_si(result.get(), x.get(), exponent);
  return result;
}

void free_caches_at_thread_exit() {
  struct Cleaner {
    ~Cleaner() { flint_cleanup(); }
  };
  static thread_local const Cleaner cleaner;
}

}  // namespace hqshapes::detail
