#include "levelset/proof/section.hpp"

#include <utility>

namespace hqshapes::detail::proof {
namespace {

void append(std::vector<SignRun>& runs, const Interval& span, int sign) {
  if (span.is_point()) return;
  if (!runs.empty() && runs.back().sign == sign) {
    runs.back().span = hull(runs.back().span, span);
  } else {
    runs.push_back({span, sign});
  }
}

}  // namespace

Interval LineFunction::bracket_root(Interval span, Interval slope) const {
  // Each step at least bisects, and the result is valid after any number of them.
  for (long step = 0; step < PrecisionScope::bits(); ++step) {
    const Interval point = cut_point(span);
    const Interval height = at(point);
    if (!isfinite(height)) break;
    span = clamp(point - height / slope, span);
    if (height.sign() == 0 || span.is_point()) break;
    slope = slope_on(span, slope);
  }
  return span;
}

std::vector<SignRun> LineFunction::runs(const Interval& span, Budget& budget) const {
  std::vector<SignRun> found;
  std::vector<Interval> pending{span};
  while (!pending.empty()) {
    budget.spend();
    const Interval part = std::move(pending.back());
    pending.pop_back();
    const auto [sign, is_noise, slope] = over(part);
    // Floating-point numbers keep their relative accuracy towards zero, so beside a double root
    // there the bisection would never end. What it leaves counts as a run of unknown sign, whose
    // width enters the ball.
    constexpr long negligible_octaves = 1L << 16;
    if (sign != 0 || is_noise || is_less(ldexp(part.upper(), negligible_octaves), 1)) {
      append(found, part, sign);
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

Interval HeightOnLine::at(const Interval& point) const {
  return region_.on_intervals->height(place(axis_, point, fixed_));
}

auto HeightOnLine::over(const Interval& span) const -> SignAndSlope {
  const HeightBounds bounds(region_, place(axis_, span, fixed_));
  return {bounds.height.sign(), bounds.is_noise(), bounds.gradient[axis_]};
}

Interval HeightOnLine::slope_on(const Interval& span, const Interval& known) const {
  const Box box = place(axis_, span, fixed_);
  Interval slope = sharper(known, partial(modelled_slope(region_, box), axis_));
  if (is_less(2 * slope.width(), known.width())) return slope;
  return sharper(slope, partial(region_.on_intervals->slope(box), axis_));
}

}  // namespace hqshapes::detail::proof
