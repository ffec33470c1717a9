#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "levelset/topology/topology.hpp"
#include "levelset/tracing/arc.hpp"
#include "levelset/tracing/bracket_crossing.hpp"
#include "levelset/tracing/guard_crossing.hpp"
#include "levelset/tracing/line_solver.hpp"

namespace hqshapes::detail {

/// Where a curve begins or ends, when it is followed with the higher values on its left. A point
/// that only opens a closed curve does both.
template <class T>
struct End {
  Point<T> at;
  Point<T> slide;  ///< as in Waypoint
  bool is_entry;
  bool is_exit;
  Anchor anchor{Anchor::Kind::other};
  std::optional<Point<T>> gradient = std::nullopt;  ///< if it has been needed already
};

/// A place on a side where the height may pass a level.
template <class T>
struct SidePoint {
  PatchSide side;
  T at;
};

/// The ends of the curves that bound the part of one face above a level.
template <class T>
struct LineEnds {
  std::vector<End<T>> of_level_line;
  std::vector<std::vector<End<T>>> of_guards;  ///< filled for the guards with a jump
  std::vector<SidePoint<T>> on_sides;
};

/// Finds them to full precision, in the boxes that the topology gives.
template <class T>
class EndFinder {
 public:
  EndFinder(const Functions<T>& functions, const Face& face, const Level<T>& level)
      : functions_(functions),
        face_(face),
        height_(functions.function(face.patch, face.height)),
        level_(level.height),
        lost_bits_(level.lost_bits),
        rounding_(functions.rounding(level)),
        insets_{functions.inset(x_axis), functions.inset(w_axis)} {}

  LineEnds<T> find(const Contacts& contacts) && {
    add_all(contacts);
    if (shrink_insets()) add_all(contacts);
    return std::move(ends_);
  }

 private:
  /// Of a guard, against its change over one scale.
  static constexpr int noise_in_roundings = 16;

  void add_all(const Contacts& contacts) {
    ends_ = {};
    ends_.of_guards.resize(face_.guards.size());
    for (const Bracket& bracket : contacts.brackets) add(bracket);
    for (const GuardBox& box : contacts.guard_boxes) add(box);
    for (const Vertex& vertex : contacts.vertices) add(vertex);
    for (std::vector<End<T>>& ends : ends_.of_guards)
      std::erase_if(ends, [](const End<T>& end) { return !end.is_entry && !end.is_exit; });
  }

  /// What an inset leaves out of a curve is as the square of its share in the curve's extent. That
  /// extent can be far below every scale of the patch, and the other ends show it.
  bool shrink_insets() {
    const Point<T> before = insets_;
    const auto clear = [&](const std::vector<End<T>>& ends) {
      for (const End<T>& end : ends) {
        for (const std::size_t axis : both_axes) {
          if (before[axis] == 0 || end.at[axis] == 0 || end.at[axis] == before[axis]) continue;
          insets_[axis] = std::min(insets_[axis], T(end.at[axis] * sqrt(epsilon<T>()) / 4));
        }
      }
    };
    clear(ends_.of_level_line);
    std::ranges::for_each(ends_.of_guards, clear);
    return insets_ != before;
  }

  [[nodiscard]] const FaceFunction<T>& guard(std::size_t index) const {
    return functions_.function(face_.patch, face_.guards[index].function);
  }

  [[nodiscard]] bool other_guards_hold(std::size_t own, const Point<T>& at) const {
    for (std::size_t index = 0; index < face_.guards.size(); ++index) {
      if (index != own && !(guard(index).height(at) > 0)) return false;
    }
    return true;
  }

  [[nodiscard]] Point<T> inset(Point<T> at) const {
    for (const std::size_t axis : both_axes) {
      if (at[axis] == 0) at[axis] = insets_[axis];
    }
    return at;
  }

  void mark_side(const Bracket& bracket, const Point<T>& at) {
    if (bracket.inwards == 0) return;
    const PatchSide side{face_.patch, bracket.along, bracket.inwards > 0 ? 0 : 1};
    ends_.on_sides.push_back({side, at[bracket.along]});
  }

  void add(const Bracket& bracket) {
    const std::size_t along = bracket.along;
    const auto crossing = crossing_in(height_, bracket, Level<T>{level_, lost_bits_});
    if (!crossing) return;
    auto [at, is_rising] = *crossing;
    mark_side(bracket, at);
    const Anchor anchor{inset(at) == at ? Anchor::Kind::line : Anchor::Kind::other, along};
    at = inset(at);
    const Point<T> gradient = height_.slope(at).gradient;
    const T slide = level_ / abs(gradient[along]);
    // Going anticlockwise round the patch, the boundary turns inwards where the height falls.
    const bool is_exit = is_rising == ((along == x_axis) == (bracket.inwards > 0));
    const bool is_cut = bracket.inwards == 0;
    ends_.of_level_line.push_back(
        {at, place(along, slide, T(0)), is_cut || !is_exit, is_cut || is_exit, anchor, gradient});
  }

  [[nodiscard]] bool coincide(const End<T>& a, const End<T>& b) const {
    constexpr int margin = 64;
    const Point<T> scales = height_.scales(a.at);
    return std::ranges::all_of(both_axes, [&](std::size_t i) {
      return abs(a.at[i] - b.at[i]) <= margin * (rounding_ * a.slide[i] + epsilon<T>() * scales[i]);
    });
  }

  void add(const GuardBox& place) {
    const Guard& own = face_.guards[place.guard];
    const FunctionId surface = place.is_from_beyond ? *own.beyond : face_.height;
    const Box& box = *place.box;
    const auto crossing = crossing_with_guard(
        functions_.function(face_.patch, surface), guard(place.guard), Level<T>{level_, lost_bits_},
        rounded_point<T>(box[x_axis].lower(), box[w_axis].lower()),
        rounded_point<T>(box[x_axis].upper(), box[w_axis].upper()));
    if (!crossing || !other_guards_hold(place.guard, crossing->at)) return;
    const End<T> end{crossing->at, crossing->slide, crossing->is_entry, !crossing->is_entry,
                     Anchor{Anchor::Kind::guard, x_axis, own.function, surface}};
    // A crossing on the border of two boxes is found in both.
    const auto is_twin = [&](const End<T>& other) {
      return other.is_entry == end.is_entry && other.is_exit == end.is_exit && coincide(end, other);
    };
    if (std::ranges::any_of(ends_.of_level_line, is_twin)) return;
    ends_.of_level_line.push_back(end);
    if (own.jump)
      ends_.of_guards[place.guard].push_back({end.at, end.slide, end.is_exit, end.is_entry});
  }

  /// Along the steeper axis. Nothing if that leaves the patch.
  [[nodiscard]] std::optional<Point<T>> onto_curve(const FaceFunction<T>& curve,
                                                   Point<T> at) const {
    const Point<T> normal = curve.slope(at).gradient;
    const Point<T> scales = curve.scales(at);
    const std::size_t axis =
        abs(normal[x_axis]) * scales[x_axis] > abs(normal[w_axis]) * scales[w_axis] ? x_axis
                                                                                    : w_axis;
    const T noise = noise_in_roundings * rounding_ * abs(normal[axis]) * scales[axis];
    const bool is_found =
        point_on_line<T>({curve, axis, normal[axis] > 0}, {T(0), noise}, at).has_value();
    return is_found && at[axis] < 1 ? std::optional(at) : std::nullopt;
  }

  void add(const Vertex& vertex) {
    const Box centre = centre_of(*vertex.box);
    const Point<T> at = inset(rounded_point<T>(centre[x_axis], centre[w_axis]));
    const FaceFunction<T>& curve = guard(vertex.guard);
    std::vector<End<T>>& ends = ends_.of_guards[vertex.guard];
    if (!vertex.side && !vertex.other_guard) {
      const std::optional<Point<T>> opening = onto_curve(curve, at);
      if (opening && other_guards_hold(vertex.guard, *opening) && height_.height(*opening) > level_)
        ends.push_back({*opening, {}, true, true});
      return;
    }
    if (vertex.side) mark_side(*vertex.side, at);
    const Point<T> inwards = vertex.side ? place(vertex.side->along, T(0), T(vertex.side->inwards))
                                         : guard(*vertex.other_guard).slope(at).gradient;
    const bool is_entry = change_along_level(curve.slope(at).gradient, inwards) > 0;
    const End<T> end{at, {}, is_entry, !is_entry};
    // Where several borders meet, the curve enters only if it does so across all of them.
    const auto twin =
        std::ranges::find_if(ends, [&](const End<T>& other) { return coincide(end, other); });
    if (twin == ends.end()) return ends.push_back(end);
    twin->is_entry = twin->is_entry && end.is_entry;
    twin->is_exit = twin->is_exit && end.is_exit;
  }

  const Functions<T>& functions_;
  const Face& face_;
  const FaceFunction<T>& height_;
  T level_;
  long lost_bits_;
  T rounding_;
  Point<T> insets_;
  LineEnds<T> ends_;
};

}  // namespace hqshapes::detail
