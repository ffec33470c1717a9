#pragma once

#include "validation/dataset.hpp"

namespace hqshapes::detail::validation {

/// Gives each row its bin: from the columns of edges, from `width`, or from evenly spaced
/// centres. Throws InputError if a check needs bins and they cannot be had.
void settle_bins(Dataset& dataset, const Selection& selection, const std::optional<Exact>& width);

}  // namespace hqshapes::detail::validation
