#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>

#include "evaluate/recipe.hpp"
#include "hqshapes/current.hpp"

// The options that change what is computed, and not only how, as text. The command line, the other
// languages and the heads of tables spell them alike.
namespace hqshapes::detail {

/// A prescription is of a Higgs boson if it has a scheme for the Yukawa coupling.
inline constexpr auto prescription_names =
    std::to_array<std::string_view>({"angular", "axis", "mass-scheme", "mass-scale", "yukawa",
                                     "yukawa-scale", "weight", "cut", "kernel"});

/// By those names. Options that were not given are left out.
using Prescription = std::map<std::string, std::string, std::less<>>;

/// Throws InputError for a value that its option does not have, and for an axis without an angular
/// part.
Recipe prescribed(Recipe recipe, const Prescription& prescription);

/// The inverse. It is empty for the whole cross section at the pole mass.
Prescription prescription_of(const Recipe& recipe);

/// One of the four currents.
struct NamedCurrent {
  Boson boson;
  Current current;
};

/// From V, A, S or P. Throws InputError.
NamedCurrent current_named(std::string_view letter);
/// That letter; "FB" for the one value of the forward-backward part.
std::string_view current_label(Current current, const Recipe& recipe);
/// "vector", "axial", "scalar" or "pseudoscalar".
std::string_view current_name(Current current, const Recipe& recipe);

std::string_view axis_name(EventAxis axis);
std::string_view mass_scheme_name(MassScheme scheme);

/// For people: "angular longitudinal, axis thrust".
std::string prescription_text(const Prescription& prescription);

}  // namespace hqshapes::detail
