#include "levelset/topology/line_search.hpp"

#include "levelset/topology/threshold_plateau.hpp"

namespace hqshapes::detail::topology {

Pair<Jet<Interval>> LineSearch::at_ends(const Part& part, const Directions& directions) const {
  const auto at = [&](const Interval& end) {
    const Box point = place(side_.along, end, part.box[side_.across()]);
    return view_.enclosures().jet(view_.height(), point, directions, part.bits, Order::first);
  };
  return {at(part.box[side_.along].lower()), at(part.box[side_.along].upper())};
}

/// A step of the interval Newton method for the zero of a function. It gives the part that may hold
/// the zero, and those on either side; or nothing, if that gains less than a bisection.
std::optional<std::vector<Part>> LineSearch::close_in(const Part& part, const Interval& at_centre,
                                                      const Interval& over_box,
                                                      const Interval& derivative) const {
  if (is_noisy(at_centre, over_box)) return std::vector{part.with_more_bits()};
  const Interval& span = part.box[side_.along];
  const Interval root = span.midpoint() - at_centre / derivative;
  // The margin keeps the function clear of zero at the ends of the two neighbours.
  const Interval middle = clamp(root + hull(-root.width(), root.width()), span);
  if (!is_less(2 * middle.width(), span.width()) || middle.is_point()) return std::nullopt;
  std::vector<Part> parts;
  for (const Interval& piece :
       {hull(span.lower(), middle.lower()), middle, hull(middle.upper(), span.upper())}) {
    if (!piece.is_point())
      parts.push_back(part.with_box(place(side_.along, piece, part.box[side_.across()])));
  }
  return parts;
}

std::optional<std::vector<Part>> LineSearch::close_in_on_guard(const PartInFace& part) const {
  for (const std::size_t index : members(part.open_guards)) {
    const auto& [over, centre] = part.guard(index);
    const bool vanishes = side_.inwards != 0 && view_.vanishing_order(index, side_) > 0;
    auto parts = vanishes ? close_in(part, centre.slope[side_.across()], over.slope[side_.across()],
                                     over.curvature[1])
                          : close_in(part, centre.value, over.value, over.slope[side_.along]);
    if (parts) return parts;
  }
  return std::nullopt;
}

Finding LineSearch::examine_monotonic(const PartInFace& part) const {
  const auto [first, last] = at_ends(part, {});
  const Interval height = hull(first.value, last.value);
  if (part.open_guards == 0) return {BoxKind::regular, height};
  if (is_noisy(first.value, height))
    return {BoxKind::zone, height, part.open_guards, {part.with_more_bits()}};
  return {BoxKind::zone, height, part.open_guards,
          close_in_on_guard(part).value_or(part.halves(side_.along))};
}

/// The height is constant along this side, so its value at one point encloses it on the whole part,
/// however the terms of the formula cancel.
Finding LineSearch::examine_level(const PartInFace& part) const {
  const Box point = place(side_.along, cut_point(unit_interval()), part.box[side_.across()]);
  const Interval height = view_.jet(view_.height(), part.with_box(point), {}).value;
  const bool is_sharp = is_less(ldexp(height.width(), part.bits / 2), height.mignitude());
  const bool is_small = is_less(ldexp(part.box[side_.along].width(), part.bits / 2), 1);
  if (part.open_guards == 0 || !is_sharp || is_small)
    return {BoxKind::zone, height, part.open_guards, {part.with_more_bits()}};
  return {BoxKind::zone, height, part.open_guards,
          close_in_on_guard(part).value_or(part.halves(side_.along))};
}

/// Nothing if the face has no core, or if that does not settle the part either.
std::optional<Finding> LineSearch::examine_core(const PartInFace& part,
                                                const Interval& height) const {
  if (!view_.face().core) return std::nullopt;
  const std::size_t along = side_.along;
  const auto [over, centre] = view_.expansion(view_.core(), part, directions());
  if (weak_sign(over.slope[along]) != 0) return examine_monotonic(part);
  const Interval& curvature = over.curvature.at(2 * along);
  if (curvature.sign() == 0 || part.open_guards != 0) return std::nullopt;
  const Expansion own = view_.expansion(view_.height(), part, directions());
  const Interval range = sharper(height, own.over.value);
  const auto parts = is_noisy(own.at_centre.value, range)
                         ? std::vector{part.with_more_bits()}
                         : close_in(part, centre.slope[along], over.slope[along], curvature);
  if (!parts) return std::nullopt;
  return Finding{BoxKind::zone, range, 0, *parts};
}

Finding LineSearch::examine(const Part& whole) const {
  const std::optional<PartInFace> within = view_.inside(whole);
  if (!within) return {};
  const PartInFace& part = *within;
  if (is_level_) return examine_level(part);
  const std::size_t along = side_.along;
  const Interval& span = part.box[along];
  Jet<Interval> direct = view_.gradient(view_.height(), part, directions());
  if (weak_sign(direct.slope[along]) != 0) return examine_monotonic(part);

  if (std::optional<Finding> finding = examine_core(part, direct.value)) return *std::move(finding);

  if (spans_scales(span)) {
    const Interval exponent =
        view_.enclosures().power_law(view_.height(), part.box, part.bits).exponent[along];
    if (weak_sign(exponent) != 0) return examine_monotonic(part);
    if (span.sign() > 0) {
      // Integrating the exponent from the lower end bounds the ratio of any two values.
      const Interval growth = pow(hull(1, span.upper() / span.lower()), exponent);
      direct.value = sharper(direct.value, at_ends(part, {})[0].value * growth);
    }
  }

  if (const auto plateau =
          along == x_axis ? sample_plateau(view_, part, directions()) : std::nullopt) {
    if (plateau->is_monotonic) return examine_monotonic(part);
    return {BoxKind::zone, plateau->height, 0, {part.with_more_bits()}};
  }

  auto [over, centre] = view_.expansion(view_.height(), part, directions());
  over.value = sharper(over.value, direct.value);
  Interval& slope = over.slope[along];
  Interval& curvature = over.curvature.at(2 * along);
  // Where the terms of the height cancel, only a Taylor series of high order shows the slope.
  const bool may_be_flat = part.is_thorough || centre.value.sign() == 0;
  if (may_be_flat && slope.sign() == 0 && curvature.sign() == 0 && !slope.is_zero()) {
    const Jet<Interval> series =
        view_.enclosures().series_jet(view_.height(), part.box, along, part.bits);
    over.value = sharper(over.value, series.value);
    slope = sharper(slope, series.slope[along]);
    curvature = sharper(curvature, series.curvature.at(2 * along));
  }
  // A monotonic slope lies between its values at the ends.
  if (slope.sign() == 0 && curvature.sign() != 0) {
    const auto [first, last] = at_ends(part, directions());
    slope = sharper(slope, hull(first.slope[along], last.slope[along]));
  }
  if (weak_sign(slope) != 0) return examine_monotonic(part);

  std::optional<std::vector<Part>> parts = close_in_on_guard(part);
  const bool is_blurred = !isfinite(centre.value) || is_noisy(centre.value, over.value);
  if (!parts && (is_blurred || slope.is_zero()) && !(slope.is_zero() && part.open_guards != 0))
    parts = {part.with_more_bits()};
  if (!parts) parts = close_in(part, centre.slope[along], slope, curvature);
  return {BoxKind::zone, over.value, part.open_guards, parts.value_or(part.halves(along))};
}

Finding CornerSearch::examine(const Part& whole) const {
  const std::optional<PartInFace> part = view_.inside(whole);
  if (!part) return {};
  return {BoxKind::zone, view_.jet(view_.height(), *part, {}).value, 0, {part->with_more_bits()}};
}

}  // namespace hqshapes::detail::topology
