#include "program/derivatives.hpp"

#include <stdexcept>

namespace hqshapes::detail {
namespace {

using program::NodeId;
using program::Operation;

/// The derivative of one function by each of its nodes. Those inside a constant are left at zero.
class Adjoints {
 public:
  /// A sweep that is not `complete` leaves out the constants, and stops at known gradients.
  Adjoints(NodeId function, bool is_complete)
      : nodes_(graph_.ancestry(function)), adjoints_(graph_.size()), is_complete_(is_complete) {
    adjoints_[function] = 1;
    for (const NodeId id : program::reversed(nodes_)) {
      if (!graph_[id].is_constant && (is_complete || !GraphScope::gradients().contains(id)))
        pass_on(id);
    }
  }

  [[nodiscard]] const std::vector<NodeId>& nodes() const { return nodes_; }

  [[nodiscard]] Expression operator[](NodeId id) const {
    return static_cast<std::size_t>(id) < adjoints_.size() ? adjoints_[id] : Expression();
  }

 private:
  void pass_on(NodeId id) {
    const program::Node node = graph_[id];
    const Expression adjoint = adjoints_[id];
    if (node.operation == Operation::input || adjoint.is_zero()) return;
    const Expression result = Expression::of(id);
    const Expression a = Expression::of(node.first);
    const Expression b = node.second == program::no_node ? 0 : Expression::of(node.second);
    const auto add = [&](NodeId operand, const auto& term) {
      if (is_complete_ || !graph_[operand].is_constant) adjoints_[operand] += term();
    };
    switch (node.operation) {
      case Operation::add:
      case Operation::subtract:
        add(node.first, [&] { return adjoint; });
        return add(node.second,
                   [&] { return node.operation == Operation::add ? adjoint : -adjoint; });
      case Operation::multiply:
        if (node.first == node.second) return add(node.first, [&] { return 2 * adjoint * a; });
        add(node.first, [&] { return adjoint * b; });
        return add(node.second, [&] { return adjoint * a; });
      case Operation::divide:
        add(node.first, [&] { return adjoint / b; });
        return add(node.second, [&] { return -(adjoint / b) * result; });
      case Operation::sqrt:
        return add(node.first, [&] { return adjoint * inverse_or_zero(result) / 2; });
      case Operation::pow:
        return add(node.first, [&] { return adjoint * b * (result * inverse_or_zero(a)); });
      case Operation::log: return add(node.first, [&] { return adjoint / a; });
      case Operation::log1p: return add(node.first, [&] { return adjoint / (1 + a); });
      case Operation::exp: return add(node.first, [&] { return adjoint * result; });
      case Operation::inverse_or_zero:
        return add(node.first, [&] { return -(adjoint * result) * result; });
      default: throw std::logic_error("this operation has no derivative");
    }
  }

  program::Graph& graph_ = GraphScope::current();
  std::vector<NodeId> nodes_;
  std::vector<Expression> adjoints_;
  bool is_complete_;
};

/// Whether every type holds this node exactly, as it does 3 and 1/2.
bool is_short_binary_fraction(const program::Graph& graph, NodeId id) {
  constexpr int most_numerator = 1 << 20;
  const mpq_class* number = graph.number(id);
  return number != nullptr && abs(number->get_num()) < most_numerator &&
         mpz_popcount(number->get_den_mpz_t()) == 1;
}

/// In halves of an epsilon.
int roundings_of(const program::Graph& graph, NodeId id) {
  const program::Node& node = graph[id];
  if (node.operation == Operation::input || is_short_binary_fraction(graph, id)) return 0;
  if (node.is_constant) return 1;
  const auto is_power_of_two = [&](NodeId operand) {
    return is_short_binary_fraction(graph, operand) &&
           mpz_popcount(mpz_class(abs(graph.number(operand)->get_num())).get_mpz_t()) == 1;
  };
  switch (node.operation) {
    case Operation::multiply:
      return is_power_of_two(node.first) || is_power_of_two(node.second) ? 0 : 1;
    case Operation::divide:  // it may run as a product with the inverse
    case Operation::log:
    case Operation::log1p:
    case Operation::exp:
    case Operation::pow: return 2;
    default: return 1;
  }
}

}  // namespace

Pair<Expression> gradient_of(const Expression& function) {
  const auto [factor, rest] = function.factors();
  std::map<NodeId, Pair<Expression>>& known = GraphScope::gradients();
  for (const std::size_t axis : both_axes)
    known.try_emplace(GraphScope::current().input(axis), place<Expression>(axis, 1, 0));
  const Adjoints adjoints(rest.node(), false);
  Pair<Expression> gradient;
  for (const auto& [id, inner] : known) {
    for (const std::size_t axis : both_axes) gradient[axis] += adjoints[id] * inner[axis];
  }
  known.try_emplace(rest.node(), gradient);
  return {factor * gradient[x_axis], factor * gradient[w_axis]};
}

Expression rounding_bound_of(const Expression& function, Rounding rounding) {
  const Adjoints adjoints(function.node(), true);
  Pair<Expression> sums;  // of the steps with one rounding, and with two
  for (const NodeId id : program::reversed(adjoints.nodes())) {
    const program::Node node = GraphScope::current()[id];
    const int roundings = roundings_of(GraphScope::current(), id);
    if (roundings == 0 || adjoints[id].is_zero()) continue;
    // The two operands of a sum are together at most its result and twice the second.
    const bool is_sum = node.operation == Operation::add || node.operation == Operation::subtract;
    if (rounding == Rounding::as_in_lanes && is_sum && !node.is_constant)
      sums[1] += abs(adjoints[id] * Expression::of(node.second));
    sums.at(roundings - 1) += abs(adjoints[id] * Expression::of(id));
  }
  return rounding == Rounding::as_in_lanes ? sums[0] + 2 * sums[1] : sums[0] / 2 + sums[1];
}

}  // namespace hqshapes::detail
