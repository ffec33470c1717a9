#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstdlib>
#include <optional>

namespace hqshapes::detail {

inline mpq_class power_of_ten(long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(std::labs(exponent)));
  return exponent < 0 ? mpq_class(1, power) : mpq_class(power);
}

/// How many digits the number has after the point; nothing if they do not end.
inline std::optional<std::size_t> decimal_places(const mpq_class& value) {
  const std::size_t twos = mpz_scan1(value.get_den_mpz_t(), 0);
  std::size_t fives = 0;
  if (value.get_den().fits_ulong_p()) {
    unsigned long rest = value.get_den().get_ui() >> twos;
    for (; rest % 5 == 0; rest /= 5) ++fives;
    if (rest != 1) return std::nullopt;
  } else {
    mpz_class rest = value.get_den() >> twos;
    fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
    if (rest != 1) return std::nullopt;
  }
  return std::max(twos, fives);
}

/// The number of bits in the denominator or the numerator, whichever has more.
inline long height_in_bits(const mpq_class& value) {
  const mpz_class larger = abs(value) > 1 ? value.get_num() : value.get_den();
  return static_cast<long>(mpz_sizeinbase(larger.get_mpz_t(), 2));
}

/// The square root, if it is rational.
inline std::optional<mpq_class> rational_root(const mpq_class& value) {
  if (value < 0) return std::nullopt;
  const mpq_class root(sqrt(value.get_num()), sqrt(value.get_den()));
  return root * root == value ? std::optional(root) : std::nullopt;
}

}  // namespace hqshapes::detail
