#include "physics/closed_forms/axis_boundary.hpp"

namespace hqshapes::detail::closed {
namespace {

/// A real primitive of log(x − branch)/(x − pole), for x > branch.
Ball log_over_pole(const Ball& x, const Ball& branch, const Ball& pole) {
  const Ball gap = pole - branch;
  if (gap.is_zero()) return square(log(x - branch)) / 2;
  if (gap.is_negative()) return log(x - branch) * log((pole - x) / gap) + dilog((x - branch) / gap);
  return log(gap) * log(abs(x - pole)) - dilog((pole - x) / gap);
}

}  // namespace

AxisBoundaryPoint::AxisBoundaryPoint(const MassConstants<Ball>& mass, const Ball& y)
    : mass_(mass),
      y_(y),
      twice_energy_(sqrt(square(y) + 4 * mass.m2)),
      z_((mass.v2 - square(y)) / (y * (1 + twice_energy_))),
      kappa_((twice_energy_ + y) / 2),
      log_kappa_(log(kappa_)),
      log_minus_(log(kappa_ - mass.z_minus)),
      log_half_(log(kappa_ - Ball(1) / 2)),
      log_plus_(log(mass.z_plus - kappa_)) {}

Terms<Ball> AxisBoundaryPoint::primitive() const {
  const Ball eikonal_log_y = (1 - 2 * mass_.m2) * log_y_over_s() - mass_.m2 * log_y_over_squares();
  return {2 * (eikonal_log_y - y_over_s()), y2_over_s() / 2, -y2()};
}

Ball AxisBoundaryPoint::log_y_over_s() const {
  const auto over = [&](const Ball& pole) {
    return log_over_pole(kappa_, mass_.m, pole) + log_over_pole(kappa_, -mass_.m, pole) -
           log_over_pole(kappa_, 0, pole);
  };
  return over(mass_.z_minus) + over(mass_.z_plus) - over(0) - over(Ball(1) / 2);
}

Ball AxisBoundaryPoint::log_y_over_squares() const {
  const Ball& m2 = mass_.m2;
  return (2 * z_ - 1) / (z_ * (1 - z_)) * log(y_) + (log_minus_ - log_plus_) / mass_.v -
         (1 + 4 * m2) * log_half_ / 2 - (1 - 2 * m2) * log_kappa_ - m2 / kappa_;
}

Ball AxisBoundaryPoint::y_over_s() const {
  return mass_.v * (log_plus_ - log_minus_) - mass_.v2 * log_half_ / 2 +
         (1 - 2 * mass_.m2) * log_kappa_ - mass_.m2 / kappa_;
}

Ball AxisBoundaryPoint::y2_over_s() const {
  const Ball& m2 = mass_.m2;
  const Ball conjugate = m2 / kappa_;  // E − |p|
  return mass_.v2 * (log_plus_ + log_minus_ - mass_.v2 * log_half_ / 4) +
         (4 * square(m2) - mass_.v2) * log_kappa_ + (1 - 2 * m2) * conjugate +
         (kappa_ + square(conjugate)) / 2;
}

Ball AxisBoundaryPoint::y2() const {
  return 4 * mass_.m2 * log_kappa_ - y_;
}

}  // namespace hqshapes::detail::closed
