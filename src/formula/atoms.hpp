#pragma once

#include <deque>
#include <map>
#include <optional>

#include "formula/algebra.hpp"
#include "formula/monomial.hpp"

namespace hqshapes::detail::formula {

/// A function that is taken as a whole, because it is not known to be a product of simpler ones.
struct Atom {
  Form form;
  /// ±1 if it has that sign everywhere inside the patch, and is not zero there.
  int sign = 0;
  /// It may be zero where no power of x or w shows that.
  bool may_vanish = true;
  /// It is positive, but for a zero in a corner. Its enclosures cannot show that.
  bool has_tip = false;
  /// As a product of the polynomials of the Identities, if it is a rational function of the
  /// momenta.
  std::optional<Monomial> rational = std::nullopt;
  /// A simpler function with the same sign and the same zeros.
  std::optional<Monomial> same_sign_as = std::nullopt;
  /// If it is a sum that is not a rational function.
  std::vector<Monomial> summands = {};
  /// If it is log or exp of something.
  std::optional<std::pair<Operation, Monomial>> function = std::nullopt;
};

/// The atoms of one patch. A formula is a Monomial in them, in which only atoms that are not
/// negative have fractional exponents.
class Atoms {
 public:
  Atoms(Graph& graph, Algebra& algebra) : graph_(graph), algebra_(algebra) {}

  [[nodiscard]] const Atom& operator[](std::size_t index) const { return table_[index]; }
  [[nodiscard]] std::size_t size() const { return table_.size(); }

  /// Of a constant it finds the sign, and gives 0 if that is proved to be zero. Throws InputError
  /// for one that is past the limit on sizes.
  Monomial add(Atom atom);
  /// The same, but one Form is one atom.
  Monomial find_or_add(Atom atom);
  /// A Form of which nothing is known but what its graph says of its sign.
  Monomial of(const Form& form);

  /// Folds whole powers of short numbers into the coefficient, and takes a long coefficient out.
  Monomial tidied(Monomial a);
  /// A positive number as an atom, which can take any exponent.
  Monomial of_number(const mpq_class& value);

  const Form& form(const Monomial& a);
  [[nodiscard]] bool is_constant(const Form& a) const;
  [[nodiscard]] bool is_constant(const Monomial& a) const;
  /// ±1 if the signs of its atoms show it, and else 0.
  [[nodiscard]] int sign_of(const Monomial& a) const;
  /// The same function up to a positive factor, in atoms that have no `same_sign_as`.
  [[nodiscard]] Monomial for_sign(const Monomial& a) const;

  /// The most bits in a number that has been met, or between 1 and a constant.
  [[nodiscard]] long longest_number() const { return longest_number_; }
  /// The most octaves between 1 and a constant.
  [[nodiscard]] long farthest_scale() const { return farthest_scale_; }

 private:
  [[nodiscard]] Form make_form(const Monomial& a);
  void note_size(double bits);

  Graph& graph_;
  Algebra& algebra_;
  std::deque<Atom> table_;
  std::vector<double> log2_sizes_;  ///< of the constants among them, and 0 for the others
  std::map<std::tuple<NodeId, Pair<mpq_class>, mpq_class>, Monomial> by_form_;
  std::map<mpq_class, Monomial> numbers_;
  std::map<Monomial, Form> forms_;
  long longest_number_ = 0;
  long farthest_scale_ = 0;
};

}  // namespace hqshapes::detail::formula
