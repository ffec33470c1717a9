#pragma once

#include "distributions/spectrum.hpp"

namespace hqshapes::detail {

/// For a user's shape, at the current precision. If the shape tells quark from antiquark, the two
/// halves of phase space are integrated apart.
std::unique_ptr<Spectrum> make_custom_spectrum(const ShapeDefinition& shape, const Mass& mass);

}  // namespace hqshapes::detail
