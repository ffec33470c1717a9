#include <fmt/format.h>

#include <algorithm>

#include "evaluate/calculator.hpp"
#include "evaluate/minimum_slope.hpp"
#include "physics/leading_power.hpp"

// The leading power of a distribution, and what is left without it.
namespace hqshapes::detail {

void Calculator::require_leading_power(std::string_view name) const {
  if (has_leading_power(shape().definition())) return;
  throw InputError(
      fmt::format("{} is known for thrust, the C-parameter and the jet masses, without soft drop, "
                  "weight or cut, and not as soft versions",
                  name));
}

void Calculator::require_non_singular(Quantity quantity) const {
  try {
    constants_.require_soft_limit(info(quantity).name);
  } catch (const UndefinedError& error) {
    if (!mass().is_zero() || !has_leading_power(shape().definition())) throw;
    throw UndefinedError(
        fmt::format("{}. For what is left without the singular terms, ask for {}-power",
                    error.what(), is_cumulative(quantity) ? "cumulative" : "differential"));
  }
}

PerCurrent<Ball> Calculator::power_coefficient(Arithmetic arithmetic, Quantity quantity,
                                               long bits) const {
  using enum Quantity;
  const std::string_view name = info(quantity).name;
  require_leading_power(name);
  const bool is_leading = powers_of(quantity) == Powers::leading;
  const Quantity whole = quantity == delta_scet || quantity == delta_power ? delta
                         : quantity == plus_scet || quantity == plus_power ? plus
                                                                           : delta_prime;
  // Without a mass the leading power has all that is singular.
  if (mass().is_zero() && !is_leading) return {};
  if (whole != delta_prime) constants_.require_soft_limit(name);
  const auto formula = [&]<class T>(const T& /*type*/, Arithmetic in, long to) -> PerCurrent<T> {
    const MassConstants<T> constants(mass());
    T leading = whole == plus    ? small_mass_plus(T(log(constants.m)))
                : whole == delta ? LeadingPower<T>::delta(plain_shape(), constants)
                                 : T(0);
    if (whole == delta_prime && running_mass_.shifts())
      leading = -from_ball<T>(running_mass_.mass_shift()) * minimum_slope(plain_shape(), constants);
    if (recipe_.angular == Angular::longitudinal) leading = T(0);
    if (is_leading) return {leading, leading};
    const auto [vector, axial] = plain_constant_in(in, whole, to);
    return {from_ball<T>(vector) - leading, from_ball<T>(axial) - leading};
  };
  if (arithmetic != Arithmetic::automatic) {
    const PrecisionScope scope(2 * bits);
    auto value = try_in_type(accuracy(), name,
                             [&](const auto& type) { return formula(type, arithmetic, bits); });
    if (value) return *std::move(value);
  }
  return refine(bits,
                [&] { return formula(Ball(), Arithmetic::automatic, PrecisionScope::bits()); });
}

Ball Calculator::power_term_at_minimum(Quantity quantity) const {
  if (powers_of(quantity) == Powers::subleading) return Ball::unknown();
  if (recipe_.angular == Angular::longitudinal) return 0;
  return is_cumulative(quantity) ? -Ball::infinity() : Ball::infinity();
}

Ball Calculator::leading_power(const Abscissa& e, Quantity quantity, Arithmetic arithmetic,
                               long bits) const {
  // Each angular part has it in proportion to its massless Born term.
  if (recipe_.angular == Angular::longitudinal) return 0;
  const auto formula = [&]<class T>(const T& /*type*/) {
    const LeadingPower<T> terms(
        shape().definition(), mass(),
        from_ball<T>(emission_.level(e, std::max(bits, PrecisionScope::bits()))));
    return is_cumulative(quantity) ? terms.cumulative() : terms.differential();
  };
  if (arithmetic != Arithmetic::automatic) {
    if (auto value = try_in_type(accuracy(), "the leading power", formula))
      return *std::move(value);
  }
  return refine(bits, [&] { return formula(Ball()); });
}

Ball Calculator::power_term(const Abscissa& e, Quantity quantity,
                            const std::function<Ball()>& whole, const Effort& effort) const {
  Ball leading = leading_power(e, quantity, effort.arithmetic, effort.goal_bits + spare_bits);
  if (powers_of(quantity) == Powers::leading) return leading;
  Ball all = whole();
  if (all.is_infinite()) return all;
  return combined(accuracy(), effort.arithmetic,
                  [&](const auto& load) { return load(all) - load(leading); });
}

bool Calculator::keeps_remainders(std::span<const Quantity> quantities,
                                  const Values& values) const {
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    // As without a weight, Σ¹ may lose digits to R₁.
    const bool is_integral =
        weighting_ && (quantities[i] == Quantity::jet_rate ||
                       (is_cumulative(quantities[i]) && weighting_->needs_gluon()));
    const Promise& promise = is_integral ? for_integrals : for_distributions;
    if ((!is_integral && powers_of(quantities[i]) != Powers::subleading) ||
        keeps(promise, accuracy(), values[i]))
      continue;
    fall_back_for_digits(promise, accuracy(), info(quantities[i]).name);
    return false;
  }
  return true;
}

}  // namespace hqshapes::detail
