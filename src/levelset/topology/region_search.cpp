#include "levelset/topology/region_search.hpp"

#include <queue>

#include "levelset/topology/face_view.hpp"
#include "numerics/interruption.hpp"
#include "scalar/held_flags.hpp"

namespace hqshapes::detail::topology {
namespace {

class RegionSearch {
 public:
  RegionSearch(const program::Graph& graph, const RegionQuery& query)
      : query_(query), observable_(Observable::definition_of(graph, query.functions)) {}

  RegionFinding run() && {
    examine({{unit_interval(), unit_interval()}, all_functions()});
    for (long boxes = 0; !witness_ && !open_.empty() && boxes < query_.most_boxes; boxes += 2) {
      InterruptionScope::poll();
      const std::vector<Part> parts = open_.top().parts;
      open_.pop();
      for (const Part& part : parts) examine(part);
    }
    if (witness_) return {RegionFinding::Kind::inhabited, *witness_};
    return {open_.empty() ? RegionFinding::Kind::empty : RegionFinding::Kind::open};
  }

 private:
  struct Candidate {
    long priority;
    std::vector<Part> parts;

    friend bool operator<(const Candidate& a, const Candidate& b) {
      return a.priority < b.priority;
    }
  };

  [[nodiscard]] GuardSet all_functions() const {
    GuardSet all = 0;
    for (std::size_t i = 0; i < query_.functions.size(); ++i) all |= only(i);
    return all;
  }

  /// By Taylor's theorem in x.
  [[nodiscard]] bool falls_from_zero(const Box& box, const Jet<Interval>& jet) const {
    if (query_.order_at_zero == 0 || !box[x_axis].lower().is_zero()) return false;
    return weak_sign(query_.order_at_zero == 1 ? jet.slope[x_axis] : jet.curvature[0]) < 0;
  }

  void examine(Part part) {
    constexpr long most_region_bits = 1L << 13;
    const PrecisionScope scope(part.bits);
    const Box centre = centre_of(part.box);
    bool holds_at_centre = true;
    bool is_blurred = false;
    Interval last = 1;
    Pair<int> votes{};
    for (const std::size_t index : members(part.open_guards)) {
      const auto f = static_cast<FunctionId>(index);
      const auto [over, middle] =
          Expansion(part.box, enclosures_.jet(f, part.box, both_directions, part.bits),
                    enclosures_.jet(f, centre, both_directions, part.bits, Order::first));
      const bool is_last = index + 1 == query_.functions.size();
      if (over.value.sign() < 0 || (is_last && falls_from_zero(part.box, over))) return;
      if (is_last) last = over.value;
      if (over.value.sign() > 0) {
        part.open_guards -= only(index);
        continue;
      }
      holds_at_centre = holds_at_centre && middle.value.sign() > 0;
      is_blurred = is_blurred || is_noisy(middle.value, over.value) ||
                   (!isfinite(middle.value) && part.bits == hardware_bits);
      const auto spread = [&, &slope = over.slope](std::size_t i) {
        return slope[i].magnitude() * part.box[i].width();
      };
      for (const std::size_t i : both_axes)
        votes[i] += is_less(4 * spread(1 - i), spread(i)) ? 1 : 0;
    }
    if (holds_at_centre) {
      witness_ = centre;
      return;
    }
    const std::size_t axis = (votes[x_axis] > 0) == (votes[w_axis] > 0) ? 1 - part.last_cut
                             : votes[x_axis] > 0                        ? x_axis
                                                                        : w_axis;
    // Deep boxes give way to shallow ones, or a singular side would take all the steps.
    constexpr long unknown_exponent = 8;
    const long size = isfinite(last) ? last.upper().ball().exponent() : unknown_exponent;
    open_.push({2 * std::clamp(size, -most_region_bits, unknown_exponent) - part.cuts,
                is_blurred && part.bits < most_region_bits ? std::vector{part.with_more_bits()}
                                                           : part.halves(axis)});
  }

  const RegionQuery& query_;
  Observable observable_;
  Enclosures enclosures_{observable_};
  std::priority_queue<Candidate> open_;
  std::optional<Box> witness_;
};

}  // namespace

RegionFinding search_region(const program::Graph& graph, const RegionQuery& query) {
  const HeldFlags held;
  const PrecisionScope scope(hardware_bits);
  return RegionSearch(graph, query).run();
}

}  // namespace hqshapes::detail::topology
