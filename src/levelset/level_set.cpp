#include "levelset/level_set.hpp"

#include <algorithm>

#include "levelset/problem.hpp"
#include "scalar/lane_format.hpp"
#include "scalar/short_float.hpp"

namespace hqshapes::detail {

/// Each step is as much as some lanes hold.
long level_set_precision(long bits) {
  constexpr long two_limbs = ShortFloat<2>::bits - 1;
  if (bits > most_lane_bits) return precision_rung(bits);
  const long width = LaneFormat::for_bits(std::max(bits, precision_bits<double>() + 1)).bits();
  return bits <= two_limbs ? std::min(width, two_limbs) : width;
}

std::unique_ptr<LevelSet> make_wide_level_set(const LevelSetSource& source, long bits) {
  const long width = level_set_precision(bits);
  const PrecisionScope scope(width);
  const bool is_sampled = source.problem && source.problem->observable().sampler();
  if (is_sampled || width >= ShortFloat<4>::bits) return make_level_set<BigFloat>(source);
  return width < ShortFloat<2>::bits ? make_level_set<ShortFloat<2>>(source)
                                     : make_level_set<ShortFloat<4>>(source);
}

}  // namespace hqshapes::detail
