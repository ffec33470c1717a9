#include "levelset/topology/area_search.hpp"

#include <algorithm>

#include "levelset/topology/threshold_plateau.hpp"

namespace hqshapes::detail::topology {
namespace {

Equation zeros_of(const Expansion& f) {
  return {f.over.value, f.at_centre.value, f.over.slope};
}

Interval cross(const Pair<Interval>& a, const Pair<Interval>& b) {
  return a[x_axis] * b[w_axis] - a[w_axis] * b[x_axis];
}

Pair<Interval> spread(const Pair<Interval>& gradient, const Box& box) {
  return {gradient[x_axis].magnitude() * box[x_axis].width(),
          gradient[w_axis].magnitude() * box[w_axis].width()};
}

/// The axis along which a function certainly changes, and more than along the other.
std::optional<std::size_t> steep_axis(const Pair<Interval>& gradient, const Box& box) {
  const auto least = [&](std::size_t i) { return gradient[i].mignitude() * box[i].width(); };
  const std::size_t axis = is_less(least(x_axis), least(w_axis)) ? w_axis : x_axis;
  return gradient[axis].sign() != 0 ? std::optional(axis) : std::nullopt;
}

/// Whether both sides are shorter than 2^−bits.
bool is_within(const Box& box, long bits) {
  return std::ranges::all_of(
      box, [bits](const Interval& side) { return is_less(ldexp(side.width(), bits), 1); });
}

}  // namespace

AreaSearch::AreaSearch(const FaceView& view, GuardSet own_guards)
    : Search(view.whole({unit_interval(), unit_interval()})),
      view_(view),
      own_guards_(own_guards) {}

std::optional<PartInFace> AreaSearch::candidate(const Part& part) const {
  std::optional<PartInFace> within = view_.inside(part);
  if (within && (within->open_guards & own_guards_) != own_guards_) return std::nullopt;
  return within;
}

Pair<Interval> AreaSearch::spread_of(FunctionId f, const Pair<Interval>& gradient,
                                     const Part& part) const {
  Pair<Interval> result = spread(gradient, part.box);
  if (isfinite(result[x_axis]) && isfinite(result[w_axis])) return result;
  for (const std::size_t i : both_axes) {
    const Box line = place(i, part.box[i], part.box[1 - i].midpoint());
    result[i] = view_.jet(f, part.with_box(line), {}).value.width();
  }
  return result;
}

/// Each function votes for an axis along which it varies at least 3/2 times as much as along the
/// other. If both axes get a vote, or neither, they take turns. No result depends on the choice.
std::size_t AreaSearch::axis_to_cut(const PartInFace& part,
                                    std::vector<Pair<Interval>> votes) const {
  for (const std::size_t i : both_axes) {
    if (part.box[i].is_point()) return 1 - i;
  }
  for (const std::size_t index : members(part.open_guards))
    votes.push_back(spread_of(view_.guard(index), part.guard(index).over.slope, part));
  const auto has_vote = [&](std::size_t i) {
    return std::ranges::any_of(votes, [i](const Pair<Interval>& vote) {
      return isfinite(vote[1 - i]) && !is_less(2 * vote[i], 3 * vote[1 - i]) && !vote[i].is_zero();
    });
  };
  if (has_vote(x_axis) == has_vote(w_axis)) return 1 - part.last_cut;
  return has_vote(x_axis) ? x_axis : w_axis;
}

/// The system at the point of a line at which one equation holds, by the interval Newton method. It
/// narrows the line along `axis`, down to `resolution`. There is no result if that does not
/// converge, or if the other equation is proved to fail there.
auto AreaSearch::system_on_curve(Part& line, std::size_t equation, std::size_t axis,
                                 const Interval& resolution) const -> std::optional<System> {
  const PrecisionScope scope(line.bits);
  for (Interval& span = line.box[axis];;) {
    System system = system_on(line);
    if (system.equations[1 - equation].over.sign() != 0) return std::nullopt;
    const Equation& f = system.equations[equation];
    if (is_less(span.width(), resolution) || is_noisy(f.at_centre, f.over)) return system;
    const Interval root = span.midpoint() - f.at_centre / f.gradient[axis];
    if (is_less(root, span) || is_less(span, root)) return std::nullopt;
    const Interval next = sharper(root, span);
    if (!is_less(4 * next.width(), 3 * span.width())) return std::nullopt;
    span = next;
  }
}

/// Recognises a whole curve of critical points, such as the edge of a plateau, which no number of
/// cuts would resolve. No enclosure can show that the second equation holds all along the curve of
/// the first. So it is tested at one generic point, where a zero is no accident, with 2n bits
/// beyond the scales of the mass. The second equation is proportional to the slope of the height
/// along the curve, so the height is then taken to be constant to n bits, and the result is widened
/// by that much. A zone that must be sharper repeats the test with twice the bits, from
/// the line about that point which is returned too.
std::optional<std::pair<Interval, Box>> AreaSearch::height_if_flat(const Part& part,
                                                                   const System& system) const {
  constexpr long small_bits = 4;
  if (!seeks_extrema() || !is_within(part.box, small_bits) ||
      !(part.is_thorough || system.height.sign() == 0))
    return std::nullopt;
  // Along such a curve both equations hold, and their gradients are parallel.
  const auto& [first, second] = system.equations;
  if (first.over.sign() != 0 || second.over.sign() != 0 ||
      cross(first.gradient, second.gradient).sign() != 0)
    return std::nullopt;
  const long flat_bits = std::max(part.bits, part.curve_bits);
  for (const std::size_t equation : both_axes) {
    const auto axis = steep_axis(system.equations[equation].gradient, part.box);
    if (!axis) continue;
    std::optional<System> there;
    Part line = part.with_box(place(*axis, part.box[*axis], cut_point(part.box[1 - *axis])));
    const bool is_known = part.on_curve && (*part.on_curve)[1 - *axis].is_point();
    if (is_known) line.box = *part.on_curve;
    for (const long bits : {flat_bits, 2 * flat_bits + view_.enclosures().scale_bits()}) {
      if (is_known && bits == flat_bits) continue;
      line.bits = bits;
      there = system_on_curve(line, equation, *axis, ldexp(part.box[*axis].width(), -bits));
      if (!there) return std::nullopt;
    }
    const PrecisionScope scope(flat_bits);
    const Interval blur = ldexp(system.height.magnitude(), -flat_bits);
    return std::pair(there->height + hull(-blur, blur), line.box);
  }
  return std::nullopt;
}

Finding AreaSearch::subdivide(const Part& part, const System& system, std::size_t axis) const {
  const GuardSet others = other_guards(part);
  if (const auto flat = height_if_flat(part, system)) {
    // Only the test on the curve needs more bits, and not the enclosures on the whole box.
    Part finer = part;
    finer.curve_bits = std::max(2 * std::max(part.bits, part.curve_bits), 128L);
    finer.is_thorough = true;
    finer.on_curve = std::make_shared<const Box>(flat->second);
    return {BoxKind::zone, flat->first, others,
            others == 0 ? std::vector{finer} : part.halves(axis)};
  }
  const bool is_blurred =
      (!view_.face().is_plateau && is_noisy(system.height_at_centre, system.height)) ||
      std::ranges::any_of(system.equations, [&](const Equation& f) {
        return is_noisy(f.at_centre, f.over) ||
               (!isfinite(f.at_centre) && part.bits == hardware_bits);
      });
  const bool is_point = part.box[x_axis].is_point() && part.box[w_axis].is_point();
  return {BoxKind::zone, system.height, others,
          is_blurred || is_point ? std::vector{part.with_more_bits()} : part.halves(axis)};
}

Finding AreaSearch::isolate(const Part& part, const System& system, std::size_t axis) const {
  const std::optional<Box> zeros = Linearisation(system.equations, part.box).zeros();
  if (!zeros) return {};
  if (!is_less(2 * (*zeros)[axis].width(), part.box[axis].width()))
    return subdivide(part, system, axis);
  Part rest = part.with_box(*zeros);
  if (is_noisy(system.height_at_centre, system.height)) rest = rest.with_more_bits();
  rest.last_cut = axis;
  return {BoxKind::zone, system.height, other_guards(part), {rest}};
}

auto StationarySearch::system_of(const Expansion& core, Interval height, Interval height_at_centre)
    -> System {
  const auto slope = [&](std::size_t i) -> Equation {
    return {core.over.slope[i],
            core.at_centre.slope[i],
            {core.over.curvature.at(i), core.over.curvature.at(i + 1)}};
  };
  return {{slope(x_axis), slope(w_axis)}, std::move(height), std::move(height_at_centre)};
}

/// The part is a line that is closing in on a point, so the height needs no derivatives there.
auto StationarySearch::system_on(const Part& part) const -> System {
  const Expansion core = view().expansion(view().core(), part);
  const Interval height =
      view().face().core ? view().jet(view().height(), part, {}).value : core.over.value;
  return system_of(core, height, height);
}

/// The axis whose extent adds most to the relative width of the sharper of the two exponents.
std::size_t StationarySearch::axis_for_exponents(const PartInFace& part) const {
  constexpr long thin_bits = 5;
  for (const std::size_t i : both_axes) {
    if (is_less(ldexp(part.box[i].width(), thin_bits), part.box[i].lower())) return 1 - i;
  }
  Pair<Interval> blur;
  for (const std::size_t i : both_axes) {
    const Box line = place(i, part.box[i], cut_point(part.box[1 - i]));
    // An exponent is computed only along a side that is not a point, so the line gets a small
    // width.
    Box sliver = line;
    sliver[1 - i] = hull(line[1 - i], line[1 - i] - ldexp(line[1 - i], -rough_bits));
    const auto exponents = view().enclosures().power_law(view().core(), sliver, part.bits).exponent;
    blur[i] = Interval::unknown();
    for (const Interval& exponent : exponents) {
      const Interval relative = (exponent.width() / exponent.midpoint().magnitude()).upper();
      if (!isfinite(blur[i]) || is_less(relative, blur[i])) blur[i] = relative;
    }
  }
  return axis_to_cut(part, {blur});
}

/// Along a line on which the profile is constant, only the weight and the rest change. So that
/// derivative is enclosed without the large terms, which would cancel.
bool StationarySearch::rises_along_ridge(const Part& part) const {
  const std::optional<Ridge>& ridge = view().face().ridge;
  if (!ridge) return false;
  const auto slope = [&](FunctionId f) { return view().expansion(f, part).over.slope; };
  const Pair<Interval> across = slope(ridge->across);
  return (view().jet(ridge->profile, part, {}).value * cross(across, slope(ridge->weight)) +
          cross(across, slope(ridge->rest)))
             .sign() != 0;
}

Finding StationarySearch::examine(const Part& whole) const {
  const std::optional<PartInFace> part = candidate(whole);
  if (!part) return {};
  // A slope that touches zero without changing its sign leaves the height monotonic, so the box
  // holds no extremum then either.
  const auto any_has_sign = [](const Pair<Interval>& parts) {
    return weak_sign(parts[x_axis]) != 0 || weak_sign(parts[w_axis]) != 0;
  };
  // The gradient alone excludes about half of the boxes in doubles. More bits are used where terms
  // cancel, and there it seldom does.
  const bool starts_cheaply = part->bits == hardware_bits;
  const FunctionId f = view().core();
  const Jet<Interval> direct = starts_cheaply ? view().gradient(f, *part) : view().jet(f, *part);
  if (any_has_sign(direct.slope)) return {};
  const bool is_wide = std::ranges::any_of(part->box, spans_scales);
  if (is_wide && any_has_sign(view().enclosures().power_law(f, part->box, part->bits).exponent))
    return {};
  if (starts_cheaply && is_coarse(*part, direct.value)) {
    const std::size_t axis = axis_to_cut(*part, {spread_of(f, direct.slope, *part)});
    const Interval range =
        f == view().height() ? direct.value : view().jet(view().height(), *part, {}).value;
    return {BoxKind::zone, range, part->open_guards, part->halves(axis)};
  }
  const Expansion core =
      view().expansion(f, *part, starts_cheaply ? view().jet(f, *part) : direct, both_directions);
  if (any_has_sign(core.over.slope) || rises_along_ridge(*part)) return {};
  if (const auto plateau = sample_plateau(view(), *part, both_directions)) {
    if (plateau->is_monotonic) return {};
    return {BoxKind::zone, plateau->height, 0, {part->with_more_bits()}};
  }

  const Expansion height = view().face().core ? view().expansion(view().height(), *part) : core;
  const System system = system_of(core, height.over.value, height.at_centre.value);
  const bool is_nearly_level = is_less(system.height.width(), system.height.mignitude());
  // Where terms cancel, the exponents are unknown however the box is cut.
  const bool has_exponents = system.height.lower().sign() >= 0;
  return isolate(*part, system,
                 is_wide && !is_nearly_level && has_exponents
                     ? axis_for_exponents(*part)
                     : axis_to_cut(*part, {spread_of(f, core.over.slope, *part)}));
}

/// The first equation is that the guard vanishes, and the second that its gradient is parallel to
/// that of the height. On the curve, the height less any multiple of the guard is still the height.
/// The multiple that cancels the slope across the curve gives the sharpest enclosure.
auto GuardSearch::system_of(const Box& box, const Expansion& guard, const Expansion& height)
    -> System {
  const Box centre = centre_of(box);
  const Jet<Interval>& g = guard.over;
  const Jet<Interval>& h = height.over;
  Equation parallel{{}, cross(guard.at_centre.slope, height.at_centre.slope), {}};
  Interval mean_value_form = parallel.at_centre;
  for (const std::size_t i : both_axes) {
    parallel.gradient[i] = cross({g.curvature.at(i), g.curvature.at(i + 1)}, h.slope) +
                           cross(g.slope, {h.curvature.at(i), h.curvature.at(i + 1)});
    mean_value_form = mean_value_form + parallel.gradient[i] * (box[i] - centre[i]);
  }
  parallel.over = sharper(cross(g.slope, h.slope), mean_value_form);

  Interval on_curve = h.value;
  if (const auto axis = steep_axis(g.slope, box)) {
    const Jet<Interval> multiple(
        (height.at_centre.slope[*axis] / guard.at_centre.slope[*axis]).midpoint());
    const auto less_guard = [&](Jet<Interval> of_height, Jet<Interval> of_guard) {
      of_height.is_constant = of_guard.is_constant = false;
      return of_height - multiple * of_guard;
    };
    const Expansion rest(box, less_guard(h, g), less_guard(height.at_centre, guard.at_centre));
    on_curve = sharper(on_curve, rest.over.value);
  }
  return {{zeros_of(guard), parallel}, on_curve, height.at_centre.value};
}

/// Where a kink is almost a level line, the flatter of its two heights has the sharper enclosures.
FunctionId GuardSearch::height_on(const Part& part) const {
  const std::optional<FunctionId>& other = view().face().guards[guard_].beyond;
  if (!other || !part.is_thorough) return view().height();
  constexpr long gain_bits = 4;
  const FunctionId beyond = *other;
  const auto width = [&](FunctionId f) { return view().jet(f, part, {}).value.width(); };
  const auto slope = [&](FunctionId f) {
    const Pair<Interval> rise =
        spread(view().gradient(f, part.with_box(centre_of(part.box))).slope, part.box);
    return rise[x_axis] + rise[w_axis];
  };
  return isfinite(width(beyond)) && is_less(ldexp(slope(beyond), gain_bits), slope(view().height()))
             ? beyond
             : view().height();
}

auto GuardSearch::system_on(const Part& part) const -> System {
  return system_of(part.box, view().expansion(view().guard(guard_), part),
                   view().expansion(height_on(part), part));
}

Finding GuardSearch::examine(const Part& whole) const {
  const std::optional<PartInFace> part = candidate(whole);
  if (!part) return {};
  const Expansion& guard = part->guard(guard_);
  const FunctionId function = height_on(*part);
  const Expansion height = view().expansion(function, *part);
  const System system = system_of(part->box, guard, height);
  if (target_ == Target::tangencies && system.equations[1].over.sign() != 0) return {};
  if (target_ == Target::crossings &&
      Linearisation({zeros_of(guard), zeros_of(height)}, part->box).contracts()) {
    const bool is_from_beyond = function != view().height();
    return {BoxKind::regular, system.height, other_guards(*part), {}, is_from_beyond};
  }
  const std::size_t axis = axis_to_cut(*part, {spread_of(function, height.over.slope, *part)});
  return target_ == Target::tangencies ? isolate(*part, system, axis)
                                       : subdivide(*part, system, axis);
}

auto JunctionSearch::system_of(const Part& part, const Expansion& first,
                               const Expansion& second) const -> System {
  const Expansion height = view().expansion(view().height(), part);
  return {{zeros_of(first), zeros_of(second)}, height.over.value, height.at_centre.value};
}

auto JunctionSearch::system_on(const Part& part) const -> System {
  return system_of(part, view().expansion(view().guard(guards_[0]), part),
                   view().expansion(view().guard(guards_[1]), part));
}

Finding JunctionSearch::examine(const Part& whole) const {
  const std::optional<PartInFace> part = candidate(whole);
  if (!part) return {};
  const System system = system_of(*part, part->guard(guards_[0]), part->guard(guards_[1]));
  return isolate(*part, system, axis_to_cut(*part, {}));
}

}  // namespace hqshapes::detail::topology
