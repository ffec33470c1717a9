#pragma once

#include <algorithm>
#include <vector>

#include "levelset/integrand.hpp"
#include "levelset/tracing/tracer.hpp"

namespace hqshapes::detail {

/// A place on a border at which one of its two patches passes the level.
template <class T>
struct BorderStep {
  PatchId patch;
  T at;
  int change;  ///< of the weight
};

/// The weight of a border is 1 where only its own patch is above the level, −1 where only the twin
/// is, and else 0.
template <class T>
struct BorderWeight {
  const Border* border;
  int at_zero = 0;
  std::vector<BorderStep<T>> steps = {};
};

/// The outline is the boundary of the region in which the height exceeds a level, less the parts
/// that add nothing to the integral of the form.
template <class T>
struct Outline {
  std::vector<Arc<T>> arcs;   ///< of the level line
  std::vector<Arc<T>> jumps;  ///< of guards, as lines of level 1
  std::vector<BorderWeight<T>> borders;
};

template <class T>
class OutlineFinder {
 public:
  /// `spare_bits` is for the Tracer.
  OutlineFinder(const Functions<T>& functions, const Topology& topology, Level<T> level,
                long spare_bits)
      : functions_(functions),
        topology_(topology),
        level_(std::move(level)),
        spare_bits_(spare_bits) {}

  Outline<T> find(const std::vector<Contacts>& faces, std::span<const Border> borders) && {
    for (const Contacts& contacts : faces) add_face(contacts);
    for (const Border& border : borders) {
      BorderWeight<T> weight{&border};
      add_side(border.side, 1, weight);
      if (border.twin)
        add_side({*border.twin, border.side.along, border.side.position}, -1, weight);
      if (weight.at_zero != 0 || !weight.steps.empty()) outline_.borders.push_back(weight);
    }
    return std::move(outline_);
  }

 private:
  void add_face(const Contacts& contacts) {
    faces_.push_back(contacts.face);
    if (contacts.brackets.empty() && contacts.guard_boxes.empty() && contacts.vertices.empty())
      return;
    const Face& face = *contacts.face;
    const LineEnds<T> ends = EndFinder<T>(functions_, face, level_).find(contacts);
    Tracer<T>(functions_.function(face.patch, face.height), level_, spare_bits_)
        .trace(ends.of_level_line, outline_.arcs);
    for (std::size_t i = 0; i < face.guards.size(); ++i) {
      if (ends.of_guards[i].empty()) continue;
      Tracer<T>(functions_.function(face.patch, *face.guards[i].jump), {T(1), level_.lost_bits},
                spare_bits_)
          .trace(ends.of_guards[i], outline_.jumps);
    }
    std::ranges::copy(ends.on_sides, std::back_inserter(on_sides_));
  }

  /// Between two of the places where it may pass the level, a side is above it or not as a whole.
  void add_side(const PatchSide& side, int sign, BorderWeight<T>& weight) const {
    std::vector<T> breaks{T(0), T(1)};
    for (const SidePoint<T>& point : on_sides_) {
      if (point.side == side) breaks.push_back(point.at);
    }
    std::ranges::sort(breaks);
    int before = 0;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      if (!(breaks[i - 1] < breaks[i])) continue;
      const int here = is_above({side, (breaks[i - 1] + breaks[i]) / 2}) ? sign : 0;
      if (breaks[i - 1] == 0) {
        weight.at_zero += here;
      } else if (here != before) {
        weight.steps.push_back({side.patch, breaks[i - 1], here - before});
      }
      before = here;
    }
  }

  [[nodiscard]] bool is_above(const SidePoint<T>& point) const {
    const PatchSide& side = point.side;
    return std::ranges::any_of(faces_, [&](const Face* face) {
      if (face->patch != side.patch) return false;
      for (std::size_t guard = 0; guard < face->guards.size(); ++guard) {
        if (!holds_beside(*face, guard, point)) return false;
      }
      return functions_.function(side.patch, face->height)
                 .height(place(side.along, point.at, T(side.position))) > level_.height;
    });
  }

  /// Whether a guard holds next to a point of a side. It may be zero all along the side, or change
  /// its sign extremely close to it, so where it is in doubt the topology decides.
  [[nodiscard]] bool holds_beside(const Face& face, std::size_t guard,
                                  const SidePoint<T>& point) const {
    const PatchSide& side = point.side;
    const FaceFunction<T>& function = functions_.function(side.patch, face.guards[guard].function);
    const Point<T> on_side = place(side.along, point.at, T(side.position));
    // At w = 0 most functions start with w².
    const T step = power_of_two<T>(-precision_bits<T>() / (side.position == 0 ? 4 : 2));
    const T inside =
        function.height(place(side.along, point.at, side.position == 0 ? step : T(1 - step)));
    const T there = function.height(on_side);
    if (inside > 0 ? there > 0 : there < 0) return inside > 0;
    const Box box{Interval(to_ball(on_side[x_axis])), Interval(to_ball(on_side[w_axis]))};
    const int sign = topology_.sign_on_side(face, guard, box, precision_bits<T>());
    return sign == 0 ? inside > 0 : sign > 0;
  }

  const Functions<T>& functions_;
  const Topology& topology_;
  Level<T> level_;
  long spare_bits_;
  std::vector<const Face*> faces_;
  std::vector<SidePoint<T>> on_sides_;
  Outline<T> outline_;
};

}  // namespace hqshapes::detail
