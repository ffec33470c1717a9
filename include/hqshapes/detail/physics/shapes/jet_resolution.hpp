#pragma once

#include <algorithm>

#include "hqshapes/detail/physics/shapes/parameters.hpp"

namespace hqshapes::detail {

/// y₂₃, the least distance between two particles: 2 min(wᵢ, wⱼ)² (1 − cos θᵢⱼ) for Durham, and
/// 2 wᵢ wⱼ (1 − cos θᵢⱼ) for JADE. The faster quark is never closer to the gluon than the slower
/// one is, and the pair opposite the thrust axis has the smallest angle.
/// Cambridge takes the Durham distance of the pair with the smallest angle (Dokshitzer, Leder,
/// Moretti and Webber, 1997).
template <class T>
struct JetResolution : ShapeParameters<T> {
  using ShapeParameters<T>::mass, ShapeParameters<T>::scheme;

  JetResolution(const BuiltIn& shape, const MassConstants<T>& quark_mass)
      : ShapeParameters<T>(shape, quark_mass),
        is_durham_(shape.family != Family::jade),
        orders_by_angle_(shape.family == Family::cambridge) {}

  template <class S>
  [[nodiscard]] S excess_by_cases(const Event<S>& event) const {
    using std::min;
    const Hemispheres<S> view(event, scheme);
    const auto distance = [&](const S& lighter, const S& other, const S& versine) -> S {
      return 2 * view.per_total(view.per_total(lighter * (is_durham_ ? lighter : other) * versine));
    };
    const S& slow = view.pair[0].weight;
    const S gluon = event.y / 2;
    const S to_gluon = 2 * event.angle.sin2_half;
    if (event.axis == Axis::fast_quark) {
      return is_durham_ ? distance(min(slow, gluon), slow, to_gluon)
                        : distance(gluon, slow, to_gluon);
    }
    S between_quarks = distance(slow, view.pair[1].weight, view.pair_versine(event));
    // Only an energy can make a quark outweigh a gluon that has the largest momentum.
    if (scheme != Scheme::E || mass.is_zero || orders_by_angle_) return between_quarks;
    return min(between_quarks, distance(gluon, slow, to_gluon));
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    const S near = gluon.from_quark / mass.v;
    return soft_factor() * (is_durham_ ? S(sqrt(near)) : near);
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& integral) const {
    return integral.of_near_distance() / (is_durham_ ? 2 : 1) + integral.of_constant(soft_factor());
  }

  [[nodiscard]] ShapeFacts facts() const { return {.is_analytic_on_sides = true}; }

  [[nodiscard]] T minimum() const { return T(0); }

  [[nodiscard]] std::optional<T> maximum() const {
    if (scheme != Scheme::P && !mass.is_zero) return std::nullopt;
    return T(1) / 3;
  }

 private:
  [[nodiscard]] T soft_factor() const {
    const T total = this->born_total();
    return is_durham_ ? T(1 / total) : T(this->born_weight() / total / total);
  }

  bool is_durham_;  ///< the distance is that of Durham
  bool orders_by_angle_;
};

}  // namespace hqshapes::detail
