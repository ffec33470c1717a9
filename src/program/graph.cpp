#include "program/graph.hpp"

#include <algorithm>
#include <tuple>

#include "hqshapes/errors.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail::program {
namespace {

/// Longer rationals stay operations, or a tower of powers could fill the memory.
constexpr long most_folded_bits = 1L << 15;
/// A constant that is zero without being so by construction gets no digit at any precision.
constexpr long most_cancelled_bits = 1L << 14;
constexpr std::size_t most_nodes = 400'000;

Ball evaluate(Operation operation, const Ball& a, const Ball& b) {
  switch (operation) {
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return a / b;
    case Operation::sqrt: return sqrt(a);
    case Operation::log: return log(a);
    case Operation::log1p: return log1p(a);
    case Operation::inverse_or_zero: return a.is_zero() ? a : 1 / a;
    case Operation::magnitude: return abs(a);
    case Operation::first_finite: return isfinite(a) ? a : b;
    case Operation::exp: return exp(a);
    case Operation::pow: return pow(a, b);
    default: return detail::pi<Ball>();
  }
}

}  // namespace

std::size_t Graph::slot_of(const Node& node) const {
  const auto key = [](const Node& of) {
    return std::tuple(of.operation, of.first, of.second, of.index);
  };
  auto hash = static_cast<std::uint64_t>(node.operation);
  // Knuth's multiplicative hash.
  for (const int part : {node.first, node.second, node.index})
    hash = (hash + static_cast<std::uint64_t>(part)) * 0x9E3779B97F4A7C15;
  for (hash >>= 32U;; ++hash) {
    const std::size_t slot = hash & (slots_.size() - 1);
    if (slots_[slot] == no_node || key((*this)[slots_[slot]]) == key(node)) return slot;
  }
}

NodeId Graph::insert(const Node& node) {
  if (2 * nodes_.size() >= slots_.size()) {
    slots_.assign(std::max<std::size_t>(4 * slots_.size(), 256), no_node);
    for (std::size_t id = 0; id < nodes_.size(); ++id)
      slots_[slot_of(nodes_[id])] = static_cast<NodeId>(id);
  }
  NodeId& known = slots_[slot_of(node)];
  if (known != no_node) return known;
  if (nodes_.size() == most_nodes) throw InputError("the shape takes too many operations");
  known = static_cast<NodeId>(nodes_.size());
  nodes_.push_back(node);
  return known;
}

const mpq_class* Graph::number(NodeId id) const {
  if (id == no_node || (*this)[id].operation != Operation::rational) return nullptr;
  return &rationals_[static_cast<std::size_t>((*this)[id].index)];
}

NodeId Graph::input(std::size_t index) {
  return insert({.operation = Operation::input, .index = static_cast<int>(index), .sign = 1});
}

NodeId Graph::rational(const mpq_class& value) {
  if (const auto known = rational_nodes_.find(value); known != rational_nodes_.end())
    return known->second;
  const NodeId id = insert({.operation = Operation::rational,
                            .index = static_cast<int>(rationals_.size()),
                            .is_constant = true,
                            .sign = sgn(value)});
  rationals_.push_back(rational_nodes_.emplace(value, id).first->first);
  return id;
}

NodeId Graph::pi() {
  return insert({.operation = Operation::pi, .is_constant = true, .sign = 1});
}

std::optional<mpq_class> Graph::folded(const Node& node) const {
  const mpq_class* a = number(node.first);
  const mpq_class* b = node.second == no_node ? a : number(node.second);
  if (a == nullptr || b == nullptr ||
      std::max(height_in_bits(*a), height_in_bits(*b)) >= most_folded_bits)
    return std::nullopt;
  switch (node.operation) {
    case Operation::add: return *a + *b;
    case Operation::subtract: return *a - *b;
    case Operation::multiply: return *a * *b;
    case Operation::divide: return *b == 0 ? std::nullopt : std::optional<mpq_class>(*a / *b);
    case Operation::sqrt: return rational_root(*a);
    default: return std::nullopt;
  }
}

int Graph::sign_of(const Node& node) const {
  const int a = (*this)[node.first].sign;
  const int b = node.second == no_node ? 0 : (*this)[node.second].sign;
  switch (node.operation) {
    case Operation::add: return a == b ? a : 0;
    case Operation::subtract: return a == -b ? a : 0;
    case Operation::multiply: return node.first == node.second ? 1 : a * b;
    case Operation::divide: return a * b;
    case Operation::log:
    case Operation::first_finite: return 0;
    case Operation::pow: return a > 0 ? 1 : 0;
    case Operation::log1p:
    case Operation::inverse_or_zero: return a;
    default: return 1;
  }
}

NodeId Graph::apply(Operation operation, NodeId first, NodeId second) {
  if ((operation == Operation::add || operation == Operation::multiply) && second < first)
    std::swap(first, second);
  Node node{operation, first, second};
  if (const std::optional<mpq_class> result = folded(node)) return rational(*result);
  node.is_constant =
      (*this)[first].is_constant && (second == no_node || (*this)[second].is_constant);
  node.sign = sign_of(node);
  return insert(node);
}

NodeId Graph::image_of(const Graph& other, NodeId id, const std::vector<NodeId>& images) {
  const Node& node = other[id];
  if (node.operation == Operation::input) return input(static_cast<std::size_t>(node.index));
  if (node.operation == Operation::rational) return rational(*other.number(id));
  if (node.operation == Operation::pi) return pi();
  return apply(node.operation, images[node.first],
               node.second == no_node ? no_node : images[node.second]);
}

std::vector<NodeId> Graph::copy_from(const Graph& other, std::span<const NodeId> functions) {
  std::vector<NodeId> images(other.size(), no_node);
  for (const NodeId id : other.ancestry(functions)) images[id] = image_of(other, id, images);
  std::vector<NodeId> copies;
  for (const NodeId id : functions) copies.push_back(images[id]);
  return copies;
}

std::vector<NodeId> Graph::ancestry(std::span<const NodeId> ids) const {
  const NodeId last = ids.empty() ? no_node : std::ranges::max(ids);
  // The first entry stands for a missing operand.
  std::vector<char> is_needed(last + 2);
  for (const NodeId id : ids) is_needed[id + 1] = 1;
  std::vector<NodeId> found;
  found.reserve(is_needed.size());
  for (NodeId id = last; id != no_node; --id) {
    if (is_needed[id + 1] == 0) continue;
    is_needed[(*this)[id].first + 1] = is_needed[(*this)[id].second + 1] = 1;
    found.push_back(id);
  }
  std::ranges::reverse(found);
  return found;
}

NodeId Graph::at(NodeId id, const Pair<mpq_class>& point) {
  std::vector<NodeId> images(nodes_.size(), no_node);
  for (const NodeId part : ancestry(id)) {
    const Node node = (*this)[part];
    if (node.is_constant) {
      images[part] = part;
    } else if (node.operation == Operation::input) {
      images[part] = rational(point.at(static_cast<std::size_t>(node.index)));
    } else {
      images[part] = image_of(*this, part, images);
    }
  }
  return images[id];
}

std::vector<Ball> Graph::enclosures(std::span<const NodeId> ids) const {
  const std::vector<NodeId> parts = ancestry(ids);
  // The last one stands for a missing operand.
  std::vector<Ball> all(parts.size() + 1);
  const auto of = [&](NodeId id) -> Ball& {
    return id == no_node ? all.back() : all[std::ranges::lower_bound(parts, id) - parts.begin()];
  };
  for (const NodeId part : parts) {
    const Node& node = (*this)[part];
    of(part) = node.operation == Operation::rational
                   ? Ball(Exact(*number(part)))
                   : evaluate(node.operation, of(node.first), of(node.second));
  }
  std::vector<Ball> wanted;
  for (const NodeId id : ids) wanted.push_back(of(id));
  return wanted;
}

std::vector<Ball> Graph::values(std::span<const NodeId> ids) const {
  const long bits = PrecisionScope::bits();
  for (long guard = 64;; guard *= 4) {
    const PrecisionScope scope(bits + guard);
    std::vector<Ball> wanted = enclosures(ids);
    const auto is_accurate = [bits](const Ball& value) { return value.accurate_bits() >= bits; };
    if (std::ranges::all_of(wanted, is_accurate) || guard >= most_cancelled_bits) return wanted;
  }
}

}  // namespace hqshapes::detail::program
