#include "evaluate/slices/slices.hpp"

#include <algorithm>

#include "evaluate/slices/slicer.hpp"
#include "numerics/interruption.hpp"
#include "numerics/quadrature.hpp"
#include "physics/mass_constants.hpp"
#include "scalar/quad.hpp"

namespace hqshapes::detail {
namespace {

constexpr std::size_t most_breaks = 256;

/// Adds the places in (from, to) where the pattern changes, by bisection.
template <class T>
void add_changes(const Slicer<T>& slicer, T from, const T& to, long bits, std::vector<T>& breaks) {
  const std::string last = slicer.pattern(to);
  for (std::string first = slicer.pattern(from); first != last; first = slicer.pattern(from)) {
    T changed = to;
    while (changed - from > ldexp(from, -static_cast<int>(bits))) {
      const T middle = (from + changed) / 2;
      (slicer.pattern(middle) == first ? from : changed) = middle;
    }
    breaks.push_back(from = changed);
    if (breaks.size() > most_breaks) throw AccuracyError("rounding blurs the slices");
  }
}

/// Adds the break points in (from, to], from a scan that gets denser towards both ends.
template <class T>
void add_breaks(const Slicer<T>& slicer, const T& from, const T& to, long bits,
                std::vector<T>& breaks) {
  constexpr int steps = 24;
  constexpr int decades = 6;
  std::vector<T> parts;
  for (int i = 1; i < steps; ++i) parts.push_back(T(i) / steps);
  T inset = T(1) / steps;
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

template <class T>
LevelIntegrals integrate_slices(const ShapeDefinition& shape, const Mass& mass, const Ball& e,
                                long goal_bits, long break_bits) {
  const MassConstants<T> constants(mass);
  const Slicer<T> slicer(shape, constants.m, from_ball<T>(e));
  std::vector<T> breaks{constants.z_minus};
  // At z = m the slower quark can be at rest, and the gluon region begins.
  if (!mass.is_zero()) add_breaks(slicer, constants.z_minus, constants.m, break_bits, breaks);
  add_breaks(slicer, constants.m, T(1) / 2, break_bits, breaks);

  // z = from + length · t²(3 − 2t) takes away the inverse square roots at turning points.
  const auto integrand = [&](std::size_t piece, const T& t) {
    const T length = breaks[piece + 1] - breaks[piece];
    std::array<T, 4> values = slicer.integrands(breaks[piece] + length * t * t * (3 - 2 * t));
    for (T& value : values) value *= 6 * length * t * (1 - t);
    return values;
  };
  std::vector<Panel<T>> panels;
  for (std::size_t piece = 0; piece + 1 < breaks.size(); ++piece) {
    panels.push_back({0, 0, 1, false, power_of_two<T>(-goal_bits), piece});
  }
  const auto integrals = integrate<4>(integrand, panels, goal_bits);
  if (!integrals.converged) throw AccuracyError("the integral over slices did not converge");
  const auto doubled = [&](std::size_t part) {
    return ldexp(to_ball(integrals.parts.at(part)), 1);
  };
  return {{doubled(0), doubled(1)}, {doubled(2), doubled(3)}};
}

}  // namespace

LevelIntegrals integrate_by_slices(const ShapeDefinition& shape, const Mass& mass, const Ball& e,
                                   long goal_bits) {
  const PrecisionScope scope(precision_rung(slices_precision(goal_bits)));
  // The nodes come close to a turning point, and magnify the error of its place.
  return integrate_slices<BigFloat>(shape, mass, e, goal_bits, goal_bits + 32);
}

template <class T>
std::optional<LevelIntegrals> slices_in_type(const ShapeDefinition& shape, const Mass& mass,
                                             const Ball& e) {
  constexpr long lost_bits = 13;
  const long bits = precision_bits<T>();
  try {
    return integrate_slices<T>(shape, mass, e, bits - lost_bits, bits - 1);
  } catch (const Error&) {
    Deadline::check();
    // Rounding has put a point outside phase space, or kept the integral from converging.
    return std::nullopt;
  }
}

template std::optional<LevelIntegrals> slices_in_type<double>(const ShapeDefinition&, const Mass&,
                                                              const Ball&);
template std::optional<LevelIntegrals> slices_in_type<Quad>(const ShapeDefinition&, const Mass&,
                                                            const Ball&);

}  // namespace hqshapes::detail
