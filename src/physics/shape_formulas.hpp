#pragma once

#include <optional>
#include <variant>

#include "physics/shapes/angularity.hpp"
#include "physics/shapes/broadening.hpp"
#include "physics/shapes/c_parameter.hpp"
#include "physics/shapes/jet_masses.hpp"
#include "physics/shapes/thrust.hpp"

namespace hqshapes::detail {

/// The formulas of one built-in shape at one mass; see ShapeParameters for their meaning.
template <class T>
class ShapeFormulas {
 public:
  ShapeFormulas(const ShapeDefinition& shape, const Mass& mass) : family_(select(shape, mass)) {}

  template <class S>
  [[nodiscard]] S excess(const Event<S>& event) const {
    return std::visit([&](const auto& family) { return family.excess(event); }, family_);
  }

  template <class S>
  [[nodiscard]] S soft(const SoftDirection<S>& gluon) const {
    return std::visit([&](const auto& family) { return family.soft(gluon); }, family_);
  }

  [[nodiscard]] T soft_integral() const {
    return std::visit(
        [](const auto& family) { return family.soft_integral(SoftIntegrals<T>(family.mass)); },
        family_);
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

 private:
  using AnyFamily = std::variant<Thrust<T>, CParameter<T>, HeavyJetMass<T>, Broadening<T>,
                                 HemisphereMassSum<T>, Angularity<T>>;

  static AnyFamily select(const ShapeDefinition& shape, const Mass& mass) {
    switch (shape.family) {
      case Family::c_parameter: return CParameter<T>(shape, mass);
      case Family::heavy_jet_mass: return HeavyJetMass<T>(shape, mass);
      case Family::broadening: return Broadening<T>(shape, mass);
      case Family::hemisphere_mass_sum: return HemisphereMassSum<T>(shape, mass);
      case Family::angularity: return Angularity<T>(shape, mass);
      case Family::thrust: break;
    }
    return Thrust<T>(shape, mass);
  }

  AnyFamily family_;
};

}  // namespace hqshapes::detail
