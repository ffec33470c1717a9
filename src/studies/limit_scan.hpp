#pragma once

#include "studies/limit_series.hpp"
#include "tables/table.hpp"

namespace hqshapes::detail {

struct ScanSettings {
  std::vector<Exact> distances;  ///< at least three, falling by a constant factor
  Recipe recipe;
  std::vector<Current> currents;
  bool tries_fixed_types = false;  ///< adds the digits that double and quad keep
  int threads = 1;
};

/// Value, asymptote and difference along the scan. The extrapolated limits are among the facts.
Table scan_limit(const Limit& limit, const ScanSettings& settings);

}  // namespace hqshapes::detail
