#include "scalar/short_decimal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <cstring>

namespace hqshapes::detail {
namespace {

static_assert(GMP_NUMB_BITS == 64);
using TwoWords = __uint128_t;

/// Two words hold twice a number of one more digit.
constexpr long most_short_digits = 36;
/// The highest power of five in one word.
constexpr long fives_per_word = 27;
/// Enough for the least double.
constexpr long most_short_words = 20;

template <class Integer, long count>
constexpr std::array<Integer, count> first_powers(unsigned base) {
  std::array<Integer, count> powers{1};
  for (long i = 1; i < count; ++i) powers[i] = powers[i - 1] * base;
  return powers;
}

constexpr auto powers_of_five = first_powers<mp_limb_t, fives_per_word + 1>(5);
constexpr auto powers_of_ten = first_powers<TwoWords, most_short_digits + 1>(10);

/// ⌊octave · log₁₀ 2⌋, for any |octave| below 10 000. A number in that octave has this decimal
/// exponent, or the next.
long least_decade_of(long octave) {
  constexpr long log10_of_two = 1292913986;  // in units of 2^−32
  return (octave * log10_of_two) >> 32;
}

/// To a relative 1e-13, for exponents from −300 to 300.
double rough_power_of_ten(long exponent) {
  constexpr long most = 300;
  static constexpr auto powers = [] {
    std::array<double, 2 * most + 1> all{};
    all[most] = 1;
    for (long i = 1; i <= most; ++i) {
      all[most + i] = all[most + i - 1] * 10;
      all[most - i] = 1 / all[most + i];
    }
    return all;
  }();
  return powers[most + exponent];
}

/// A positive number, rounded down to an integer.
struct Truncated {
  TwoWords integer;
  bool is_inexact;
};

/// Of |number| · 5^fives · 2^twos, which must fit into two words.
Truncated truncated_product(const BinaryNumber& number, long fives, long twos) {
  std::array<mp_limb_t, most_short_words + 2> words;  // only those in use are ever set
  const mp_limb_t* factor = number.significand.data();
  std::size_t size = number.significand.size();
  do {
    const mp_limb_t power = powers_of_five[std::min(fives, fives_per_word)];
    TwoWords carry = 0;
    for (std::size_t i = 0; i < size; ++i) {
      carry += TwoWords{factor[i]} * power;
      words[i] = static_cast<mp_limb_t>(carry);
      carry >>= 64U;
    }
    words[size++] = static_cast<mp_limb_t>(carry);
    factor = words.data();
    fives -= fives_per_word;
  } while (fives > 0);
  words[size] = words[size + 1] = 0;

  const auto two_words = [&](long i) { return TwoWords{words[i + 1]} << 64U | words[i]; };
  const long dropped_bits = -(number.exponent + twos);
  if (dropped_bits <= 0) return {two_words(0) << -dropped_bits, false};
  const long first = dropped_bits / 64;
  const long shift = dropped_bits % 64;
  mp_limb_t dropped = words[first] & ((mp_limb_t{1} << shift) - 1);
  for (long i = 0; i < first; ++i) dropped |= words[i];
  return {two_words(first + 1) << (64 - shift) | words[first] >> shift, dropped != 0};
}

/// Writes the two digits of a number below 100.
void write_two_digits(unsigned value, char* text) {
  static constexpr auto pairs = [] {
    std::array<char, 200> all{};
    for (int i = 0; i < 100; ++i) {
      all[2 * i] = static_cast<char>('0' + i / 10);
      all[2 * i + 1] = static_cast<char>('0' + i % 10);
    }
    return all;
  }();
  std::memcpy(text, &pairs[2 * value], 2);
}

/// Writes the digits of a number so that they end at `end`, after as many as nine zeros. They go
/// in groups of eight, whose divisions do not wait for each other.
void write_digits(mp_limb_t value, char* end) {
  constexpr unsigned group_size = 100'000'000;
  for (; value >= 100; value /= group_size, end -= 8) {
    const auto group = static_cast<unsigned>(value % group_size);
    write_two_digits(group / 1'000'000, end - 8);
    write_two_digits(group / 10'000 % 100, end - 6);
    write_two_digits(group % 10'000 / 100, end - 4);
    write_two_digits(group % 100, end - 2);
  }
  write_two_digits(static_cast<unsigned>(value), end - 2);
}

/// `significand` has that many digits, and the point goes after the first.
std::string scientific_text(bool is_negative, TwoWords significand, long digits, long exponent) {
  constexpr long digits_per_word = 19;
  constexpr long margin = 12;  // for leading zeros and the sign, and for the exponent
  std::array<char, most_short_digits + 2 * margin> text;
  text.fill('0');
  char* end = text.data() + margin + most_short_digits;
  if (digits > digits_per_word) {
    const TwoWords high = significand / powers_of_ten[digits_per_word];
    write_digits(static_cast<mp_limb_t>(significand - high * powers_of_ten[digits_per_word]), end);
    write_digits(static_cast<mp_limb_t>(high), end - digits_per_word);
  } else {
    write_digits(static_cast<mp_limb_t>(significand), end);
  }
  char* first = end - digits;
  if (digits > 1) {
    first[-1] = first[0];
    *first-- = '.';
  }
  if (is_negative) *--first = '-';
  *end++ = 'e';
  *end++ = exponent < 0 ? '-' : '+';
  const auto size = static_cast<unsigned>(std::labs(exponent));
  if (size >= 100) *end++ = static_cast<char>('0' + size / 100);
  write_two_digits(size % 100, end);
  return {first, end + 2};
}

}  // namespace

std::optional<std::string> short_scientific(const BinaryNumber& number, long digits) {
  const long words = std::ssize(number.significand);
  if (digits < 1 || digits > most_short_digits ||
      std::labs(number.exponent) > 64 * most_short_words)
    return std::nullopt;
  const long octave =
      number.exponent + 64 * words - 1 - std::countl_zero(number.significand.back());
  long exponent = least_decade_of(octave);
  const long places = digits - 1 - exponent;
  if (places < 0 || words + places / fives_per_word >= most_short_words) return std::nullopt;

  // The last bit of twice the significand says whether half a unit is left over.
  auto [twice, is_inexact] = truncated_product(number, places, places + 1);
  if (twice >= 2 * powers_of_ten[digits]) {
    const TwoWords tenth = twice / 10;
    is_inexact = is_inexact || twice != 10 * tenth;
    twice = tenth;
    ++exponent;
  }
  TwoWords significand = twice / 2;
  // In bits and not in branches, which no processor could predict.
  significand += twice & (significand | static_cast<unsigned>(is_inexact)) & 1U;
  if (significand == powers_of_ten[digits]) {
    significand = powers_of_ten[digits - 1];
    ++exponent;
  }
  return scientific_text(number.is_negative, significand, digits, exponent);
}

std::optional<std::string> two_digits_above(double estimate) {
  if (!(estimate > 1e-290 && estimate < 1e290)) return std::nullopt;
  long exponent = least_decade_of((std::bit_cast<long>(estimate) >> 52) - 1023);
  if (estimate >= rough_power_of_ten(exponent + 1)) ++exponent;
  const double tenths = estimate * rough_power_of_ten(1 - exponent);
  const auto below = static_cast<unsigned>(tenths);
  // This is above 100 · 2^−24.
  constexpr double doubt = 1e-5;
  if (tenths - below < doubt || tenths - below > 1 - doubt) return std::nullopt;
  if (below == 99) return scientific_text(false, 10, 2, exponent + 1);
  return scientific_text(false, below + 1, 2, exponent);
}

}  // namespace hqshapes::detail
