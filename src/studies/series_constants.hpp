#pragma once

#include <string>
#include <vector>

#include "studies/series_subject.hpp"

namespace hqshapes::detail {

/// Families of the constants that the coefficients of a series may be made of: those of every
/// one-loop result, those that its mass and its point suggest, and the user's own.
std::vector<std::vector<std::string>> constants_for(const SeriesSubject& subject);

}  // namespace hqshapes::detail
