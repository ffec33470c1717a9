#include "levelset/proof/restriction.hpp"

#include <algorithm>

#include "levelset/proof/section.hpp"

namespace hqshapes::detail::proof {
namespace {

/// One condition along an arc that is certain to exist. It counts as negative where another one is,
/// since it need not be finite there.
class AlongArc final : public LineFunction {
 public:
  AlongArc(const Piece& piece, const Region& function) : piece_(piece), function_(function) {}

 private:
  [[nodiscard]] Interval at(const Interval& point) const override {
    return function_.on_intervals->height(piece_.box_over(point));
  }

  [[nodiscard]] SignAndSlope over(const Interval& span) const override {
    const Box box = piece_.box_over(span);
    const auto fails = [&](const auto& other) {
      return other->on_intervals->height(box).sign() < 0;
    };
    if (std::ranges::any_of(piece_.region->conditions, fails)) return {-1, false, {}};
    const HeightBounds bounds(function_, box);
    if (bounds.height.sign() != 0) return {bounds.height.sign(), false, {}};
    const Interval slope = slope_in(box, bounds);
    const Interval centre = at(span.midpoint());
    const Interval height = sharper(bounds.height, centre + slope * (span - span.midpoint()));
    return {height.sign(), is_less(height.width(), 4 * centre.width()), slope};
  }

  [[nodiscard]] Interval slope_on(const Interval& span, const Interval& known) const override {
    const Box box = piece_.box_over(span);
    return sharper(known, slope_in(box, HeightBounds(function_, box)));
  }

  [[nodiscard]] Interval slope_in(const Box& box, const HeightBounds& bounds) const {
    const std::size_t axis = piece_.axis;
    const Pair<Interval> normal = HeightBounds(*piece_.region, box).gradient;
    return bounds.gradient[axis] -
           bounds.gradient[1 - axis] * normal[axis] / sharper(normal[1 - axis], piece_.rise);
  }

  const Piece& piece_;
  const Region& function_;
};

}  // namespace

std::vector<Piece> restricted(const Piece& piece, Budget& budget) {
  std::vector<Piece> parts{piece};
  for (const auto& function : piece.region->conditions) {
    for (const Piece& part : std::exchange(parts, {})) {
      if (!part.is_certain) {
        if (HeightBounds(*function, part.box_over(part.span)).height.sign() >= 0)
          parts.push_back(part);
        continue;
      }
      for (const auto& [span, sign] : AlongArc(part, *function).runs(part.span, budget)) {
        if (sign >= 0)
          parts.push_back(
              {part.kind, part.region, part.axis, span, part.across, part.rise, sign > 0});
      }
    }
  }
  return parts;
}

}  // namespace hqshapes::detail::proof
