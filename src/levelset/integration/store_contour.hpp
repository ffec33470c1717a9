#pragma once

#include <variant>
#include <vector>

#include "levelset/integration/stored_contour.hpp"
#include "levelset/topology/topology.hpp"
#include "levelset/tracing/rounding_probe.hpp"

namespace hqshapes::detail {

class Problem;

/// A band of levels that holds no critical one.
struct ClearBand {
  double centre;
  double half_width;
  double clearance;  ///< from the centre to the nearest critical level, or to zero
  const std::vector<Contacts>& contacts;
};

/// Why a contour is not stored.
enum class StoringFailure {
  too_wide,  ///< it changes too much across the band
  unfit      ///< it has jumps or infinite slopes, or doubles cannot follow it
};

std::variant<StoredContour, StoringFailure> store_contour(const Problem& problem,
                                                          const Functions<double>& functions,
                                                          const RoundingProbe& probe,
                                                          const ClearBand& band);

}  // namespace hqshapes::detail
