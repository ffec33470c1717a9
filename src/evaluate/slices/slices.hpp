#pragma once

#include <optional>

#include "evaluate/level_integrals.hpp"

namespace hqshapes::detail {

/// The paper's method (Lepenik and Mateu, section 4): at each z solve e(y, z) = e for y, then
/// integrate in z. It measures the shape on four-momenta and shares no chart, formula or topology
/// with the contour method. It finds its break points by a scan, so it is meant for the bulk.
/// `e` is the value of the shape, not the level. Throws AccuracyError.
LevelIntegrals integrate_by_slices(const ShapeDefinition& shape, const Mass& mass, const Ball& e,
                                   long goal_bits);

/// The same in double or quad, to what the type allows, or nothing if it fails. The radii leave
/// out the rounding of the mass and of `e`.
template <class T>
std::optional<LevelIntegrals> slices_in_type(const ShapeDefinition& shape, const Mass& mass,
                                             const Ball& e);

/// The precision at which it wants `e`.
inline long slices_precision(long goal_bits) {
  return 3 * goal_bits / 2 + 36;
}

}  // namespace hqshapes::detail
