#pragma once

#include "interpolation/probe.hpp"

namespace hqshapes::detail::interpolation {

/// One function of doubles to make.
struct InterpolantRequest {
  Shape shape;
  Recipe recipe;
  Quantity quantity;
  Current current;
  double tolerance;            ///< relative
  bool takes_offsets = false;  ///< its argument is e − e_min
  std::string x_range = {};    ///< "LOW:HIGH", for a folded quantity; by default the range of e

  [[nodiscard]] Target target() const { return {shape, recipe, {quantity}, {current}}; }
  /// Throws InputError for a tolerance below `least` or too large, and for a ban on wider types.
  void check(double least) const;
};

}  // namespace hqshapes::detail::interpolation
