#pragma once

#include "evaluate/constants.hpp"
#include "physics/mass_constants.hpp"

// de_min/dm, for m < 1/2.
namespace hqshapes::detail {

/// Of a built-in shape.
template <class T>
T minimum_slope(const BuiltIn& shape, const MassConstants<T>& mass) {
  if (shape.scheme != Scheme::M) return T(0);
  switch (shape.family) {
    case Family::thrust: return 4 * mass.m / mass.v;
    case Family::c_parameter: return (shape.reduced ? 4 : 24) * mass.m * (1 - 2 * mass.m2);
    case Family::heavy_jet_mass: return 2 * mass.m;
    case Family::hemisphere_mass_sum: return 4 * mass.m;
    default: return T(0);
  }
}

/// Of a user's shape, from differences, to `bits`. Throws UndefinedError at m = 0, and where e_min
/// has a kink or a jump.
Ball numerical_minimum_slope(const Constants& constants, const Mass& mass, long bits);

}  // namespace hqshapes::detail
