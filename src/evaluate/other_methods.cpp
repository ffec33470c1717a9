#include "evaluate/other_methods.hpp"

#include "evaluate/fixed_range.hpp"
#include "evaluate/fixed_types.hpp"
#include "evaluate/one_sided_limit.hpp"
#include "evaluate/proofs.hpp"
#include "evaluate/slices/slices.hpp"
#include "levelset/proof/explicit_proof.hpp"
#include "physics/closed_forms/closed_forms.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail {
namespace {

/// At a level lowered by the fraction 2^-halvings, or not at all if that is 0. Nothing if no
/// precision up to `limit` settles it.
std::optional<LevelIntegrals> refine_closed_form(const RealEmission& emission, const Abscissa& e,
                                                 const Needs& needs, long goal_bits, long halvings,
                                                 long limit) {
  const ShapeDefinition& shape = emission.shape().definition();
  std::optional<LevelIntegrals> found;
  const auto attempt = [&](long bits) -> std::optional<std::monostate> {
    const PrecisionScope scope(bits);
    Ball level = emission.level(e, bits);
    if (halvings > 0) level -= ldexp(level, -halvings);
    LevelIntegrals result;
    if (needs.on) result.on = closed_differential(shape, emission.mass(), level);
    if (needs.above) result.above = closed_above(shape, emission.mass(), level);
    // What is above the level is only ever taken from R₁, so that sets its scale.
    const PerCurrent<Ball> total =
        needs.above ? emission.constants().coefficient(Quantity::r1, 1) : PerCurrent<Ball>();
    const PerCurrent<Ball> scaled{result.above.vector + total.vector.centre(),
                                  result.above.axial + total.axial.centre()};
    if (std::min(accurate_bits(result.on), accurate_bits(scaled)) >= goal_bits) found = result;
    return found || bits > limit ? std::optional(std::monostate()) : std::nullopt;
  };
  with_rising_precision(goal_bits + halvings + 32, 16 * most_bits,
                        "the closed form did not settle at any precision", attempt);
  return found;
}

LevelIntegrals closed_form_in_type(const RealEmission& emission, const Abscissa& e,
                                   const Needs& needs, const Effort& effort) {
  const ShapeDefinition& shape = emission.shape().definition();
  const Ball level = emission.level(e, effort.goal_bits);
  LevelIntegrals result;
  if (needs.on) {
    result.on = in_type(effort.arithmetic, [&]<class T>(const T& /*type*/) {
      return closed_differential(shape, emission.mass(), from_ball<T>(level));
    });
  }
  if (needs.above) {
    result.above = in_type(effort.arithmetic, [&]<class T>(const T& /*type*/) {
      return closed_above(shape, emission.mass(), from_ball<T>(level));
    });
  }
  return result;
}

/// Slices cannot see what they overlook, nor the rounding of their inputs. So their error reaches
/// to the far side of the contour method's.
LevelIntegrals checked_slices_in_type(const RealEmission& emission, const Ball& e,
                                      const LevelIntegrals& contour, Arithmetic fixed) {
  const auto run =
      fixed == Arithmetic::fixed_double ? slices_in_type<double> : slices_in_type<Quad>;
  std::optional<LevelIntegrals> sliced;
  if (holds_constants(emission.mass(), exponent_range(fixed))) {
    sliced = run(emission.shape().definition(), emission.mass(), e);
  }
  const PerCurrent<Ball> unknown{Ball::unknown(), Ball::unknown()};
  if (!sliced) return {unknown, unknown};
  const auto cover = [](Ball& value, const Ball& check) {
    value = value.centre().widened(check - value.centre());
  };
  for (const Current current : both_currents) {
    cover(sliced->on[current], contour.on[current]);
    cover(sliced->above[current], contour.above[current]);
  }
  return *sliced;
}

}  // namespace

bool has_closed_form(const Shape& shape, const Mass& mass, const Needs& needs) {
  const ShapeDefinition& definition = shape.definition();
  return definition.is_plain() && !definition.weight.is_oriented() && !definition.event_weight &&
         (!needs.on || has_closed_differential(definition, mass)) &&
         (!needs.above || has_closed_cumulative(definition, mass));
}

LevelIntegrals by_closed_form(const RealEmission& emission, const Abscissa& e, const Needs& needs,
                              const Effort& effort) {
  if (effort.arithmetic != Arithmetic::automatic) {
    return closed_form_in_type(emission, e, needs, effort);
  }
  const long goal_bits = effort.goal_bits;
  const long limit = 2 * (goal_bits + emission.tie_bits(e));
  if (auto result = refine_closed_form(emission, e, needs, goal_bits, 0, limit)) return *result;
  if (emission.is_certified()) {
    throw ProofError(
        "the point lies on a jump of F or at an end of its support, where no ball decides the "
        "side");
  }
  // No ball decides the side of a point that lies exactly on a jump or on the edge of the support.
  const auto below = [&](long halvings) {
    if (auto result = refine_closed_form(emission, e, {.on = true, .above = needs.above}, goal_bits,
                                         halvings, limit + 8 * halvings)) {
      return *result;
    }
    throw AccuracyError("the closed form did not settle at any precision");
  };
  return one_sided_limit(below, emission.level(e, goal_bits), needs,
                         2 * height_in_bits(emission.mass().squared().rational()), goal_bits);
}

LevelIntegrals by_proof(const RealEmission& emission, const Abscissa& e, const Needs& needs,
                        long goal_bits) {
  // Enough for the proof to come close to a critical level. Fractions of a range with no closed
  // form pay for each bit.
  const bool is_cheap = e.kind() != Abscissa::Kind::fraction || emission.constants().range(1);
  try {
    if (const auto& lines = emission.explicit_lines()) {
      const Ball level = emission.level(e, goal_bits + 128);
      LevelIntegrals proved;
      if (needs.on) proved.on = per_current(prove_on_level(*lines, level, goal_bits));
      if (!needs.above) return proved;
      const PerCurrent<Ball> below = per_current(prove_up_to_level(*lines, level, goal_bits));
      const PerCurrent<Ball> total = emission.total({goal_bits, 0});
      proved.above = {total.vector - below.vector, total.axial - below.axial};
      return proved;
    }
    return prove_level_integrals(emission.shape().definition(), emission.mass(),
                                 emission.level(e, goal_bits + (is_cheap ? 512 : 128)), goal_bits);
  } catch (const AccuracyError& error) {
    throw ProofError(error.what());
  }
}

LevelIntegrals by_slices(const RealEmission& emission, const Abscissa& e, const Effort& effort) {
  const LevelIntegrals contour = emission.integrate(e, effort, Radiation::all);
  const long bits = slices_precision(effort.goal_bits);
  const PrecisionScope scope(bits);
  const Ball value = emission.constants().minimum(bits) + emission.level(e, bits);
  if (effort.arithmetic != Arithmetic::automatic) {
    return checked_slices_in_type(emission, value, contour, effort.arithmetic);
  }
  LevelIntegrals sliced =
      integrate_by_slices(emission.shape().definition(), emission.mass(), value, effort.goal_bits);
  for (const Current current : both_currents) {
    if (!(sliced.on[current] - contour.on[current]).contains_zero() ||
        !(sliced.above[current] - contour.above[current]).contains_zero()) {
      throw AccuracyError(
          "slices and contour disagree: slices cannot resolve the ends of the range, "
          "extreme masses or critical points");
    }
  }
  return sliced;
}

}  // namespace hqshapes::detail
