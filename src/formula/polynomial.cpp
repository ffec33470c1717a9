#include "formula/polynomial.hpp"

#include "scalar/flint.hpp"
#include "scalar/made_once.hpp"

// After GMP.
#include <flint/fmpz_mpoly_factor.h>

namespace hqshapes::detail::formula {
namespace {

/// It owns no memory, so it is never cleared.
const fmpz_mpoly_ctx_struct* ring() {
  return &made_once([] {
    fmpz_mpoly_ctx_struct made{};
    fmpz_mpoly_ctx_init(&made, Polynomial::variable_count, ORD_LEX);
    return made;
  });
}

mpz_class as_mpz(const fmpz* value) {
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), value);
  return result;
}

}  // namespace

struct Polynomial::Storage {
  Storage() { fmpz_mpoly_init(&terms, ring()); }
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;
  ~Storage() { fmpz_mpoly_clear(&terms, ring()); }

  fmpz_mpoly_struct terms{};
};

template <class Function, class... Operands>
Polynomial Polynomial::from(Function function, Operands... operands) {
  auto result = std::make_shared<Storage>();
  function(&result->terms, operands..., ring());
  return Polynomial(std::move(result));
}

Polynomial::Polynomial(const mpz_class& value) {
  fmpz number = 0;
  fmpz_set_mpz(&number, value.get_mpz_t());
  storage_ = from(fmpz_mpoly_set_fmpz, &number).storage_;
  fmpz_clear(&number);
}

Polynomial Polynomial::variable(std::size_t index) {
  return from(fmpz_mpoly_gen, static_cast<slong>(index));
}

std::vector<Polynomial::Summand> Polynomial::summands() const {
  const fmpz_mpoly_struct& terms = storage_->terms;
  std::vector<Summand> all;
  for (slong i = 0; i < terms.length; ++i) {
    Summand& summand = all.emplace_back(Summand{as_mpz(terms.coeffs + i), {}});
    fmpz_mpoly_get_term_exp_ui(summand.exponents.data(), &terms, i, ring());
  }
  return all;
}

bool Polynomial::is_zero() const {
  return storage_->terms.length == 0;
}

long Polynomial::degree() const {
  return fmpz_mpoly_total_degree_si(&storage_->terms, ring());
}

Polynomial Polynomial::raised(long exponent) const {
  return from(fmpz_mpoly_pow_ui, &storage_->terms, static_cast<ulong>(exponent));
}

std::optional<Polynomial> Polynomial::divided_by(const Polynomial& divisor) const {
  auto quotient = std::make_shared<Storage>();
  if (fmpz_mpoly_divides(&quotient->terms, &storage_->terms, &divisor.storage_->terms, ring()) == 0)
    return std::nullopt;
  return Polynomial(std::move(quotient));
}

Polynomial Polynomial::sheared(std::size_t replaced, std::size_t added) const {
  Polynomial result;
  for (const auto& [coefficient, exponents] : summands()) {
    Polynomial term(coefficient);
    for (std::size_t i = 0; i < variable_count; ++i) {
      const Polynomial image = i == replaced ? variable(i) + variable(added) : variable(i);
      term = term * image.raised(static_cast<long>(exponents.at(i)));
    }
    result = result + term;
  }
  return result;
}

std::optional<Polynomial::Factors> Polynomial::factors() const {
  fmpz_mpoly_factor_struct found{};
  fmpz_mpoly_factor_init(&found, ring());
  const auto clear = [](fmpz_mpoly_factor_struct* all) { fmpz_mpoly_factor_clear(all, ring()); };
  const std::unique_ptr<fmpz_mpoly_factor_struct, decltype(clear)> owner(&found, clear);
  if (fmpz_mpoly_factor(&found, &storage_->terms, ring()) == 0) return std::nullopt;
  Factors result{as_mpz(found.constant), {}};
  for (slong i = 0; i < found.num; ++i)
    result.factors.emplace_back(from(fmpz_mpoly_set, found.poly + i), fmpz_get_si(found.exp + i));
  return result;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  return Polynomial::from(fmpz_mpoly_add, &a.storage_->terms, &b.storage_->terms);
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return Polynomial::from(fmpz_mpoly_sub, &a.storage_->terms, &b.storage_->terms);
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  return Polynomial::from(fmpz_mpoly_mul, &a.storage_->terms, &b.storage_->terms);
}

bool operator==(const Polynomial& a, const Polynomial& b) {
  return fmpz_mpoly_equal(&a.storage_->terms, &b.storage_->terms, ring()) != 0;
}

}  // namespace hqshapes::detail::formula
