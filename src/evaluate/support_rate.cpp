#include "evaluate/support_rate.hpp"

#include "evaluate/other_methods.hpp"
#include "physics/soft_edge.hpp"
#include "physics/soft_logarithms.hpp"
#include "physics/soft_margin.hpp"

namespace hqshapes::detail {

PerCurrent<Ball> SupportRate::rate_with(const Effort& effort) const {
  const ShapeDefinition& shape = constants_.shape().definition();
  // The margin rests on bounds of the matrix element without a weight.
  if (recipe_.certify && shape.weight.is_oriented())
    throw InputError("an angular part of this coefficient has no proof");
  const Support& support = *support_.get({}, [&] {
    ShapeDefinition replaced = shape;
    replaced.is_support = true;
    return std::make_unique<const Support>(shape_from(replaced), mass_, recipe_);
  });
  const PrecisionScope scope(effort.goal_bits + 32);
  // Near threshold the axial rate of real emission falls as this power of v.
  const Ball scale = pow(Ball(mass_.velocity_squared()), Ball(4));
  const auto [level, rest] =
      soft_margin(*shape.recording, mass_, ldexp(scale, -effort.goal_bits - 4));
  const Abscissa e = Abscissa::offset(level);
  const Needs needs{.above = true};
  PerCurrent<Ball> rate =
      (recipe_.certify ? by_proof(support.emission, e, needs, effort.goal_bits)
                       : support.emission.integrate(e, effort, Radiation::all, needs))
          .above;
  const PerCurrent<Ball> logarithm =
      constants_.soft_term(shape.recording->soft_edge()->seen_share() *
                           SoftWeight(mass_).of(unit_interval()) * log(Ball(level)));
  for (const Current current : both_currents)
    rate[current] = (rate[current] + logarithm[current]).widened(rest);
  return rate;
}

const PerCurrent<Ball>& SupportRate::rate(long bits) const {
  return rates_.get(bits, [&] {
    return escalate(bits, 0, [&](const Effort& effort) { return rate_with(effort); });
  });
}

const PerCurrent<Ball>& SupportRate::delta(long bits) const {
  const auto compute = [&](const Effort& effort) {
    const PrecisionScope scope(effort.goal_bits + 32);
    PerCurrent<Ball> value = constants_.coefficient(Quantity::r1, effort.goal_bits + 8);
    const PerCurrent<Ball> rate = rate_with(effort);
    const PerCurrent<Ball> soft = constants_.soft_term(
        constants_.shape().definition().recording->soft_edge()->soft_integral());
    for (const Current current : both_currents) value[current] -= rate[current] + soft[current];
    return value;
  };
  constexpr long usual_loss = 8;
  return deltas_.get(bits, [&] { return escalate(bits, usual_loss, compute); });
}

}  // namespace hqshapes::detail
