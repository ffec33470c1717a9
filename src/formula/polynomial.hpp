#pragma once

#include <gmpxx.h>

#include <array>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace hqshapes::detail::formula {

/// A polynomial in four variables with integer coefficients, on FLINT's fmpz_mpoly.
class Polynomial {
 public:
  static constexpr std::size_t variable_count = 4;
  using Exponents = std::array<unsigned long, variable_count>;

  struct Summand {
    mpz_class coefficient;
    Exponents exponents;
  };

  /// content · Π factor^multiplicity. Each factor is irreducible, and its first term is positive.
  struct Factors {
    mpz_class content;
    std::vector<std::pair<Polynomial, long>> factors;
  };

  Polynomial(const mpz_class& value = 0);
  static Polynomial variable(std::size_t index);

  [[nodiscard]] std::vector<Summand> summands() const;
  [[nodiscard]] bool is_zero() const;
  /// The total degree.
  [[nodiscard]] long degree() const;
  [[nodiscard]] Polynomial raised(long exponent) const;
  /// Nothing if there is a remainder.
  [[nodiscard]] std::optional<Polynomial> divided_by(const Polynomial& divisor) const;
  /// With the sum of two variables in place of the first of them.
  [[nodiscard]] Polynomial sheared(std::size_t replaced, std::size_t added) const;
  /// Nothing if FLINT gives up.
  [[nodiscard]] std::optional<Factors> factors() const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial& a, const Polynomial& b);

 private:
  struct Storage;

  /// The result of a FLINT function that writes to its first argument and ends with the context.
  template <class Function, class... Operands>
  static Polynomial from(Function function, Operands... operands);

  explicit Polynomial(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}

  std::shared_ptr<const Storage> storage_;
};

}  // namespace hqshapes::detail::formula
