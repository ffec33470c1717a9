#pragma once

#include "hqshapes/detail/physics/shapes/jet_masses.hpp"
#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

/// The heavy jet mass after soft drop (Larkoski, Marzani, Soyez and Thaler, arXiv:1402.2657). If
/// one of the two particles in a hemisphere has too small a share of their energy, it is dropped,
/// and the shape is at its minimum. So it has no soft function.
template <class T>
struct GroomedJetMass : ShapeParameters<T> {
  template <class Round>
  GroomedJetMass(const BuiltIn& shape, const MassConstants<T>& quark_mass, const Round& round)
      : ShapeParameters<T>(shape, quark_mass),
        ungroomed_(shape, quark_mass),
        z_cut_(round(shape.z_cut)),
        half_beta_(round(Exact(mpq_class(shape.beta.rational() / 2)))),
        rough_beta_(shape.beta.rational().get_d()) {}

  template <class S>
  [[nodiscard]] S excess_by_cases(const Event<S>& event) const {
    using std::pow;
    const bool is_gluon_apart = event.axis == Axis::gluon;
    const S& slow = event.slow.energy;
    const S other = is_gluon_apart ? event.fast_energy() : S(event.y / 2);
    const S versine = is_gluon_apart ? Hemispheres<S>(event, Scheme::E).pair_versine(event)
                                     : S(2 * event.angle.sin2_half);
    const S least = z_cut_ * (slow + other) * pow(versine, half_beta_);
    return least < slow && (is_gluon_apart || least < other) ? ungroomed_.excess(event) : S(0);
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& /*gluon*/) const {
    throw UndefinedError("soft drop removes every soft gluon, so there is no f_e");
  }

  [[nodiscard]] T soft_integral(const SoftIntegrals<T>& /*integral*/) const {
    throw UndefinedError("soft drop removes every soft gluon, so there is no I_e");
  }

  [[nodiscard]] ShapeFacts facts() const {
    return {.may_be_stationary = ungroomed_.facts().may_be_stationary,
            .largest_power = rough_beta_};
  }

  [[nodiscard]] T minimum() const { return ungroomed_.minimum(); }

 private:
  HeavyJetMass<T> ungroomed_;
  T z_cut_;
  T half_beta_;
  double rough_beta_;
};

}  // namespace hqshapes::detail
