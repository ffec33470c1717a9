#include "levelset/topology/face_view.hpp"

#include <algorithm>
#include <bit>

namespace hqshapes::detail::topology {
namespace {

std::size_t index_of(const Side& side) {
  return std::ranges::find_if(all_sides,
                              [&](const Side& other) {
                                return other.along == side.along && other.inwards == side.inwards;
                              }) -
         all_sides.begin();
}

/// The derivative of this order across a side, towards the inside. Unknown above the second.
Interval inward_derivative(const Jet<Interval>& jet, const Side& side, int order) {
  if (order == 0) return jet.value;
  if (order == 1) return side.inwards * jet.slope[side.across()];
  return order == 2 ? jet.curvature.at(2 * side.across()) : Interval::unknown();
}

}  // namespace

int weak_sign(const Interval& x) {
  if (!isfinite(x) || x.is_zero()) return 0;
  if (x.lower().sign() >= 0) return 1;
  return x.upper().sign() <= 0 ? -1 : 0;
}

bool is_noisy(const Interval& at_centre, const Interval& over_box) {
  constexpr long margin_bits = 4;
  return is_less(over_box.width(), ldexp(at_centre.width(), margin_bits));
}

bool is_coarse(const Part& part, const Interval& height) {
  constexpr int most_cuts = 12;
  constexpr long level_bits = 3;
  return part.cuts < most_cuts && !part.is_thorough &&
         !is_less(ldexp(height.width(), level_bits), height.mignitude());
}

const Expansion& PartInFace::guard(std::size_t index) const {
  return guards.at(std::popcount(open_guards & (only(index) - 1)));
}

Expansion::Expansion(const Box& box, Jet<Interval> over_box, Jet<Interval> centre)
    : over(std::move(over_box)), at_centre(std::move(centre)) {
  const Box middle = centre_of(box);
  const Box step{box[x_axis] - middle[x_axis], box[w_axis] - middle[w_axis]};
  const auto along_step = [&](const Interval& by_x, const Interval& by_w) {
    return (step[x_axis].is_zero() ? Interval() : by_x * step[x_axis]) +
           (step[w_axis].is_zero() ? Interval() : by_w * step[w_axis]);
  };
  Pair<Interval> mean_slope;
  for (const std::size_t i : both_axes) {
    const Interval change = along_step(over.curvature.at(i), over.curvature.at(i + 1));
    over.slope[i] = sharper(over.slope[i], at_centre.slope[i] + change);
    mean_slope[i] = sharper(over.slope[i], at_centre.slope[i] + ldexp(change, -1));
  }
  over.value =
      sharper(over.value, at_centre.value + along_step(mean_slope[x_axis], mean_slope[w_axis]));
}

FaceView::FaceView(const Enclosures& enclosures, Face face)
    : enclosures_(enclosures), face_(std::move(face)), vanishing_orders_(face_.guards.size()) {
  for (std::size_t index = 0; index < face_.guards.size(); ++index) {
    for (const Side& side : all_sides)
      vanishing_orders_[index].at(index_of(side)) = find_vanishing_order(index, side);
  }
}

Part FaceView::whole(Box box) const {
  return {std::move(box), only(face_.guards.size()) - 1};
}

Expansion FaceView::expansion(FunctionId f, const Part& part, Jet<Interval> over_box,
                              const Directions& directions) const {
  return {part.box, std::move(over_box),
          enclosures_.jet(f, centre_of(part.box), directions, part.bits, Order::first)};
}

/// No enclosure can show that a function is zero all along a side. It is taken to be so if it is
/// zero at a generic point, where a zero is no accident, to 256 bits beyond the scales of the mass.
int FaceView::find_vanishing_order(std::size_t index, const Side& side) const {
  const Box point = place(side.along, cut_point(unit_interval()), side.position());
  int order = 0;
  for (const long bits : {hardware_bits, 256 + enclosures_.scale_bits()}) {
    const Jet<Interval> there = enclosures_.jet(guard(index), point, both_directions, bits);
    const auto vanishes = [](const Interval& x) { return isfinite(x) && x.sign() == 0; };
    for (order = 0; vanishes(inward_derivative(there, side, order));) ++order;
    if (there.value.sign() != 0) break;
  }
  return order;
}

bool FaceView::is_level_along(const Side& side) const {
  if (side.inwards == 0 || !enclosures_.facts().may_be_level_along_sides) return false;
  const Box point = place(side.along, cut_point(unit_interval()), side.position());
  return std::ranges::all_of(
      std::array{hardware_bits, 256 + enclosures_.scale_bits()}, [&](long bits) {
        const Interval slope =
            enclosures_.jet(height(), point, place(side.along, true, false), bits)
                .slope[side.along];
        return slope.sign() == 0 && (bits == hardware_bits || isfinite(slope));
      });
}

int FaceView::vanishing_order(std::size_t index, const Side& side) const {
  return vanishing_orders_[index].at(index_of(side));
}

bool FaceView::touches_vanishing_side(std::size_t index, const Box& box) const {
  return std::ranges::any_of(all_sides, [&](const Side& side) {
    return vanishing_order(index, side) > 0 && side.touches(box);
  });
}

/// Beside a side on which it vanishes, a guard has the sign of its first derivative that does not.
int FaceView::guard_sign(std::size_t index, const Box& box, const Jet<Interval>& jet) const {
  for (const Side& side : all_sides) {
    const int order = vanishing_order(index, side);
    if (order == 0 || !side.touches(box)) continue;
    if (const int sign = weak_sign(inward_derivative(jet, side, order))) return sign;
  }
  return weak_sign(jet.value);
}

/// The sign of a guard, given its enclosures on the box. If the box is a line, a value or a slope
/// that is monotonic along it lies between its values at the two ends, which is sharper.
int FaceView::guard_sign_from_ends(std::size_t index, const Part& part, Jet<Interval> over) const {
  for (const std::size_t axis : both_axes) {
    if (!part.box[1 - axis].is_point() || part.box[axis].is_point()) continue;
    if (over.slope[axis].sign() == 0 && over.curvature[1].sign() == 0) continue;
    const auto at = [&](const Interval& end) {
      return gradient(guard(index), part.with_box(place(axis, end, part.box[1 - axis])));
    };
    const Jet<Interval> first = at(part.box[axis].lower());
    const Jet<Interval> last = at(part.box[axis].upper());
    if (over.slope[axis].sign() != 0) over.value = hull(first.value, last.value);
    if (over.curvature[1].sign() != 0)
      over.slope[1 - axis] = hull(first.slope[1 - axis], last.slope[1 - axis]);
  }
  return guard_sign(index, part.box, over);
}

std::optional<PartInFace> FaceView::inside(const Part& part) const {
  PartInFace within{part};
  for (const std::size_t index : members(part.open_guards)) {
    Jet<Interval> direct = jet(guard(index), part);
    int sign = guard_sign(index, part.box, direct);
    if (sign == 0) {
      Expansion expanded = expansion(guard(index), part, std::move(direct), both_directions);
      sign = guard_sign_from_ends(index, part, expanded.over);
      if (sign == 0) within.guards.push_back(std::move(expanded));
    }
    if (sign < 0) return std::nullopt;
    if (sign > 0) within.open_guards -= only(index);
  }
  return within;
}

std::vector<std::size_t> members(GuardSet guards) {
  std::vector<std::size_t> indices;
  for (; guards != 0; guards &= guards - 1) indices.push_back(std::countr_zero(guards));
  return indices;
}

}  // namespace hqshapes::detail::topology
