#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>

#include "evaluate/recipe.hpp"

// The options that change what is computed, and not only how, as text. The command line, the other
// languages and the heads of tables spell them alike.
namespace hqshapes::detail {

inline constexpr std::array<std::string_view, 4> prescription_names{"angular", "axis",
                                                                    "mass-scheme", "mass-scale"};

/// By those names. Options that were not given are left out.
using Prescription = std::map<std::string, std::string, std::less<>>;

/// Throws InputError for a value that its option does not have, and for an axis without an angular
/// part.
Recipe prescribed(Recipe recipe, const Prescription& prescription);

/// The inverse. It is empty for the whole cross section at the pole mass.
Prescription prescription_of(const Recipe& recipe);

std::string_view axis_name(EventAxis axis);
std::string_view mass_scheme_name(MassScheme scheme);

/// For people: "angular longitudinal, axis thrust".
std::string prescription_text(const Prescription& prescription);

}  // namespace hqshapes::detail
