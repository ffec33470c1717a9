#pragma once

#include "hqshapes/detail/physics/shapes/parameters.hpp"

namespace hqshapes::detail {

/// S = (3/2) λ₂, where λ₁ ≥ λ₂ are the eigenvalues of Σ pᵃ pᵇ/Σ |p|² in the plane of the event.
template <class T>
struct Sphericity : ShapeParameters<T> {
  using ShapeParameters<T>::ShapeParameters, ShapeParameters<T>::mass;

  /// With N = Σ |p|², λ₁ λ₂ N² is three times the squared cross product of any two momenta, and
  /// (λ₁ − λ₂)² N² is twice the sum of the squared differences of the |p|².
  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    const S slow = square(event.slow.momentum);
    const S gluon = square(event.y) / 4;
    const S fast = event.fast_momentum2();
    const S total = slow + gluon + fast;
    const S spread = square(S(2 * fast - slow - gluon)) + 3 * square(S(slow - gluon));
    return 9 * ((slow / total) * gluon * event.angle.sine2()) / (total + sqrt(spread));
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    return soft_factor() * sqrt((gluon.from_quark / mass.v) * (gluon.to_other / mass.v));
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const {
    return integral.of_both_distances() / 2 + integral.of_constant(soft_factor());
  }

  /// It rises with the area of the triangle of momenta over Σ |p|², which is stationary only at a
  /// corner of the patches. There the two eigenvalues are equal, and their root has a tip.
  [[nodiscard]] ShapeFacts facts() const {
    return {.may_be_stationary = false, .has_cone_tip = true};
  }

  [[nodiscard]] T minimum() const { return T(0); }
  [[nodiscard]] T maximum() const { return T(3) / 4; }

 private:
  [[nodiscard]] T soft_factor() const { return 3 / (sqrt(T(2)) * mass.v); }
};

}  // namespace hqshapes::detail
