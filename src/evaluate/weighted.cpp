// The quantities that a weight or a cut changes in more than F.

#include <fmt/format.h>

#include "evaluate/calculator.hpp"

namespace hqshapes::detail {

void Calculator::require_weighted_integrals(std::string_view name) const {
  if (recipe_.certify)
    throw InputError(fmt::format("with a weight or a cut F has a proof, but {} has none", name));
  if (emission_.has_plateaus()) {
    throw InputError(fmt::format(
        "with a weight or a cut, {} needs a shape that is nowhere constant above e_min", name));
  }
}

PerCurrent<Ball> Calculator::born_shift() const {
  PerCurrent<Ball> shift = running_mass_.born_shift();
  if (!weighting_ || !running_mass_.shifts()) return shift;
  const long bits = PrecisionScope::bits();
  const Ball change = running_mass_.mass_shift() * weighting_->born_weight_slope(bits);
  for (const Current current : both_currents) {
    shift[current] = shift[current] * weighting_->born_weight(bits) +
                     change * constants_.coefficient(Quantity::r0, bits)[current];
  }
  return shift;
}

PerCurrent<Ball> Calculator::weighted_constant(Quantity quantity, const Effort& effort) const {
  using enum Quantity;
  const long bits = effort.goal_bits + spare_bits;
  const PrecisionScope scope(bits);
  const bool has_loop = quantity == r1 || quantity == delta;
  if (!has_loop && quantity != r0 && quantity != plus && quantity != delta_prime)
    return plain_constant_in(effort.arithmetic, quantity, bits);
  if (has_loop && recipe_.certify)
    throw InputError(fmt::format("with a weight or a cut {} has no proof", info(quantity).name));
  PerCurrent<Ball> value;
  if (!weighting_->needs_gluon()) {
    const auto [vector, axial] = has_loop ? pole_constant_in(effort.arithmetic, quantity, bits)
                                          : plain_constant_in(effort.arithmetic, quantity, bits);
    value = {vector * weighting_->born_weight(bits), axial * weighting_->born_weight(bits)};
  }
  if (!has_loop) return value;
  if (quantity == delta && needs_support_rate()) require_weighted_integrals("delta");
  const PerCurrent<Ball> shift = born_shift();
  const PerCurrent<Ball> excess =
      quantity == r1 ? weighting_->total_excess(effort) : weighting_->excess_at_minimum(effort);
  for (const Current current : both_currents) value[current] += shift[current] + excess[current];
  return value;
}

bool Calculator::rises_from_minimum() const {
  return weighting_->needs_gluon() || constants_.ignores_soft_gluons();
}

PerCurrent<Ball> Calculator::weighted_at_minimum(Quantity quantity) const {
  if (!rises_from_minimum() || !is_cumulative(quantity)) return {Ball::unknown(), Ball::unknown()};
  if (quantity == Quantity::cumulative) return constant(Quantity::delta);
  return deliver(from_density(
      [&](const Effort& effort) { return emission_.density(effort).between(0, std::nullopt); }));
}

PerCurrent<Ball> Calculator::weighted_integral(const std::optional<Abscissa>& low,
                                               const Abscissa& high, const Effort& effort) const {
  const density::Density& density = emission_.density(effort);
  // A level must be known to more bits than its distance from a critical one.
  const long bits = 2 * density.precision();
  return density.between(low ? emission_.level(*low, bits) : Ball(), emission_.level(high, bits));
}

/// If w₀ = 0, then Σ¹ is small near e_min, and is taken from there so that it keeps its digits.
PerCurrent<Ball> Calculator::weighted_cumulative(const Abscissa& e, const Effort& effort) const {
  const PrecisionScope scope(effort.goal_bits + spare_bits);
  if (weighting_->needs_gluon()) {
    const PerCurrent<Ball> delta = weighted_constant(Quantity::delta, effort);
    const PerCurrent<Ball> below = weighted_integral(std::nullopt, e, effort);
    return {delta.vector + below.vector, delta.axial + below.axial};
  }
  const PerCurrent<Ball> total = weighted_constant(Quantity::r1, effort);
  const PerCurrent<Ball> above = integrals(e, {.above = true}, effort).above;
  return {total.vector - above.vector, total.axial - above.axial};
}

}  // namespace hqshapes::detail
