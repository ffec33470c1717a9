#pragma once

#include "validation/symptoms.hpp"

namespace hqshapes::detail::validation {

/// Masses over Q at which a few of the rows would be right, each as short as their errors allow.
/// None unless all rows share one mass. The caller tests them on the other rows.
std::vector<Exact> likely_masses(const std::vector<Symptom>& symptoms, const Target& target,
                                 const Convention& convention);

}  // namespace hqshapes::detail::validation
