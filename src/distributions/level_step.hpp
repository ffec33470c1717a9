#pragma once

#include <optional>

#include "numerics/root.hpp"

namespace hqshapes::detail {

/// Newton's method for the point of a level line on a given flank, rising or falling. Beside a
/// narrow ridge two lines run closer together than any prediction can tell apart, so where the
/// curvature matters the step goes to the right root of a parabola.
template <class T>
class LevelStepper {
 public:
  explicit LevelStepper(bool rising) : rising_(rising) {}

  /// What to add to `position`; nothing if the ridge does not reach the level.
  std::optional<T> step(const T& position, const T& residual, const T& slope) {
    is_plain_ = false;
    const std::optional<Probe<T>> last = std::exchange(last_, Probe<T>{position, slope});
    const T newton = -residual / slope;
    if (!last || last->at == position) return newton;
    // The relative change of the slope over one Newton step.
    const T bend = (1 - last->value / slope) * (newton / (position - last->at));
    is_plain_ = is_on_flank(slope) && 256 * abs(bend) < 1;
    if (is_on_flank(slope) && 16 * abs(bend) < 1) return newton;
    if (!(bend > -8)) return std::nullopt;
    const T root = 2 * bend > -1 ? T(sqrt(1 + 2 * bend)) : T(0);
    return newton * (((is_on_flank(slope) ? root : T(-root)) - 1) / bend);
  }

  [[nodiscard]] bool is_on_flank(const T& slope) const { return (slope > 0) == rising_; }
  /// Whether the last step was too short to change the slope much.
  [[nodiscard]] bool is_plain() const { return is_plain_; }

 private:
  bool rising_;
  bool is_plain_ = false;
  std::optional<Probe<T>> last_;
};

}  // namespace hqshapes::detail
