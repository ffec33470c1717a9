#pragma once

#include <algorithm>
#include <array>
#include <stdexcept>

#include "hqshapes/detail/dual.hpp"
#include "hqshapes/momenta.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// A built-in shape as it is defined, on four-momenta (Lepenik and Mateu, section 2). It shares
/// nothing with the formulas under shapes/, so it serves the methods that check them.
template <class S>
class Definition {
 public:
  Definition(const Momenta<S>& event, Scheme scheme) : original_(event), event_(event) {
    for (FourMomentum<S>& particle : event_.particles) {
      Vector3<S>& p = particle.momentum;
      if (scheme == Scheme::M) continue;
      const S length = norm(p);
      if (scheme == Scheme::E) {
        const S stretch = particle.energy / length;
        p = {stretch * p.x, stretch * p.y, stretch * p.z};
      } else {
        particle.energy = length;
      }
    }
    if (scheme == Scheme::P) total_ = sum([](const FourMomentum<S>& p) { return p.energy; });
  }

  /// Whether soft drop keeps all three particles.
  [[nodiscard]] bool passes_soft_drop(const S& z_cut, const S& beta) const {
    for (std::size_t i = 0; i < original_.particles.size(); ++i) {
      const FourMomentum<S>& p = original_.particles.at(i);
      const FourMomentum<S>& q = original_.particles.at((i + 1) % original_.particles.size());
      if ((along(p) > 0) != (along(q) > 0)) continue;
      return std::min(p.energy, q.energy) >
             z_cut * (p.energy + q.energy) * pow(versine(p, q), S(beta / 2));
    }
    return true;
  }

  /// Before any grooming. `a` is the parameter of an angularity.
  [[nodiscard]] S measure(const BuiltIn& shape, const S& a) const {
    switch (shape.family) {
      case Family::durham:
      case Family::cambridge:
      case Family::jade: return resolution(shape.family);
      case Family::sphericity: return sphericity();
      case Family::c_parameter: return (shape.reduced ? 1 : 6) * reduced_c(shape.scheme);
      case Family::heavy_jet_mass: return std::max(hemisphere_mass2(true), hemisphere_mass2(false));
      case Family::hemisphere_mass_sum: return hemisphere_mass2(true) + hemisphere_mass2(false);
      case Family::broadening: return sum([&](const auto& p) { return across(p); }) / (2 * total_);
      case Family::angularity: return angularity(a);
      case Family::correlation: throw std::logic_error("a correlation has a value for each pair");
      case Family::thrust: break;
    }
    return sum([&](const auto& p) { return p.energy - abs(along(p)); }) / total_;
  }

  /// For the energy correlation: the weight of the ordered pairs whose (1 − cos χ)/2 exceeds e > 0.
  [[nodiscard]] S pairs_above(const S& e) const {
    return over_pairs([&](const S& pair) { return S(pair > e ? 1 : 0); });
  }

  /// Σ wᵢ wⱼ f(eᵢⱼ) over the ordered pairs, with i = j included.
  template <class Function>
  [[nodiscard]] S over_pairs(const Function& f) const {
    S all = 0;
    for (const FourMomentum<S>& p : event_.particles) {
      for (const FourMomentum<S>& q : event_.particles)
        all += p.energy * q.energy * f(&p == &q ? S(0) : S(versine(p, q) / 2));
    }
    return all / (total_ * total_);
  }

 private:
  template <class Term>
  [[nodiscard]] S sum(const Term& term) const {
    return term(event_.particles[0]) + term(event_.particles[1]) + term(event_.particles[2]);
  }
  [[nodiscard]] S along(const FourMomentum<S>& p) const {
    return dot(p.momentum, event_.thrust_axis);
  }
  [[nodiscard]] S across(const FourMomentum<S>& p) const {
    return norm(cross(p.momentum, event_.thrust_axis));
  }

  [[nodiscard]] static S versine(const FourMomentum<S>& p, const FourMomentum<S>& q) {
    return 1 - dot(p.momentum, q.momentum) / (norm(p.momentum) * norm(q.momentum));
  }

  [[nodiscard]] S resolution(Family family) const {
    const bool is_durham = family != Family::jade;
    const auto distance = [&](const FourMomentum<S>& p, const FourMomentum<S>& q) -> S {
      const S weights = is_durham ? square(std::min(p.energy, q.energy)) : S(p.energy * q.energy);
      return 2 * weights * versine(p, q) / square(total_);
    };
    const auto& [a, b, c] = event_.particles;
    if (family != Family::cambridge)
      return std::min({distance(a, b), distance(a, c), distance(b, c)});
    if (versine(a, b) < std::min(versine(a, c), versine(b, c))) return distance(a, b);
    return versine(a, c) < versine(b, c) ? distance(a, c) : distance(b, c);
  }

  /// The tensor has trace 1 and, in a plane, two eigenvalues, whose product is a sum over pairs.
  [[nodiscard]] S sphericity() const {
    const auto area2 = [](const FourMomentum<S>& p, const FourMomentum<S>& q) -> S {
      return square(norm(cross(p.momentum, q.momentum)));
    };
    const auto& [a, b, c] = event_.particles;
    const S product = (area2(a, b) + area2(a, c) + area2(b, c)) /
                      square(sum([](const auto& p) { return dot(p.momentum, p.momentum); }));
    return 3 * product / (1 + sqrt(abs(1 - 4 * product)));
  }

  /// Σ p⊥ exp(−|η|(1 − a)).
  [[nodiscard]] S angularity(const S& a) const {
    return sum([&](const FourMomentum<S>& p) {
             const S forward = p.energy + abs(along(p));
             return forward * pow(across(p) / forward, 2 - a);
           }) /
           total_;
  }

  [[nodiscard]] S hemisphere_mass2(bool forward) const {
    FourMomentum<S> jet;
    for (const FourMomentum<S>& p : event_.particles) {
      if ((along(p) > 0) != forward) continue;
      const auto& [x, y, z] = jet.momentum;
      jet = {jet.energy + p.energy, {x + p.momentum.x, y + p.momentum.y, z + p.momentum.z}};
    }
    return (square(jet.energy) - dot(jet.momentum, jet.momentum)) / square(total_);
  }

  /// ½ Σ Eᵢ Eⱼ sin²θᵢⱼ over pairs, or in scheme M ½ − ¼ Σ (pᵢ·pⱼ)²/(Eᵢ Eⱼ) over i ≠ j.
  [[nodiscard]] S reduced_c(Scheme scheme) const {
    S pairs(0);
    for (std::size_t i = 0; i < event_.particles.size(); ++i) {
      const FourMomentum<S>& p = event_.particles.at(i);
      const FourMomentum<S>& q = event_.particles.at((i + 1) % event_.particles.size());
      const S energies = p.energy * q.energy;
      const Vector3<S> normal = cross(p.momentum, q.momentum);
      pairs += (scheme == Scheme::M ? square(S(energies - dot(p.momentum, q.momentum)))
                                    : dot(normal, normal)) /
               energies;
    }
    return (scheme == Scheme::M ? 1 - pairs : pairs / square(total_)) / 2;
  }

  Momenta<S> original_;
  Momenta<S> event_;  ///< as the scheme sees it
  S total_{1};
};

/// The value of a built-in shape without soft drop. `number` turns an Exact into an S.
template <class S, class Number>
S defined_value(const BuiltIn& shape, const Momenta<S>& event, const Number& number) {
  return Definition<S>(event, shape.scheme).measure(shape, number(shape.a));
}

}  // namespace hqshapes::detail
