#pragma once

#include "evaluate/fallback.hpp"
#include "scalar/environment.hpp"

namespace hqshapes::detail {

/// Spans one call that gives a value, from any language. It holds the caller's environment, and
/// leaves a record of whether a wider type took over.
class Evaluation {
 public:
  Evaluation() = default;
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;
  ~Evaluation();

  /// The reason in the last one that ended on this thread, or an empty text.
  static const char* last_fallback();

  [[nodiscard]] EnvironmentScope& environment() { return environment_; }
  [[nodiscard]] const EnvironmentScope& environment() const { return environment_; }

 private:
  EnvironmentScope environment_;
  FallbackWatch watch_;
};

}  // namespace hqshapes::detail
