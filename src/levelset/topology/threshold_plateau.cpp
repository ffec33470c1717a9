#include "levelset/topology/threshold_plateau.hpp"

#include <algorithm>

namespace hqshapes::detail::topology {
namespace {

/// The plateau starts this many octaves above v, and ends as many below 1. Critical points appear
/// at those two scales, so they are left to enclosures.
constexpr long end_margin = 3;

bool lies_on_plateau(const FaceView& view, const Part& part) {
  const auto& [x, w] = part.box;
  const std::optional<Ball>& flat_from = view.enclosures().patch(view.face().patch).flat_from;
  return flat_from && part.open_guards == 0 && !spans_scales(x) &&
         is_less(ldexp(Interval(*flat_from), end_margin), x) && is_less(ldexp(x, end_margin), 1) &&
         is_less(ldexp(w.width(), end_margin), w.upper() + w.upper());
}

}  // namespace

std::optional<PlateauSamples> sample_plateau(const FaceView& view, const Part& part,
                                             const Directions& directions) {
  if (!lies_on_plateau(view, part)) return std::nullopt;
  const auto& [xs, ws] = part.box;
  std::vector<Box> points;
  for (Interval x = xs.lower();; x = clamp(ldexp(x, 1), xs)) {
    points.push_back({x, ws.lower()});
    if (!ws.is_point()) points.push_back({x, ws.upper()});
    if (!is_less(x, xs.upper())) break;
  }
  std::vector<Jet<Interval>> samples;
  samples.reserve(points.size());
  for (const Box& point : points)
    samples.push_back(view.enclosures().jet(view.height(), point, directions, part.bits));

  Interval height = samples.front().value;
  for (const Jet<Interval>& sample : samples) height = hull(height, sample.value);
  // This is an estimate. Between two samples, which are at most an octave apart, a short sum of
  // powers is taken to leave their range by less than the width of that range.
  height = height + hull(-height.width(), height.width());
  bool may_be_monotonic = false;
  for (const std::size_t axis : both_axes) {
    const auto count = [&](int sign) {
      return std::ranges::count(samples, sign,
                                [axis](const auto& jet) { return jet.slope[axis].sign(); });
    };
    if (!directions[axis] || (count(1) > 0 && count(-1) > 0)) continue;
    if (count(0) == 0) return PlateauSamples{true, height};
    may_be_monotonic = true;
  }
  return may_be_monotonic ? std::optional(PlateauSamples{false, height}) : std::nullopt;
}

}  // namespace hqshapes::detail::topology
