#pragma once

#include <optional>
#include <stdexcept>
#include <variant>

#include "hqshapes/detail/physics/shapes/angularity.hpp"
#include "hqshapes/detail/physics/shapes/broadening.hpp"
#include "hqshapes/detail/physics/shapes/c_parameter.hpp"
#include "hqshapes/detail/physics/shapes/jet_masses.hpp"
#include "hqshapes/detail/physics/shapes/jet_resolution.hpp"
#include "hqshapes/detail/physics/shapes/soft_drop.hpp"
#include "hqshapes/detail/physics/shapes/sphericity.hpp"
#include "hqshapes/detail/physics/shapes/thrust.hpp"
#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

/// The formulas of one built-in shape at one mass; see ShapeParameters for their meaning.
template <class T>
class FamilyFormulas {
 public:
  /// `round` turns an Exact into a T.
  template <class Round>
  FamilyFormulas(const BuiltIn& shape, const MassConstants<T>& mass, const Round& round)
      : family_(select(shape, mass, round)) {}

  /// Of a shape that is analytic in each thrust region. S needs no comparisons.
  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    const auto analytic = [&](const auto& family) -> S {
      if constexpr (requires { family.excess(event); }) return family.excess(event);
      throw std::logic_error("a shape with cases has not been recorded");
    };
    return std::visit(analytic, family_);
  }

  /// Of any shape.
  template <class S>
  [[nodiscard]] S excess_by_cases(const Event<S>& event) const {
    const auto any = [&](const auto& family) -> S {
      if constexpr (requires { family.excess(event); }) {
        return family.excess(event);
      } else {
        return family.excess_by_cases(event);
      }
    };
    return std::visit(any, family_);
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    return std::visit([&](const auto& family) { return family.soft(gluon); }, family_);
  }

  /// For m > 0.
  [[nodiscard]] T soft_integral() const {
    const auto closed_form = [](const auto& family) -> T {
      if (family.mass.is_threshold) return T(0);
      return family.soft_integral(SoftIntegrals<T>(family.mass));
    };
    return std::visit(closed_form, family_);
  }

  [[nodiscard]] ShapeFacts facts() const {
    return std::visit([](const auto& family) { return family.facts(); }, family_);
  }

  [[nodiscard]] T minimum() const {
    return std::visit([](const auto& family) { return family.minimum(); }, family_);
  }

  [[nodiscard]] std::optional<T> maximum() const {
    const auto closed_form = [](const auto& family) -> std::optional<T> {
      if constexpr (requires { family.maximum(); }) return family.maximum();
      return std::nullopt;
    };
    return std::visit(closed_form, family_);
  }

  /// e_max − e_min of the soft version, which peaks at the top of phase space: y = v², z = 1/2.
  [[nodiscard]] T soft_range() const {
    const auto at_top = [](const auto& family) -> T {
      if (family.mass.is_threshold) return T(0);
      const T half = family.mass.v / 2;
      return family.mass.v * (family.mass.v * family.soft(SoftDirection<T>{T(1) / 2, half, half}));
    };
    return std::visit(at_top, family_);
  }

 private:
  using AnyFamily =
      std::variant<Thrust<T>, CParameter<T>, HeavyJetMass<T>, Broadening<T>, HemisphereMassSum<T>,
                   Angularity<T>, JetResolution<T>, Sphericity<T>, GroomedJetMass<T>>;

  template <class Round>
  static AnyFamily select(const BuiltIn& shape, const MassConstants<T>& mass, const Round& round) {
    if (shape.is_groomed()) return GroomedJetMass<T>(shape, mass, round);
    switch (shape.family) {
      case Family::durham:
      case Family::cambridge:
      case Family::jade: return JetResolution<T>(shape, mass);
      case Family::sphericity: return Sphericity<T>(shape, mass);
      case Family::c_parameter: return CParameter<T>(shape, mass);
      case Family::heavy_jet_mass: return HeavyJetMass<T>(shape, mass);
      case Family::broadening: return Broadening<T>(shape, mass);
      case Family::hemisphere_mass_sum: return HemisphereMassSum<T>(shape, mass);
      case Family::angularity: return Angularity<T>(shape, mass, round);
      case Family::correlation:
        throw InputError("eec has no single value for an event, which this needs");
      case Family::thrust: break;
    }
    return Thrust<T>(shape, mass);
  }

  AnyFamily family_;
};

}  // namespace hqshapes::detail
