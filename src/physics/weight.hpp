#pragma once

#include "hqshapes/angular.hpp"

namespace hqshapes::detail {

/// What an event counts for in a distribution. By default, its whole cross section.
struct Weight {
  Angular angular = Angular::total;
  EventAxis axis = EventAxis::thrust;
  /// Less its Born share of the vector cross section, which leaves it finite for soft gluons.
  bool is_subtracted = false;

  [[nodiscard]] bool is_oriented() const { return angular != Angular::total; }
};

}  // namespace hqshapes::detail
