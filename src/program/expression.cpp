#include "program/expression.hpp"

#include <tuple>

namespace hqshapes::detail {
namespace {

using program::no_node;
using program::NodeId;
using program::Operation;

/// A larger power of two stays in the graph, where it cannot take a value out of a type's range.
constexpr std::size_t most_kept_octaves = 8;

}  // namespace

Expression Expression::of_number(const mpq_class& value) {
  if (value == 0) return {};
  const mpz_class both = abs(value.get_num()) * value.get_den();
  const std::size_t octaves = mpz_sizeinbase(both.get_mpz_t(), 2) - 1;
  if (mpz_popcount(both.get_mpz_t()) > 1 || octaves > most_kept_octaves)
    return {sgn(value), 0, GraphScope::current().rational(abs(value))};
  return {sgn(value), static_cast<int>(octaves) * (value.get_den() == 1 ? 1 : -1), no_node};
}

Expression Expression::of(NodeId node) {
  const mpq_class* number = GraphScope::current().number(node);
  return number != nullptr ? of_number(mpq_class(*number)) : Expression(1, 0, node);
}

bool Expression::is_constant() const {
  return node_ == no_node || GraphScope::current()[node_].is_constant;
}

NodeId Expression::node() const {
  if (sign_ == 1 && exponent_ == 0 && node_ != no_node) return node_;
  program::Graph& graph = GraphScope::current();
  const auto octaves = static_cast<unsigned>(std::abs(exponent_));
  const mpq_class sign(sign_);
  const NodeId factor =
      graph.rational(exponent_ < 0 ? mpq_class(sign >> octaves) : sign << octaves);
  if (node_ == no_node) return factor;
  // A product with a constant can take the factor at no cost.
  const program::Node product = graph[node_];
  if (product.operation == Operation::multiply && !product.is_constant) {
    for (const auto& [constant, rest] :
         {std::pair(product.first, product.second), {product.second, product.first}}) {
      if (graph[constant].is_constant)
        return graph.apply(Operation::multiply, graph.apply(Operation::multiply, factor, constant),
                           rest);
    }
  }
  return graph.apply(Operation::multiply, factor, node_);
}

Expression Expression::apply(Operation operation, Operand a) {
  return of(GraphScope::current().apply(operation, a.node()));
}

/// The factor of one term is taken out. That is the one that is not constant, as a constant takes
/// any factor at no cost. Otherwise the order is fixed, so that a − b and b − a share their node.
Expression Expression::sum(Expression a, Expression b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (a.node_ == b.node_ && a.exponent_ == b.exponent_)
    return a.sign_ == b.sign_ ? Expression(a.sign_, a.exponent_ + 1, a.node_) : Expression();
  if (a.is_constant() && b.is_constant())
    return of(GraphScope::current().apply(Operation::add, a.node(), b.node()));
  const auto rank = [](Operand x) { return std::tuple(!x.is_constant(), -x.exponent_, x.node_); };
  if (rank(a) < rank(b)) std::swap(a, b);
  const NodeId other = Expression(1, b.exponent_ - a.exponent_, b.node_).node();
  if (a.sign_ == b.sign_)
    return {a.sign_, a.exponent_, GraphScope::current().apply(Operation::add, a.node_, other)};
  // A positive constant comes first, as in 1 − z, which keeps the node positive.
  if (b.is_constant())
    return {b.sign_, a.exponent_, GraphScope::current().apply(Operation::subtract, other, a.node_)};
  return {a.sign_, a.exponent_, GraphScope::current().apply(Operation::subtract, a.node_, other)};
}

Expression Expression::product(Operand a, Operand b) {
  if (a.is_zero() || b.is_zero()) return {};
  const Expression nodes =
      a.node_ == no_node || b.node_ == no_node
          ? Expression(1, 0, std::max(a.node_, b.node_))
          : of(GraphScope::current().apply(Operation::multiply, a.node_, b.node_));
  return {a.sign_ * b.sign_ * nodes.sign_, a.exponent_ + b.exponent_ + nodes.exponent_,
          nodes.node_};
}

Expression Expression::quotient(Operand a, Operand b) {
  program::Graph& graph = GraphScope::current();
  if (b.is_zero()) return of(graph.apply(Operation::divide, a.node(), b.node()));
  if (a.is_zero()) return {};
  const Expression factor(a.sign_ * b.sign_, a.exponent_ - b.exponent_, no_node);
  if (b.node_ == no_node) return factor * Expression(1, 0, a.node_);
  return factor * of(graph.apply(Operation::divide, Expression(1, 0, a.node_).node(), b.node_));
}

Expression Expression::root(Operand a) {
  if (a.is_zero()) return {};
  const int half = a.exponent_ / 2;
  return Expression(1, half, no_node) *
         apply(Operation::sqrt, {a.sign_, a.exponent_ - 2 * half, a.node_});
}

Expression Expression::power(Operand base, Operand exponent) {
  if (exponent.is_zero()) return 1;
  if ((exponent - 1).is_zero()) return base;
  if (!exponent.is_constant()) return exp(exponent * log(base));
  return of(GraphScope::current().apply(Operation::pow, base.node(), exponent.node()));
}

Expression Expression::magnitude(Operand a) {
  const Expression factor(std::abs(a.sign_), a.exponent_, no_node);
  return a.node_ == no_node ? factor : factor * apply(Operation::magnitude, {1, 0, a.node_});
}

Expression Expression::alternatives(Operand a, Operand b) {
  return of(GraphScope::current().apply(Operation::first_finite, a.node(), b.node()));
}

}  // namespace hqshapes::detail
