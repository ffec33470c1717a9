#include "evaluate/proofs.hpp"

#include "levelset/proof/proof.hpp"
#include "physics/at_mass.hpp"
#include "physics/integrands/integrands.hpp"
#include "physics/observable_of.hpp"

namespace hqshapes::detail {
namespace {

/// In scheme PQ every weight vanishes with the momenta. In scheme P a shape depends only on the
/// angles of the triangle of momenta, and every triangle occurs at every mass below 1/2.
Ball prove_threshold_range(const ShapeDefinition& shape, long bits) {
  if (shape.scheme == Scheme::PQ) return 0;
  if (shape.scheme == Scheme::P && !shape.is_groomed())
    return prove_range(at_mass(shape_from(shape), Mass(0)).definition(), Mass(0), bits);
  throw AccuracyError("no proof: at m = 1/2 phase space is a point, and e_max is only a limit");
}

}  // namespace

LevelIntegrals prove_level_integrals(const ShapeDefinition& shape, const Mass& mass,
                                     const Ball& level, long goal_bits) {
  if (mass.is_threshold()) throw AccuracyError("no proof: a level line needs m < 1/2");
  const auto observable = observable_of(shape, mass);
  return per_current(prove_level_sums(*observable, *integrand_for(*observable, mass, shape.weight),
                                      level, goal_bits));
}

Ball prove_range(const ShapeDefinition& shape, const Mass& mass, long bits) {
  if (mass.is_threshold()) return prove_threshold_range(shape, bits);
  const auto observable = observable_of(shape, mass);
  return prove_highest_level(*observable, *integrand_for(*observable, mass, {}), bits);
}

}  // namespace hqshapes::detail
