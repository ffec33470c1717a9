#include <fmt/format.h>

#include <algorithm>

#include "evaluate/calculator.hpp"
#include "physics/leading_power.hpp"

// The leading power of a distribution, and what is left without it.
namespace hqshapes::detail {

void Calculator::require_leading_power(std::string_view name) const {
  if (has_leading_power(shape().definition())) return;
  throw InputError(
      fmt::format("{} is known for thrust, the C-parameter and the jet masses, without soft drop "
                  "and not as soft versions",
                  name));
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
    if (powers_of(quantities[i]) != Powers::subleading ||
        keeps(for_distributions, accuracy(), values[i]))
      continue;
    fall_back_for_digits(for_distributions, accuracy(), info(quantities[i]).name);
    return false;
  }
  return true;
}

}  // namespace hqshapes::detail
