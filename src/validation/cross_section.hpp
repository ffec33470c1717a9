#pragma once

#include "evaluate/calculator.hpp"
#include "reading/sheet.hpp"
#include "validation/request.hpp"

// Tables that hold more than a first-order coefficient: cross sections in pb, and distributions
// that are normalised to their total.
namespace hqshapes::detail::validation {

/// The options of `hqshapes cross-section` that `validate` takes too, besides --unit.
std::vector<std::string_view> process_option_names();

/// From the request and the head of the file; empty for a table of coefficients. Throws
/// InputError if an input is missing, or out of range.
std::optional<CrossSectionKind> cross_section_of(const Request& request,
                                                 const reading::Sheet& sheet);

/// For people: "over the total cross section, alpha_s = 0.118".
std::string description_of(const CrossSectionKind& kind);

/// `born_share` is what the row would hold of a Born term of size 1, and `first_order` is in
/// the normalisation of `source`, which is α_s/π if there is a coupling. `whole` is the same
/// without an angular part.
Ball cross_section_value(const CrossSectionKind& kind, const Calculator& source,
                         const Calculator& whole, Current current, const Ball& born_share,
                         const PerCurrent<Ball>& first_order);

}  // namespace hqshapes::detail::validation
