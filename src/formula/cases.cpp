#include "formula/cases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/errors.hpp"
#include "hqshapes/limits.hpp"

namespace hqshapes::detail::formula {
namespace {

/// An outcome that so many boxes do not rule out stays, and its face may then be empty.
constexpr long most_pruning_boxes = 150;

}  // namespace

void Cases::start_run() {
  decisions_taken_ = 0;
  conditions_.clear();
  is_possible_ = true;
}

bool Cases::choose_next_way() {
  while (!decisions_.empty() && ++decisions_.back().taken == decisions_.back().count)
    decisions_.pop_back();
  return !decisions_.empty();
}

std::size_t Cases::decide(std::size_t count) {
  if (count == 1 || !is_possible_) return 0;
  if (decisions_taken_ == decisions_.size()) decisions_.push_back({0, count});
  const Decision& decision = decisions_[decisions_taken_++];
  if (decision.count != count) throw NotRecordable("the shape changes from call to call");
  return decision.taken;
}

NodeId Cases::oriented(NodeId node, int sign) {
  return sign > 0 ? node : graph_.apply(Operation::subtract, graph_.rational(0), node);
}

topology::RegionFinding Cases::search(std::optional<NodeId> also, long most_boxes,
                                      int order_at_zero) {
  std::vector<NodeId> functions;
  for (const Condition& condition : conditions_)
    functions.push_back(oriented(condition.node, condition.sign));
  if (also) functions.push_back(*also);
  std::vector<NodeId> key = functions;
  key.insert(key.end(), {static_cast<NodeId>(most_boxes), order_at_zero});
  if (!findings_.contains(key))
    findings_.emplace(key, topology::search_region(graph_, {functions, most_boxes, order_at_zero}));
  return findings_.at(key);
}

int Cases::enclosed_sign(NodeId node) {
  if (!prunes_ || !is_possible_) return 0;
  for (const int sign : {1, -1}) {
    const auto kind = search(oriented(node, -sign), most_pruning_boxes).kind;
    if (kind == topology::RegionFinding::Kind::empty) return sign;
  }
  return 0;
}

int Cases::sign_of_atom(std::size_t atom, Comparison comparison) {
  if (atoms_[atom].sign != 0) return atoms_[atom].sign;
  const Product& whole = atoms_[atom].form.whole;
  if (whole.node == no_node) return sgn(whole.coefficient);
  if (graph_[whole.node].is_constant)
    throw AccuracyError("two constants that the shape compares cannot be told apart");
  const auto earlier = std::ranges::find(conditions_, whole.node, &Condition::node);
  if (earlier == conditions_.end()) return sgn(whole.coefficient) * enclosed_sign(whole.node);
  earlier->comparison = std::max(earlier->comparison, comparison);
  return sgn(whole.coefficient) * earlier->sign;
}

Monomial Cases::open_part(const Monomial& a, Comparison comparison) {
  const Monomial simplest = atoms_.for_sign(a);
  Monomial open{simplest.coefficient};
  for (const auto& [atom, exponent] : simplest.powers) {
    const bool is_odd = exponent.get_num() % 2 != 0;
    if (!is_odd && comparison == Comparison::kink) continue;
    const int sign = sign_of_atom(atom, comparison);
    if (sign == 0) open.multiply(atom, is_odd ? 1 : 2);
    if (sign < 0 && is_odd) open = -open;
  }
  return open;
}

std::optional<int> Cases::known_sign(const Monomial& a, Comparison comparison) {
  const Monomial open = open_part(a, comparison);
  return open.is_number() ? std::optional(sgn(open.coefficient)) : std::nullopt;
}

int Cases::sign(const Monomial& a, Comparison comparison, const std::optional<Pair<Term>>& sides,
                std::optional<int> wanted) {
  for (bool is_first = true;; is_first = false) {
    const Monomial open = open_part(a, comparison);
    if (open.is_number()) return sgn(open.coefficient);
    if (conditions_.size() == limits::max_comparisons) {
      throw NotRecordable(fmt::format("the shape takes more than {} comparisons for one event",
                                      limits::max_comparisons));
    }
    const auto& [atom, parity] = *open.powers.begin();
    const bool is_last = open.powers.size() == 1 && parity == 1;
    const int outcome = is_last && wanted ? *wanted : 1 - 2 * static_cast<int>(decide(2));
    const Product& whole = atoms_[atom].form.whole;
    Condition condition{atom, whole.node, outcome * sgn(open.coefficient) * sgn(whole.coefficient),
                        comparison};
    if (is_first && is_last && sides)
      condition.sides = outcome > 0 ? *sides : Pair<Term>{(*sides)[1], (*sides)[0]};
    conditions_.push_back(condition);
  }
}

bool Cases::is_clear_of_zero(const Monomial& a) {
  return std::ranges::all_of(atoms_.for_sign(a).powers, [&](const auto& power) {
    const Atom& atom = atoms_[power.first];
    const NodeId node = atom.form.whole.node;
    return atom.sign != 0 || node == no_node ||
           (std::ranges::count(conditions_, node, &Condition::node) == 0 &&
            enclosed_sign(node) != 0);
  });
}

}  // namespace hqshapes::detail::formula
