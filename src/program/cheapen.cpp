#include "program/cheapen.hpp"

namespace hqshapes::detail::program {
namespace {

/// Up to this many quarters the products round no worse than the power of a rounded base does.
constexpr int most_quarters = 512;

/// base^(quarters/4), by repeated squaring from the fourth root on.
NodeId power_by_quarters(Graph& graph, NodeId base, long quarters) {
  NodeId power = no_node;
  const auto include = [&](NodeId factor) {
    power = power == no_node ? factor : graph.apply(Operation::multiply, power, factor);
  };
  if (quarters % 4 != 0) {
    const NodeId root = graph.apply(Operation::sqrt, base);
    if (quarters % 4 >= 2) include(root);
    if (quarters % 2 == 1) include(graph.apply(Operation::sqrt, root));
  }
  for (long whole = quarters / 4; whole > 0; whole /= 2) {
    if (whole % 2 == 1) include(base);
    if (whole > 1) base = graph.apply(Operation::multiply, base, base);
  }
  return power;
}

/// Of the exponent of a power; 0 unless that is a suitable number.
long quarters_in(const Graph& graph, const Node& node) {
  if (node.operation != Operation::pow || graph.number(node.second) == nullptr) return 0;
  const mpq_class quarters = 4 * *graph.number(node.second);
  const bool is_suitable = quarters.get_den() == 1 && quarters > 0 && quarters <= most_quarters;
  return is_suitable ? quarters.get_num().get_si() : 0;
}

}  // namespace

std::vector<NodeId> cheapen(const Graph& from, std::span<const NodeId> functions, Graph& to) {
  const std::vector<NodeId> nodes = from.ancestry(functions);
  std::vector<int> divisions(from.size());
  for (const NodeId id : nodes) {
    if (from[id].operation == Operation::divide) ++divisions[from[id].second];
  }
  const NodeId one = to.rational(1);
  std::vector<NodeId> images(from.size(), no_node);
  for (const NodeId id : nodes) {
    const Node& node = from[id];
    if (const long quarters = quarters_in(from, node)) {
      images[id] = power_by_quarters(to, images[node.first], quarters);
    } else if (node.operation == Operation::divide && !node.is_constant &&
               divisions[node.second] > 1 && images[node.first] != one) {
      images[id] = to.apply(Operation::multiply, images[node.first],
                            to.apply(Operation::divide, one, images[node.second]));
    } else {
      images[id] = to.image_of(from, id, images);
    }
  }
  std::vector<NodeId> copies;
  for (const NodeId id : functions) copies.push_back(images[id]);
  return copies;
}

}  // namespace hqshapes::detail::program
