#pragma once

#include <optional>
#include <vector>

#include "levelset/topology/search.hpp"

namespace hqshapes::detail::topology {

/// ±1 if the interval has that sign apart from a zero at its end, else 0.
int weak_sign(const Interval& x);

/// Whether the rounding, which is all the width at the centre, is more than 1/16 of the width on
/// the whole box. Then more precision helps more than a cut.
bool is_noisy(const Interval& at_centre, const Interval& over_box);

/// A function on a box, sharpened by Taylor's theorem about the centre.
struct Expansion {
  Expansion(const Box& box, Jet<Interval> over_box, Jet<Interval> centre);

  Jet<Interval> over;
  Jet<Interval> at_centre;
};

/// Whether the heights on a part still differ by more than 1/8. Second derivatives seldom exclude
/// so large a box, so it is cut without them. That holds only for the first cuts of a search, which
/// bounds the number of boxes that a wrong guess can cost.
bool is_coarse(const Part& part, const Interval& height);

/// A part that may meet the face, in which only those guards are open that may change their sign.
struct PartInFace : Part {
  std::vector<Expansion> guards = {};  ///< the open ones, in the order of their indices

  /// For an open guard.
  [[nodiscard]] const Expansion& guard(std::size_t index) const;
};

/// A side of the unit square.
struct Side {
  std::size_t along;
  int inwards;  ///< the direction of the other coordinate from there into the square

  [[nodiscard]] std::size_t across() const { return 1 - along; }
  [[nodiscard]] Interval position() const { return inwards > 0 ? 0 : 1; }
  [[nodiscard]] bool touches(const Box& box) const {
    return (box[across()] - position()).sign() == 0;
  }
};
inline constexpr std::array<Side, 4> all_sides{
    {{x_axis, 1}, {w_axis, -1}, {x_axis, -1}, {w_axis, 1}}};

/// The height and the guards of one face, on boxes.
class FaceView {
 public:
  FaceView(const Enclosures& enclosures, Face face);

  [[nodiscard]] const Face& face() const { return face_; }
  [[nodiscard]] const Enclosures& enclosures() const { return enclosures_; }
  [[nodiscard]] FunctionId height() const { return face_.height; }
  /// The function whose derivatives show where the height is stationary.
  [[nodiscard]] FunctionId core() const { return face_.core.value_or(face_.height); }
  [[nodiscard]] FunctionId guard(std::size_t index) const { return face_.guards[index].function; }
  [[nodiscard]] Part whole(Box box) const;

  [[nodiscard]] Jet<Interval> jet(FunctionId f, const Part& part,
                                  const Directions& directions = both_directions) const {
    return enclosures_.jet(f, part.box, directions, part.bits);
  }
  /// The same without second derivatives.
  [[nodiscard]] Jet<Interval> gradient(FunctionId f, const Part& part,
                                       const Directions& directions = both_directions) const {
    return enclosures_.jet(f, part.box, directions, part.bits, Order::first);
  }
  /// `over_box` is what `jet` gave.
  [[nodiscard]] Expansion expansion(FunctionId f, const Part& part, Jet<Interval> over_box,
                                    const Directions& directions) const;
  [[nodiscard]] Expansion expansion(FunctionId f, const Part& part,
                                    const Directions& directions = both_directions) const {
    return expansion(f, part, jet(f, part, directions), directions);
  }

  /// Nothing if a guard fails on the whole part.
  [[nodiscard]] std::optional<PartInFace> inside(const Part& part) const;
  /// How many of a guard's derivatives across a side, counted from its value, are zero all along
  /// it. For example, a comparison of the two quarks is zero on the side z = 1/2.
  [[nodiscard]] int vanishing_order(std::size_t index, const Side& side) const;
  /// Whether the height of a recorded shape is the same all along a side.
  [[nodiscard]] bool is_level_along(const Side& side) const;
  [[nodiscard]] bool touches_vanishing_side(std::size_t index, const Box& box) const;

 private:
  [[nodiscard]] int find_vanishing_order(std::size_t index, const Side& side) const;
  [[nodiscard]] int guard_sign_from_ends(std::size_t index, const Part& part,
                                         Jet<Interval> over) const;
  [[nodiscard]] int guard_sign(std::size_t index, const Box& box, const Jet<Interval>& jet) const;

  const Enclosures& enclosures_;
  Face face_;
  std::vector<std::array<int, all_sides.size()>> vanishing_orders_;
};

/// The indices in a set of guards.
std::vector<std::size_t> members(GuardSet guards);

inline GuardSet only(std::size_t guard) {
  return GuardSet{1} << guard;
}

}  // namespace hqshapes::detail::topology
