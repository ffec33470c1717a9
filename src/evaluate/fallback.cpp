#include "evaluate/fallback.hpp"

#include <fmt/format.h>

#include <utility>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {
namespace {

constinit thread_local FallbackWatch* innermost_watch = nullptr;

}  // namespace

FallbackWatch::FallbackWatch() : outer_(std::exchange(innermost_watch, this)) {}

FallbackWatch::~FallbackWatch() {
  innermost_watch = outer_;
}

void fall_back(const Accuracy& accuracy, std::string_view reason) {
  if (!accuracy.is_fixed()) return;
  if (!accuracy.allows_fallback()) {
    throw AccuracyError(fmt::format(
        "{} cannot do this without a wider type, which is forbidden: {}", accuracy.str(), reason));
  }
  for (FallbackWatch* watch = innermost_watch; watch != nullptr; watch = watch->outer_) {
    if (watch->reason_.empty()) watch->reason_ = reason;
  }
}

}  // namespace hqshapes::detail
