#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <tuple>

namespace hqshapes::detail::formula {

/// coefficient · Π factor^exponent. The factors are numbered in a table that is kept elsewhere. No
/// exponent is zero, and the monomial 0 has no factors.
struct Monomial {
  mpq_class coefficient = 0;
  std::map<std::size_t, mpq_class> powers = {};

  static Monomial of(std::size_t factor) { return {1, {{factor, 1}}}; }

  [[nodiscard]] bool is_zero() const { return coefficient == 0; }
  [[nodiscard]] bool is_number() const { return powers.empty(); }
  [[nodiscard]] mpq_class exponent_of(std::size_t factor) const {
    const auto found = powers.find(factor);
    return found == powers.end() ? 0 : found->second;
  }

  void multiply(std::size_t factor, const mpq_class& exponent) {
    if ((powers[factor] += exponent) == 0) powers.erase(factor);
  }

  /// For a short exponent, which must not be negative if this is zero.
  [[nodiscard]] Monomial raised(long exponent) const {
    Monomial result{1};
    const auto count = static_cast<unsigned long>(std::abs(exponent));
    mpz_pow_ui(result.coefficient.get_num_mpz_t(), coefficient.get_num_mpz_t(), count);
    mpz_pow_ui(result.coefficient.get_den_mpz_t(), coefficient.get_den_mpz_t(), count);
    if (exponent < 0) result.coefficient = 1 / result.coefficient;
    for (const auto& [factor, own] : powers) result.multiply(factor, own * exponent);
    return result;
  }

  friend Monomial operator-(Monomial a) {
    a.coefficient = -a.coefficient;
    return a;
  }
  friend Monomial operator*(Monomial a, const Monomial& b) {
    if (a.is_zero() || b.is_zero()) return {};
    a.coefficient *= b.coefficient;
    for (const auto& [factor, exponent] : b.powers) a.multiply(factor, exponent);
    return a;
  }
  friend Monomial operator/(const Monomial& a, const Monomial& b) { return a * b.raised(-1); }

  friend bool operator==(const Monomial&, const Monomial&) = default;
  friend bool operator<(const Monomial& a, const Monomial& b) {
    return std::tie(a.powers, a.coefficient) < std::tie(b.powers, b.coefficient);
  }
};

}  // namespace hqshapes::detail::formula
