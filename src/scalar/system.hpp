#pragma once

#include <cxxabi.h>
#include <sched.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#endif

#include <algorithm>
#include <thread>

// All that depends on the operating system, beyond POSIX. platform.hpp has the processor.
namespace hqshapes::detail::platform {

/// A batch system may give a job fewer cores than the machine has.
inline int usable_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

/// The variables of the environment. A shared library on macOS cannot name them directly.
inline char** environment_variables() {
#ifdef __APPLE__
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

/// What unwinds the stack in pthread_exit, where that is an exception.
#ifdef __GLIBCXX__
using ThreadExit = abi::__forced_unwind;
#else
struct ThreadExit {};
#endif

}  // namespace hqshapes::detail::platform
