// The exponential and the logarithm of Lanes. In doubles they are kernels. Wider formats sum the
// series of eˣ − 1 and log(1 + x) at a small argument.

#include <map>
#include <numbers>
#include <vector>

#include "scalar/lanes.hpp"

namespace hqshapes::detail {
namespace {

constexpr long double_bits = LaneFormat().bits();

/// The arguments of exp, and the values of log, stay below 2 to this power, or the result is NaN.
constexpr int most_argument_bits = 24;

struct Coefficient {
  Lanes value;
  long drop;  ///< it is below 2 to minus this power
};

/// The coefficients of the two series, from their first power on.
struct LaneSeries {
  /// More halvings of the argument of exp shorten its series, and cost as many squarings.
  static int halvings(long bits) { return static_cast<int>(std::sqrt(bits) / 2); }

  explicit LaneSeries(LaneRange range) {
    const LaneScope scope(store, range, 1);
    const long bits = PrecisionScope::bits();
    log_of_two = Lanes::broadcast(Ball::from(arb_const_log2).midpoint());
    Ball term = 1;
    for (int n = 1; n == 1 || exponential.back().drop + n * halvings(bits / 2) < bits + 64; ++n) {
      term = [&] {
        const PrecisionScope guarded(bits + 32);
        return term / n;
      }();
      exponential.push_back({Lanes::broadcast(term.midpoint()), -term.exponent()});
    }
    for (int n = 1; (n - 3) * most_argument_bits < bits; ++n)
      logarithm.push_back({Lanes::broadcast(BigFloat(n % 2 == 0 ? -1 : 1) / n), 0});
  }

  LaneStore store;
  Lanes log_of_two;
  std::vector<Coefficient> exponential;
  std::vector<Coefficient> logarithm;
};

/// One for each octave of the precision, and each thread.
const LaneSeries& lane_series() {
  static thread_local std::map<std::pair<long, LaneRange>, LaneSeries> known;
  long bits = LaneFormat{false, kernels::most_terms}.bits();
  while (bits < PrecisionScope::bits()) bits *= 2;
  const LaneRange range = LaneScope::current().range;
  const PrecisionScope scope(std::min(bits, most_lane_bits));
  return known.try_emplace({bits, range}, range).first->second;
}

Lanes not_a_number() {
  return std::numeric_limits<double>::quiet_NaN();
}

/// Horner's rule for |x| < 2^−gain, each step at only the precision that it adds.
Lanes sum_series(const std::vector<Coefficient>& series, const Lanes& x, long gain) {
  const long bits = PrecisionScope::bits();
  const auto needed = [&](std::size_t i) {
    return bits + 4 - static_cast<long>(i) * gain - series[i].drop;
  };
  std::size_t count = 1;
  while (count < series.size() && needed(count) > 0) ++count;
  if (count == series.size()) return not_a_number();
  // The last coefficients of a long series are too small for doubles.
  const LaneScope& outer = LaneScope::current();
  const bool is_long = series[count - 1].drop > std::numeric_limits<double>::max_exponent / 2;
  const LaneScope same(outer.store, is_long ? LaneRange::unbounded : outer.range, outer.groups);
  Lanes sum;
  Lanes factor;
  LaneFormat format{true, 0};
  for (std::size_t i = count; i-- > 0;) {
    const PrecisionScope scope(std::min(needed(i), bits));
    if (std::exchange(format, LaneFormat::present()) != LaneFormat::present())
      factor = x.as_operand(format);
    sum = (i + 1 == count ? series[i].value : sum + series[i].value) * factor;
  }
  return sum;
}

Lanes through_kernel(kernels::Unary kernels::OnDoubles::*function, const Lanes& a) {
  const Lanes argument = a.as_operand({});
  const Lanes result = Lanes::blank({}, a.is_uniform());
  (LaneScope::current().kernels.doubles.*function)(result.target(), argument.source());
  return result;
}

/// ⌊log₂⌋ + 1 of the largest size among doubles, and at least 0. It is huge if one is not finite.
long size_bits(const Lanes& x) {
  const double size = -in_doubles([&] { return 0 - abs(x); }).least();
  return std::isfinite(size) ? std::max(exponent_of(size), 0L) : -no_exponent;
}

/// eᵃ = 2^octaves (1 + growth), where the growth keeps its relative accuracy if `octaves` is 0.
struct Exponential {
  /// `rough` holds doubles that are within 2⁻²⁰ of a.
  Exponential(const Lanes& a, const Lanes& rough) {
    constexpr double rounder = 0x1.8p52;
    octaves = in_doubles([&] { return (rough * std::numbers::log2e + rounder) - rounder; });
    const LaneSeries& series = lane_series();
    const int halvings = LaneSeries::halvings(PrecisionScope::bits());
    // What is left of a is below 1/2.
    growth = sum_series(series.exponential, ldexp(a - octaves * series.log_of_two, -halvings),
                        halvings + 1);
    const Lanes two = Lanes::broadcast(2.0);
    for (int i = 0; i < halvings; ++i) growth = growth * (growth + two);
  }

  Lanes octaves;
  Lanes growth;
};

/// log a = y + log(1 + u), where y is the logarithm in double and u = a exp(−y) − 1 is tiny.
/// less_one(k) gives 2ᵏ a − 1.
template <class Function>
Lanes logarithm(const Lanes& a, const Function& less_one) {
  const Lanes::Parts parts = a.parts();
  const Lanes minus_y = in_doubles([&] {
    return parts.exponent * -std::numbers::ln2 -
           through_kernel(&kernels::OnDoubles::log, parts.fraction);
  });
  const long size = size_bits(minus_y);
  if (size > most_argument_bits) return not_a_number();
  const auto [octaves, growth] = Exponential(minus_y, minus_y);
  const Lanes rest = less_one(octaves);
  // The two terms of y can each be as large as the logarithm of the radix, which is below 2⁶.
  const long gain = double_bits - 3 - std::max(size, a.format().has_digits ? 6L : 0L);
  return sum_series(lane_series().logarithm, rest + growth + rest * growth, gain) - minus_y;
}

}  // namespace

Lanes exp(const Lanes& a) {
  if (LaneFormat::present().is_double()) return through_kernel(&kernels::OnDoubles::exp, a);
  // Adding the 1 keeps a tiny argument from an underflow.
  const Lanes above = (a + 1).doubles();
  if (size_bits(above) > most_argument_bits) return not_a_number();
  const auto [octaves, growth] = Exponential(a, in_doubles([&] { return above - 1; }));
  return ldexp(growth + 1, octaves);
}

Lanes log(const Lanes& a) {
  if (LaneFormat::present().is_double()) return through_kernel(&kernels::OnDoubles::log, a);
  return logarithm(a, [&](const Lanes& octaves) { return ldexp(a, octaves) - 1; });
}

Lanes log1p(const Lanes& a) {
  return logarithm(a + 1, [&](const Lanes& octaves) {
    return ldexp(a, octaves) + (ldexp(Lanes(1), octaves) - 1);
  });
}

}  // namespace hqshapes::detail
