#include "evaluate/weighting.hpp"

#include "evaluate/minimum_slope.hpp"
#include "physics/recording.hpp"

namespace hqshapes::detail {
namespace {

std::shared_ptr<const EventWeight> weight_for(const Shape& shape, const Recipe& recipe) {
  const ShapeDefinition& definition = shape.definition();
  if (definition.is_correlation() || definition.soft)
    throw InputError("eec and the soft versions take no weight and no cut");
  if (recipe.method != Method::automatic && recipe.method != Method::contour)
    throw InputError("a weight or a cut needs the contour method");
  return std::make_shared<const EventWeight>(recipe.weight, recipe.cut, shape, recipe.bounds);
}

Shape as_shape(const std::shared_ptr<const EventWeight>& weight) {
  ShapeDefinition alone;
  alone.name = weight->name();
  alone.event_weight = weight;
  alone.is_weight = true;
  return shape_from(alone);
}

Shape with_event_weight(ShapeDefinition shape, std::shared_ptr<const EventWeight> weight,
                        const Mass& mass, std::shared_ptr<const Recording> subtracted = nullptr) {
  if (shape.is_sampled())
    throw InputError("a weight or a cut needs a shape that can be recorded; see docs/formulas.md");
  shape.event_weight = std::move(weight);
  shape.subtracted_weight = std::move(subtracted);
  return at_mass(shape_from(shape), mass);
}

/// Any shape will do that is above e_min for all events, and collinear safe. This one is rational
/// and has no stationary point, and its level lines are not those of any usual cut.
constexpr std::string_view shape_for_totals = "(1 - 2*max(E1, E2))*(1 + E3)";

}  // namespace

Weighting::Weighting(const Constants& plain, const Mass& mass, const Recipe& recipe)
    : plain_(plain),
      mass_(mass),
      recipe_(recipe),
      weight_(weight_for(plain.shape(), recipe)),
      alone_(as_shape(weight_), mass),
      weighted_(with_event_weight(plain.shape().definition(), weight_, mass)) {}

Weighting::Subtracted::Subtracted(const ShapeDefinition& plain, const Weighting& weighting)
    : constants(shape_from(plain), weighting.mass_),
      emission(with_event_weight(constants.shape().definition(), weighting.weight_, weighting.mass_,
                                 weighting.alone_.shape().definition().recording),
               weighting.mass_, constants, weighting.recipe_) {}

const Ball& Weighting::born_weight_slope(long bits) const {
  const long rung = precision_rung(bits);
  return slopes_.get(rung, [&] { return numerical_minimum_slope(alone_, mass_, rung); });
}

PerCurrent<Ball> Weighting::total_excess(const Effort& effort) const {
  const auto make = [&] {
    ShapeDefinition any = Shape::formula(shape_for_totals).definition();
    any.weight = plain_.shape().definition().weight;
    return std::make_unique<const Subtracted>(any, *this);
  };
  return subtracted_.get(false, make)->integral(effort);
}

PerCurrent<Ball> Weighting::excess_at_minimum(const Effort& effort) const {
  const Recording& recording = *weighted_.definition().recording;
  if (recording.zero_faces().empty() || (needs_gluon() && !recording.facts().weighs_minimum))
    return {};
  const auto make = [&] {
    return std::make_unique<const Subtracted>(plain_.shape().definition(), *this);
  };
  const PerCurrent<Ball> above = subtracted_.get(true, make)->integral(effort);
  const PerCurrent<Ball> all = total_excess(effort);
  return {all.vector - above.vector, all.axial - above.axial};
}

}  // namespace hqshapes::detail
