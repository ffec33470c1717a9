#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "levelset/errors.hpp"
#include "levelset/tracing/arc.hpp"
#include "levelset/tracing/line_ends.hpp"
#include "levelset/tracing/line_solver.hpp"
#include "numerics/interruption.hpp"

namespace hqshapes::detail {

/// Follows the level lines of one function from their entries to their exits, by
/// predictor and corrector, and cuts them into arcs. Steps are measured in the natural scales, so
/// a line that spans many orders of magnitude costs their number. Throws RoundingError unless
/// every entry is joined to an exit of its own.
template <class T>
class Tracer {
 public:
  /// Waypoints are only rough, so they are found with `spare_bits` less precision if T allows.
  Tracer(const FaceFunction<T>& function, const Level<T>& level, long spare_bits)
      : function_(function),
        level_(level.height),
        noise_(noise_in_roundings * function.all().rounding(level) * level.height),
        spare_bits_(has_variable_precision<T> ? spare_bits : 0) {}

  void trace(const std::vector<End<T>>& ends, std::vector<Arc<T>>& arcs) && {
    for (const End<T>& end : ends) {
      if (end.is_exit) exits_.push_back(waypoint_at(end));
    }
    for (const End<T>& end : ends) {
      if (end.is_entry) follow(waypoint_at(end), arcs);
    }
    if (!exits_.empty()) lose_track();
  }

 private:
  /// A line takes a few attempts for each octave that it spans.
  static constexpr long most_attempts = 1'000'000;
  static constexpr long usual_attempts = 1000;
  /// Newton's method gets this close without hopping to and fro.
  static constexpr int noise_in_roundings = 8;
  /// If the gradient changes by this factor over a step, a critical point may lie beside it.
  static constexpr int most_steepening = 3;
  /// A chord may miss the tangents by one part in so many of their rise, and of the step. That
  /// allows for an inflection, and for the roughness of waypoints.
  static constexpr int parts_of_rise = 64;
  static constexpr int parts_of_step = 512;

  [[noreturn]] static void lose_track() {
    throw RoundingError("a level line of the shape could not be followed");
  }
  [[nodiscard]] Waypoint<T> waypoint_at(const End<T>& end) const {
    return {end.at,
            end.gradient ? *end.gradient : function_.slope(end.at).gradient,
            function_.scales(end.at),
            T(0),
            end.slide,
            end.anchor};
  }

  static bool is_inside(const T& coordinate) { return coordinate > 0 && coordinate < 1; }

  /// In scales. Functions may be singular one scale away, so both stay short of that.
  static T longest_stride() { return T(5) / 8; }
  static T longest_rise() { return T(4) / 5; }
  /// In steps. Looking beyond the step keeps the last one from being a sliver.
  static T reach_for_exit() { return T(4) / 3; }
  /// The ratio of pulls at which the axes change roles. Above 1, so they do not change back at
  /// once.
  static T pull_for_change() { return T(3) / 2; }

  /// How strongly the height depends on a coordinate. The stronger is the one to solve for.
  static T pull(const Waypoint<T>& point, std::size_t axis) {
    return abs(point.gradient[axis]) * point.scales[axis];
  }

  /// Whether rounding may hide a ridge beside the point, or its distance from the far side. Steps
  /// could creep along either for ever.
  [[nodiscard]] bool is_blurred(const Waypoint<T>& point, std::size_t axis) const {
    if ((1 - point.at[1 - axis]) * pull(point, 1 - axis) < parts_of_rise * noise_) return true;
    return square(T(pull(point, 1 - axis) / level_)) <
           ldexp(T(noise_ / level_), static_cast<int>(spare_bits_));
  }

  [[nodiscard]] Arc<T> open_arc(const Waypoint<T>& start, std::size_t axis) const {
    const bool forward = (start.gradient[1 - axis] > 0) == (axis == x_axis);
    return {&function_, axis, forward ? 1 : -1, {start}};
  }

  static void close_arc(Arc<T> arc, std::vector<Arc<T>>& arcs) {
    if (arc.direction < 0) std::ranges::reverse(arc.waypoints);
    arcs.push_back(std::move(arc));
  }

  void follow(Waypoint<T> entry, std::vector<Arc<T>>& arcs) {
    entry.stride = longest_stride();
    Arc<T> arc = open_arc(entry, pull(entry, w_axis) > pull(entry, x_axis) ? x_axis : w_axis);
    for (long attempt = 0; attempt < most_attempts; ++attempt) {
      Waypoint<T>& here = arc.waypoints.back();
      const T step = arc.direction * (here.stride * here.scales[arc.axis]);
      if (auto exit = take_exit(here, arc.axis, step)) {
        exit->stride = here.stride;
        arc.waypoints.push_back(*std::move(exit));
        return close_arc(std::move(arc), arcs);
      }
      InterruptionScope::poll();
      if (here.at[arc.axis] + step == here.at[arc.axis] || !isfinite(step)) break;
      if (attempt > usual_attempts && is_blurred(here, arc.axis)) break;
      std::optional<Waypoint<T>> next = advance(here, arc.axis, step);
      if (!next) {
        here.stride = here.stride / 2;
        continue;
      }
      next->stride = std::min(T(2 * here.stride), longest_stride());
      arc.waypoints.push_back(*next);
      if (pull(*next, arc.axis) > pull_for_change() * pull(*next, 1 - arc.axis)) {
        // Both arcs must end on the very same point.
        arc.waypoints.back() = *next = polished(*next, arc.axis);
        close_arc(std::exchange(arc, open_arc(*next, 1 - arc.axis)), arcs);
      }
    }
    lose_track();
  }

  std::optional<Waypoint<T>> take_exit(const Waypoint<T>& here, std::size_t axis, const T& step) {
    auto nearest = exits_.end();
    T least = reach_for_exit();
    for (auto exit = exits_.begin(); exit != exits_.end(); ++exit) {
      const T fraction = (exit->at[axis] - here.at[axis]) / step;
      if (fraction > 0 && fraction < least && are_joined(here, *exit, axis) &&
          !passes_exit(here, *exit, axis)) {
        nearest = exit;
        least = fraction;
      }
    }
    if (nearest == exits_.end()) return std::nullopt;
    Waypoint<T> exit = *nearest;
    exits_.erase(nearest);
    return exit;
  }

  [[nodiscard]] std::optional<Waypoint<T>> advance(const Waypoint<T>& here, std::size_t axis,
                                                   const T& step) const {
    const std::size_t other = 1 - axis;
    Point<T> at = here.at;
    at[axis] += step;
    // A line can run closer to the far side than a rough point could tell.
    const long spared = std::clamp(spare_bits_ + exponent_of(T(1 - here.at[other] + epsilon<T>())),
                                   0L, spare_bits_);
    const PrecisionScope rough(PrecisionScope::bits() - spared);
    at[other] += step * here.tangent(axis);
    if (!is_inside(at[axis]) || !is_inside(at[other])) return std::nullopt;
    T noise = ldexp(noise_, static_cast<int>(spared));
    if (const T room = (1 - at[other]) * abs(here.gradient[other]) / parts_of_step; room < noise)
      noise = room;
    const Goal<T> goal{level_, noise, T(here.stride * here.scales[other])};
    const auto found = point_on_line(course_from(here, axis), goal, at);
    if (!found) return std::nullopt;
    Waypoint<T> next{at, found->gradient, function_.scales(at)};
    if (!are_joined(here, next, axis) || passes_exit(here, next, axis)) return std::nullopt;
    return next;
  }

  [[nodiscard]] Course<T> course_from(const Waypoint<T>& point, std::size_t axis) const {
    return {function_, 1 - axis, point.gradient[1 - axis] > 0};
  }

  /// A line can leave the face and come back within one step.
  [[nodiscard]] bool passes_exit(const Waypoint<T>& from, const Waypoint<T>& to,
                                 std::size_t axis) const {
    const std::size_t other = 1 - axis;
    return std::ranges::any_of(exits_, [&](const Waypoint<T>& exit) {
      const T fraction = (exit.at[axis] - from.at[axis]) / (to.at[axis] - from.at[axis]);
      if (&exit == &to || !(fraction > 0 && fraction < 1)) return false;
      const T chord = from.at[other] + fraction * (to.at[other] - from.at[other]);
      return (exit.gradient[other] > 0) == (from.gradient[other] > 0) &&
             2 * abs(exit.at[other] - chord) < from.stride * from.scales[other];
    });
  }

  /// Whether two points of the level set look like the ends of one short, plain piece of it.
  [[nodiscard]] bool are_joined(const Waypoint<T>& a, const Waypoint<T>& b,
                                std::size_t axis) const {
    const std::size_t other = 1 - axis;
    const T steepening = b.gradient[other] / a.gradient[other];
    if (!(most_steepening * steepening > 1 && steepening < most_steepening)) return false;
    const T run = b.at[axis] - a.at[axis];
    const T rise = b.at[other] - a.at[other];
    if (abs(rise) > longest_rise() * std::max(a.scales[other], b.scales[other])) return false;

    // The chord must lie well between the two tangents. A fractional power moves it to one.
    const T first = run * a.tangent(axis);
    const T second = run * b.tangent(axis);
    const bool is_singular = std::ranges::any_of(both_axes, [&](std::size_t i) {
      return function_.all().is_singular(i) && (a.at[i] == 0 || b.at[i] == 0);
    });
    // Where the line has turned so far that the axes should have changed roles, the two tangents
    // leave room for any chord.
    if (!is_singular && pull(b, axis) > most_steepening * pull_for_change() * pull(b, other))
      return false;
    const T spread = abs(first - second) / (is_singular ? 2 : 4);
    const T size = std::min(T(abs(run) * (a.scales[other] / a.scales[axis])),
                            std::max(a.at[other], b.at[other]));
    const T slack = (abs(first) + abs(second)) / parts_of_rise + size / parts_of_step +
                    ldexp(noise_, static_cast<int>(spare_bits_)) / abs(a.gradient[other]);
    return abs(rise - (first + second) / 2) <= spread + slack;
  }

  [[nodiscard]] Waypoint<T> polished(Waypoint<T> point, std::size_t axis) const {
    const auto found = point_on_line(course_from(point, axis), {level_, noise_}, point.at);
    if (!found) lose_track();
    // One more step takes it from within the noise to within the rounding.
    point.gradient = found->gradient;
    point.at[1 - axis] -= (found->height - level_) / point.gradient[1 - axis];
    return point;
  }

  const FaceFunction<T>& function_;
  T level_;
  T noise_;  ///< of a height near the level
  long spare_bits_;
  std::vector<Waypoint<T>> exits_;
};

}  // namespace hqshapes::detail
