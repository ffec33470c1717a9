#pragma once

#include <string>

#include "hqshapes/detail/observable.hpp"
#include "hqshapes/exact.hpp"

namespace hqshapes::detail {

enum class Family {
  thrust,
  c_parameter,
  heavy_jet_mass,
  broadening,
  hemisphere_mass_sum,
  angularity
};

/// P puts |p| for E, and E stretches p to length E. PQ is P normalised by Q; M keeps the masses.
enum class Scheme { P, E, PQ, M };

struct ShapeDefinition {
  std::string name;
  Family family = Family::thrust;
  Scheme scheme = Scheme::P;
  Exact a;                ///< of angularities
  bool reduced = false;   ///< C/6
  bool soft = false;      ///< e_min + y f_e(z) in place of e
  Observable observable;  ///< a user's own definition, which stands in for family and scheme
  bool mirrored = false;  ///< the observable sees quark and antiquark exchanged

  [[nodiscard]] bool is_plain() const { return !soft && !observable; }
};

}  // namespace hqshapes::detail
