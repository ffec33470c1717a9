// No include guard: kernels.cpp reads this once for each kind of vector.

// Floats whose digits are whole doubles, after van der Hoeven, "Multiple precision floating-point
// arithmetic on SIMD processors" (2017). A result of n digits is off by at most n units of the last
// digit of its operands.
namespace hqshapes::detail::kernels::HWY_NAMESPACE::digits {

/// Adding this rounds to a multiple of the radix.
inline constexpr double splitter = rounder * radix;

HWY_INLINE Pack digit(Digits a, int index) {
  return index < a.count ? Pack(a.rows[1 + index]) : Pack(0);
}

/// Digits are whole, so this picks the lanes where one is zero.
HWY_INLINE Pack if_zero(const Pack& whole, const Pack& chosen, const Pack& otherwise) {
  return if_less(magnitude(whole), 0.5, chosen, otherwise);
}

/// After a deep cancellation. Returns the new exponent.
HWY_NOINLINE Pack drop_leading_zeros(Row* digits, int count, Pack exponent) {
  Pack size = 0;
  for (int i = 0; i < count; ++i) size = size + magnitude(digits[i]);
  while (true) {
    const Pack lead = if_zero(size, 1, magnitude(digits[0]));
    if (!lead.is_ever_below(0.5)) return if_zero(size, zero_exponent, exponent);
    for (int i = 0; i < count; ++i)
      if_zero(lead, i + 1 < count ? Pack(digits[i + 1]) : Pack(0), digits[i]).store(digits[i]);
    exponent = if_zero(lead, exponent - 1, exponent);
  }
}

/// Makes a number of `count` digits from `places` sums of digits in the rows from 1 on. The first
/// of them has the given exponent, and needs no carry.
HWY_INLINE void finish(Row* result, int count, int places, Pack exponent) {
  Row* const digits = result + 1;
  Pack above = digits[0];
#pragma GCC unroll 10
  for (int i = 1; i < places; ++i) {
    const Pack carry = rounded_product(digits[i], 1 / radix);
    (above + carry).store(digits[i - 1]);
    above = fused(carry, -radix, digits[i]);
  }
  above.store(digits[places - 1]);
  Pack(0).store(digits[places]);

  // Up to two zeros in front are common.
  const Pack first = magnitude(digits[0]);
  const Pack both = first + magnitude(digits[1]);
#pragma GCC unroll 10
  for (int i = 0; i < count; ++i)
    if_zero(both, digits[i + 2], if_zero(first, digits[i + 1], digits[i])).store(digits[i]);
  exponent = exponent - if_zero(both, 2, if_zero(first, 1, 0));
  if (magnitude(digits[0]).is_ever_below(0.5))
    exponent = drop_leading_zeros(digits, count, exponent);
  const Pack lead = digits[0];
  if_less(magnitude(lead), radix, lead, not_a_number).store(digits[0]);
  if_less(magnitude(lead), radix, exponent, nan_exponent).store(result[0]);
}

/// From a sum of doubles, each of which is cut into digits at the places of the largest.
inline void from_terms(Row* result, int count, const Row* terms, int term_count) {
  constexpr int most_places = 1023 / digit_bits;
  Pack size = power_of_two(-most_places * digit_bits);
  for (int k = 0; k < term_count; ++k) size = size + magnitude(terms[k]);
  const Pack exponent =
      rounded_product(binary_exponent(size) - (digit_bits / 2 - 2.25), 1.0 / digit_bits);
  for (int i = 0; i <= count; ++i) Pack(0).store(result[1 + i]);
  for (int k = 0; k < term_count; ++k) {
    Pack rest = terms[k] * power_of_two(exponent * -digit_bits);
    for (int i = 0; i <= count; ++i) {
      const Pack whole = (rest + rounder) - rounder;
      (whole + result[1 + i]).store(result[1 + i]);
      rest = (rest - whole) * radix;
    }
  }
  finish(result, count, count + 1, exponent);
}

/// Moves the digits of each lane down by an even number of places. Returns what is left to go.
HWY_NOINLINE Pack shift_down(Row* digits, int count, Pack distance) {
  for (auto step = static_cast<int>(std::bit_floor(static_cast<unsigned>(count))); step > 1;
       step /= 2) {
    if (!(step - distance).is_ever_below(0.5)) continue;
    for (int i = count - 1; i >= 0; --i)
      if_less(distance, step, digits[i], i >= step ? Pack(digits[i - step]) : Pack(0))
          .store(digits[i]);
    distance = if_less(distance, step, distance, distance - step);
  }
  return distance;
}

template <int Sign>
HWY_INLINE void sum(Row* result, int count, Digits a, Digits b) {
  const Pack lead = Pack(a.rows[0]) - b.rows[0];
  const auto second = [&](int i) { return Sign > 0 ? digit(b, i) : -digit(b, i); };
  Row* const places = result + 2;
#pragma GCC unroll 10
  for (int i = 0; i < count; ++i) if_less(lead, 0, digit(a, i), second(i)).store(places[i]);
  Pack distance = if_less(magnitude(lead), count, magnitude(lead), count);
  if ((-distance).is_ever_below(-1.5)) distance = shift_down(places, count, distance);

  Pack above = 0;
#pragma GCC unroll 10
  for (int i = 0; i < count; ++i) {
    const Pack here = places[i];
    (if_less(lead, 0, second(i), digit(a, i)) + if_less(distance, 0.5, here, above))
        .store(places[i]);
    above = here;
  }
  Pack(0).store(result[1]);
  finish(result, count, count + 1, if_less(lead, 0, b.rows[0], a.rows[0]) + 1);
}

/// An exact sum of products of digits, split at the radix.
struct Column {
  Pack high;
  Pack low;

  HWY_INLINE void add(const Pack& a, const Pack& b) {
    const Pack before = high;
    high = fused(a, b, high);
    low = low + fused(a, b, before - high);
  }
};

HWY_INLINE void product(Row* result, int count, Digits a, Digits b) {
  const Row* const x = a.rows + 1;
  const Row* const y = b.rows + 1;
  Pack low = 0;
#pragma GCC unroll 10
  for (int k = 0; k < count; ++k) {
    // Two sums, since each step waits for the one before.
    Column even{splitter, 0};
    Column odd{splitter, 0};
    const int last = std::min(k, a.count - 1);
    int i = std::max(k - b.count + 1, 0);
#pragma GCC unroll 10
    for (; i < last; i += 2) {
      even.add(x[i], y[k - i]);
      odd.add(x[i + 1], y[k - i - 1]);
    }
    if (i == last) even.add(x[i], y[k - i]);
    fused((even.high - splitter) + (odd.high - splitter), 1 / radix, low).store(result[1 + k]);
    low = even.low + odd.low;
  }
  Pack beyond = 0;
#pragma GCC unroll 10
  for (int i = std::max(count - b.count + 1, 0); i <= std::min(count, a.count - 1); ++i)
    beyond = fused(x[i], y[count - i], beyond);
  (low + rounded_product(beyond, 1 / radix)).store(result[1 + count]);
  finish(result, count, count + 1, Pack(a.rows[0]) + b.rows[0] + 1);
}

/// Long division. Each digit of the quotient takes the place of one of the remainder, whose carries
/// wait until they are needed.
HWY_INLINE void quotient(Row* result, int count, Digits a, Digits b) {
  const Pack inverse =
      1 / fused(fused(digit(b, 2), 1 / radix, digit(b, 1)), 1 / radix, digit(b, 0));
  Row* const rest = result + 2;
#pragma GCC unroll 10
  for (int i = 0; i < count; ++i) digit(a, i).store(rest[i]);
  Pack(0).store(rest[count]);
  Pack top = 0;  // the remainder above the present place
#pragma GCC unroll 10
  for (int k = 0; k < count; ++k) {
    const Pack here = rest[k];
    const Pack next =
        rounded_product(fused(rest[k + 1], 1 / radix, fused(top, radix, here)), inverse);
    // What this takes from the remainder, at one place and at the next.
    const auto taken = [&](int j) {
      const Pack high = splitter - fused(next, b.rows[1 + j], splitter);
      return std::array{high, fused(next, b.rows[1 + j], high)};
    };
    const auto [high, first_low] = taken(0);
    (fused(top, radix, high) + (here - first_low)).store(rest[k]);
    const int reach = std::min(b.count, count - k + 1);
    Pack low = 0;
#pragma GCC unroll 10
    for (int j = 1; j < reach; ++j) {
      const auto parts = taken(j);
      (fused(parts[0], 1 / radix, rest[k + j - 1]) - low).store(rest[k + j - 1]);
      low = parts[1];
    }
    if (k + reach <= count) (Pack(rest[k + reach - 1]) - low).store(rest[k + reach - 1]);
    top = rest[k];
    next.store(rest[k]);
  }
  rounded_product(top * radix, inverse).store(rest[count]);
  Pack(0).store(result[1]);
  finish(result, count, count + 2, Pack(a.rows[0]) - b.rows[0] + 1);
}

}  // namespace hqshapes::detail::kernels::HWY_NAMESPACE::digits
