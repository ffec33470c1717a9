#pragma once

#include <string>
#include <string_view>

#include "interpolation/surface.hpp"

// The coefficients as text, exact to the bit and the same on every system. It starts with its kind
// and its version, and every later release must read every earlier version.
namespace hqshapes::detail::interpolation {

std::string stored_form(const Curve& curve);
std::string stored_form(const Surface& surface);

/// These throw InputError for a later version, and for a text that is damaged.
Curve stored_curve(std::string_view text);
Surface stored_surface(std::string_view text);

}  // namespace hqshapes::detail::interpolation
