#pragma once

#include <utility>

#include "hqshapes/errors.hpp"
#include "numerics/box.hpp"

namespace hqshapes::detail::formula {

/// The shape uses something that a list of operations cannot hold.
class NotRecordable : public InputError {
 public:
  using InputError::InputError;
};

/// The shape has no value around a point of the patch.
class NotFinite : public InputError {
 public:
  explicit NotFinite(Box point) : InputError("the shape is not finite"), point_(std::move(point)) {}

  [[nodiscard]] const Box& point() const { return point_; }

 private:
  Box point_;
};

}  // namespace hqshapes::detail::formula
