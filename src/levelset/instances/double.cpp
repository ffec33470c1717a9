#include "levelset/instances/instance.hpp"

namespace hqshapes::detail {

template std::unique_ptr<LevelSet> make_level_set<double>(const LevelSetSource&);

}  // namespace hqshapes::detail
