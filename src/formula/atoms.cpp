#include "formula/atoms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "program/constant_sign.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail::formula {
namespace {

/// Repeated squaring would soon fill the memory with a longer coefficient.
constexpr long most_rational_bits = 1L << 13;

/// 0 for a constant without a sign.
double log2_size(const Graph& graph, NodeId id) {
  const PrecisionScope scope(precision_bits<double>());
  const Ball size = log(abs(graph.value(id))) / log(Ball(2));
  return isfinite(size) ? from_ball<double>(size.centre()) : 0;
}

}  // namespace

void Atoms::note_size(double bits) {
  if (!(std::abs(bits) <= limits::max_constant_exponent * std::log2(10.0))) {
    throw InputError(
        fmt::format("a constant in a shape must be 0, or between 1e-{0} and 1e{0} in size",
                    limits::max_constant_exponent));
  }
  farthest_scale_ = std::max(farthest_scale_, std::lround(std::abs(bits)));
  longest_number_ = std::max(longest_number_, farthest_scale_);
}

Monomial Atoms::add(Atom atom) {
  if (atom.form.whole.coefficient == 0) return {};
  double size = 0;
  if (is_constant(atom.form)) {
    const NodeId node = algebra_.node_of(atom.form.whole);
    note_size(size = log2_size(graph_, node));
    const std::optional<int> sign = program::sign_of_constant(graph_, node);
    if (sign == 0) return {};
    atom.sign = sign.value_or(0);
    atom.same_sign_as.reset();
  }
  table_.push_back(std::move(atom));
  log2_sizes_.push_back(size);
  return Monomial::of(table_.size() - 1);
}

Monomial Atoms::find_or_add(Atom atom) {
  const Product& whole = atom.form.whole;
  const std::tuple key(whole.node, whole.powers, whole.coefficient);
  if (const auto known = by_form_.find(key); known != by_form_.end()) return known->second;
  return by_form_[key] = add(std::move(atom));
}

Monomial Atoms::of(const Form& form) {
  const auto& [coefficient, powers, node] = form.whole;
  const mpq_class* number = graph_.number(node);
  if (is_constant(form) && (node == no_node || number != nullptr))
    return tidied({number == nullptr ? coefficient : coefficient * *number});
  const Product bare{1, powers, node};
  return Monomial{coefficient} * find_or_add({Form::plain(bare), algebra_.sign_of(bare)});
}

Monomial Atoms::of_number(const mpq_class& value) {
  if (value == 1) return {1};
  if (const auto known = numbers_.find(value); known != numbers_.end()) return known->second;
  return numbers_[value] = add({algebra_.number(value), 1, false, false, Monomial{value}});
}

Monomial Atoms::tidied(Monomial a) {
  if (a.is_zero()) return {};
  double size = 0;
  for (const auto& [index, exponent] : std::map(a.powers)) {
    // A high power can be as small as a long number is.
    constexpr double most_counted_exponent = 1e4;
    longest_number_ = std::max(
        longest_number_, std::lround(std::min(std::abs(exponent.get_d()), most_counted_exponent)));
    const std::optional<Monomial>& rational = table_[index].rational;
    if (rational && rational->is_number() && exponent.get_den() == 1 &&
        abs(exponent) * height_in_bits(rational->coefficient) <= most_rational_bits) {
      a.powers.erase(index);
      a = a * rational->raised(exponent.get_num().get_si());
    } else if (log2_sizes_[index] != 0) {
      size += exponent.get_d() * log2_sizes_[index];
    }
  }
  const auto bits_of = [](const mpz_class& n) {
    return static_cast<double>(mpz_sizeinbase(n.get_mpz_t(), 2));
  };
  note_size(size + bits_of(a.coefficient.get_num()) - bits_of(a.coefficient.get_den()));
  const long height = height_in_bits(a.coefficient);
  longest_number_ = std::max(longest_number_, height);
  if (height <= most_rational_bits) return a;
  return Monomial{sgn(a.coefficient), a.powers} * of_number(abs(a.coefficient));
}

const Form& Atoms::form(const Monomial& a) {
  const auto known = forms_.find(a);
  return known != forms_.end() ? known->second : forms_.emplace(a, make_form(a)).first->second;
}

/// Atoms whose exponents have the same fractional part go under one root.
Form Atoms::make_form(const Monomial& a) {
  const Form one = algebra_.number(1);
  std::map<mpq_class, Pair<Form>> groups;  // numerator and denominator, by that part
  const auto multiply = [&](const mpq_class& part, bool is_below, const Form& factor) {
    Form& side = groups.try_emplace(part, Pair<Form>{one, one}).first->second.at(is_below ? 1 : 0);
    side = algebra_.product(side, factor);
  };
  for (const auto& [index, exponent] : a.powers) {
    const Atom& atom = table_[index];
    const mpq_class whole(mpz_class(abs(exponent)));
    const mpq_class part = abs(exponent) - whole;
    multiply(1, exponent < 0, algebra_.power(atom.form, algebra_.number(whole)));
    if (part == 0) continue;
    // No enclosure of a square is negative.
    if (atom.has_tip) {
      multiply(part / 2, exponent < 0, algebra_.product(atom.form, atom.form));
    } else {
      multiply(part, exponent < 0, atom.form);
    }
  }
  Form result = one;
  for (const auto& [part, sides] : groups) {
    result = algebra_.product(
        result, algebra_.power(algebra_.quotient(sides[0], sides[1]), algebra_.number(part)));
  }
  return algebra_.product(algebra_.number(a.coefficient), result);
}

bool Atoms::is_constant(const Form& a) const {
  const Product& whole = a.whole;
  return whole.powers == Pair<mpq_class>{0, 0} &&
         (whole.node == no_node || graph_[whole.node].is_constant);
}

bool Atoms::is_constant(const Monomial& a) const {
  return std::ranges::all_of(
      a.powers, [&](const auto& power) { return is_constant(table_[power.first].form); });
}

int Atoms::sign_of(const Monomial& a) const {
  const Monomial simplest = for_sign(a);
  int sign = sgn(simplest.coefficient);
  for (const auto& [index, exponent] : simplest.powers) {
    const int own = table_[index].sign;
    sign *= exponent.get_den() == 1 && exponent.get_num() % 2 != 0 ? own : own * own;
  }
  return sign;
}

Monomial Atoms::for_sign(const Monomial& a) const {
  Monomial result{sgn(a.coefficient)};
  for (const auto& [index, exponent] : a.powers) {
    // Exponents 1 and 2 stand for all odd and all other ones, so that none cancel.
    const long parity = exponent.get_den() == 1 && exponent.get_num() % 2 != 0 ? 1 : 2;
    const Atom& atom = table_[index];
    const bool is_simplest = atom.sign != 0 || !atom.same_sign_as;
    result =
        result * (is_simplest ? Monomial::of(index) : for_sign(*atom.same_sign_as)).raised(parity);
  }
  return result;
}

}  // namespace hqshapes::detail::formula
