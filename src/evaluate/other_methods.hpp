#pragma once

#include "evaluate/escalate.hpp"
#include "evaluate/real_emission.hpp"

// The alternatives to the contour method, for e > e_min and m < 1/2. In a fixed type they
// return what the type gives, which may be unknown, for the caller to judge.
namespace hqshapes::detail {

bool has_closed_form(const Shape& shape, const Mass& mass, const Needs& needs);

LevelIntegrals by_closed_form(const RealEmission& emission, const Abscissa& e, const Needs& needs,
                              const Effort& effort);

/// The radii are rigorous. Throws ProofError.
LevelIntegrals by_proof(const RealEmission& emission, const Abscissa& e, const Needs& needs,
                        long goal_bits);

/// Slices can overlook a small piece of a level line, so this throws AccuracyError unless the
/// contour method agrees.
LevelIntegrals by_slices(const RealEmission& emission, const Abscissa& e, const Effort& effort);

}  // namespace hqshapes::detail
