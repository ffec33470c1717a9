#include "formula/algebra.hpp"

#include <algorithm>

#include "scalar/rational.hpp"

namespace hqshapes::detail::formula {
namespace {

/// A longer coefficient goes into the node, where it cannot take a sum out of the range of a type.
constexpr long most_coefficient_bits = 12;
/// Room for the square of any mass that is typed.
constexpr long most_lead_bits = 1L << 13;
/// Above this a whole power is no longer written as products.
constexpr long most_whole_exponent = 1024;

bool is_number(const Product& a) {
  return a.node == no_node && a.powers[x_axis] == 0 && a.powers[w_axis] == 0;
}

bool is_whole(const mpq_class& number) {
  return number.get_den() == 1 && abs(number) <= most_whole_exponent;
}

}  // namespace

Form Form::plain(const Product& product) {
  return is_number(product) ? Form{product, product.coefficient, {}} : Form{product, 0, product};
}

NodeId Algebra::apply(Operation operation, NodeId first, NodeId second) {
  const std::size_t known = graph_.size();
  const NodeId id = graph_.apply(operation, first, second);
  if (graph_.size() > known && graph_[id].is_constant && graph_[id].sign == 0) {
    const PrecisionScope scope(2);
    const Ball rough = graph_.value(id);
    graph_.assume_sign(
        id, static_cast<int>(rough.is_positive()) - static_cast<int>(rough.is_negative()));
  }
  return id;
}

NodeId Algebra::times(NodeId a, NodeId b) {
  if (a == no_node || b == no_node) return std::max(a, b);
  return apply(Operation::multiply, a, b);
}

/// For a positive exponent.
NodeId Algebra::raised(NodeId base, const mpq_class& exponent) {
  if (base == no_node || exponent == 1) return base;
  if (is_whole(exponent)) {
    const long count = exponent.get_num().get_si();
    const NodeId half = raised(base, count / 2);
    return times(times(half, half), count % 2 == 1 ? base : no_node);
  }
  return exponent == mpq_class(1, 2) ? apply(Operation::sqrt, base)
                                     : apply(Operation::pow, base, graph_.rational(exponent));
}

NodeId Algebra::node_of(const Product& a) {
  if (a.coefficient == 0 || is_number(a)) return graph_.rational(a.coefficient);
  NodeId above = a.coefficient == 1 ? a.node : times(graph_.rational(a.coefficient), a.node);
  NodeId below = no_node;
  for (const std::size_t axis : both_axes) {
    if (a.powers[axis] == 0) continue;
    NodeId& side = a.powers[axis] > 0 ? above : below;
    side = times(side, raised(graph_.input(axis), abs(a.powers[axis])));
  }
  if (below == no_node) return above;
  return apply(Operation::divide, above == no_node ? graph_.rational(1) : above, below);
}

Product Algebra::plainest(const Form& a) {
  return a.lead != 0 && a.rest.powers[w_axis] > 0 ? sum(Product{a.lead}, a.rest) : a.whole;
}

int Algebra::sign_of(const Product& a) const {
  return sgn(a.coefficient) * (a.node == no_node ? 1 : graph_[a.node].sign);
}

Product Algebra::tidied(Product a) {
  if (const mpq_class* factor = graph_.number(a.node)) {
    a.coefficient *= *factor;
    a.node = no_node;
  }
  if (a.coefficient == 0) return {};
  if (height_in_bits(a.coefficient) <= most_coefficient_bits) return a;
  return {sgn(a.coefficient), a.powers, times(graph_.rational(abs(a.coefficient)), a.node)};
}

/// The order of the two is fixed, so that a − b and b − a share their node.
Product Algebra::sum(Product a, Product b) {
  if (a.coefficient == 0 || b.coefficient == 0) return a.coefficient == 0 ? b : a;
  if (a.node == b.node && a.powers == b.powers)
    return tidied({a.coefficient + b.coefficient, a.powers, a.node});
  if (std::tie(a.node, a.powers) < std::tie(b.node, b.powers)) std::swap(a, b);
  Product common{a.coefficient};
  for (const std::size_t axis : both_axes) {
    common.powers[axis] = std::min(a.powers[axis], b.powers[axis]);
    a.powers[axis] -= common.powers[axis];
    b.powers[axis] -= common.powers[axis];
  }
  const bool is_difference = sgn(a.coefficient) != sgn(b.coefficient);
  b.coefficient = abs(b.coefficient / a.coefficient);
  a.coefficient = 1;
  const NodeId first = node_of(a);
  common.node = apply(is_difference ? Operation::subtract : Operation::add, first, node_of(b));
  return tidied(common);
}

Product Algebra::product(const Product& a, const Product& b) {
  if (a.coefficient == 0 || b.coefficient == 0) return {};
  return tidied({a.coefficient * b.coefficient,
                 {a.powers[x_axis] + b.powers[x_axis], a.powers[w_axis] + b.powers[w_axis]},
                 times(a.node, b.node)});
}

Product Algebra::quotient(const Product& a, const Product& b) {
  if (b.coefficient == 0) {
    const NodeId one = graph_.rational(1);
    return {1, {0, 0}, apply(Operation::divide, one, graph_.rational(0))};
  }
  if (a.coefficient == 0) return {};
  NodeId node = a.node == b.node ? no_node : a.node;
  if (b.node != no_node && b.node != a.node)
    node = apply(Operation::divide, a.node == no_node ? graph_.rational(1) : a.node, b.node);
  return tidied({a.coefficient / b.coefficient,
                 {a.powers[x_axis] - b.powers[x_axis], a.powers[w_axis] - b.powers[w_axis]},
                 node});
}

/// For a positive exponent that is not whole.
Product Algebra::root(const Product& base, const mpq_class& exponent) {
  if (base.coefficient == 0) return {};
  Product result{1, {base.powers[x_axis] * exponent, base.powers[w_axis] * exponent}};
  Product radicand{base.coefficient, {0, 0}, base.node};
  if (exponent == mpq_class(1, 2) && rational_root(base.coefficient)) {
    result.coefficient = *rational_root(std::exchange(radicand.coefficient, 1));
    if (base.node == no_node) return result;
    const program::Node node = graph_[base.node];
    if (node.operation == Operation::multiply && node.first == node.second &&
        graph_[node.first].sign != 0)
      return {result.coefficient * graph_[node.first].sign, result.powers, node.first};
  }
  result.node = raised(node_of(radicand), exponent);
  return tidied(result);
}

Form Algebra::split(const Product& whole, const mpq_class& lead, const Product& rest) {
  if (lead == 0) return Form::plain(rest);
  return height_in_bits(lead) > most_lead_bits ? Form::plain(whole) : Form{whole, lead, rest};
}

Form Algebra::number(const mpq_class& value) {
  const Product whole = tidied({value});
  return value == 0 ? Form() : split(whole, value, {});
}

Form Algebra::sum(const Form& a, const Form& b) {
  const Product whole = sum(a.whole, b.whole);
  if (is_number(whole)) return Form::plain(whole);
  return split(whole, a.lead + b.lead, sum(a.rest, b.rest));
}

Form Algebra::product(const Form& a, const Form& b) {
  const Product whole = product(a.whole, b.whole);
  if (a.lead == 0 || b.lead == 0) return Form::plain(whole);
  return split(whole, a.lead * b.lead, sum(product({a.lead}, b.rest), product(a.rest, b.whole)));
}

Form Algebra::quotient(const Form& a, const Form& b) {
  const Product whole = quotient(a.whole, b.whole);
  if (a.lead == 0 || b.lead == 0 || is_number(whole)) return Form::plain(whole);
  const mpq_class lead = a.lead / b.lead;
  return split(whole, lead, quotient(sum(a.rest, product({-lead}, b.rest)), b.whole));
}

Form Algebra::power(const Form& base, const Form& exponent) {
  const NodeId index = node_of(exponent.whole);
  if (!graph_[index].is_constant)
    return function(Operation::exp, product(exponent, function(Operation::log, base)));
  if (graph_.number(index) == nullptr) {
    const NodeId node = node_of(base.whole);
    return Form::plain({1, {0, 0}, apply(Operation::pow, node, node_of(exponent.whole))});
  }
  const mpq_class p = *graph_.number(index);
  if (p <= 0) return p == 0 ? number(1) : quotient(number(1), power(base, number(-p)));
  if (p == 1) return base;
  if (is_whole(p)) {
    const long count = p.get_num().get_si();
    const Form half = power(base, number(count / 2));
    return product(product(half, half), count % 2 == 1 ? base : number(1));
  }
  const Product whole = root(base.whole, p);
  const std::optional<mpq_class> lead =
      p == mpq_class(1, 2) ? rational_root(base.lead) : std::nullopt;
  if (!lead || *lead == 0) return Form::plain(whole);
  return split(whole, *lead, quotient(base.rest, sum({*lead}, whole)));
}

Form Algebra::function(Operation operation, const Form& a) {
  const int neutral = operation == Operation::log ? 1 : 0;
  if (a.whole == Product{neutral}) return number(1 - neutral);
  return Form::plain({1, {0, 0}, apply(operation, node_of(a.whole))});
}

Form Algebra::constant(NodeId id) {
  const mpq_class* value = graph_.number(id);
  return value != nullptr ? number(mpq_class(*value)) : Form::plain({1, {0, 0}, id});
}

Form Algebra::operate(Operation operation, const Form& a, const Form& b) {
  switch (operation) {
    case Operation::add: return sum(a, b);
    case Operation::subtract: return sum(a, product(number(-1), b));
    case Operation::multiply: return product(a, b);
    case Operation::divide: return quotient(a, b);
    case Operation::sqrt: return power(a, number(mpq_class(1, 2)));
    case Operation::pow: return power(a, b);
    default: return function(operation, a);
  }
}

Form Algebra::with_x(NodeId function, const Product& x) {
  std::map<NodeId, Form> forms;
  for (const NodeId id : graph_.ancestry(function)) {
    const program::Node node = graph_[id];
    if (node.is_constant) {
      forms[id] = constant(id);
    } else if (node.operation == Operation::input) {
      forms[id] = Form::plain(node.index == x_axis ? x : Product{1, {0, 1}});
    } else {
      forms[id] = operate(node.operation, forms[node.first], forms[node.second]);
    }
  }
  return forms[function];
}

}  // namespace hqshapes::detail::formula
