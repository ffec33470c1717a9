#pragma once

#include "evaluate/physical_calculator.hpp"
#include "reading/sheet.hpp"
#include "validation/axis.hpp"

// Tables of the distribution in cos θ and of the forward-backward asymmetry. The first is checked
// as a differential distribution, so that it may have bins, and the second as a cumulative one.
namespace hqshapes::detail::validation {

/// With what such a table implies, and what its head says. Any other request comes back as it is.
/// Throws InputError for options that do not fit.
Request oriented(Request request, const reading::Sheet& sheet);

/// For the asymmetry, `physical` is at the mass of the row.
Ball orientation_value(const PhysicalCalculator& physical, const CrossSectionKind& kind,
                       const Place& place, Binning binning);

}  // namespace hqshapes::detail::validation
