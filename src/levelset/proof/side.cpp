#include "levelset/proof/side.hpp"

#include <algorithm>

namespace hqshapes::detail::proof {
namespace {

/// The height along a side, for all the faces of a patch together. A guard may be zero all along a
/// side, and then no enclosure tells which of its two faces applies. That does not matter where all
/// the faces that may apply agree on the sign.
class AllFaces final : public LineFunction {
 public:
  AllFaces(const std::vector<const Region*>& faces, std::size_t axis, Interval position)
      : faces_(faces), axis_(axis), position_(std::move(position)) {}

 private:
  [[nodiscard]] SignAndSlope over(const Interval& span) const override {
    const Box box = place(axis_, span, position_);
    std::optional<int> common;
    bool is_noise = false;
    for (const Region* face : faces_) {
      if (sign_of_conditions(*face, box) < 0) continue;
      const HeightBounds bounds(*face, box);
      const int sign = bounds.height.sign();
      is_noise = sign == 0 && bounds.is_noise();
      common = common.value_or(sign) == sign ? sign : 0;
      if (common == 0) break;
    }
    // Rounding hides the sign within some units in the last place of a root, so the bisection stops
    // at 2^blurred_bits units. The rest is a run of unknown sign, whose width enters the ball.
    constexpr long blurred_bits = 12;
    const bool is_tiny =
        is_less(ldexp(span.width(), PrecisionScope::bits() - blurred_bits), span.lower());
    return {common.value_or(0), is_noise || is_tiny, Interval::unknown()};
  }

  // Without a slope there is no Newton step, and so no call of these.
  [[nodiscard]] Interval at(const Interval& /*point*/) const override {
    return Interval::unknown();
  }
  [[nodiscard]] Interval slope_on(const Interval& /*span*/, const Interval& known) const override {
    return known;
  }

  const std::vector<const Region*>& faces_;
  std::size_t axis_;
  Interval position_;
};

}  // namespace

std::vector<SignRun> runs_on_side(const std::vector<const Region*>& faces, std::size_t axis,
                                  const Interval& position, Budget& budget) {
  if (faces.size() == 1 && faces.front()->conditions.empty())
    return HeightOnLine(*faces.front(), axis, position).runs(unit_interval(), budget);
  return AllFaces(faces, axis, position).runs(unit_interval(), budget);
}

}  // namespace hqshapes::detail::proof
