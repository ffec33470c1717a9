#pragma once

#include <string_view>

#include "hqshapes/mass.hpp"
#include "levelset/face.hpp"
#include "numerics/box.hpp"
#include "physics/shape_definition.hpp"

// The InputErrors that say what is wrong with a user's shape, and for which event.
namespace hqshapes::detail {

/// `reason` follows the name of the shape.
[[noreturn]] void refuse_shape(const ShapeDefinition& shape, std::string_view reason);
[[noreturn]] void refuse_as_not_finite(const ShapeDefinition& shape, const Mass& mass,
                                       PatchId patch, const Box& point);
[[noreturn]] void refuse_as_not_least(const ShapeDefinition& shape, const Mass& mass, PatchId patch,
                                      const Box& point);

inline constexpr std::string_view sees_soft_direction =
    "is not infrared safe: it sees the direction of a gluon without energy";
inline constexpr std::string_view not_collinear_safe =
    "is not collinear safe, so it has no distribution at m = 0";

}  // namespace hqshapes::detail
