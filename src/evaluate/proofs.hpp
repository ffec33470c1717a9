#pragma once

#include "evaluate/level_integrals.hpp"
#include "hqshapes/mass.hpp"
#include "physics/shape_definition.hpp"

// The proofs of levelset/proof, for a shape at a mass. Failures throw AccuracyError.
namespace hqshapes::detail {

/// As prove_level_sums, for 0 ≤ m < 1/2.
LevelIntegrals prove_level_integrals(const ShapeDefinition& shape, const Mass& mass,
                                     const Ball& level, long goal_bits);

/// e_max − e_min to `bits` bits. At m = 1/2 it is the limit, which is proved in schemes P and PQ
/// only.
Ball prove_range(const ShapeDefinition& shape, const Mass& mass, long bits);

}  // namespace hqshapes::detail
