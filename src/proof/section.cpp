#include "proof/section.hpp"

#include <utility>

namespace hqshapes::detail::proof {
namespace {

void append(std::vector<Run>& runs, const Interval& span, int sign) {
  if (span.is_point()) return;
  if (!runs.empty() && runs.back().sign == sign) {
    runs.back().span = hull(runs.back().span, span);
  } else {
    runs.push_back({span, sign});
  }
}

}  // namespace

Interval Section::bracket_root(Interval span, Interval slope) const {
  // Each step at least bisects, and the result is valid after any number of them.
  for (long step = 0; step < PrecisionScope::bits(); ++step) {
    const Interval point = cut_point(span);
    const Interval height = region.on_intervals->height(place(axis, point, fixed));
    if (!isfinite(height)) break;
    span = clamp(point - height / slope, span);
    if (height.sign() == 0 || span.is_point()) break;
    const Box box = place(axis, span, fixed);
    const Interval width = slope.width();
    slope = sharper(slope, partial(modelled_slope(region, box), axis));
    if (is_less(2 * slope.width(), width)) continue;
    slope = sharper(slope, partial(region.on_intervals->slope(box), axis));
  }
  return span;
}

std::vector<Run> Section::runs(const Interval& span, Budget& budget) const {
  std::vector<Run> found;
  std::vector<Interval> pending{span};
  while (!pending.empty()) {
    budget.spend();
    const Interval part = std::move(pending.back());
    pending.pop_back();
    const Reading reading(region, place(axis, part, fixed));
    const Interval& slope = reading.gradient[axis];
    if (reading.height.sign() != 0 || reading.is_noise()) {
      append(found, part, reading.height.sign());
    } else if (slope.sign() != 0) {
      const Interval root = bracket_root(part, slope);
      append(found, hull(part.lower(), root.lower()), -slope.sign());
      append(found, root, 0);
      append(found, hull(root.upper(), part.upper()), slope.sign());
    } else {
      const auto [low, high] = cut(part);
      pending.insert(pending.end(), {high, low});
    }
  }
  return found;
}

}  // namespace hqshapes::detail::proof
