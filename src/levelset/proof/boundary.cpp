#include "levelset/proof/boundary.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "levelset/proof/restriction.hpp"
#include "levelset/proof/section.hpp"
#include "levelset/proof/side.hpp"

namespace hqshapes::detail::proof {
namespace {

/// An axis along which the height is strictly monotonic in the box; the steeper, if both are.
std::optional<std::size_t> monotonic_axis(const Box& box, const HeightBounds& bounds) {
  const auto least_rise = [&](std::size_t axis) {
    return bounds.gradient[axis].mignitude() * box[axis].width();
  };
  const bool prefers_w =
      bounds.gradient[x_axis].sign() == 0 || is_less(least_rise(x_axis), least_rise(w_axis));
  const std::size_t axis = prefers_w ? w_axis : x_axis;
  if (bounds.gradient[axis].sign() == 0) return std::nullopt;
  return axis;
}

/// Cuts one patch into boxes that either miss the level line or hold it as a graph. A box is
/// dropped only when one of the two is proved, so no piece of the line can be missed.
class BoundaryFinder {
 public:
  BoundaryFinder(const Region& region, Budget& budget, std::vector<Piece>& pieces)
      : region_(region), budget_(budget), pieces_(pieces) {}

  void add_level_line() {
    std::vector<Box> pending{{unit_interval(), unit_interval()}};
    while (!pending.empty()) {
      budget_.spend();
      const Box box = std::move(pending.back());
      pending.pop_back();
      const HeightBounds bounds(region_, box);
      if (bounds.height.sign() != 0 || sign_of_conditions(region_, box) < 0) continue;
      if (const auto steep = monotonic_axis(box, bounds)) {
        add_arcs(box, 1 - *steep, bounds.gradient[*steep]);
      } else if (bounds.is_noise()) {
        throw Unresolved("the shape may be stationary at a point of the level line");
      } else {
        const auto [low, high] = cut(box, axis_to_cut(region_, box, bounds));
        pending.insert(pending.end(), {high, low});
      }
    }
  }

 private:
  /// The height is monotonic across the box. So the line passes over just those points of `axis` at
  /// which the height has opposite signs on the two sides of the box.
  void add_arcs(const Box& box, std::size_t axis, const Interval& rise) {
    const Interval& across = box[1 - axis];
    const auto near_side = HeightOnLine{region_, axis, across.lower()}.runs(box[axis], budget_);
    const auto far_side = HeightOnLine{region_, axis, across.upper()}.runs(box[axis], budget_);
    for (const SignRun& near : near_side) {
      if (near.sign == rise.sign()) continue;
      for (const SignRun& far : far_side) {
        const Interval span = clamp(near.span, far.span);
        if (far.sign == -rise.sign() || span.is_point()) continue;
        const bool is_certain = near.sign != 0 && far.sign != 0;
        const Piece arc{Piece::Kind::arc, &region_, axis, span, across, rise, is_certain};
        std::ranges::move(restricted(arc, budget_), std::back_inserter(pieces_));
      }
    }
  }

  const Region& region_;
  Budget& budget_;
  std::vector<Piece>& pieces_;
};

/// Adds the stretches of the sides of one patch on which the height is positive, given its faces.
void add_stretches(const std::vector<const Region*>& faces, Budget& budget,
                   std::vector<Piece>& pieces) {
  const Region* any = faces.front();
  const auto is_low = [](const SignRun& run) { return run.sign < 0; };
  // The cross section diverges on the soft edge, so the superlevel set must stay clear of it.
  if (any->starts_at_zero && !std::ranges::all_of(runs_on_side(faces, w_axis, 0, budget), is_low))
    throw AccuracyError("no proof: the shape may reach this level without a gluon");
  const auto add_side = [&](std::size_t axis, int position) {
    for (const auto& [span, sign] : runs_on_side(faces, axis, position, budget)) {
      if (sign >= 0)
        pieces.push_back(
            {Piece::Kind::stretch, any, axis, span, position, 1 - 2 * position, sign > 0});
    }
  };
  for (const PatchSide& side : any->sides) add_side(side.along, side.position);
}

}  // namespace

Box Piece::box_over(const Interval& part) const {
  if (kind == Kind::stretch) return place(axis, part, across);
  return place(axis, part, HeightOnLine(*region, 1 - axis, part).bracket_root(across, rise));
}

std::vector<Piece> find_boundary(const std::vector<Region>& regions, Budget& budget) {
  std::vector<Piece> pieces;
  std::map<int, std::vector<const Region*>> patches;
  for (const Region& region : regions) {
    BoundaryFinder(region, budget, pieces).add_level_line();
    if (!region.is_jump) patches[region.patch].push_back(&region);
  }
  for (const auto& [patch, faces] : patches) add_stretches(faces, budget, pieces);
  return pieces;
}

}  // namespace hqshapes::detail::proof
