#pragma once

#include "levelset/contour_level_set.hpp"
#include "levelset/explicit_level_set.hpp"

namespace hqshapes::detail {

template <class T>
std::unique_ptr<LevelSet> make_level_set(const LevelSetSource& source) {
  if (source.lines) return std::make_unique<ExplicitLevelSet<T>>(source.lines);
  return std::make_unique<ContourLevelSet<T>>(source.problem);
}

}  // namespace hqshapes::detail
