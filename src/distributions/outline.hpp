#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "distributions/tracer.hpp"

namespace hqshapes::detail {

/// A stretch from x = `from` up to `to` on the thrust boundary, the edge w = 1 of a patch.
template <class T>
struct Stretch {
  const Patch<T>* patch;
  T from;
  T to;
  int direction;  ///< of x, when the stretch is followed with the greater heights on its left

  /// `direction`, as the plane of y and z sees it.
  [[nodiscard]] int sense() const { return direction * patch->orientation(); }
};

/// The boundary of the region where the height exceeds a level, less the parts that add nothing
/// to ∮ f dz: those on which z is constant, the collinear edge, where f = 0, and those across which
/// the height is continuous.
template <class T>
struct Outline {
  std::vector<Arc<T>> arcs;   ///< of the level line
  std::vector<Arc<T>> jumps;  ///< of guards, as lines of level 1
  std::vector<Stretch<T>> stretches;

  // For a weight that needs the other sides too.
  std::vector<SidePoint<T>> on_sides;
  std::vector<const Face*> faces;
  const Topology* topology = nullptr;
};

/// Whether a guard holds next to a point of a side. It may be zero all along the side, or change
/// its sign as close to it as m² is small, so where it is in doubt the topology decides.
template <class T>
bool holds_beside(const Landscape<T>& landscape, const Topology& topology, const Face& face,
                  std::size_t guard, const SidePoint<T>& point) {
  const PatchSide& side = point.side;
  const Sheet<T> sheet = landscape.sheet(side.patch, face.guards[guard].function);
  const Point<T> on_side = place(side.along, point.at, T(side.position));
  // At w = 0 most functions start with w².
  const T step = power_of_two<T>(-precision_bits<T>() / (side.position == 0 ? 4 : 2));
  const T inside =
      landscape.height(sheet, place(side.along, point.at, side.position == 0 ? step : T(1 - step)));
  const T there = landscape.height(sheet, on_side);
  if (inside > 0 ? there > 0 : there < 0) return inside > 0;
  const Box box{Interval(to_ball(on_side[x_axis])), Interval(to_ball(on_side[w_axis]))};
  const int sign = topology.sign_on_side(face, guard, box, precision_bits<T>());
  return sign == 0 ? inside > 0 : sign > 0;
}

/// Whether the height at a point of a side exceeds the level.
template <class T>
bool is_above(const Landscape<T>& landscape, const Outline<T>& outline, const SidePoint<T>& point,
              const T& level) {
  const PatchSide& side = point.side;
  return std::ranges::any_of(outline.faces, [&](const Face* face) {
    if (face->patch != side.patch || face->is_mirrored != point.is_mirrored) return false;
    for (std::size_t guard = 0; guard < face->guards.size(); ++guard) {
      if (!holds_beside(landscape, *outline.topology, *face, guard, point)) return false;
    }
    return landscape.height(landscape.sheet(side.patch, face->height),
                            place(side.along, point.at, T(side.position))) > level;
  });
}

template <class T>
class OutlineFinder {
 public:
  OutlineFinder(const Landscape<T>& landscape, Level<T> level, long spare_bits)
      : landscape_(landscape), level_(std::move(level)), spare_bits_(spare_bits) {}

  Outline<T> find(const Topology& topology, const std::vector<Contacts>& faces) && {
    outline_.topology = &topology;
    for (const Contacts& contacts : faces) add_face(contacts);
    for (const bool is_mirrored : {false, true}) add_thrust_boundary(is_mirrored);
    return std::move(outline_);
  }

 private:
  void add_face(const Contacts& contacts) {
    outline_.faces.push_back(contacts.face);
    if (contacts.brackets.empty() && contacts.guard_boxes.empty() && contacts.vertices.empty())
      return;
    const Face& face = *contacts.face;
    const LineEnds<T> ends = EndFinder<T>(landscape_, face, level_).find(contacts);
    const Sheet<T> height = landscape_.sheet(face.patch, face.height);
    const auto trace = [&](const Sheet<T>& sheet, const Level<T>& level,
                           const std::vector<End<T>>& own_ends, std::vector<Arc<T>>& arcs) {
      const std::size_t first = arcs.size();
      Tracer<T>(landscape_, sheet, level, spare_bits_).trace(own_ends, arcs);
      for (Arc<T>& arc : std::span(arcs).subspan(first)) arc.is_mirrored = face.is_mirrored;
    };
    trace(height, level_, ends.of_level_line, outline_.arcs);
    for (std::size_t i = 0; i < face.guards.size(); ++i) {
      if (ends.of_guards[i].empty()) continue;
      trace({height.patch, *face.guards[i].jump}, {T(1), level_.lost_bits}, ends.of_guards[i],
            outline_.jumps);
    }
    std::ranges::copy(ends.on_sides, std::back_inserter(outline_.on_sides));
  }

  /// The patches on its two sides share x there, so only the parts where just one is above the
  /// level remain.
  void add_thrust_boundary(bool is_mirrored) {
    std::vector<T> breaks{T(0), T(1)};
    for (const SidePoint<T>& point : outline_.on_sides) {
      if (point.side.is_thrust_boundary() && point.is_mirrored == is_mirrored)
        breaks.push_back(point.at);
    }
    std::ranges::sort(breaks);
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      if (!(breaks[i - 1] < breaks[i])) continue;
      const T middle = (breaks[i - 1] + breaks[i]) / 2;
      const auto count = [&](PatchKind patch) {
        const SidePoint<T> point{{patch, x_axis, 1}, is_mirrored, middle};
        return static_cast<int>(is_above(landscape_, outline_, point, level_.height));
      };
      if (const int direction = count(PatchKind::gluon) - count(PatchKind::resting)) {
        outline_.stretches.push_back(
            {&landscape_.patch(PatchKind::resting), breaks[i - 1], breaks[i], direction});
      }
    }
  }

  const Landscape<T>& landscape_;
  Level<T> level_;
  long spare_bits_;  ///< for the Tracer
  Outline<T> outline_;
};

}  // namespace hqshapes::detail
