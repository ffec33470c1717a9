#pragma once

#include <optional>

#include "levelset/topology/face_view.hpp"

// For a small velocity v, the quarks' momenta run through many octaves, v ≪ x ≪ 1 in the slow
// patch, while the gluon keeps its energy. Many shapes are constant there up to powers of x and
// v/x, and no enclosure of affordable order can see the sign of so small a slope. This is the one
// place where the searches rely on samples: one in each octave, of what is a short sum of such
// powers.
namespace hqshapes::detail::topology {

struct PlateauSamples {
  bool is_monotonic;  ///< along one of the directions; false if rounding hides the slope
  Interval height;
};

/// Nothing for a part that lies elsewhere, or on which the slopes change their sign.
std::optional<PlateauSamples> sample_plateau(const FaceView& view, const Part& part,
                                             const Directions& directions);

}  // namespace hqshapes::detail::topology
