#pragma once

#include <optional>

#include "hqshapes/detail/physics/built_in.hpp"
#include "hqshapes/detail/physics/hemispheres.hpp"
#include "hqshapes/detail/physics/mass_constants.hpp"
#include "hqshapes/detail/physics/soft_integrals.hpp"

namespace hqshapes::detail {

/// What a family knows of itself that spares the search for critical levels, or the quadrature,
/// some work. Each default is the safe choice.
struct ShapeFacts {
  /// It may have a peak, a pit or a saddle inside a patch. At extreme masses enclosures would take
  /// many boxes to show that it has none.
  bool may_be_stationary = true;
  /// Near threshold it has a ridge that is almost level, but has no summit inside a patch.
  bool has_ridge_without_summit = false;
  /// With a mass, it is analytic on the sides of the patches too.
  bool is_analytic_on_sides = false;
  /// It comes to a point at a corner of the patches, where no product of two rules converges well.
  bool has_cone_tip = false;
  /// The fractional power of the slower quark's momentum with which it starts, or 0.
  Exact power_at_rest = 0;
  /// The largest power that it takes, which multiplies the rounding of its base.
  double largest_power = 0;
};

/// What the formulas of a family need to know. Each family derives from it and defines
///   excess(event)     e − e_min, free of cancellation
///                     (excess_by_cases if it makes comparisons, which enclosures cannot)
///   soft(direction)   f_e, the limit of (e − e_min)^(1/p)/y as y → 0, with p the soft power
///   soft_integral(I)  I_e in closed form
///   minimum()         e_min
///   maximum()         e_max, where there is a closed form
///   facts()           its ShapeFacts, if it knows any
/// Soft factors go with distances in z in units of v, as in SoftIntegrals.
template <class T>
struct ShapeParameters {
  ShapeParameters(const BuiltIn& shape, const MassConstants<T>& quark_mass)
      : mass(quark_mass), scheme(shape.scheme) {}

  [[nodiscard]] ShapeFacts facts() const { return {}; }

  /// In scheme PQ a mass moves the maximum off the symmetric point, at least near threshold.
  [[nodiscard]] std::optional<T> unless_displaced(T at_symmetric_point) const {
    if (scheme == Scheme::PQ && !mass.is_zero) return std::nullopt;
    return at_symmetric_point;
  }

  /// The normalised weight of a quark at the symmetric point, in a massless scheme.
  [[nodiscard]] T symmetric_weight() const {
    if (scheme == Scheme::P) return T(1) / 3;
    return scheme == Scheme::E ? T((1 - mass.symmetric_momentum) / 2) : mass.symmetric_momentum;
  }

  /// The squared mass of the quark pair at the symmetric point.
  [[nodiscard]] T symmetric_pair_mass2() const { return 1 - 2 * mass.symmetric_momentum; }

  /// The scheme's measure of the total energy when there is no gluon.
  [[nodiscard]] T born_total() const { return scheme == Scheme::P ? mass.v : T(1); }

  /// Twice a quark's weight when there is no gluon.
  [[nodiscard]] T born_weight() const { return scheme == Scheme::E ? T(1) : mass.v; }

  MassConstants<T> mass;
  Scheme scheme;
};

}  // namespace hqshapes::detail
