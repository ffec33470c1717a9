#pragma once

#include "hqshapes/detail/physics/shapes/parameters.hpp"

namespace hqshapes::detail {

/// B = ½ Σ weight · sin about the thrust axis. Lepenik and Mateu, eq. (2.3).
template <class T>
struct Broadening : ShapeParameters<T> {
  using ShapeParameters<T>::ShapeParameters, ShapeParameters<T>::mass, ShapeParameters<T>::scheme;

  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    const Hemispheres<S> view(event, scheme);
    const auto& [first, second] = view.pair;
    const S sum = first.weight * first.sine_ratio + second.weight * second.sine_ratio;
    return view.per_total(event.angle.sine() * sum / 2);
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    return soft_factor() * sqrt((gluon.from_quark / mass.v) * (gluon.to_other / mass.v));
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const {
    return integral.of_both_distances() / 2 + integral.of_constant(soft_factor());
  }

  [[nodiscard]] ShapeFacts facts() const { return {.is_analytic_on_sides = true}; }

  [[nodiscard]] T minimum() const { return T(0); }
  [[nodiscard]] std::optional<T> maximum() const {
    return this->unless_displaced(sqrt(T(3)) * this->symmetric_weight() / 2);
  }

 private:
  /// The gluon and the quark that recoils against it both count.
  [[nodiscard]] T soft_factor() const {
    return (1 + this->born_weight() / mass.v) / (2 * this->born_total());
  }
};

}  // namespace hqshapes::detail
