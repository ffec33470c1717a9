#pragma once

#include "physics/mass_constants.hpp"

namespace hqshapes::detail {

/// Closed forms of I[f] = ∫ dz (z(1 − z) − m²)/(z(1 − z))² log f(z) over z₋ < z < 1/2, from which
/// every I_e is built (Lepenik and Mateu, appendix D; see docs/corrections.md). For 0 < m < 1/2.
/// Terms cancel near both ends of that range, so the engine evaluates them on balls.
template <class T>
class SoftIntegrals {
 public:
  explicit SoftIntegrals(const MassConstants<T>& mass)
      : mass_(mass), rapidity_(log(mass.z_plus / mass.m)), half_sum_(1 - 2 * mass.m2) {}

  /// L_v, the rapidity of the quarks when there is no gluon.
  [[nodiscard]] const T& rapidity() const { return rapidity_; }

  /// I[f] for log f = 1.
  [[nodiscard]] T of_unit() const { return 2 * half_sum_ * rapidity_ - mass_.v; }

  [[nodiscard]] T of_constant(const T& f) const { return of_unit() * log(f); }

  /// f = z.
  [[nodiscard]] T of_z() const {
    const T& v = mass_.v;
    return half_sum_ * (dilog(T(-mass_.z_plus / mass_.z_minus)) + square(pi<T>()) / 12) -
           v * mass_.z_plus + (1 + (4 - v) * v) * rapidity_ / 2 - v * log(mass_.z_plus);
  }

  /// f = z − z₋.
  [[nodiscard]] T of_near_distance() const {
    const T& v = mass_.v;
    const T low = 2 * mass_.z_minus;
    const T high = 2 * mass_.z_plus;
    return half_sum_ * (dilog(low) + dilog(T(1 / high)) - square(log(low)) / 2 + square(log(high)) -
                        square(pi<T>()) / 3 - 2 * rapidity_ * log(T(2))) +
           rapidity_ - v * log(mass_.m * v);
  }

  /// f = (z − z₋)(z₊ − z) = z(1 − z) − m².
  [[nodiscard]] T of_both_distances() const {
    const T ratio = mass_.z_minus / mass_.z_plus;
    return half_sum_ * (2 * dilog(ratio) + 2 * rapidity_ * log(mass_.m * mass_.z_plus) -
                        square(pi<T>()) / 3) +
           2 * rapidity_ - 2 * mass_.v * log(mass_.v);
  }

  /// f = z(1 − z) − 2m⁴.
  [[nodiscard]] T of_c_jettiness() const {
    const T m4 = square(mass_.m2);
    const T u = sqrt(1 - 8 * m4);
    const T u_plus = (1 + u) / 2;
    const T u_minus = 2 * m4 / u_plus;
    const T& z_minus = mass_.z_minus;
    const T& z_plus = mass_.z_plus;
    const T dilogs = dilog(T(u_minus / z_minus)) - dilog(T(z_minus / u_plus)) +
                     dilog(T(z_plus / u_plus)) - dilog(T(u_minus / z_plus));
    return -half_sum_ * (dilogs + 2 * rapidity_ * (rapidity_ - log(u_plus * z_plus))) +
           (2 * rapidity_ + u * log((z_minus - u_minus) / (z_plus - u_minus))) / (2 * mass_.m2) -
           mass_.v * log(mass_.m2 * half_sum_);
  }

 private:
  MassConstants<T> mass_;
  T rapidity_;
  T half_sum_;  ///< (1 + v²)/2
};

}  // namespace hqshapes::detail
