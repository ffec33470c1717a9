#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "numerics/axes.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail::program {

enum class Operation : std::uint8_t {
  input,
  rational,
  pi,
  add,
  subtract,
  multiply,
  divide,
  sqrt,
  log,
  log1p,
  exp,
  pow,              ///< with a constant exponent
  inverse_or_zero,  ///< 1/a, but 0 at a = 0
  magnitude,
  first_finite  ///< the first operand, or the second where that is not finite
};

using NodeId = int;
inline constexpr NodeId no_node = -1;

inline std::vector<NodeId> reversed(const std::vector<NodeId>& ids) {
  return {ids.rbegin(), ids.rend()};
}

struct Node {
  Operation operation;
  NodeId first = no_node;
  NodeId second = no_node;
  int index = 0;  ///< of an input, or of a rational among those of the graph
  bool is_constant = false;
  int sign = 0;  ///< ±1 if it is known never to have the other sign
};

/// Functions of a few inputs, which share their common parts. Inputs 0 and 1 are the coordinates x
/// and w of a patch. A node comes after its operands. Constants stay exact expressions, so that
/// they can be had to any precision.
class Graph {
 public:
  [[nodiscard]] const Node& operator[](NodeId id) const {
    return nodes_[static_cast<std::size_t>(id)];
  }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

  /// The value of a node if it is a rational, and else null.
  [[nodiscard]] const mpq_class* number(NodeId id) const;

  NodeId input(std::size_t index);
  NodeId rational(const mpq_class& value);
  NodeId pi();

  /// An operation on rationals is carried out, if the result is one of moderate length.
  NodeId apply(Operation operation, NodeId first, NodeId second = no_node);

  /// The node of this graph that is `id` of another, given the images of its operands.
  NodeId image_of(const Graph& other, NodeId id, const std::vector<NodeId>& images);

  /// The same for whole functions.
  std::vector<NodeId> copy_from(const Graph& other, std::span<const NodeId> functions);

  /// The constant that a function of x and w becomes at one point.
  NodeId at(NodeId id, const Pair<mpq_class>& point);

  void assume_sign(NodeId id, int sign) { nodes_[static_cast<std::size_t>(id)].sign = sign; }

  /// The nodes that these depend on, and themselves, in order.
  [[nodiscard]] std::vector<NodeId> ancestry(std::span<const NodeId> ids) const;
  [[nodiscard]] std::vector<NodeId> ancestry(NodeId id) const { return ancestry({&id, 1}); }

  /// Of constant nodes, to the current precision unless their terms cancel to thousands of digits.
  [[nodiscard]] std::vector<Ball> values(std::span<const NodeId> ids) const;
  [[nodiscard]] Ball value(NodeId id) const { return values({&id, 1}).front(); }
  /// From one pass at the current precision, with whatever accuracy that leaves.
  [[nodiscard]] Ball enclosure(NodeId id) const { return enclosures({&id, 1}).front(); }

 private:
  /// An order that needs no products, as that of the values does.
  struct ByParts {
    bool operator()(const mpq_class& a, const mpq_class& b) const {
      const int first = mpz_cmp(a.get_num_mpz_t(), b.get_num_mpz_t());
      return first != 0 ? first < 0 : mpz_cmp(a.get_den_mpz_t(), b.get_den_mpz_t()) < 0;
    }
  };

  [[nodiscard]] std::vector<Ball> enclosures(std::span<const NodeId> ids) const;
  NodeId insert(const Node& node);
  [[nodiscard]] std::size_t slot_of(const Node& node) const;
  [[nodiscard]] std::optional<mpq_class> folded(const Node& node) const;
  [[nodiscard]] int sign_of(const Node& node) const;

  std::vector<Node> nodes_;
  std::vector<NodeId> slots_;  ///< a hash table of the nodes, with open addressing
  std::vector<mpq_class> rationals_;
  std::map<mpq_class, NodeId, ByParts> rational_nodes_;
};

}  // namespace hqshapes::detail::program
