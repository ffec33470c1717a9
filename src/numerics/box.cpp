#include "numerics/box.hpp"

namespace hqshapes::detail {
namespace {

/// Beyond this ratio of its ends an interval is cut on a logarithmic scale.
constexpr int wide_ratio = 16;

/// A fraction near 1/2 that is not a round number. At a round level, a level line could be tangent
/// to a cut at a round coordinate.
Interval nearly_half() {
  return ldexp(Interval(1'000'003), -21);
}

}  // namespace

bool spans_scales(const Interval& span) {
  return is_less(wide_ratio * span.lower(), span.upper());
}

Interval cut_point(const Interval& span) {
  const Interval low = span.lower();
  const Interval high = span.upper();
  Interval point = low + nearly_half() * (high - low);
  if (low.is_zero()) {
    const Interval leap = wide_ratio * square(high);
    if (is_less(leap, point)) point = leap;
  } else if (spans_scales(span)) {
    point = sqrt(low * high);
  }
  return clamp(point.lower(), span);
}

Pair<Interval> cut(const Interval& span) {
  const Interval point = cut_point(span);
  return {hull(span.lower(), point), hull(point, span.upper())};
}

Pair<Box> cut(const Box& box, std::size_t axis) {
  const auto [low, high] = cut(box[axis]);
  return {place(axis, low, box[1 - axis]), place(axis, high, box[1 - axis])};
}

}  // namespace hqshapes::detail
