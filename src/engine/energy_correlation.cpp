#include "engine/energy_correlation.hpp"

#include "engine/fixed_range.hpp"
#include "engine/fixed_types.hpp"
#include "proof/correlation_proof.hpp"

namespace hqshapes::detail {
namespace {

/// For the errors of the terms of a sum.
constexpr long sum_bits = 8;

/// For a soft gluon 1 − e of the two quarks is the square of this shape.
Constants acollinearity_at(const Mass& mass) {
  return {Shape("broadening", "P"), mass};
}

}  // namespace

Opening<Ball> EnergyCorrelation::opening(const Abscissa& e, long bits) const {
  const auto attempt = [&](long precision) -> std::optional<Opening<Ball>> {
    const PrecisionScope scope(precision);
    const Ball level = emission_.level(e, precision);
    const Ball rest = 1 - level;
    if (rest.accurate_bits() >= bits) return Opening<Ball>{level, rest};
    return precision > bits + emission_.tie_bits(e) ? std::optional(Opening<Ball>{1, 0})
                                                    : std::nullopt;
  };
  return with_rising_precision(bits + sum_bits, 16 * most_bits, "1 - e did not settle", attempt);
}

PerCurrent<Ball> EnergyCorrelation::closed(const Constants& constants, Quantity quantity,
                                           const Effort& effort) {
  return effort.arithmetic == Arithmetic::automatic
             ? constants.coefficient(quantity, effort.goal_bits + sum_bits)
             : constants.in_fixed_type(quantity, effort.arithmetic);
}

PerCurrent<Ball> EnergyCorrelation::at_one_end(const PerCurrent<Ball>& pole,
                                               const Effort& effort) const {
  const PrecisionScope scope(effort.goal_bits + effort.guard_bits + sum_bits);
  const PerCurrent<Ball> shift = running_mass_.born_shift();
  return {ldexp(pole.vector + shift.vector, -1), ldexp(pole.axial + shift.axial, -1)};
}

PerCurrent<Ball> EnergyCorrelation::half_total(const Effort& effort) const {
  return at_one_end(closed(emission_.constants(), Quantity::r1, effort), effort);
}

template <class Computation>
LevelIntegrals EnergyCorrelation::run(const Effort& effort, const Computation& compute) const {
  const Scheme scheme = emission_.shape().definition().scheme;
  const Mass& mass = emission_.mass();
  const PrecisionScope scope(effort.goal_bits + sum_bits);
  if (emission_.is_certified()) {
    try {
      return compute(*correlation_by_proof(scheme, mass, effort.goal_bits), effort);
    } catch (const AccuracyError& error) {
      throw ProofError(error.what());
    }
  }
  const auto wide = [&] {
    const long cancelled = -Ball(mass.velocity_squared()).exponent();
    const long bits = effort.goal_bits + effort.guard_bits + sum_bits + cancelled;
    return compute(*correlation_by_quadrature(scheme, mass, bits, effort.goal_bits, false),
                   Effort{effort.goal_bits, effort.guard_bits});
  };
  if (effort.arithmetic == Arithmetic::automatic) return wide();
  constexpr int least_velocity = 16;
  if (!holds_constants(mass, exponent_range(effort.arithmetic)) ||
      mass.velocity_squared() < Exact(mpq_class(1, least_velocity * least_velocity))) {
    fall_back(accuracy_, "the mass is too close to 0 or to 1/2 for the type");
    return wide();
  }
  const auto fixed = [&] {
    const long bits = accuracy_.bits();
    return compute(*correlation_by_quadrature(scheme, mass, bits, bits - sum_bits, true), effort);
  };
  return confirmed(accuracy_, fixed, wide);
}

const PerCurrent<Ball>& EnergyCorrelation::shortfall(const CorrelationIntegrals& integrals,
                                                     const Effort& effort) const {
  return shortfalls_.get({effort.arithmetic, effort.goal_bits},
                         [&] { return integrals.shortfall(); });
}

LevelIntegrals EnergyCorrelation::integrate(const Abscissa& e, const Needs& needs,
                                            const Effort& effort) const {
  const bool is_threshold = emission_.mass().is_threshold();
  const Opening<Ball> chi = opening(e, effort.goal_bits + effort.guard_bits + 8 * sum_bits);
  if (chi.cos2_half.is_zero() && !is_threshold) return {{Ball::infinity(), Ball::infinity()}, {}};
  if (!chi.cos2_half.is_positive()) return {};
  if (is_threshold) return {{}, half_total(effort)};
  return run(effort, [&](const CorrelationIntegrals& integrals, const Effort& in) {
    LevelIntegrals result;
    if (needs.on) result.on = integrals.on(chi);
    if (!needs.above) return result;
    result.above = half_total(in);
    const PerCurrent<Ball> below = integrals.up_to(chi);
    for (const Current current : both_currents) {
      result.above[current] -= below[current];
      if (!emission_.mass().is_zero()) result.above[current] += shortfall(integrals, in)[current];
    }
    return result;
  });
}

/// At e = 0 every event counts, so unitarity gives the loop. Only soft gluons reach e = 1.
PerCurrent<Ball> EnergyCorrelation::delta(RangeEnd end, const Effort& effort) const {
  if (end == RangeEnd::back_to_back)
    return at_one_end(closed(acollinearity_at(emission_.mass()), Quantity::delta, effort), effort);
  if (emission_.mass().is_threshold()) return half_total(effort);
  const auto compute = [&](const CorrelationIntegrals& integrals, const Effort& in) {
    LevelIntegrals result{half_total(in), {}};
    for (const Current current : both_currents)
      result.on[current] -= shortfall(integrals, in)[current];
    return result;
  };
  return run(effort, compute).on;
}

PerCurrent<Ball> EnergyCorrelation::plus(RangeEnd end, const Effort& effort) const {
  if (end == RangeEnd::collinear) return {};
  const auto [vector, axial] = closed(acollinearity_at(emission_.mass()), Quantity::plus, effort);
  return {ldexp(vector, -2), ldexp(axial, -2)};
}

}  // namespace hqshapes::detail
