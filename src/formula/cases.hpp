#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formula/atoms.hpp"
#include "hqshapes/detail/term.hpp"
#include "levelset/topology/region_search.hpp"

namespace hqshapes::detail::formula {

/// The result of `if` may jump where its two sides are equal. That of min, max and abs does not.
enum class Comparison { kink, jump };

/// That sign · node is positive, where `node` is an atom without its powers of x and w.
struct Condition {
  std::size_t atom;
  NodeId node;
  int sign;
  Comparison comparison;
  /// If the condition is all that it takes to order two terms: the smaller and the larger.
  std::optional<Pair<Term>> sides = std::nullopt;
};

/// Walks through the ways in which the comparisons of a computation can come out, one in each run,
/// and knows the conditions of the way that it is on.
class Cases {
 public:
  Cases(Graph& graph, const Atoms& atoms) : graph_(graph), atoms_(atoms) {}

  /// From now on, enclosures rule out the outcomes that no event has.
  void start_pruning() { prunes_ = true; }

  void start_run();
  /// False if that was the last way.
  bool choose_next_way();
  [[nodiscard]] const std::vector<Condition>& conditions() const { return conditions_; }
  /// To ask about a way after the runs.
  void resume(std::vector<Condition> conditions) { conditions_ = std::move(conditions); }
  /// False if the conditions are known to contradict each other.
  [[nodiscard]] bool is_possible() const { return is_possible_; }
  void rule_out() { is_possible_ = false; }

  /// The outcome, below `count`, that this run takes.
  std::size_t decide(std::size_t count);

  /// Nothing if it takes a further condition to tell. For a kink, zeros without a change of sign
  /// do not count.
  std::optional<int> known_sign(const Monomial& a, Comparison comparison);
  /// Adds the conditions that it takes to tell. With `wanted`, the last of them is chosen to give
  /// that sign. `sides` are two terms whose difference, the second less the first, is `a`.
  int sign(const Monomial& a, Comparison comparison, const std::optional<Pair<Term>>& sides,
           std::optional<int> wanted = std::nullopt);
  /// Whether it is proved to have no zero inside the patch, where the conditions hold or just fail.
  bool is_clear_of_zero(const Monomial& a);

  /// Searches for a point at which the conditions hold and `also`, if given, is positive.
  topology::RegionFinding search(std::optional<NodeId> also, long most_boxes,
                                 int order_at_zero = 0);
  NodeId oriented(NodeId node, int sign);

 private:
  struct Decision {
    std::size_t taken;
    std::size_t count;
  };

  /// Both give 0 if it is open.
  int sign_of_atom(std::size_t atom, Comparison comparison);
  int enclosed_sign(NodeId node);
  /// The sign of the atoms that have one; the others, with the parity of their exponents.
  Monomial open_part(const Monomial& a, Comparison comparison);

  Graph& graph_;
  const Atoms& atoms_;
  bool prunes_ = false;
  std::vector<Decision> decisions_;
  std::size_t decisions_taken_ = 0;
  std::vector<Condition> conditions_;
  bool is_possible_ = true;
  std::map<std::vector<NodeId>, topology::RegionFinding> findings_;
};

}  // namespace hqshapes::detail::formula
