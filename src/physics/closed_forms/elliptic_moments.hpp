#pragma once

#include <vector>

#include "scalar/ball.hpp"

namespace hqshapes::detail::closed {

/// P(u) = (u − low)(u − middle)(high − u), with low < middle ≤ high.
struct Cubic {
  Ball low, middle, high;
  Ball spread;  ///< high − middle
};

/// Legendre's angle φ of the point u = high − spread sin²φ.
struct Amplitude {
  Ball sine2, cosine2;
};

/// The integrals of (u − pole)⁻ⁿ du/√P(u) for n = 0, 1, 2, …
struct PoleMoments {
  Ball pole;
  std::vector<Ball> of_order;
};

/// Integrals over du/√P(u) from a point between the two upper roots to the highest. They stay
/// finite when those roots merge.
class EllipticMoments {
 public:
  EllipticMoments(const Cubic& cubic, const Amplitude& start);

  /// For pole < low, up to `highest_order` ≥ 1.
  [[nodiscard]] PoleMoments about(const Ball& pole, int highest_order) const;
  /// For pole = low, up to order 1.
  [[nodiscard]] PoleMoments about_low_root() const;

 private:
  [[nodiscard]] Ball of_linear(const Ball& origin) const;
  [[nodiscard]] Ball of_simple_pole(const Ball& pole) const;

  Cubic cubic_;
  Ball cosine2_;
  Ball start_;
  Ball delta2_;  ///< Legendre's 1 − k² sin²φ
  Ball root_at_start_;
  Ball depth_scale_;
  Ball of_unit_;
  Ball of_depth_;  ///< of high − u
};

}  // namespace hqshapes::detail::closed
