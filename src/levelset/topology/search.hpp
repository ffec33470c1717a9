#pragma once

#include <cstdint>
#include <memory>
#include <variant>
#include <vector>

#include "levelset/topology/enclosures.hpp"
#include "numerics/memo.hpp"

// Branch and prune, with interval arithmetic. A search cuts a face into boxes, and drops each box
// that is proved to hold none of the points that it looks for. A box that may hold a critical point
// is called a zone, and the zones together hold all the critical points. The search is lazy: a zone
// is cut further only when a level comes close to its heights.
//
// A zone is sharp to n bits if the width of its heights is below 2⁻ⁿ of their size, and rough if it
// is sharp to `rough_bits`.
namespace hqshapes::detail::topology {

/// One bit for each guard of a face.
using GuardSet = std::uint64_t;

/// A box that is yet to be examined.
struct Part {
  Box box;
  GuardSet open_guards = 0;  ///< those that are not known to hold on all of it
  long bits = hardware_bits;
  std::size_t last_cut = w_axis;
  int cuts = 0;  ///< the number of bisections that led to it
  /// Set below a rough zone. Cuts alone have not settled the box, so the costly tests run too.
  bool is_thorough = false;
  /// A short line in the box that a curve of critical points was found to cross.
  std::shared_ptr<const Box> on_curve = nullptr;
  long curve_bits = 0;  ///< to which the height is then tested to be constant along that curve

  [[nodiscard]] Part with_box(Box other) const;
  [[nodiscard]] Part with_more_bits() const;
  [[nodiscard]] std::vector<Part> halves(std::size_t axis) const;
};

enum class BoxKind {
  empty,    ///< it is of no interest
  regular,  ///< each level is met at most once
  zone      ///< it may hold a critical point
};

/// What the examination of one part has shown.
struct Finding {
  BoxKind kind = BoxKind::empty;
  Interval height = {};  ///< of the points of interest
  GuardSet open_guards = 0;
  std::vector<Part> parts = {};  ///< of a zone, which together hold those points
  bool is_from_beyond = false;   ///< it holds for the height on the far side of a kink
};

class Node;
using Children = std::vector<std::unique_ptr<const Node>>;

/// A box that has been examined and is not empty. Its children are made when first asked for.
class Node {
 public:
  Node(Box box, Finding finding);

  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] const Interval& height() const { return finding_.height; }
  [[nodiscard]] GuardSet open_guards() const { return finding_.open_guards; }
  [[nodiscard]] bool is_from_beyond() const { return finding_.is_from_beyond; }
  [[nodiscard]] bool is_zone() const { return finding_.kind == BoxKind::zone; }
  [[nodiscard]] bool meets(const Interval& levels) const {
    return !is_less(height(), levels) && !is_less(levels, height());
  }
  /// Whether its heights agree to `bits`, and it is small enough to count as part of the face.
  [[nodiscard]] bool is_sharp(long bits) const { return bits <= sharp_bits_; }

 private:
  friend class Search;

  Box box_;
  Finding finding_;
  long sharp_bits_;
  Memo<std::monostate, Children> children_;
};

/// The heights of a zone agree to this many bits before the search leaves it for later. More would
/// cost at every mass what only the few points close to a critical level need.
inline constexpr long rough_bits = 12;

/// A tree of boxes that grows on demand, in a way that does not depend on the order of the demands.
/// Safe to share between threads.
class Search {
 public:
  explicit Search(Part whole)
      : root_({}, {BoxKind::zone, Interval::unknown(), 0, {std::move(whole)}}) {}
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  [[nodiscard]] const Node& root() const { return root_; }
  /// Examines the parts of a zone, the first time only, and leaves out those that are empty.
  [[nodiscard]] const Children& children(const Node& zone) const;

 private:
  [[nodiscard]] virtual Finding examine(const Part& part) const = 0;
  [[nodiscard]] Children make_children(const Node& zone) const;

  Node root_;
};

/// A node, and the search that can refine it.
struct Zone {
  const Search* search;
  const Node* node;
};

/// What a descent does with a node.
enum class Step { drop, keep, descend };

/// Counts the zones that one question opens, so that it ends even where it cannot be answered.
class ZoneBudget {
 public:
  /// Counts one zone. Throws AccuracyError after too many.
  void spend();

 private:
  long spent_ = 0;
};

/// Adds the nodes below `start` that `choose` keeps, in the order of their boxes.
template <class Choose>
void descend(const Zone& start, const Choose& choose, ZoneBudget& budget, std::vector<Zone>& kept) {
  const Step step = choose(*start.node);
  if (step == Step::keep) kept.push_back(start);
  if (step != Step::descend) return;
  budget.spend();
  for (const auto& child : start.search->children(*start.node))
    descend({start.search, child.get()}, choose, budget, kept);
}

}  // namespace hqshapes::detail::topology
