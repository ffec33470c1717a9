#include "levelset/proof/summit.hpp"

#include <queue>

#include "levelset/proof/box.hpp"

namespace hqshapes::detail::proof {
namespace {

/// A box that may hold the highest point of its patch.
struct Candidate {
  const Region* region;
  Box box;
  HeightBounds bounds;
  bool is_inside;  ///< all the guards hold on all of it
};

/// Orders by the upper bound of the height, with unknown ones on top.
struct IsLower {
  bool operator()(const Candidate& a, const Candidate& b) const {
    const Interval& first = a.bounds.height;
    const Interval& second = b.bounds.height;
    return isfinite(first) && (!isfinite(second) || is_less(first.upper(), second.upper()));
  }
};

/// Branch and bound, best first (Moore and Skelboe), with the monotonicity test.
class MaximumSearch {
 public:
  explicit MaximumSearch(Budget& budget) : budget_(budget) {}

  void add(const Region& region, const Box& box) {
    budget_.spend();
    const int inside = sign_of_conditions(region, box);
    if (inside < 0) return;
    const HeightBounds bounds(region, box);
    if (is_less(attained_, bounds.at_centre.lower()) &&
        (inside > 0 || sign_of_conditions(region, centre_of(box)) > 0))
      attained_ = bounds.at_centre.lower();
    if (is_less(bounds.height, attained_)) return;
    for (const std::size_t axis : both_axes) {
      const int rise = bounds.gradient[axis].sign();
      if (inside == 0 || rise == 0 || box[axis].is_point()) continue;
      // The height is monotonic along this axis, so the box can hold the maximum only on the side
      // of the patch towards which it rises.
      const Interval side = rise > 0 ? 1 : 0;
      // The guards hold on the closed box, so the face goes on beyond its other sides.
      if ((box[axis] - side).sign() == 0) add(region, place(axis, side, box[1 - axis]));
      return;
    }
    candidates_.push({&region, box, bounds, inside > 0});
  }

  Interval refine(long bits) {
    while (!candidates_.empty()) {
      const auto [region, box, bounds, is_inside] = candidates_.top();
      Interval maximum = hull(attained_, bounds.height.upper());
      if (is_less(maximum.width(), ldexp(attained_, -bits))) return maximum;
      if (is_inside && bounds.is_noise()) throw Unresolved("rounding hides the maximum");
      candidates_.pop();
      const std::size_t wider = is_less(box[x_axis].width(), box[w_axis].width()) ? w_axis : x_axis;
      for (const Box& part : cut(box, is_inside ? axis_to_cut(*region, box, bounds) : wider))
        add(*region, part);
    }
    throw AccuracyError("no proof: the shape has no positive maximum");
  }

 private:
  Budget& budget_;
  Interval attained_;  ///< some point is at least this high
  std::priority_queue<Candidate, std::vector<Candidate>, IsLower> candidates_;
};

}  // namespace

Interval enclose_maximum(const std::vector<Region>& regions, long bits, Budget& budget) {
  MaximumSearch search(budget);
  for (const Region& region : regions) {
    if (!region.is_jump) search.add(region, {unit_interval(), unit_interval()});
  }
  return search.refine(bits);
}

}  // namespace hqshapes::detail::proof
