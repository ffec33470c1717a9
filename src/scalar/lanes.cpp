#include "scalar/lanes.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>

namespace hqshapes::detail {
namespace {

using kernels::digit_bits;
using kernels::radix;

constexpr LaneFormat one_double{};

/// A double has at most this many digits.
constexpr int digits_of_double = 3;

/// x 2^exponent, which underflows and overflows as a product does.
double shifted(double x, double exponent) {
  constexpr double past_any_range = 4096;
  if (std::abs(exponent) < 1000) return x * power_of_two<double>(static_cast<long>(exponent));
  return std::ldexp(x, static_cast<int>(std::clamp(exponent, -past_any_range, past_any_range)));
}

/// ⌊exponent/digit_bits⌋.
long places_in(long exponent) {
  return (exponent - (exponent < 0 ? digit_bits - 1 : 0)) / digit_bits;
}

const kernels::OnTerms& on_terms(LaneFormat format) {
  return LaneScope::current().kernels.terms[format.count - 1];
}

Lanes applied(kernels::Unary kernel, const Lanes& a, LaneFormat format) {
  const Lanes result = Lanes::blank(format, a.is_uniform());
  kernel(result.target(), a.source());
  return result;
}

Lanes applied(kernels::Binary kernel, const Lanes& a, const Lanes& b, LaneFormat format) {
  const Lanes result = Lanes::blank(format, a.is_uniform() && b.is_uniform());
  kernel(result.target(), a.source(), b.source());
  return result;
}

}  // namespace

bool lanes_are_available() {
  const char* wanted = std::getenv("HQSHAPES_LANES");
  return kernels::for_this_processor() != nullptr &&
         (wanted == nullptr || std::string_view(wanted) != "off");
}

void Lanes::trim() {
  can_be_cut_ = true;
  if (format_.count <= kernels::most_unrolled_digits) return;
  while (format_.has_digits && format_.count > 1 && entry(0, format_.count) == 0) --format_.count;
}

/// The significand is cut into digits from 0 up to the radix, and carries then centre them on 0.
void Lanes::write_digits(std::size_t lane, const BigFloat& x) const {
  const int count = format_.count;
  const long places = places_in(exponent_of(x));
  mpz_class whole;
  const long shift =
      mpfr_get_z_2exp(whole.get_mpz_t(), x.get()) + (count - 1 - places) * digit_bits;
  const int sign = sgn(whole);
  // One more bit, to round with.
  whole =
      shift >= -1 ? mpz_class(abs(whole) << (shift + 1)) : mpz_class(abs(whole) >> -(shift + 1));
  whole = (whole + 1) >> 1;
  const auto limb = [&](long index) { return mpz_getlimbn(whole.get_mpz_t(), index); };
  long carry = 0;
  for (long i = count, bit = 0; i > 0; --i, bit += digit_bits) {
    const long offset = bit % GMP_NUMB_BITS;
    const mp_limb_t above = limb(bit / GMP_NUMB_BITS + 1) << 1U << (GMP_NUMB_BITS - 1 - offset);
    const mp_limb_t field = limb(bit / GMP_NUMB_BITS) >> offset | above;
    const long digit = carry + static_cast<long>(i > 1 ? field % (1UL << digit_bits) : field);
    carry = i > 1 && digit >= (1L << (digit_bits - 1)) ? 1 : 0;
    entry(lane, static_cast<int>(i)) = static_cast<double>(sign * (digit - (carry << digit_bits)));
  }
  entry(lane) = static_cast<double>(places);
}

Lanes Lanes::converted(LaneFormat format) const {
  if (!format.has_digits) {
    if (format_.has_digits) return applied(on_terms(format).from_digits, *this, format);
    if (!can_be_cut_ || format_.count < format.count)
      return applied(on_terms(format).from_terms, *this, format);
    Lanes first_terms = *this;
    first_terms.format_ = format;
    return first_terms;
  }
  const bool is_unrolled = format.count <= kernels::most_unrolled_digits;
  const int count = is_unrolled ? format.count : format_.count + digits_of_double;
  return applied(LaneScope::current().kernels.to_digits, *this, {true, count});
}

void Lanes::assign(const Lanes& other) const {
  const Lanes value = other.as_operand(format_);
  if (format_.is_double()) {
    for (int i = 0, groups = target().groups; i < groups; ++i) rows_[i] = *value.source().group(i);
    return;
  }
  const int shared = std::min(format_.rows(), value.format_.rows());
  for (int i = 0, groups = target().groups; i < groups; ++i) {
    Row* const rows = rows_ + std::ptrdiff_t{i} * stride_;
    const Row* const from = value.source().group(i);
    for (int k = 0; k < format_.rows(); ++k) rows[k] = k < shared ? from[k] : Row{};
  }
}

Lanes Lanes::binary(Operation operation, Operand a, Operand b) {
  const LaneFormat format = LaneFormat::present();
  return applied(kernel(operation, format), a.as_operand(format), b.as_operand(format), format);
}

Lanes ldexp(const Lanes& a, const Lanes& exponent) {
  const LaneFormat format = LaneFormat::present();
  if (format.has_digits) {
    const Lanes factor = Lanes::blank({true, 1}, exponent.is_uniform());
    for (std::size_t lane = 0; lane < factor.stored_lanes(); ++lane) {
      const auto whole = static_cast<long>(exponent.entry(lane));
      factor.entry(lane) = static_cast<double>(places_in(whole));
      factor.entry(lane, 1) = power_of_two<double>(whole - places_in(whole) * digit_bits);
    }
    return a * factor;
  }
  const Lanes factor =
      applied(LaneScope::current().kernels.doubles.power_of_two, exponent, one_double);
  return applied(on_terms(format).scaled, a.as_operand(format), factor, format);
}

Lanes abs(const Lanes& a) {
  if (LaneFormat::present().is_double()) {
    return applied(LaneScope::current().kernels.doubles.magnitude, a.as_operand(one_double),
                   one_double);
  }
  const Lanes sign = a.parts().fraction;
  return sign.least() >= 0 ? a : choose_by_sign(sign, 0 - a, a);
}

/// In digits, by Heron's step from half the precision.
Lanes sqrt(const Lanes& a) {
  const LaneFormat format = LaneFormat::present();
  if (!format.has_digits) return applied(on_terms(format).root, a.as_operand(format), format);
  const long bits = PrecisionScope::bits();
  const Lanes rough = [&] {
    if (bits > LaneFormat{false, 2}.bits()) {
      const PrecisionScope half(bits / 2 + 2);
      return sqrt(a);
    }
    // The exponent of digits is even.
    const auto [fraction, exponent] = a.parts();
    const LaneScope unbounded(LaneScope::current().store, LaneRange::unbounded,
                              LaneScope::current().groups);
    return ldexp(applied(on_terms(one_double).root, fraction, one_double),
                 applied(on_terms(one_double).product, exponent, 0.5, one_double));
  }();
  return ldexp(rough + a / rough, -1);
}

Lanes choose_by_sign(const Lanes& x, const Lanes& if_negative, const Lanes& otherwise) {
  const LaneFormat format = LaneFormat::present();
  const Lanes chosen = Lanes::blank(format);
  const Lanes other = Lanes::blank(format);
  chosen.assign(otherwise);
  other.assign(if_negative);
  for (std::size_t lane = 0; lane < Lanes::size(); ++lane) {
    for (int i = 0; x.entry(lane) < 0 && i < format.rows(); ++i)
      chosen.entry(lane, i) = other.entry(lane, i);
  }
  return chosen;
}

auto Lanes::parts() const -> Parts {
  if (!format_.has_digits) return {as_operand(one_double), 0};
  const Parts found{blank(one_double, is_uniform()), blank(one_double, is_uniform())};
  for (std::size_t lane = 0; lane < stored_lanes(); ++lane) {
    double sum = 0;
    for (int i = std::min(format_.count, digits_of_double); i > 0; --i)
      sum = sum * (1 / radix) + entry(lane, i);
    found.fraction.entry(lane) = sum;
    found.exponent.entry(lane) = entry(lane) * digit_bits;
  }
  return found;
}

Lanes Lanes::doubles(long exponent) const {
  if (!format_.has_digits) {
    const Lanes nearest = as_operand(one_double);
    if (exponent == 0) return nearest;
    return applied(on_terms(one_double).scaled, nearest, power_of_two<double>(exponent),
                   one_double);
  }
  const auto [fraction, own] = parts();
  for (std::size_t lane = 0; lane < stored_lanes(); ++lane)
    fraction.entry(lane) =
        shifted(fraction.entry(lane), own.entry(lane) + static_cast<double>(exponent));
  return fraction;
}

double Lanes::least() const {
  return LaneScope::current().kernels.doubles.least(source(), target().groups);
}

Lanes Lanes::sum_of_groups() const {
  const auto group = [&](int i) { return Lanes(rows_ + std::ptrdiff_t{i} * stride_, format_, 0); };
  Lanes sum = group(0);
  for (int i = 1; i < LaneScope::current().groups; ++i) sum = sum + group(i);
  return sum;
}

Lanes Lanes::sum_of_lanes() const {
  Lanes sum(rows_, format_, 0);
  for (std::size_t distance = 1; distance < lane_count; distance *= 2) {
    const Lanes exchanged = blank(sum.format_, true);
    for (int i = 0; i < sum.format_.rows(); ++i) {
      for (std::size_t lane = 0; lane < lane_count; ++lane)
        exchanged.rows_[i][lane] = sum.rows_[i][lane ^ distance];
    }
    sum = sum + exchanged;
  }
  return sum;
}

}  // namespace hqshapes::detail
