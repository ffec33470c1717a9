#pragma once

#include "hqshapes/detail/physics/shapes/parameters.hpp"

namespace hqshapes::detail {

/// C = 3 Σ weightᵢ weightⱼ sin²θᵢⱼ over pairs; in scheme M, the Lorentz-invariant form.
/// Lepenik and Mateu, eqs. (2.2) and (2.7).
template <class T>
struct CParameter : ShapeParameters<T> {
  using ShapeParameters<T>::mass, ShapeParameters<T>::scheme;

  CParameter(const BuiltIn& shape, const MassConstants<T>& quark_mass)
      : ShapeParameters<T>(shape, quark_mass),
        is_reduced_(shape.reduced),
        is_invariant_(scheme == Scheme::M) {
    // Without a mass the schemes coincide, and the invariant form is 0/0 for a soft quark.
    if (mass.is_zero) scheme = Scheme::PQ;
  }

  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    return scaled<S>(scheme == Scheme::M ? invariant_excess(event) : angular_sum(event));
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    if (scheme == Scheme::M) return scaled<S>(gluon.z * (1 - gluon.z) - 2 * square(mass.m2));
    return soft_factor() * (gluon.from_quark / mass.v) * (gluon.to_other / mass.v);
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const {
    if (scheme == Scheme::M) return integral.of_c_jettiness() + integral.of_constant(scaled(T(1)));
    return integral.of_both_distances() + integral.of_constant(soft_factor());
  }

  /// In scheme M it is monotonic in z(1 − z). In scheme E it has a ridge near threshold, where the
  /// quarks are at a right angle. That falls from 3/4 as (E₃ cos 2θ)², from one side to another,
  /// and enclosures would need about 1/v² boxes to show it.
  [[nodiscard]] ShapeFacts facts() const {
    return {.may_be_stationary = !is_invariant_,
            .has_ridge_without_summit = scheme == Scheme::E,
            .is_analytic_on_sides = true};
  }

  [[nodiscard]] T minimum() const {
    return scheme == Scheme::M ? scaled<T>(2 * mass.m2 * (1 - mass.m2)) : T(0);
  }

  [[nodiscard]] std::optional<T> maximum() const {
    if (scheme != Scheme::M) return this->unless_displaced(scaled(T(1)) / 8);
    // The peak on z = 1/2 leaves phase space through its top when 16m⁴ + 4m² = 1.
    const T& m2 = mass.m2;
    const T m4 = square(m2);
    const T inner = (1 + 16 * m2 + 32 * m4) / (8 * square(1 + 2 * m2));
    const T top = 4 * m2 * (1 + 2 * m2) / square(1 + 4 * m2);
    return scaled(choose_by_sign(T(16 * m4 + 4 * m2 - 1), inner, top));
  }

 private:
  /// The shape, given C/6.
  template <class S>
  [[nodiscard]] S scaled(const S& sixth) const {
    return is_reduced_ ? sixth : S(6 * sixth);
  }

  [[nodiscard]] T soft_factor() const {
    return scaled<T>(this->born_weight() / this->born_total() / this->born_total());
  }

  /// C/6. By the law of sines, each sin²θᵢⱼ is sin²θ times a ratio of squared momenta.
  template <class S>
  [[nodiscard]] S angular_sum(const Event<S>& event) const {
    const S& slow = event.slow.momentum;
    const S gluon = event.y / 2;
    const S fast2 = event.fast_momentum2();
    const S common = event.angle.sine2() / 2;
    if (scheme == Scheme::E) {
      const S& energy = event.slow.energy;
      return common * gluon *
             (energy + event.fast_energy() * (energy * gluon + square(slow)) / fast2);
    }
    const S fast = sqrt(fast2);
    const S product = slow * gluon;
    const S total = slow + gluon + fast;
    return scheme == Scheme::P ? common * product / (fast * total)
                               : common * product * total / fast;
  }

  template <class S>
  [[nodiscard]] S invariant_excess(const Event<S>& event) const {
    const S transverse2 = square(event.slow.momentum) * event.angle.sine2();
    const S recoil = event.y * event.z * (1 - event.z);
    const S mass_term = mass.m2 * ((1 - 2 * mass.m2) - (2 - 2 * mass.m2) * recoil);
    return event.y * (transverse2 + mass_term) / (4 * (event.slow.energy * event.fast_energy()));
  }

  bool is_reduced_;
  bool is_invariant_;
};

}  // namespace hqshapes::detail
