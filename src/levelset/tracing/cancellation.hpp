#pragma once

#include <algorithm>

#include "levelset/tracing/arc.hpp"
#include "levelset/tracing/bracket_crossing.hpp"
#include "levelset/tracing/rounding_probe.hpp"

namespace hqshapes::detail {

/// How many bits an observable loses where its terms cancel, from a running bound on its rounding.
template <class T>
class Cancellation {
 public:
  Cancellation(const Functions<T>& functions, const RoundingProbe& probe)
      : functions_(functions), probe_(probe) {}

  /// Where the ends of a level line will be looked for. A sign that rounding decides could hide
  /// one.
  [[nodiscard]] long at_ends(const std::vector<Contacts>& faces, const T& level) const {
    long lost = 0;
    for (const Contacts& contacts : faces) {
      const FaceFunction<T>& height =
          functions_.function(contacts.face->patch, contacts.face->height);
      for (const Bracket& bracket : contacts.brackets)
        lost = std::max(lost, in_bracket(height, bracket, level));
      for (const auto& crossing : contacts.guard_boxes) {
        const Box centre = centre_of(*crossing.box);
        const Point<T> at = rounded_point<T>(centre[x_axis], centre[w_axis]);
        const FaceFunction<T>& curve =
            functions_.function(height.patch(), contacts.face->guards[crossing.guard].function);
        lost =
            std::max({lost, at_point(height, at, level), at_point(curve, at, curve.variation(at))});
      }
    }
    return lost;
  }

  [[nodiscard]] long on_arcs(const std::vector<Arc<T>>& arcs, const T& level) const {
    long lost = 0;
    for (const Arc<T>& arc : arcs) {
      // The bound changes slowly, and costs as much as a step.
      for (std::size_t i = 1; i < arc.waypoints.size(); i += 3)
        lost = std::max(lost, at_point(*arc.function, arc.waypoints[i].at, level));
    }
    return lost;
  }

 private:
  [[nodiscard]] long in_bracket(const FaceFunction<T>& height, const Bracket& bracket,
                                const T& level) const {
    long lost = 0;
    const Box& box = *bracket.box;
    for (const Point<T>& end : {rounded_point<T>(box[x_axis].lower(), box[w_axis].lower()),
                                rounded_point<T>(box[x_axis].upper(), box[w_axis].upper())})
      lost = std::max(lost, at_point(height, end, std::max(level, T(abs(height.height(end))))));
    if (const auto crossing = crossing_in(height, bracket, Level<T>{level, lost}))
      lost = std::max(lost, at_point(height, crossing->at, level));
    return lost;
  }

  /// Against a value of this size, and beyond the rounding that every height has.
  [[nodiscard]] long at_point(const FaceFunction<T>& function, const Point<T>& at,
                              const T& size) const {
    // The bound takes each rounding at twice its worst, and a height is allowed eight units.
    constexpr long allowed_bits = 6;
    constexpr long trusted_bits = 32;
    const Pair<Ball> point{to_ball(at[x_axis]), to_ball(at[w_axis])};
    const auto lost_in = [&](const Ball& value, long bits) {
      if (!isfinite(value)) return bits;
      return std::clamp(exponent_of(value.radius()) - exponent_of(size) + bits - allowed_bits, 0L,
                        1L << 20);
    };
    const long lost = lost_in(probe_.in_doubles(function.id(), point), precision_bits<double>());
    if (lost < trusted_bits) return lost;
    const PrecisionScope scope(precision_bits<T>());
    return lost_in(probe_.in_balls(function.id(), point), precision_bits<T>());
  }

  const Functions<T>& functions_;
  const RoundingProbe& probe_;
};

}  // namespace hqshapes::detail
