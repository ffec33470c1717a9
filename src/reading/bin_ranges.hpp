#pragma once

#include "reading/blocks.hpp"

// Bins as papers print them: 0.05-0.10, also with TeX's or the typographer's dash.
namespace hqshapes::detail::reading {

/// The two edges; empty unless both are numbers, and they rise.
std::optional<std::array<std::string_view, 2>> edges_in(std::string_view cell);

/// Between blanks such a bin has been split like Fortran's touching numbers. This joins it again
/// where the bins adjoin. Throws InputError where both readings are likely.
void join_bin_ranges(SplitLines& rows);

/// Puts the centres in place of a column of bins, and adds the columns `low` and `high`. Throws
/// InputError if only some of its cells are bins.
void gather_bin_ranges(Sheet& sheet);

}  // namespace hqshapes::detail::reading
