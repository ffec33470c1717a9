#include "levelset/proof/branch.hpp"

#include "numerics/interruption.hpp"

namespace hqshapes::detail::proof {
namespace {

Interval largest(const Disc& z) {
  return Interval(z.diameter()).magnitude();
}

Interval least(const Ball& x) {
  return Interval(x).mignitude();
}

/// Krawczyk's test needs a radius above |h| / |∂h/∂u| on the guide. Twice that allows the
/// derivative to fall by half across the tube. The test itself decides, so this is only a guess.
Ball radius_to_try(const Disc& residual, const Disc& rise) {
  return (2 * largest(residual) / least(rise.diameter())).upper().ball();
}

}  // namespace

Ball Branch::Tube::guide(const Ball& t) const {
  const Ball variable = (t - origin) / unit;
  Ball sum;
  for (const Ball& coefficient : coefficients) sum = sum * variable + coefficient;
  return sum;
}

bool Branch::Tube::holds(const Ball& t, const Ball& u) const {
  return (radius - abs(u - guide(t))).is_positive();
}

/// Krawczyk's test with t as a parameter. Let ∂h/∂u lie in the disc (c, ρ) throughout the tube. If
/// |h| < r (|c| − ρ) on its guide, then u ↦ u − h(t, u)/c contracts each section of the tube into
/// itself, and the fixed point is a uniform limit of analytic functions of t.
bool Branch::accept(Tube tube, const Disc& residual) {
  if (!is_less(largest(residual), Interval(tube.radius) * least(tube.rise))) return false;
  if (!tube.holds(t0_, u0_)) return false;
  if (!tube_) tube_ = std::move(tube);
  return true;
}

std::optional<HeightAndFlux<TaylorModel>> Branch::continue_by_models(const Disc& t) {
  const EnclosedFunction<TaylorModel>& function = *region_.on_models;
  const TaylorModel along = TaylorModel::variable(t.diameter(), 0);
  // Newton's method on power series doubles the number of right terms with each step.
  TaylorModel guide = TaylorModel(u0_).polynomial();
  Dual<TaylorModel> line;
  for (std::size_t terms = 1; terms <= TaylorModel::degree; terms *= 2) {
    line = function.slope(place(axis_, along, guide));
    guide = (guide - line.value / partial(line, 1 - axis_).polynomial()).polynomial();
    if (!isfinite(guide)) return std::nullopt;
  }
  const Disc residual = function.height(place(axis_, along, guide)).disc();
  const Ball radius = radius_to_try(residual, partial(line, 1 - axis_).disc());
  const HeightAndFlux<TaylorModel> local =
      function.height_and_flux(place(axis_, along, guide + TaylorModel(Ball().widened(radius))));
  if (!isfinite(local.height)) return std::nullopt;

  const Disc rise = partial(local.height, 1 - axis_).disc();
  Tube tube{along.coefficient(0), along.coefficient(1), {}, radius, rise.diameter()};
  for (std::size_t k = TaylorModel::degree + 1; k-- > 0;) {
    tube.coefficients.push_back(guide.coefficient(k));
  }
  if (!accept(std::move(tube), residual)) return std::nullopt;
  return local;
}

std::optional<HeightAndFlux<Disc>> Branch::continue_by_discs(const Disc& t) {
  const EnclosedFunction<Disc>& function = *region_.on_discs;
  const Dual<Disc> line = function.slope(place(axis_, t, Disc(u0_)));
  if (!isfinite(line)) return std::nullopt;
  const Ball centre = t.diameter().centre();
  const Disc residual = Disc(height(centre, u0_)) + partial(line, axis_) * (t - Disc(centre));
  const Ball radius = radius_to_try(residual, partial(line, 1 - axis_));
  HeightAndFlux<Disc> local = function.height_and_flux(place(axis_, t, Disc(u0_.widened(radius))));
  if (!isfinite(local.height)) return std::nullopt;
  if (!accept({0, 1, {u0_}, radius, partial(local.height, 1 - axis_).diameter()}, residual)) {
    return std::nullopt;
  }
  return local;
}

HeightAndFlux<Disc> Branch::at(const Disc& t) const {
  const Ball u = tube_ ? solve(t.diameter(), *tube_) : Ball::unknown();
  return region_.on_discs->height_and_flux(place(axis_, t, Disc(u)));
}

Ball Branch::height(const Ball& t, const Ball& u) const {
  InterruptionScope::poll();
  return region_.on_discs->height(place(axis_, Disc(t), Disc(u))).diameter();
}

/// Secant steps find the root, and one step of interval Newton encloses it.
Ball Branch::solve(const Ball& t, const Tube& tube) const {
  constexpr int most_steps = 40;
  const auto is_above_noise = [](const Ball& x) { return !x.is_zero() && x.accurate_bits() > 8; };
  Ball u = tube.guide(t).centre();
  Ball residual = height(t, u);
  Ball slope = tube.rise.centre();
  for (int step = 0; step < most_steps && is_above_noise(residual); ++step) {
    const Ball next = (u - residual / slope).centre();
    const Ball next_residual = height(t, next);
    const Ball secant = (next_residual - residual) / (next - u);
    if (is_above_noise(secant)) slope = secant.centre();
    u = next;
    residual = next_residual;
  }
  return tube.holds(t, u) ? u - residual / tube.rise : tube.guide(t).widened(tube.radius);
}

}  // namespace hqshapes::detail::proof
