#pragma once

#include "physics/closed_forms/terms.hpp"

namespace hqshapes::detail::closed {

/// A point of the curve on which the gluon and the faster quark have the same momentum, y/2, so
/// that the thrust axis passes from one to the other. It runs from the edge at z = m to z = 1/2.
/// It is rational in that quark's κ = E + |p|:
///     y = (κ − m)(κ + m)/κ,    z/(1 − z) = (κ − z₋)(z₊ − κ)/(κ (2κ − 1)).
class AxisBoundaryPoint {
 public:
  AxisBoundaryPoint(const MassConstants<Ball>& mass, const Ball& y);

  [[nodiscard]] const Ball& z() const { return z_; }

  /// The integrals that DalitzStrip calls `up_to_`, along this curve and ending at this point, up
  /// to a constant.
  [[nodiscard]] Terms<Ball> primitive() const;

 private:
  // Primitives in z along the curve, named after their integrands; s = z(1 − z).
  [[nodiscard]] Ball log_y_over_s() const;
  [[nodiscard]] Ball log_y_over_squares() const;  ///< log y (1/z² + 1/(1 − z)²)
  [[nodiscard]] Ball y_over_s() const;
  [[nodiscard]] Ball y2_over_s() const;
  [[nodiscard]] Ball y2() const;

  const MassConstants<Ball>& mass_;
  Ball y_, twice_energy_, z_, kappa_;
  Ball log_kappa_;
  Ball log_minus_, log_half_, log_plus_;  ///< of the distances from κ to z₋, 1/2 and z₊
};

}  // namespace hqshapes::detail::closed
