#include "distributions/slices/slices.hpp"

#include <algorithm>

#include "distributions/slices/slicer.hpp"
#include "numerics/quadrature.hpp"
#include "physics/mass_constants.hpp"

namespace hqshapes::detail {
namespace {

/// Adds the places in (from, to) where the pattern changes, by bisection.
void add_changes(const Slicer& slicer, BigFloat from, const BigFloat& to, long bits,
                 std::vector<BigFloat>& breaks) {
  const std::string last = slicer.pattern(to);
  for (std::string first = slicer.pattern(from); first != last; first = slicer.pattern(from)) {
    BigFloat changed = to;
    while (changed - from > ldexp(from, -bits)) {
      const BigFloat middle = (from + changed) / 2;
      (slicer.pattern(middle) == first ? from : changed) = middle;
    }
    breaks.push_back(from = changed);
  }
}

/// Adds the break points in (from, to], from a scan that gets denser towards both ends.
void add_breaks(const Slicer& slicer, const BigFloat& from, const BigFloat& to, long bits,
                std::vector<BigFloat>& breaks) {
  constexpr int steps = 24;
  constexpr int decades = 6;
  std::vector<BigFloat> parts;
  for (int i = 1; i < steps; ++i) parts.push_back(BigFloat(i) / steps);
  BigFloat inset = BigFloat(1) / steps;
  for (int i = 0; i < decades; ++i) {
    inset = inset / 10;
    parts.insert(parts.end(), {inset, 1 - inset});
  }
  std::ranges::sort(parts);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    add_changes(slicer, from + parts[i - 1] * (to - from), from + parts[i] * (to - from), bits,
                breaks);
  }
  breaks.push_back(to);
}

}  // namespace

LevelIntegrals integrate_by_slices(const ShapeDefinition& shape, const Mass& mass, const Ball& e,
                                   long goal_bits) {
  const PrecisionScope scope(precision_rung(slices_precision(goal_bits)));
  const MassConstants<BigFloat> constants(mass);
  const Slicer slicer(shape, constants.m, e.midpoint());
  std::vector<BigFloat> breaks{constants.z_minus};
  // At z = m the slower quark can be at rest, and the gluon region begins.
  const long break_bits = goal_bits + 16;
  if (!mass.is_zero()) add_breaks(slicer, constants.z_minus, constants.m, break_bits, breaks);
  add_breaks(slicer, constants.m, BigFloat(1) / 2, break_bits, breaks);

  // z = from + length · t²(3 − 2t) takes away the inverse square roots at turning points.
  const auto integrand = [&](std::size_t piece, const BigFloat& t) {
    const BigFloat length = breaks[piece + 1] - breaks[piece];
    std::array<BigFloat, 4> values =
        slicer.integrands(breaks[piece] + length * t * t * (3 - 2 * t));
    for (BigFloat& value : values) value *= 6 * length * t * (1 - t);
    return values;
  };
  std::vector<Panel<BigFloat>> panels;
  for (std::size_t piece = 0; piece + 1 < breaks.size(); ++piece) {
    panels.push_back({0, 0, 1, false, power_of_two<BigFloat>(-goal_bits), piece});
  }
  const auto integrals = integrate<4>(integrand, panels, goal_bits);
  if (!integrals.converged) throw AccuracyError("the integral over slices did not converge");
  const auto doubled = [&](std::size_t part) {
    return ldexp(to_ball(integrals.parts.at(part)), 1);
  };
  return {{doubled(0), doubled(1)}, {doubled(2), doubled(3)}};
}

}  // namespace hqshapes::detail
