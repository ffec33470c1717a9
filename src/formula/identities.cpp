#include "formula/identities.hpp"

#include <algorithm>

#include "scalar/rational.hpp"

namespace hqshapes::detail::formula {
namespace {

/// Up to these a factorisation takes some milliseconds.
constexpr long most_degree = 14;
constexpr long most_ratio_bits = 4000;

bool has_positive_terms(const Polynomial& polynomial) {
  return std::ranges::all_of(polynomial.summands(),
                             [](const Polynomial::Summand& term) { return term.coefficient > 0; });
}

/// On each side of the plane where the two gaps are equal, their difference and the smaller one are
/// positive variables too. A term without that difference covers the plane itself.
bool is_positive_by_halves(const Polynomial& polynomial) {
  const auto on_side = [&](std::size_t larger, std::size_t smaller) {
    const Polynomial half = polynomial.sheared(larger, smaller);
    return has_positive_terms(half) &&
           std::ranges::any_of(half.summands(), [&](const Polynomial::Summand& term) {
             return term.exponents.at(larger) == 0;
           });
  };
  constexpr long most_sheared_degree = 8;
  return polynomial.degree() <= most_sheared_degree &&
         on_side(Identities::first_gap, Identities::second_gap) &&
         on_side(Identities::second_gap, Identities::first_gap);
}

}  // namespace

Identities::Irreducible::Irreducible(Polynomial value)
    : polynomial(std::move(value)),
      is_positive(has_positive_terms(polynomial) || is_positive_by_halves(polynomial)),
      vanishes_at_symmetric_point(
          std::ranges::all_of(polynomial.summands(), [](const Polynomial::Summand& term) {
            return term.exponents[first_gap] + term.exponents[second_gap] > 0;
          })) {}

std::optional<Identities::Factored> Identities::factored(Polynomial polynomial) const {
  if (polynomial.is_zero() || (shell_ && polynomial.divided_by(*shell_))) return Factored{};
  const auto divide_out = [&](const Polynomial& divisor) {
    long count = 0;
    for (; auto quotient = polynomial.divided_by(divisor); ++count) polynomial = *quotient;
    return count;
  };
  Factored result{{1}};
  divide_out(unit_);
  for (std::size_t i = 0; i < table_.size(); ++i)
    result.known.multiply(i, divide_out(table_[i].polynomial));
  std::optional<Polynomial::Factors> rest = polynomial.factors();
  if (!rest) return std::nullopt;
  result.known.coefficient = rest->content;
  result.fresh = std::move(rest->factors);
  return result;
}

long Identities::degree_of(const Monomial& a) const {
  mpq_class degree = 0;
  for (const auto& [index, exponent] : a.powers)
    degree += exponent * table_[index].polynomial.degree();
  return std::min(degree, mpq_class(most_degree + 1)).get_num().get_si();
}

Polynomial Identities::expanded(const Monomial& a, long degree) const {
  Polynomial result = Polynomial(a.coefficient.get_num()) * unit_.raised(degree - degree_of(a));
  for (const auto& [index, exponent] : a.powers)
    result = result * table_[index].polynomial.raised(exponent.get_num().get_si());
  return result;
}

std::optional<Identities::Factored> Identities::sum(const Monomial& a, const Monomial& b) const {
  const mpq_class ratio = b.coefficient / a.coefficient;
  Monomial common{a.coefficient / ratio.get_den()};
  for (std::size_t i = 0; i < table_.size(); ++i)
    common.multiply(i, std::min(a.exponent_of(i), b.exponent_of(i)));
  const Monomial first = a / common;
  const Monomial second = b / common;
  const long degree = std::max(degree_of(first), degree_of(second));
  if (degree > most_degree || height_in_bits(ratio) > most_ratio_bits) return std::nullopt;
  std::optional<Factored> result = factored(expanded(first, degree) + expanded(second, degree));
  if (result) result->known = result->known * common;
  return result;
}

}  // namespace hqshapes::detail::formula
