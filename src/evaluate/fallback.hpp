#pragma once

#include <string>
#include <string_view>

#include "evaluate/accuracy.hpp"

namespace hqshapes::detail {

/// While it lives, learns whether a wider type takes over from double or quad on this thread.
class FallbackWatch {
 public:
  FallbackWatch();
  FallbackWatch(const FallbackWatch&) = delete;
  FallbackWatch& operator=(const FallbackWatch&) = delete;
  ~FallbackWatch();

  /// Why it first did; empty if it never has.
  [[nodiscard]] const std::string& reason() const { return reason_; }

 private:
  friend void fall_back(const Accuracy& accuracy, std::string_view reason);

  std::string reason_;
  FallbackWatch* outer_;
};

/// Comes before each use of a wider type for a result in a fixed one. It tells this thread's
/// watches, or throws AccuracyError if the caller has forbidden it. With digits it does nothing.
void fall_back(const Accuracy& accuracy, std::string_view reason);

}  // namespace hqshapes::detail
