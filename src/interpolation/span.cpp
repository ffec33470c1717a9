#include "interpolation/span.hpp"

#include <algorithm>

namespace hqshapes::detail::interpolation {

Mapping Span::mapping() const {
  // There is room left to divide the unit by the width of a flank.
  constexpr int most_octaves = 900;
  const int octaves = std::ilogb(variable == Variable::logarithm ? middle() : high);
  Mapping mapping{variable, std::ldexp(1.0, std::clamp(-octaves, -most_octaves, most_octaves)), 1,
                  0};
  const double from = mapping(low * mapping.unit);
  const double to = mapping(high * mapping.unit);
  mapping.scale = 2 / (to - from);
  mapping.shift = (from + to) / (from - to);
  return mapping;
}

double Span::middle() const {
  if (variable == Variable::logarithm) return std::sqrt(low) * std::sqrt(high);
  if (variable == Variable::linear) return (low + high) / 2;
  return std::pow((std::sqrt(low) + std::sqrt(high)) / 2, 2);
}

Wide distance_at(const Mapping& mapping, const Wide& x) {
  Wide z = (x - mapping.shift) / mapping.scale;
  if (mapping.variable == Variable::root) z *= z;
  if (mapping.variable == Variable::logarithm) z = exp(z);
  return z / mapping.unit;
}

}  // namespace hqshapes::detail::interpolation
