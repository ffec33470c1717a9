#pragma once

#include "formula/atoms.hpp"
#include "formula/identities.hpp"

namespace hqshapes::detail::formula {

/// Exact arithmetic on Monomials in Atoms. A sum is factored by the Identities, so that what
/// cancels in it does so before anything is rounded or enclosed: 1 − 2p₁/(p₁ + p₂ + p₃) becomes a
/// product with sin²(θ/2), and E₁ + E₂ + E₃ − 1 becomes 0. A sum that hides nothing becomes a new
/// atom, which is computed as it was written.
class Simplifier {
 public:
  Simplifier(Atoms& atoms, Algebra& algebra, Polynomial unit)
      : atoms_(atoms), algebra_(algebra), identities_(std::move(unit)) {}

  /// States that a Form equals above/below, two homogeneous polynomials. It may have one factor
  /// that earlier statements have not, and all those of `below` must be known.
  Monomial declare(const Polynomial& above, const Polynomial& below, const Form& form);
  /// The same fraction, when all its factors are known.
  Monomial fraction(const Polynomial& above, const Polynomial& below);
  void set_mass_shell(const Polynomial& shell) { identities_.set_mass_shell(shell); }

  [[nodiscard]] bool is_rational(const Monomial& a) const { return as_rational(a).has_value(); }

  Monomial sum(const Monomial& a, const Monomial& b);
  Monomial product(const Monomial& a, const Monomial& b) { return atoms_.tidied(a * b); }
  /// The base must not be negative if the exponent is a fraction, nor zero if that is negative.
  Monomial power(const Monomial& base, const mpq_class& exponent);
  /// These are for a positive base, and a positive argument of the logarithm.
  Monomial power(const Monomial& base, const Monomial& exponent);
  Monomial log(const Monomial& a);
  Monomial exp(const Monomial& a);

 private:
  /// For two terms without a common factor.
  Monomial reduced_sum(const Monomial& a, const Monomial& b);
  std::optional<Monomial> rational_sum(const Monomial& a, const Monomial& b);
  std::optional<Monomial> difference_of_powers(const Monomial& a, const Monomial& b, long degree);
  std::optional<Monomial> without_function(const Monomial& a, const Monomial& b);
  Monomial plain_sum(const Monomial& a, const Monomial& b, std::optional<Monomial> same_sign_as);

  /// Null unless it is a number times a logarithm.
  [[nodiscard]] const Monomial* argument_of_log(const Monomial& a) const;
  [[nodiscard]] std::optional<Monomial> as_rational(const Monomial& a) const;
  /// The other way.
  [[nodiscard]] Monomial in_atoms(Monomial rational) const;
  /// Adds a polynomial to the identities, with the atom that is its product with `cofactor`.
  Monomial add_atom(const Polynomial& fresh, const Monomial& cofactor, const Form& form);
  [[nodiscard]] bool hides_zero(const Identities::Factored& sum, const Form& as_written);
  Form variable(std::size_t index);
  Form horner(std::span<const Polynomial::Summand> summands, std::size_t index);

  Atoms& atoms_;
  Algebra& algebra_;
  Identities identities_;
  std::vector<std::size_t> owners_;  ///< for each polynomial, the atom that came with it
  std::map<Pair<Monomial>, Monomial> sums_;
  std::map<std::vector<Monomial>, Monomial> plain_sums_;
  std::map<Monomial, Monomial> radicands_;
};

}  // namespace hqshapes::detail::formula
