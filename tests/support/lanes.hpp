#pragma once

#include "scalar/lanes.hpp"
#include "support/catch.hpp"

namespace hqshapes::testing {

/// Fails unless the lanes work on a processor that has the vectors for them. Only on one that has
/// not does it return false, so that a test may end early, and then it says so.
inline bool require_lanes() {
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
    WARN("this processor has no fused multiply-add, so the lanes are not tested");
    return false;
  }
#endif
  REQUIRE(detail::lanes_are_available());
  return true;
}

}  // namespace hqshapes::testing
