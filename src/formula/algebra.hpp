#pragma once

#include "program/graph.hpp"

// Plain formulas are 0/0 on the edges of phase space, and cancel beside them. Two rewritings, both
// exact, take out most of that: powers of x and w are kept apart, so that they divide out, and so
// is the value on the edge if it is a simple number, so that 1 − cos θ needs no subtraction.
namespace hqshapes::detail::formula {

using program::Graph;
using program::no_node;
using program::NodeId;
using program::Operation;

/// coefficient · x^powers[0] · w^powers[1] · node. A missing node is 1.
struct Product {
  mpq_class coefficient = 0;
  Pair<mpq_class> powers = {0, 0};
  NodeId node = no_node;

  friend bool operator==(const Product&, const Product&) = default;
};

/// One function, written twice: as `whole`, and as lead + rest.
struct Form {
  Product whole = {};
  mpq_class lead = 0;
  Product rest = {};

  static Form plain(const Product& product);
};

class Algebra {
 public:
  explicit Algebra(Graph& graph) : graph_(graph) {}

  [[nodiscard]] Form number(const mpq_class& value);
  [[nodiscard]] NodeId pi() { return graph_.pi(); }
  [[nodiscard]] Form sum(const Form& a, const Form& b);
  [[nodiscard]] Form product(const Form& a, const Form& b);
  [[nodiscard]] Form quotient(const Form& a, const Form& b);
  [[nodiscard]] Form power(const Form& base, const Form& exponent);
  /// log or exp.
  [[nodiscard]] Form function(Operation operation, const Form& a);

  /// A function of the graph, with a product of powers of x and w in place of x.
  [[nodiscard]] Form with_x(NodeId function, const Product& x);
  [[nodiscard]] Form constant(NodeId id);
  /// `operation` is one that a shape can use.
  [[nodiscard]] Form operate(Operation operation, const Form& a, const Form& b);

  /// As lead + rest, if that shows it to be constant on the collinear edge.
  [[nodiscard]] Product plainest(const Form& a);
  [[nodiscard]] NodeId node_of(const Product& a);
  /// ±1 if it never has the other sign, else 0.
  [[nodiscard]] int sign_of(const Product& a) const;

 private:
  /// As Graph::apply. It also finds the sign of a constant, which spares comparisons.
  [[nodiscard]] NodeId apply(Operation operation, NodeId first, NodeId second = no_node);
  [[nodiscard]] Product tidied(Product a);
  [[nodiscard]] Product sum(Product a, Product b);
  [[nodiscard]] Product product(const Product& a, const Product& b);
  [[nodiscard]] Product quotient(const Product& a, const Product& b);
  [[nodiscard]] Product root(const Product& base, const mpq_class& exponent);
  [[nodiscard]] static Form split(const Product& whole, const mpq_class& lead, const Product& rest);
  [[nodiscard]] NodeId times(NodeId a, NodeId b);
  [[nodiscard]] NodeId raised(NodeId base, const mpq_class& exponent);

  Graph& graph_;
};

}  // namespace hqshapes::detail::formula
