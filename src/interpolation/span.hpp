#pragma once

#include "interpolation/cell.hpp"
#include "scalar/quad.hpp"

namespace hqshapes::detail::interpolation {

/// What samples and fits are held in. It has the range for 1/e at the least double, and the
/// digits to turn a Chebyshev series into powers.
using Wide = Quad;

// Quad is a built-in type on some systems, and a class on the others.
using std::exp2;
using std::log2;
using std::round;

/// A stretch of distances, and the variable in which to fit on it.
struct Span {
  Variable variable;
  double low;
  double high;

  [[nodiscard]] Mapping mapping() const;
  [[nodiscard]] double octaves() const { return std::log2(high) - std::log2(low); }
  /// The middle in its variable.
  [[nodiscard]] double middle() const;
};

/// The distance that a mapping maps to x.
Wide distance_at(const Mapping& mapping, const Wide& x);

}  // namespace hqshapes::detail::interpolation
