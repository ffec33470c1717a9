#pragma once

#include <memory>

#include "hqshapes/mass.hpp"
#include "levelset/observable.hpp"
#include "physics/shape_definition.hpp"

namespace hqshapes::detail {

/// e − e_min on the patches of phase space, for a shape that at_mass has prepared and m < 1/2. For
/// a shape that is sampled, the test whether it tells quark from antiquark has the current
/// precision.
std::shared_ptr<const Observable> observable_of(const ShapeDefinition& shape, const Mass& mass);

}  // namespace hqshapes::detail
