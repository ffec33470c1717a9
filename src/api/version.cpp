#include "hqshapes/version.hpp"

namespace hqshapes {

std::string_view version() {
  return HQSHAPES_VERSION;
}

}  // namespace hqshapes
