#pragma once

#include "hqshapes/detail/physics/shapes/parameters.hpp"

namespace hqshapes::detail {

/// τ_a = Σ weight · sin · tan^(1−a) of half the angle to the thrust axis. Its maximum has no
/// closed form for negative a, so the engine finds it. Lepenik and Mateu, eq. (2.4).
template <class T>
struct Angularity : ShapeParameters<T> {
  using ShapeParameters<T>::mass, ShapeParameters<T>::scheme;

  template <class Round>
  Angularity(const BuiltIn& shape, const MassConstants<T>& quark_mass, const Round& round)
      : ShapeParameters<T>(shape, quark_mass),
        power_(round(Exact(mpq_class(2 - shape.a.rational())))),
        exact_power_(mpq_class(2 - shape.a.rational())),
        recoil_counts_(shape.a == 1),
        recoil_leads_(shape.a > 1) {}

  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    const Hemispheres<S> view(event, scheme);
    const S sine = event.angle.sine();
    const auto term = [&](const Track<S>& track) {
      const S sum = 1 + track.cosine;
      return track.weight * sum * pow(sine * track.sine_ratio / sum, power_);
    };
    return view.per_total(term(view.pair[0]) + term(view.pair[1]));
  }

  /// In scheme E the excess is weight · profile + rest, where the profile depends only on the
  /// cosine of the slower quark to the axis. These are the cosine, the weight, the profile and the
  /// rest.
  template <class S>
  [[nodiscard]] std::array<S, 4> about_slow_quark(const Event<S>& event) const {
    const auto [slow, other] = Hemispheres<S>(event, scheme).pair;
    const auto profile = [&](const Track<S>& track) {
      const S sum = 1 + track.cosine;
      return sum * pow(event.angle.sine() * track.sine_ratio / sum, power_);
    };
    return {slow.cosine, slow.weight, profile(slow), other.weight * profile(other)};
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    if (recoil_leads_)
      return soft_factor() * sqrt((gluon.from_quark / mass.v) * (gluon.to_other / mass.v));
    return soft_factor() * (gluon.to_other / mass.v) *
           pow(gluon.from_quark / gluon.to_other, power_ / 2);
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const {
    if (recoil_leads_)
      return integral.of_both_distances() / 2 + integral.of_constant(soft_factor());
    return (power_ - 1) * integral.of_near_distance() +
           (1 - power_ / 2) * integral.of_both_distances() + integral.of_constant(soft_factor());
  }

  /// In scheme E a quark at rest still has a weight, and its recoil goes as its momentum.
  [[nodiscard]] ShapeFacts facts() const {
    return {.power_at_rest = scheme == Scheme::E ? exact_power_ : 0,
            .largest_power = exact_power_.rational().get_d()};
  }

  [[nodiscard]] T minimum() const { return T(0); }

 private:
  [[nodiscard]] T soft_factor() const {
    using std::pow;
    if (recoil_leads_)
      return pow(T(this->born_weight() / this->born_total()), T(1 / power_)) / mass.v;
    const T recoil = recoil_counts_ ? T(this->born_weight() / mass.v) : T(0);
    return (1 + recoil) / this->born_total();
  }

  T power_;  ///< 2 − a
  Exact exact_power_;
  bool recoil_counts_;  ///< the quark's recoil goes as y^(2−a), which is linear only at a = 1
  bool recoil_leads_;   ///< and for a > 1 outweighs the gluon
};

}  // namespace hqshapes::detail
