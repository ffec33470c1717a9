#pragma once

#include "hqshapes/exact.hpp"

namespace hqshapes {
class Shape;
}

namespace hqshapes::detail {

enum class Family {
  thrust,
  c_parameter,
  heavy_jet_mass,
  broadening,
  hemisphere_mass_sum,
  angularity,
  durham,
  jade,
  sphericity,
  correlation,  ///< of energies, which has a value for each pair of particles
  cambridge
};

/// P puts |p| for E, and E stretches p to length E. PQ is P normalised by Q; M keeps the masses.
enum class Scheme { P, E, PQ, M };

/// Which of the built-in shapes is meant.
struct BuiltIn {
  Family family = Family::thrust;
  Scheme scheme = Scheme::P;
  Exact a;               ///< of angularities
  bool reduced = false;  ///< C/6
  bool soft = false;     ///< e_min + y f_e(z) in place of e
  Exact z_cut;           ///< of soft drop; 0 without it
  Exact beta;

  [[nodiscard]] bool is_groomed() const { return z_cut != 0; }

  /// p, if e − e_min goes as (y f_e)^p for a soft gluon. A groomed shape has none.
  [[nodiscard]] Exact soft_power() const {
    if (family == Family::durham || family == Family::cambridge || family == Family::sphericity)
      return 2;
    return family == Family::angularity && a > 1 ? Exact(mpq_class(2 - a.rational())) : Exact(1);
  }
};

/// Throws InputError for a user's shape.
const BuiltIn& built_in(const Shape& shape);

}  // namespace hqshapes::detail
