#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <unistd.h>

#include <chrono>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>

#include "numerics/interruption.hpp"
#include "scalar/environment.hpp"
#include "scalar/system.hpp"

namespace hqshapes::python {

/// For a call of Python's C interface that may wait for the global interpreter lock. At exit,
/// Python before 3.14 ends a daemon thread there by unwinding it, which aborts the process in a
/// destructor. Such a thread sleeps instead, until the process is gone, as it does from 3.14 on.
template <class Function>
auto surviving_exit(const Function& function) {
  try {
    return function();
  } catch (const detail::platform::ThreadExit&) {
    while (true) pause();
  }
}

/// While it lives, the thread does without the global interpreter lock. It takes the lock back now
/// and then to look for Ctrl-C. Python code always runs in the caller's environment.
class Unlocked {
 public:
  explicit Unlocked(detail::EnvironmentScope& environment) : environment_(environment) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() { lock(); }

  /// Calls a function from a text to two texts.
  std::pair<std::string, std::string> call(const nanobind::callable& function,
                                           const std::string& text) {
    return in_python([&] {
      const nanobind::str argument(text.data(), text.size());
      const nanobind::object result = nanobind::steal(surviving_exit(
          [&] { return PyObject_CallFunctionObjArgs(function.ptr(), argument.ptr(), nullptr); }));
      if (!result.is_valid()) throw nanobind::python_error();
      return nanobind::cast<std::pair<std::string, std::string>>(result);
    });
  }

 private:
  using Clock = std::chrono::steady_clock;

  void lock() {
    surviving_exit([this] { PyEval_RestoreThread(thread_); });
  }

  template <class Function>
  std::invoke_result_t<Function> in_python(const Function& function) {
    const auto unlock = [](Unlocked* self) { self->thread_ = PyEval_SaveThread(); };
    lock();
    const std::unique_ptr<Unlocked, decltype(unlock)> locked(this, unlock);
    return environment_.as_caller(function);
  }

  void look_for_signals() {
    constexpr std::chrono::milliseconds interval(50);
    if (Clock::now() - last_look_ < interval) return;
    in_python([] {
      if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
    });
    last_look_ = Clock::now();
  }

  detail::EnvironmentScope& environment_;
  Clock::time_point last_look_ = Clock::now();
  detail::InterruptionScope interruptions_{[this] { look_for_signals(); }};
  PyThreadState* thread_ = PyEval_SaveThread();
};

}  // namespace hqshapes::python
