#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "levelset/functions.hpp"
#include "numerics/root.hpp"

// The solver for one point on a level line. The tracer and the ends use it, and so does the
// quadrature where its lanes give up.
namespace hqshapes::detail {

/// Which line to look for. Beside a ridge there are two, one on each flank.
template <class T>
struct Course {
  const FaceFunction<T>& function;
  std::size_t unknown;  ///< the coordinate to solve for
  bool rising;          ///< whether the height rises with that

  [[nodiscard]] bool is_on_flank(const T& slope) const { return (slope > 0) == rising; }
};

/// A point is on the line if its height is off by no more than `noise`, and what the rounding of
/// the unknown makes.
template <class T>
struct Goal {
  T level;
  T noise;
  /// If set, a rough point inside the patch will do: one that is right to a small part of this.
  std::optional<T> span = std::nullopt;
};

/// The steps towards one point. Two lines can run closer together than any guess can tell apart, so
/// where the curvature matters the step goes to the right root of a parabola.
template <class T>
class Corrector {
 public:
  static constexpr int most_steps = 64;

  Corrector(const Course<T>& course, const Goal<T>& goal) : course_(course), goal_(goal) {}

  /// False if the line is lost.
  bool move(T& unknown, const T& residual, const T& slope) {
    std::optional<T> shift = step(unknown, residual, slope);
    if (!shift) return false;
    if (++steps_ > steps_before_damping && abs(residual) < hopping_noises * goal_.noise)
      shift = *shift / 2;
    if (goal_.span) {
      unknown += *shift;
      is_near_enough_ =
          is_plain_ && rough_parts * abs(*shift) < std::min({*goal_.span, unknown, T(1 - unknown)});
      return unknown > 0 && unknown < 1;
    }
    // On the wrong line the step is nil, and would teach nothing about the curvature.
    if (steps_ == 1 && !course_.is_on_flank(slope) && square(*shift / unknown) < epsilon<T>())
      shift = -unknown * sqrt(epsilon<T>());
    unknown = shifted(unknown, *shift);
    return true;
  }

  [[nodiscard]] bool is_near_enough() const { return is_near_enough_; }

  /// A coordinate stays positive.
  static T shifted(const T& coordinate, const T& shift) {
    return -shift < coordinate ? T(coordinate + shift) : T(coordinate / 4);
  }

 private:
  /// Rounding can make full steps hop to and fro across the line, a few noises from it.
  static constexpr int steps_before_damping = 5;
  static constexpr int hopping_noises = 8;
  /// The tracer's tests of a step allow for 1/512 of it, and a rough point takes half of that.
  static constexpr int rough_parts = 1024;
  /// If the slope changes by less than one part in so many over a step, that is Newton's; and its
  /// length is a good measure of the distance from the line.
  static constexpr int straight_parts = 16;
  static constexpr int plain_parts = 256;
  static constexpr int first_step_parts = 64;
  /// A parabola that bends this much stays far short of the level.
  static constexpr int hopeless_bend = -8;

  /// What to add to `position`; nothing if the ridge does not reach the level.
  std::optional<T> step(const T& position, const T& residual, const T& slope) {
    is_plain_ = false;
    const std::optional<Probe<T>> last = std::exchange(last_, Probe<T>{position, slope});
    const T newton = -residual / slope;
    if (!last && !goal_.span) {
      // On top of a ridge Newton's step would leap far. A short one shows the curvature.
      const T longest = position / first_step_parts;
      if (position > 0) return std::clamp(newton, T(-longest), longest);
    }
    if (!last || last->at == position) return newton;
    // The relative change of the slope over one Newton step.
    const T bend = (1 - last->value / slope) * (newton / (position - last->at));
    const bool is_on_flank = course_.is_on_flank(slope);
    is_plain_ = is_on_flank && plain_parts * abs(bend) < 1;
    if (is_on_flank && straight_parts * abs(bend) < 1) return newton;
    if (!(bend > hopeless_bend)) return std::nullopt;
    const T root = 2 * bend > -1 ? T(sqrt(1 + 2 * bend)) : T(0);
    return newton * (((is_on_flank ? root : T(-root)) - 1) / bend);
  }

  const Course<T>& course_;
  const Goal<T>& goal_;
  std::optional<Probe<T>> last_;  ///< a position and the slope there
  int steps_ = 0;
  bool is_plain_ = false;
  bool is_near_enough_ = false;
};

/// Newton's method from a guess, which it moves to the line. A result is whatever the gradient is
/// taken at, so it is here that the root is checked. Nothing if it does not converge.
template <class T>
std::optional<Slope<T>> point_on_line(const Course<T>& course, const Goal<T>& goal, Point<T>& at) {
  Corrector<T> corrector(course, goal);
  T& unknown = at[course.unknown];
  for (int step = 0; step < Corrector<T>::most_steps; ++step) {
    Slope<T> here = course.function.slope(at);
    const T residual = here.height - goal.level;
    const T& slope = here.gradient[course.unknown];
    const bool is_close = abs(residual) <= goal.noise ||
                          abs(residual) - goal.noise <= epsilon<T>() * abs(slope) * unknown;
    if (is_close && course.is_on_flank(slope) && unknown >= 0) return here;
    if (!corrector.move(unknown, residual, slope)) break;
    if (corrector.is_near_enough()) return here;
  }
  return std::nullopt;
}

}  // namespace hqshapes::detail
