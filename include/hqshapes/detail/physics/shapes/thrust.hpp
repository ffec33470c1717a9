#pragma once

#include "hqshapes/detail/physics/shapes/parameters.hpp"

namespace hqshapes::detail {

/// τ = Σ weight · (1 − |cos|) about the thrust axis; in scheme M, Σ (E − |p·n|).
/// Lepenik and Mateu, eqs. (2.1) and (2.6).
template <class T>
struct Thrust : ShapeParameters<T> {
  using ShapeParameters<T>::ShapeParameters, ShapeParameters<T>::mass, ShapeParameters<T>::scheme;

  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    if (scheme == Scheme::M) return two_jettiness_excess(event);
    const Hemispheres<S> view(event, scheme);
    const auto& [first, second] = view.pair;
    return view.per_total(event.angle.sine2() * (first.weight * reduced_versine(first) +
                                                 second.weight * reduced_versine(second)));
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    return (scheme == Scheme::M ? gluon.z : gluon.from_quark) / mass.v / this->born_total();
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const {
    if (scheme == Scheme::M) return integral.of_z() - integral.of_constant(mass.v);
    return integral.of_near_distance() - integral.of_constant(this->born_total());
  }

  /// In scheme M it depends on y or on yz alone.
  [[nodiscard]] ShapeFacts facts() const {
    return {.may_be_stationary = scheme != Scheme::M, .is_analytic_on_sides = true};
  }

  [[nodiscard]] T minimum() const { return scheme == Scheme::M ? T(2 * mass.z_minus) : T(0); }

  [[nodiscard]] std::optional<T> maximum() const {
    return this->unless_displaced(scheme == Scheme::M ? this->symmetric_pair_mass2()
                                                      : this->symmetric_weight());
  }

 private:
  /// v minus twice the largest momentum.
  template <class S>
  [[nodiscard]] S two_jettiness_excess(const Event<S>& event) const {
    if (event.axis == Axis::gluon) return mass.v * event.pair_mass2() - minimum() * event.y;
    const S recoil = event.y * event.z;
    return recoil * (2 - recoil) / (mass.v + 2 * sqrt(event.fast_momentum2()));
  }
};

}  // namespace hqshapes::detail
