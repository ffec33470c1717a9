#pragma once

#include <map>
#include <utility>
#include <vector>

#include "hqshapes/exact.hpp"
#include "program/graph.hpp"

namespace hqshapes::detail {

/// The scalar that records a formula. A template that runs on it leaves its operations in the graph
/// of the GraphScope, in the order in which they were written, so they round as they would have.
/// Only signs and powers of two, which cause no rounding, are kept aside and merged. It has no
/// comparisons: a formula with cases needs a Term.
class Expression {
 public:
  Expression() = default;
  Expression(int value) : Expression(of_number(value)) {}
  explicit Expression(const Exact& value) : Expression(of_number(value.rational())) {}

  static Expression of(program::NodeId node);
  static Expression input(std::size_t index);
  static Pair<Expression> coordinates() { return {input(x_axis), input(w_axis)}; }

  [[nodiscard]] program::NodeId node() const;

  /// It is the product of the two: a sign and a power of two, and the rest.
  [[nodiscard]] Pair<Expression> factors() const {
    return {Expression(sign_, exponent_, program::no_node), Expression(1, 0, node_)};
  }

  /// By construction.
  [[nodiscard]] bool is_zero() const { return sign_ == 0; }

  Expression& operator+=(const Expression& other) { return *this = *this + other; }

  using Operand = const Expression&;
  friend Expression operator-(Operand a) { return {-a.sign_, a.exponent_, a.node_}; }
  friend Expression operator+(Operand a, Operand b) { return sum(a, b); }
  friend Expression operator-(Operand a, Operand b) { return sum(a, -b); }
  friend Expression operator*(Operand a, Operand b) { return product(a, b); }
  friend Expression operator/(Operand a, Operand b) { return quotient(a, b); }
  friend Expression sqrt(Operand a) { return root(a); }
  friend Expression pow(Operand base, Operand exponent) { return power(base, exponent); }
  friend Expression log(Operand a) { return apply(program::Operation::log, a); }
  friend Expression log1p(Operand a) { return apply(program::Operation::log1p, a); }
  friend Expression exp(Operand a) { return apply(program::Operation::exp, a); }
  friend Expression abs(Operand a) { return magnitude(a); }
  friend Expression inverse_or_zero(Operand a) {
    return apply(program::Operation::inverse_or_zero, a);
  }

  /// For enclosures: `a`, or `b` where that is not finite. Both must enclose the same function.
  friend Expression first_finite(Operand a, Operand b) { return alternatives(a, b); }

 private:
  Expression(int sign, int exponent, program::NodeId node)
      : sign_(sign), exponent_(exponent), node_(node) {}

  [[nodiscard]] bool is_constant() const;

  static Expression of_number(const mpq_class& value);
  static Expression apply(program::Operation operation, Operand a);
  static Expression sum(Expression a, Expression b);
  static Expression product(Operand a, Operand b);
  static Expression quotient(Operand a, Operand b);
  static Expression root(Operand a);
  static Expression power(Operand base, Operand exponent);
  static Expression magnitude(Operand a);
  static Expression alternatives(Operand a, Operand b);

  // The value is sign · 2^exponent · node, and a missing node is 1.
  int sign_ = 0;
  int exponent_ = 0;
  program::NodeId node_ = program::no_node;
};

/// While it lives, the Expressions of this thread write into its graph.
class GraphScope {
 public:
  explicit GraphScope(program::Graph& graph)
      : graph_(graph), outer_(std::exchange(innermost, this)) {}
  GraphScope(const GraphScope&) = delete;
  GraphScope& operator=(const GraphScope&) = delete;
  ~GraphScope() { innermost = outer_; }

  static program::Graph& current() { return innermost->graph_; }

  /// Those that have been found in this scope, by x and by w.
  static std::map<program::NodeId, Pair<Expression>>& gradients() { return innermost->gradients_; }

 private:
  static constinit inline thread_local GraphScope* innermost = nullptr;
  program::Graph& graph_;
  GraphScope* outer_;
  std::map<program::NodeId, Pair<Expression>> gradients_;
};

inline Expression Expression::input(std::size_t index) {
  return of(GraphScope::current().input(index));
}

}  // namespace hqshapes::detail
