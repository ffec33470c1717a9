#include "formula/simplifier.hpp"

#include <algorithm>
#include <stdexcept>

#include "scalar/rational.hpp"

namespace hqshapes::detail::formula {
namespace {

/// A longer polynomial costs more to compute than its cancellation does.
constexpr std::size_t most_expanded_terms = 48;
constexpr std::size_t most_merged_summands = 16;

bool is_odd(const mpq_class& number) {
  return number.get_den() == 1 && number.get_num() % 2 != 0;
}

/// The least n for which both have whole exponents in their nth powers.
mpz_class common_root(const Monomial& a, const Monomial& b) {
  mpz_class root = 1;
  for (const Monomial* term : {&a, &b}) {
    for (const auto& [index, exponent] : term->powers) root = lcm(root, exponent.get_den());
  }
  return root;
}

bool gains_powers(const Pair<mpq_class>& powers, const Pair<mpq_class>& over) {
  return powers[x_axis] > over[x_axis] || powers[w_axis] > over[w_axis];
}

}  // namespace

std::optional<Monomial> Simplifier::as_rational(const Monomial& a) const {
  constexpr long most_exponent = 64;
  Monomial result{a.coefficient};
  for (const auto& [index, exponent] : a.powers) {
    const std::optional<Monomial>& own = atoms_[index].rational;
    if (!own || exponent.get_den() != 1 || abs(exponent) > most_exponent) return std::nullopt;
    result = result * own->raised(exponent.get_num().get_si());
  }
  return result;
}

/// Each atom brought one polynomial, so the latest polynomial names the latest atom.
Monomial Simplifier::in_atoms(Monomial rational) const {
  Monomial result{1};
  while (!rational.is_number()) {
    const std::size_t owner = owners_[rational.powers.rbegin()->first];
    const long exponent = rational.powers.rbegin()->second.get_num().get_si();
    result.multiply(owner, exponent);
    rational = rational / atoms_[owner].rational.value().raised(exponent);
  }
  return result * rational;
}

Monomial Simplifier::add_atom(const Polynomial& fresh, const Monomial& cofactor, const Form& form) {
  const std::size_t own = identities_.size();
  const Identities::Irreducible irreducible(fresh);
  Atom atom{form, sgn(cofactor.coefficient), false, false, cofactor * Monomial::of(own)};
  for (const auto& [index, exponent] : atom.rational->powers) {
    const Identities::Irreducible& factor = index == own ? irreducible : identities_[index];
    if (!factor.is_positive) atom.sign = 0;
    if (!factor.is_positive || factor.vanishes_at_symmetric_point) atom.may_vanish = true;
  }
  atom.has_tip =
      irreducible.is_positive && irreducible.vanishes_at_symmetric_point && fresh.degree() > 1;
  // So that a positive function is a product of positive atoms, of which roots can be taken.
  const int orientation = atom.sign < 0 ? -1 : 1;
  atom.sign *= orientation;
  atom.form = algebra_.product(algebra_.number(orientation), form);
  atom.rational->coefficient *= orientation;
  const Monomial added = atoms_.add(std::move(atom));
  if (added.is_zero()) return {};
  identities_.add(fresh);
  owners_.push_back(added.powers.begin()->first);
  return Monomial{orientation} * added;
}

Monomial Simplifier::declare(const Polynomial& above, const Polynomial& below, const Form& form) {
  const Identities::Factored top = identities_.factored(above).value();
  const Identities::Factored bottom = identities_.factored(below).value();
  if (!bottom.fresh.empty() || top.fresh.size() > 1)
    throw std::logic_error("an invariant has too many new factors");
  const Monomial known = top.known / bottom.known;
  return top.fresh.empty() ? in_atoms(known) : add_atom(top.fresh.front().first, known, form);
}

Monomial Simplifier::fraction(const Polynomial& above, const Polynomial& below) {
  const Identities::Factored top = identities_.factored(above).value();
  const Identities::Factored bottom = identities_.factored(below).value();
  if (!top.fresh.empty() || !bottom.fresh.empty())
    throw std::logic_error("an invariant has a new factor");
  return in_atoms(top.known / bottom.known);
}

Monomial Simplifier::sum(const Monomial& a, const Monomial& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (a.powers == b.powers) return atoms_.tidied({a.coefficient + b.coefficient, a.powers});
  if (b < a) return sum(b, a);
  // A denominator that may vanish is made common, or the new atom would have its pole.
  Monomial common{a.coefficient};
  common.powers = a.powers;
  common.powers.insert(b.powers.begin(), b.powers.end());
  for (auto& [index, exponent] : common.powers) {
    const auto [low, high] = std::minmax({a.exponent_of(index), b.exponent_of(index)});
    exponent = low > 0 || atoms_[index].may_vanish ? low : std::min(high, mpq_class(0));
  }
  std::erase_if(common.powers, [](const auto& power) { return power.second == 0; });
  Pair<Monomial> rest{a / common, b / common};
  if (rest[1].powers < rest[0].powers) std::swap(rest[0], rest[1]);
  const Monomial unit{rest[0].coefficient};
  rest = {rest[0] / unit, rest[1] / unit};
  if (!sums_.contains(rest)) sums_.emplace(rest, reduced_sum(rest[0], rest[1]));
  return product(common * unit, sums_.at(rest));
}

Monomial Simplifier::reduced_sum(const Monomial& a, const Monomial& b) {
  if (const std::optional<Monomial> result = rational_sum(a, b)) return *result;
  constexpr long most_root = 4;
  const mpz_class root = common_root(a, b);
  const std::optional<Monomial> powers =
      root != 1 && root <= most_root ? difference_of_powers(a, b, root.get_si()) : std::nullopt;
  if (!powers) return plain_sum(a, b, without_function(a, b));
  if (powers->is_zero()) return {};
  if (root == 2) {
    // a + b = (a² − b²)/(a − b), if that shows a zero which the sum hides.
    const Monomial conjugate = sum(a, -b);
    Monomial quotient = *powers / conjugate * Monomial{atoms_.sign_of(a)};
    const bool has_double_zero = std::ranges::any_of(powers->powers, [&](const auto& power) {
      return atoms_[power.first].may_vanish && (power.second > 1 || atoms_[power.first].sign != 0);
    });
    if (has_double_zero || gains_powers(atoms_.form(quotient).whole.powers,
                                        algebra_.sum(atoms_.form(a), atoms_.form(b)).whole.powers))
      return quotient;
  }
  return plain_sum(a, b, powers);
}

/// For two terms of opposite signs, ±(|a|ⁿ − |b|ⁿ) with the sign of their sum, if it is rational.
std::optional<Monomial> Simplifier::difference_of_powers(const Monomial& a, const Monomial& b,
                                                         long degree) {
  const int sign = atoms_.sign_of(a);
  if (sign * atoms_.sign_of(b) >= 0) return std::nullopt;
  const Monomial first = atoms_.tidied((Monomial{sign} * a).raised(degree));
  const Monomial second = atoms_.tidied((Monomial{-sign} * b).raised(degree));
  if (!as_rational(first) || !as_rational(second)) return std::nullopt;
  return Monomial{sign} * sum(first, -second);
}

/// For c f(u) + d with f monotonic and constants c and d, a function of u with the same sign.
std::optional<Monomial> Simplifier::without_function(const Monomial& a, const Monomial& b) {
  for (const auto& [term, other] : {std::pair{&a, &b}, {&b, &a}}) {
    const Monomial level = -*other / Monomial{term->coefficient};
    if (term->powers.size() != 1 || term->powers.begin()->second != 1) continue;
    const auto& function = atoms_[term->powers.begin()->first].function;
    if (!function || atoms_.is_constant(*term) || !atoms_.is_constant(level)) continue;
    const bool is_log = function->first == Operation::log;
    // The exponential of a larger level could be past the limit on constants.
    constexpr int most_level = 1000;
    const bool is_moderate = abs(level.coefficient) <= most_level &&
                             (level.is_number() || argument_of_log(level) != nullptr);
    if (is_log ? !is_moderate : atoms_.sign_of(level) <= 0) continue;
    return Monomial{term->coefficient} * sum(function->second, -(is_log ? exp(level) : log(level)));
  }
  return std::nullopt;
}

std::optional<Monomial> Simplifier::rational_sum(const Monomial& a, const Monomial& b) {
  const std::optional<Monomial> first = as_rational(a);
  const std::optional<Monomial> second = as_rational(b);
  if (!first || !second) return std::nullopt;
  const std::optional<Identities::Factored> total = identities_.sum(*first, *second);
  if (!total) return std::nullopt;
  if (total->fresh.empty()) return in_atoms(total->known);

  const Form as_written = algebra_.sum(atoms_.form(a), atoms_.form(b));
  const bool is_single = total->fresh.size() == 1 && total->fresh.front().second == 1;
  const bool is_short = std::ranges::all_of(total->fresh, [](const auto& factor) {
    return factor.first.summands().size() <= most_expanded_terms;
  });
  const bool may_cancel = atoms_.sign_of(a) * atoms_.sign_of(b) <= 0;
  if (is_single && (!is_short || !may_cancel || !hides_zero(*total, as_written)))
    return add_atom(total->fresh.front().first, total->known, as_written);
  if (!is_short || atoms_.is_constant(as_written)) return std::nullopt;
  Monomial result = in_atoms(total->known);
  for (const auto& [factor, multiplicity] : total->fresh)
    result = result * add_atom(factor, {1}, horner(factor.summands(), 0)).raised(multiplicity);
  return result;
}

/// Whether a sum with one new factor is zero somewhere on an edge, or on a known curve, only
/// because its terms cancel.
bool Simplifier::hides_zero(const Identities::Factored& sum, const Form& as_written) {
  if (atoms_.is_constant(as_written)) return false;
  const Identities::Irreducible fresh(sum.fresh.front().first);
  if (fresh.is_positive && fresh.vanishes_at_symmetric_point) return true;
  for (const auto& [index, exponent] : sum.known.powers) {
    const Identities::Irreducible& factor = identities_[index];
    if (exponent > 0 && (!factor.is_positive || factor.vanishes_at_symmetric_point)) return true;
  }
  const Form factored =
      algebra_.product(atoms_.form(in_atoms(sum.known)), horner(fresh.polynomial.summands(), 0));
  return gains_powers(factored.whole.powers, as_written.whole.powers);
}

Form Simplifier::variable(std::size_t index) {
  return atoms_.form(fraction(Polynomial::variable(index), {1}));
}

/// The summands are in lexicographic order, and agree in their exponents before `index`.
Form Simplifier::horner(std::span<const Polynomial::Summand> summands, std::size_t index) {
  if (index == Polynomial::variable_count) return algebra_.number(summands.front().coefficient);
  Form result;
  while (!summands.empty()) {
    const unsigned long exponent = summands.front().exponents.at(index);
    const auto count = static_cast<std::size_t>(std::ranges::count(
        summands, exponent, [&](const auto& summand) { return summand.exponents.at(index); }));
    result = algebra_.sum(result, horner(summands.first(count), index + 1));
    summands = summands.subspan(count);
    const unsigned long step = exponent - (summands.empty() ? 0 : summands[0].exponents.at(index));
    if (step > 0)
      result = algebra_.product(result, algebra_.power(variable(index), algebra_.number(step)));
  }
  return result;
}

/// Sums of sums are merged and sorted, so that the order of the terms does not matter.
Monomial Simplifier::plain_sum(const Monomial& a, const Monomial& b,
                               std::optional<Monomial> same_sign_as) {
  std::map<decltype(Monomial::powers), mpq_class> merged;
  for (const Monomial* term : {&a, &b}) {
    const auto inner = std::ranges::find_if(term->powers, [&](const auto& power) {
      const std::size_t count = atoms_[power.first].summands.size();
      return power.second == 1 && count > 0 && count < most_merged_summands;
    });
    if (inner == term->powers.end()) {
      merged[term->powers] += term->coefficient;
      continue;
    }
    for (const Monomial& summand : atoms_[inner->first].summands) {
      const Monomial part = *term / Monomial::of(inner->first) * summand;
      merged[part.powers] += part.coefficient;
    }
  }
  std::erase_if(merged, [](const auto& entry) { return entry.second == 0; });
  if (merged.empty()) return {};
  const Monomial unit{merged.begin()->second};
  if (merged.size() == 1) return {unit.coefficient, merged.begin()->first};
  Atom atom;
  for (const auto& [powers, coefficient] : merged)
    atom.summands.push_back(Monomial{coefficient, powers} / unit);
  if (const auto known = plain_sums_.find(atom.summands); known != plain_sums_.end())
    return unit * known->second;

  const Form as_written = algebra_.sum(atoms_.form(a), atoms_.form(b));
  atom.form = algebra_.quotient(as_written, algebra_.number(unit.coefficient));
  if (same_sign_as) atom.same_sign_as = *same_sign_as / unit;
  const int sign = atoms_.sign_of(a);
  if (sign == atoms_.sign_of(b)) atom.sign = sign * sgn(unit.coefficient);
  atom.may_vanish = atom.sign == 0;
  const std::vector<Monomial> key = atom.summands;
  return unit * (plain_sums_[key] = atoms_.add(std::move(atom)));
}

Monomial Simplifier::power(const Monomial& base, const mpq_class& exponent) {
  if (exponent == 0) return {1};
  if (base.is_zero()) return {};
  const bool is_whole = exponent.get_den() == 1;
  Monomial result{is_whole && base.coefficient < 0 && is_odd(exponent) ? -1 : 1};
  // Atoms that are not known to be positive stay together under a root.
  Monomial radicand{is_whole ? 1 : sgn(base.coefficient)};
  Monomial size = atoms_.of_number(abs(base.coefficient));
  if (const auto root = rational_root(abs(base.coefficient)); root && exponent.get_den() % 2 == 0)
    size = atoms_.of_number(*root).raised(2);
  for (const auto& [index, own] : (Monomial{1, base.powers} * size).powers) {
    if (is_whole || own.get_den() != 1 || atoms_.sign_of(Monomial::of(index)) > 0) {
      result.multiply(index, own * exponent);
    } else {
      radicand.multiply(index, own);
    }
  }
  if (radicand != Monomial{1}) {
    if (!radicands_.contains(radicand)) {
      Atom whole{atoms_.form(radicand), atoms_.sign_of(radicand)};
      whole.same_sign_as = radicand;
      radicands_[radicand] = atoms_.add(std::move(whole));
    }
    result.multiply(radicands_[radicand].powers.begin()->first, exponent);
  }
  return atoms_.tidied(result);
}

Monomial Simplifier::power(const Monomial& base, const Monomial& exponent) {
  if (base.is_zero()) return {};
  if (!atoms_.is_constant(exponent)) return exp(product(exponent, log(base)));
  Atom atom{algebra_.power(atoms_.form(base), atoms_.form(exponent))};
  if (atoms_.sign_of(base) > 0) atom.sign = 1;
  atom.same_sign_as = base;
  return atoms_.find_or_add(std::move(atom));
}

Monomial Simplifier::log(const Monomial& a) {
  if (a.coefficient == 1 && a.powers.size() == 1) {
    const auto& [index, exponent] = *a.powers.begin();
    const auto& inner = atoms_[index].function;
    if (inner && inner->first == Operation::exp) return product({exponent}, inner->second);
  }
  Atom atom{algebra_.function(Operation::log, atoms_.form(a))};
  atom.same_sign_as = sum(a, {-1});
  if (atom.same_sign_as->is_zero()) return {};
  atom.function = {Operation::log, a};
  return atoms_.find_or_add(std::move(atom));
}

const Monomial* Simplifier::argument_of_log(const Monomial& a) const {
  if (a.powers.size() != 1 || a.powers.begin()->second != 1) return nullptr;
  const auto& function = atoms_[a.powers.begin()->first].function;
  return function && function->first == Operation::log ? &function->second : nullptr;
}

Monomial Simplifier::exp(const Monomial& a) {
  if (a.is_zero()) return {1};
  if (const Monomial* argument = argument_of_log(a)) return power(*argument, a.coefficient);
  Atom atom{algebra_.function(Operation::exp, atoms_.form(a)), 1, false};
  atom.function = {Operation::exp, a};
  return atoms_.find_or_add(std::move(atom));
}

}  // namespace hqshapes::detail::formula
