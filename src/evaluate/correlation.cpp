// The closed terms of the energy-energy correlation. The Born term and the loop put half their
// weight at each end of the range.

#include "evaluate/calculator.hpp"

namespace hqshapes::detail {
namespace {

PerCurrent<Ball> halved(const PerCurrent<Ball>& value) {
  return {ldexp(value.vector, -1), ldexp(value.axial, -1)};
}

}  // namespace

LevelIntegrals Calculator::correlation_integrals(const Abscissa& e, const Needs& needs,
                                                 const Effort& effort) const {
  const long bits = effort.goal_bits + spare_bits;
  const PrecisionScope scope(bits);
  const Ball rest = 1 - emission_.level(e, spare_bits);
  if (rest.is_zero() && !mass().is_threshold()) return {{Ball::infinity(), Ball::infinity()}, {}};
  if (!rest.is_positive()) return {};
  LevelIntegrals result;
  if (!mass().is_threshold()) result = by_method(e, needs, effort);
  if (!needs.above) return result;
  const PerCurrent<Ball> half = halved(constant_in(effort.arithmetic, Quantity::r1, bits));
  for (const Current current : both_currents) result.above[current] += half[current];
  return result;
}

/// At e = 0 every event counts, so unitarity gives the loop.
PerCurrent<Ball> Calculator::collinear_delta(const Effort& effort) const {
  const long bits = effort.goal_bits + spare_bits;
  const PrecisionScope scope(bits);
  PerCurrent<Ball> delta = halved(constant_in(effort.arithmetic, Quantity::r1, bits));
  if (mass().is_threshold()) return delta;
  const PerCurrent<Ball> shortfall = emission_.total(effort);
  for (const Current current : both_currents) delta[current] -= shortfall[current];
  return delta;
}

/// Only soft gluons reach e = 1, and for them 1 − e of the two quarks is the square of the
/// broadening in scheme P.
PerCurrent<Ball> Calculator::back_to_back_term(Quantity quantity, const Effort& effort) const {
  const long bits = effort.goal_bits + effort.guard_bits + spare_bits;
  const PrecisionScope scope(bits);
  ShapeDefinition with_currents = Shape("broadening", "P").definition();
  with_currents.weight = shape().definition().weight;
  const Constants broadening(shape_from(with_currents), mass());
  const PerCurrent<Ball> term = effort.arithmetic == Arithmetic::automatic
                                    ? broadening.coefficient(quantity, bits)
                                    : broadening.in_fixed_type(quantity, effort.arithmetic);
  if (quantity == Quantity::plus) return halved(halved(term));
  const PerCurrent<Ball> shift = running_mass_.born_shift();
  return halved({term.vector + shift.vector, term.axial + shift.axial});
}

/// The singular terms are those at e = 1, and the delta function at e = 0.
Ball Calculator::non_singular_correlation(const Abscissa& e, Quantity quantity, Current current,
                                          const LevelIntegrals& emitted,
                                          const Effort& effort) const {
  const long bits = effort.goal_bits + spare_bits;
  const auto constant = [&](Quantity name) {
    return constant_in(effort.arithmetic, name, bits)[current];
  };
  const Ball rest = 1 - emission_.level(e, bits);
  if (!is_cumulative(quantity) && !rest.is_positive())
    return rest.is_zero() ? Ball::infinity() : Ball();
  return combined(accuracy(), effort.arithmetic, [&](const auto& load) {
    if (!is_cumulative(quantity))
      return load(emitted.on[current]) - load(constant(Quantity::plus_max)) / load(rest);
    const auto sum = load(constant(Quantity::r1)) - load(emitted.above[current]) -
                     load(constant(Quantity::delta));
    return rest.is_positive() ? sum + load(constant(Quantity::plus_max)) * log(load(rest))
                              : sum - load(constant(Quantity::delta_max));
  });
}

PerCurrent<Ball> Calculator::end_coefficient(Arithmetic arithmetic, Quantity quantity,
                                             long bits) const {
  const std::string_view name = info(quantity).name;
  if (!is_correlation())
    throw InputError(
        fmt::format("only eec has {}: an event shape has no such term at e_max", name));
  if (mass().is_zero()) constants_.require_soft_limit(name);
  const auto compute = [&](const Effort& effort) -> PerCurrent<Ball> {
    if (quantity == Quantity::plus) return {};
    if (quantity == Quantity::delta) return collinear_delta(effort);
    return back_to_back_term(quantity == Quantity::delta_max ? Quantity::delta : Quantity::plus,
                             effort);
  };
  if (arithmetic != Arithmetic::automatic) {
    PerCurrent<Ball> value = compute({bits, spare_bits, arithmetic});
    if (keeps(for_distributions, accuracy(), value)) return value;
    fall_back_for_digits(for_distributions, accuracy(), name);
  }
  return escalate(bits, 0, compute);
}

}  // namespace hqshapes::detail
