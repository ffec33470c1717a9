#include "scalar/disc.hpp"

// Each function takes its value at the centre from Arb and adds a bound on |f(z) − f(c)| that
// holds for complex z. Arb's own radii promise that only for real z.
namespace hqshapes::detail {
namespace {

/// One of Arb's short unsigned floats, whose operations round up unless they are named `lower`.
class Bound {
 public:
  Bound() { mag_init(&value_); }
  explicit Bound(arf_srcptr x) : Bound() { arf_get_mag(&value_, x); }
  Bound(const Bound&) = delete;
  Bound& operator=(const Bound&) = delete;
  ~Bound() { mag_clear(&value_); }

  mag_ptr get() { return &value_; }

 private:
  mag_struct value_{};
};

arf_srcptr centre(const Disc& z) {
  return arb_midref(z.diameter().get());
}

mag_srcptr radius(const Disc& z) {
  return arb_radref(z.diameter().get());
}

Disc refused() {
  return Disc(Ball::unknown());
}

bool is_off_the_cut(const Disc& z) {
  return isfinite(z) && z.diameter().is_positive();
}

void add_rounding(Ball& x, int is_inexact) {
  if (is_inexact == 0) return;
  mag_ptr error = arb_radref(x.get());
  arf_mag_add_ulp(error, error, arb_midref(x.get()), PrecisionScope::bits());
}

Disc widened(Ball value, Bound& error) {
  arb_add_error_mag(value.get(), error.get());
  return Disc(std::move(value));
}

}  // namespace

// A sum of discs is the disc on the sum of their diameters.
Disc operator-(const Disc& a) {
  return Disc(-a.diameter_);
}

Disc operator+(const Disc& a, const Disc& b) {
  Disc sum;
  arb_add(sum.diameter_.get(), a.diameter_.get(), b.diameter_.get(), PrecisionScope::bits());
  return sum;
}

Disc operator-(const Disc& a, const Disc& b) {
  Disc difference;
  arb_sub(difference.diameter_.get(), a.diameter_.get(), b.diameter_.get(), PrecisionScope::bits());
  return difference;
}

/// |ab − a₀b₀| ≤ (|a₀| + r_a) r_b + |b₀| r_a.
Disc operator*(const Disc& a, const Disc& b) {
  if (!isfinite(a) || !isfinite(b)) return refused();
  Disc product;
  if (a.diameter_.is_zero() || b.diameter_.is_zero()) return product;
  arb_ptr result = product.diameter_.get();
  mag_mul(arb_radref(result), radius(a), radius(b));
  mag_addmul(arb_radref(result), Bound(centre(a)).get(), radius(b));
  mag_addmul(arb_radref(result), Bound(centre(b)).get(), radius(a));
  add_rounding(product.diameter_, arf_mul(arb_midref(result), centre(a), centre(b),
                                          PrecisionScope::bits(), ARF_RND_DOWN));
  return product;
}

/// |a/b − a₀/b₀| ≤ (r_a + |a₀/b₀| r_b)/(|b₀| − r_b).
Disc operator/(const Disc& a, const Disc& b) {
  if (!isfinite(a) || !isfinite(b) || b.diameter_.contains_zero()) return refused();
  Ball ratio;
  add_rounding(ratio, arf_div(arb_midref(ratio.get()), centre(a), centre(b), PrecisionScope::bits(),
                              ARF_RND_DOWN));
  Bound error;
  Bound gap;
  arb_get_mag(error.get(), ratio.get());
  mag_mul(error.get(), error.get(), radius(b));
  mag_add(error.get(), error.get(), radius(a));
  arb_get_mag_lower(gap.get(), b.diameter_.get());
  mag_div(error.get(), error.get(), gap.get());
  return widened(std::move(ratio), error);
}

/// |√z − √c| = |z − c|/|√z + √c| ≤ r/(√(c − r) + √c).
Disc sqrt(const Disc& z) {
  if (!is_off_the_cut(z)) return refused();
  Ball root = sqrt(z.diameter().centre());
  Bound error;
  Bound sum;
  arb_get_mag_lower(error.get(), z.diameter().get());
  mag_sqrt_lower(error.get(), error.get());
  arb_get_mag_lower(sum.get(), root.get());
  mag_add_lower(sum.get(), sum.get(), error.get());
  mag_div(error.get(), radius(z), sum.get());
  return widened(std::move(root), error);
}

/// |log z − log c| ≤ −log(1 − r/c) = log(1 + r/(c − r)).
Disc log(const Disc& z) {
  if (!is_off_the_cut(z)) return refused();
  Bound error;
  arb_get_mag_lower(error.get(), z.diameter().get());
  mag_div(error.get(), radius(z), error.get());
  mag_log1p(error.get(), error.get());
  return widened(log(z.diameter().centre()), error);
}

/// |exp z − exp c| ≤ exp c · (exp r − 1).
Disc exp(const Disc& z) {
  if (!isfinite(z)) return refused();
  Ball power = exp(z.diameter().centre());
  Bound error;
  Bound size;
  mag_expm1(error.get(), radius(z));
  arb_get_mag(size.get(), power.get());
  mag_mul(error.get(), error.get(), size.get());
  return widened(std::move(power), error);
}

Disc pow(const Disc& base, const Disc& exponent) {
  if (!isfinite(base)) return refused();
  const Ball& p = exponent.diameter();
  constexpr long integer_bits = 30;
  if (arb_is_int(p.get()) != 0 && !p.is_negative() && p.exponent() <= integer_bits) {
    return natural_power(base, arf_get_si(centre(exponent), ARF_RND_DOWN));
  }
  return exp(exponent * log(base));
}

}  // namespace hqshapes::detail
