#include "scalar/quad.hpp"

#include "levelset/instances/instance.hpp"

namespace hqshapes::detail {

std::unique_ptr<LevelSet> make_quad_level_set(const LevelSetSource& source) {
  return make_level_set<Quad>(source);
}

}  // namespace hqshapes::detail
