#pragma once

#include "hqshapes/detail/physics/shapes/parameters.hpp"

namespace hqshapes::detail {

/// The squared mass of the hemisphere with two particles. Lepenik and Mateu, eq. (2.5).
template <class T>
struct HeavyJetMass : ShapeParameters<T> {
  using ShapeParameters<T>::ShapeParameters, ShapeParameters<T>::mass, ShapeParameters<T>::scheme;

  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    if (scheme == Scheme::M) {
      return event.axis == Axis::gluon ? event.pair_mass2() - mass.m2 : event.y * event.z;
    }
    const Hemispheres<S> view(event, scheme);
    const auto& [first, second] = view.pair;
    const S versine = view.pair_versine(event);
    return view.per_total(view.per_total(2 * (first.weight * second.weight * versine)));
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    return scheme == Scheme::M ? gluon.z : soft_factor() * (gluon.from_quark / mass.v);
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const {
    if (scheme == Scheme::M) return integral.of_z();
    return integral.of_near_distance() + integral.of_constant(soft_factor());
  }

  /// In scheme M it depends on y or on yz alone.
  [[nodiscard]] ShapeFacts facts() const {
    return {.may_be_stationary = scheme != Scheme::M, .is_analytic_on_sides = true};
  }

  [[nodiscard]] T minimum() const { return scheme == Scheme::M ? mass.m2 : T(0); }

  [[nodiscard]] std::optional<T> maximum() const {
    if (scheme == Scheme::M) return this->symmetric_pair_mass2();
    return this->unless_displaced(3 * square(this->symmetric_weight()));
  }

 private:
  [[nodiscard]] T soft_factor() const {
    return this->born_weight() / this->born_total() / this->born_total();
  }
};

/// The sum of the two squared hemisphere masses, in scheme M.
template <class T>
struct HemisphereMassSum : ShapeParameters<T> {
  using ShapeParameters<T>::ShapeParameters, ShapeParameters<T>::mass;

  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    return event.axis == Axis::gluon ? event.pair_mass2() - minimum() : event.y * event.z;
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    return gluon.z;
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const { return integral.of_z(); }
  /// It depends on y or on yz alone.
  [[nodiscard]] ShapeFacts facts() const {
    return {.may_be_stationary = false, .is_analytic_on_sides = true};
  }

  [[nodiscard]] T minimum() const { return 2 * mass.m2; }
  [[nodiscard]] T maximum() const { return this->symmetric_pair_mass2(); }
};

}  // namespace hqshapes::detail
