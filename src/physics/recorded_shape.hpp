#pragma once

#include <optional>
#include <vector>

#include "formula/recorder.hpp"
#include "physics/chart.hpp"
#include "physics/shape_definition.hpp"

namespace hqshapes::detail {

/// A shape on one patch, in the Terms of the current Recorder.
struct RecordedShape {
  /// With the quark the faster of the pair and then, for a user's shape or weight, the antiquark.
  /// The values are those of e for a user's shape, and of e − e_min for a built-in one.
  std::vector<std::vector<formula::Branch>> halves;
  Term y;        ///< twice the energy of the gluon
  Term m2 = {};  ///< for a user's shape: m², as the identities know it
  /// A function that equals the shape on the curves of all its conditions, and varies less.
  std::optional<Term> on_curves = std::nullopt;
  std::optional<std::array<Term, 4>> ridge = std::nullopt;  ///< the members of a Ridge
};

/// Throws formula::NotRecordable, and InputError where the shape is not finite.
RecordedShape record_shape(const ShapeDefinition& shape, const Patch<Term>& patch,
                           const Mass& mass);

}  // namespace hqshapes::detail
