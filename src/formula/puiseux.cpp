#include "formula/puiseux.hpp"

#include <algorithm>

#include "numerics/interruption.hpp"
#include "program/constant_sign.hpp"

namespace hqshapes::detail::formula {

std::optional<Puiseux::Summand> Puiseux::leading_term(NodeId function) {
  for (const std::size_t length : {1, 2, 3, 5}) {
    length_ = length;
    std::map<NodeId, Series>& known = by_length_[length];
    try {
      for (const NodeId id : graph_.ancestry(function)) {
        InterruptionScope::poll();
        if (!known.contains(id)) known.emplace(id, series_of(id, known));
      }
      return split(known.at(function)).first;
    } catch (const TooShort&) {
      continue;
    } catch (const NoSeries&) {
      break;
    }
  }
  return std::nullopt;
}

auto Puiseux::constant(const Form& value) -> Series {
  return value.whole.coefficient == 0 ? Series{} : Series{{{graph_.rational(0), value}}};
}

auto Puiseux::series_of(NodeId id, const std::map<NodeId, Series>& known) -> Series {
  const program::Node node = graph_[id];
  if (node.is_constant) return constant(algebra_.constant(id));
  if (node.operation == Operation::input) {
    return node.index == x_axis ? Series{{{graph_.rational(1), algebra_.number(1)}}}
                                : constant(Form::plain({1, {0, 1}}));
  }
  const Series& a = known.at(node.first);
  const Series& b = node.second == no_node ? a : known.at(node.second);
  switch (node.operation) {
    case Operation::add: return sum(a, b);
    case Operation::subtract: return sum(a, product(constant(algebra_.number(-1)), b));
    case Operation::multiply: return product(a, b);
    case Operation::divide: return product(a, power(b, graph_.rational(-1)));
    case Operation::sqrt: return power(a, graph_.rational(mpq_class(1, 2)));
    case Operation::pow: return power(a, node.second);
    case Operation::log: return log(a);
    case Operation::exp: return exp(a);
    default: throw NoSeries();
  }
}

int Puiseux::compare(NodeId a, NodeId b) {
  if (a == b) return 0;
  const std::optional<int> sign =
      program::sign_of_constant(graph_, graph_.apply(Operation::subtract, a, b));
  is_derived_ = is_derived_ && sign;
  return sign.value_or(0);
}

auto Puiseux::sum(const Series& a, const Series& b) -> Series {
  Series result = a;
  if (!a.order || (b.order && compare(*b.order, *a.order) < 0)) result.order = b.order;
  std::vector<Summand>& terms = result.terms;
  for (const Summand& term : b.terms) {
    const auto place = std::ranges::find_if(
        terms, [&](const Summand& other) { return compare(other.exponent, term.exponent) >= 0; });
    if (place == terms.end() || compare(place->exponent, term.exponent) > 0) {
      terms.insert(place, term);
    } else {
      place->coefficient = algebra_.sum(place->coefficient, term.coefficient);
    }
  }
  std::erase_if(terms, [&](const Summand& term) {
    return term.coefficient.whole.coefficient == 0 ||
           (result.order && compare(term.exponent, *result.order) >= 0);
  });
  if (terms.size() > length_) {
    result.order = terms[length_].exponent;
    terms.resize(length_);
  }
  return result;
}

auto Puiseux::product(const Series& a, const Series& b) -> Series {
  const auto add = [&](NodeId x, NodeId y) { return graph_.apply(Operation::add, x, y); };
  Series result;
  for (const auto& [cut, other] : {std::pair{&a, &b}, {&b, &a}}) {
    const std::optional<NodeId> lowest =
        other->terms.empty() ? other->order : other->terms.front().exponent;
    if (cut->order && lowest) result = sum(result, {{}, add(*cut->order, *lowest)});
  }
  for (const Summand& first : a.terms) {
    for (const Summand& second : b.terms) {
      const NodeId exponent = add(first.exponent, second.exponent);
      if (result.order && compare(exponent, *result.order) >= 0) break;
      result = sum(result, {{{exponent, algebra_.product(first.coefficient, second.coefficient)}}});
    }
  }
  return result;
}

/// A function that is analytic in w, and not zero at one point, is zero at isolated points at most.
bool Puiseux::is_zero(const Form& coefficient) {
  const NodeId node = coefficient.whole.node;
  if (node == no_node) return false;
  if (zeros_.contains(node)) return zeros_[node];
  if (graph_[node].is_constant) {
    const std::optional<int> sign = program::sign_of_constant(graph_, node);
    is_derived_ = is_derived_ && sign;
    return zeros_[node] = sign.value_or(0) == 0;
  }
  // It may have a value only in the directions of its own face.
  for (const int numerator : {37, 5, 57}) {
    const NodeId there = graph_.at(node, {0, mpq_class(numerator, 59)});
    Ball value;
    for (const long bits : {128L, test_bits_}) {
      const PrecisionScope scope(bits);
      value = graph_.enclosure(there);
      if (!value.contains_zero()) return zeros_[node] = false;
    }
    if (!isfinite(value)) continue;
    is_derived_ = false;
    return zeros_[node] = true;
  }
  return zeros_[node] = false;
}

auto Puiseux::split(const Series& a) -> std::pair<Summand, Series> {
  const auto lead = std::ranges::find_if(
      a.terms, [&](const Summand& term) { return !is_zero(term.coefficient); });
  if (lead == a.terms.end()) throw TooShort();
  const Summand inverse{graph_.apply(Operation::subtract, graph_.rational(0), lead->exponent),
                        algebra_.quotient(algebra_.number(1), lead->coefficient)};
  return {*lead, product({{std::next(lead), a.terms.end()}, a.order}, {{inverse}})};
}

template <class Next>
auto Puiseux::taylor_series(const Series& u, Form first, const Next& next) -> Series {
  Series result = constant(first);
  Series raised = u;
  for (long k = 0; k < static_cast<long>(length_) && !raised.terms.empty(); ++k) {
    first = next(k, first);
    result = sum(result, product(constant(first), raised));
    raised = product(raised, u);
  }
  return sum(result, {{}, raised.terms.empty() ? raised.order : raised.terms.front().exponent});
}

auto Puiseux::power(const Series& base, NodeId exponent) -> Series {
  const auto [lead, rest] = split(base);
  const Form p = algebra_.constant(exponent);
  const auto binomial = [&](long k, const Form& last) {
    return algebra_.quotient(algebra_.product(last, algebra_.sum(p, algebra_.number(-k))),
                             algebra_.number(k + 1));
  };
  const NodeId zero = graph_.rational(0);
  const Summand raised{
      lead.exponent == zero ? zero : graph_.apply(Operation::multiply, lead.exponent, exponent),
      algebra_.power(lead.coefficient, p)};
  return product({{raised}}, taylor_series(rest, algebra_.number(1), binomial));
}

auto Puiseux::log(const Series& a) -> Series {
  const auto [lead, rest] = split(a);
  if (compare(lead.exponent, graph_.rational(0)) != 0) throw NoSeries();
  // Only before the logarithm is taken can a value be proved to be 1.
  const Form excess = algebra_.sum(lead.coefficient, algebra_.number(-1));
  const bool is_one = excess.whole.coefficient == 0 || is_zero(excess);
  return taylor_series(rest, is_one ? Form() : algebra_.function(Operation::log, lead.coefficient),
                       [&](long k, const Form& /*last*/) {
                         return algebra_.number(mpq_class(k % 2 == 0 ? 1 : -1, k + 1));
                       });
}

auto Puiseux::exp(const Series& a) -> Series {
  const NodeId zero = graph_.rational(0);
  Series rest{{}, a.order};
  Form at_zero;
  for (const Summand& term : a.terms) {
    const int sign = compare(term.exponent, zero);
    if (sign < 0 && !is_zero(term.coefficient)) throw NoSeries();
    if (sign == 0 && !is_zero(term.coefficient)) at_zero = term.coefficient;
    if (sign > 0) rest.terms.push_back(term);
  }
  if (a.order && compare(*a.order, zero) <= 0) throw TooShort();
  return taylor_series(
      rest, algebra_.function(Operation::exp, at_zero),
      [&](long k, const Form& last) { return algebra_.quotient(last, algebra_.number(k + 1)); });
}

}  // namespace hqshapes::detail::formula
