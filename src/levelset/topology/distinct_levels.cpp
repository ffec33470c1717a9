#include "levelset/topology/distinct_levels.hpp"

#include <algorithm>

namespace hqshapes::detail {

std::vector<DistinctLevel> distinct_levels(const Topology& topology, long bits) {
  // Each height is narrower than 2^−bits of its size, but the zones round one critical point need
  // not all hold it: they lie within a few such widths. A margin of sixteen widths joins them.
  constexpr long blurred_bits = 4;
  const PrecisionScope scope(bits + 16);
  std::vector<CriticalLevel> all = topology.critical_levels(bits);
  std::ranges::sort(all, [](const CriticalLevel& a, const CriticalLevel& b) {
    return is_less(a.height.lower(), b.height.lower());
  });
  std::vector<DistinctLevel> distinct;
  for (const CriticalLevel& point : all) {
    const Ball height = point.height.ball();
    const Ball level = height.widened(ldexp(height, blurred_bits - bits));
    if (distinct.empty() || (level - distinct.back().level).is_positive())
      distinct.push_back({level, {}});
    distinct.back().points.push_back(point);
  }
  return distinct;
}

}  // namespace hqshapes::detail
