#include "levelset/instances/instance.hpp"
#include "scalar/short_float.hpp"

namespace hqshapes::detail {

template std::unique_ptr<LevelSet> make_level_set<ShortFloat<4>>(const LevelSetSource&);

}  // namespace hqshapes::detail
