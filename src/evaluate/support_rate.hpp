#pragma once

#include <memory>
#include <variant>

#include "evaluate/real_emission.hpp"

namespace hqshapes::detail {

/// The cross section of all events with e > e_min, for a recorded shape that stays at e_min on a
/// part of phase space, and 0 < m < 1/2. Where soft gluons are seen it diverges as −W log y at the
/// soft edge, and that term is left out.
///
/// It does not depend on the size of e − e_min. So it is the jet rate, at a small level, of the
/// shape that is y wherever the given one is above e_min. The SoftMargin bounds what lies below
/// that level.
class SupportRate {
 public:
  SupportRate(const Constants& constants, Mass mass, Recipe recipe)
      : constants_(constants), mass_(std::move(mass)), recipe_(std::move(recipe)) {}

  [[nodiscard]] const PerCurrent<Ball>& rate(long bits) const;
  /// A_e, which is R₁ less that and less the term in I_e.
  [[nodiscard]] const PerCurrent<Ball>& delta(long bits) const;

 private:
  struct Support {
    Support(const Shape& shape, const Mass& mass, const Recipe& recipe)
        : constants(shape, mass), emission(constants.shape(), mass, constants, recipe) {}

    Constants constants;
    RealEmission emission;
  };

  [[nodiscard]] PerCurrent<Ball> rate_with(const Effort& effort) const;

  const Constants& constants_;
  Mass mass_;
  Recipe recipe_;
  Memo<std::monostate, std::unique_ptr<const Support>> support_;
  Memo<long, PerCurrent<Ball>> rates_;
  Memo<long, PerCurrent<Ball>> deltas_;
};

}  // namespace hqshapes::detail
