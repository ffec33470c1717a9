#pragma once

#include <memory>

#include "evaluate/real_emission.hpp"

namespace hqshapes::detail {

/// What a user's weight w does to the terms without a resolved gluon. It multiplies them by w₀, its
/// value without a gluon, and adds integrals of w − w₀, in which the soft divergence is gone.
class Weighting {
 public:
  /// `plain` are the constants without the weight. Throws InputError if the weight is not finite or
  /// not infrared safe, or if the shape takes none.
  Weighting(const Constants& plain, const Mass& mass, const Recipe& recipe);

  /// The shape with its weight, at this mass.
  [[nodiscard]] const Shape& shape() const { return weighted_; }

  /// w₀.
  [[nodiscard]] const Ball& born_weight(long bits) const { return alone_.minimum(bits); }
  [[nodiscard]] bool needs_gluon() const { return born_weight(1).is_zero(); }
  /// dw₀/dm.
  [[nodiscard]] const Ball& born_weight_slope(long bits) const;

  /// ∫ (w − w₀) dσ over all events.
  [[nodiscard]] PerCurrent<Ball> total_excess(const Effort& effort) const;
  /// The same over the events with a gluon that have e = e_min.
  [[nodiscard]] PerCurrent<Ball> excess_at_minimum(const Effort& effort) const;

 private:
  /// A shape whose events count with w − w₀.
  struct Subtracted {
    Subtracted(const ShapeDefinition& plain, const Weighting& weighting);
    /// Over the events with e > e_min.
    [[nodiscard]] PerCurrent<Ball> integral(const Effort& effort) const {
      return emission.density(effort).between(0, std::nullopt);
    }
    Constants constants;
    RealEmission emission;
  };

  const Constants& plain_;
  Mass mass_;
  Recipe recipe_;
  std::shared_ptr<const EventWeight> weight_;
  Constants alone_;  ///< of the weight, as if it were a shape
  Shape weighted_;
  Memo<long, Ball> slopes_;
  Memo<bool, std::unique_ptr<const Subtracted>> subtracted_;  ///< by whether it is our own shape
};

}  // namespace hqshapes::detail
