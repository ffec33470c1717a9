#include "engine/calculator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace hqshapes::detail {
namespace {

Needs needs_of(std::span<const Quantity> quantities) {
  return {.on = !std::ranges::all_of(quantities, is_cumulative),
          .above = std::ranges::any_of(quantities, is_cumulative)};
}

std::vector<PerCurrent<Ball>> at_minimum(std::span<const Quantity> quantities) {
  std::vector<PerCurrent<Ball>> values;
  for (const Quantity quantity : quantities) {
    Ball value = Ball::unknown();
    if (quantity == Quantity::differential) value = Ball::infinity();
    if (quantity == Quantity::cumulative) value = -Ball::infinity();
    if (quantity == Quantity::cumulative_ns) value = 0;
    values.push_back({value, value});
  }
  return values;
}

}  // namespace

Calculator::Calculator(const Shape& shape, const Mass& mass, const Recipe& recipe)
    : recipe_(recipe), constants_(shape, mass), emission_(shape, mass, constants_, recipe.certify) {
  if (recipe.certify && recipe.accuracy.is_fixed())
    throw InputError("a proof needs a number of digits, not a fixed type");
  if (recipe.certify && (!shape.definition().is_plain() || recipe.method == Method::slices)) {
    throw InputError("proofs cover the 19 built-in shapes, and not the method of slices");
  }
  if (recipe.method == Method::slices && !shape.definition().is_plain()) {
    throw InputError("the method of slices takes only the built-in shapes");
  }
}

PerCurrent<Ball> Calculator::deliver(PerCurrent<Ball> first_order) const {
  const PrecisionScope scope(accuracy().bits() + 2 * spare_bits);
  for (const Current current : both_currents) {
    Ball& value = first_order[current];
    if (recipe_.normalisation != Normalisation::cf_alpha_s_over_pi && !value.is_infinite()) {
      value *= Ball(factor_for(recipe_.normalisation));
    }
    value = accuracy().deliver(value);
  }
  return first_order;
}

PerCurrent<Ball> Calculator::constant(Quantity quantity) const {
  const long bits = accuracy().bits() + spare_bits;
  const PrecisionScope scope(bits);
  const auto unscaled = [&](const Ball& vector, const Ball& axial) {
    return PerCurrent<Ball>{accuracy().deliver(vector), accuracy().deliver(axial)};
  };
  const auto for_both = [&](const Ball& value) { return unscaled(value, value); };
  if (quantity == Quantity::e_min) return for_both(constants_.minimum(bits));
  if (quantity == Quantity::e_max)
    return for_both(constants_.minimum(bits) + emission_.range(bits));
  if (quantity == Quantity::soft_integral) return for_both(constants_.soft_integral(bits));
  const PerCurrent<Ball>& value = constants_.coefficient(quantity, bits);
  return quantity == Quantity::r0 ? unscaled(value.vector, value.axial) : deliver(value);
}

void Calculator::check(std::span<const Quantity> quantities) const {
  for (const Quantity quantity : quantities) {
    const std::string_view name = info(quantity).name;
    if (info(quantity).argument != Argument::e)
      throw InputError(fmt::format("{} does not depend on e", name));
    if (is_non_singular(quantity)) constants_.require_soft_limit(name);
    const bool is_contour =
        recipe_.method == Method::automatic || recipe_.method == Method::contour;
    if (needs_hard_part(quantity) && (!is_contour || recipe_.certify)) {
      throw InputError(fmt::format("{} needs the contour method, and has no proof", name));
    }
  }
  if (recipe_.method == Method::closed_form && !mass().is_threshold() &&
      !has_closed_form(shape(), mass(), needs_of(quantities))) {
    throw InputError(fmt::format(
        "there is no closed form for that of {}. Closed forms cover scheme M and massless thrust, "
        "and of the C-parameter only the differential distribution, in scheme M or at m = 0",
        shape().str()));
  }
}

Calculator::Values Calculator::at(const Abscissa& e, std::span<const Quantity> quantities) const {
  check(quantities);
  constexpr long rough_bits = 32;
  const Ball level = emission_.level(e, rough_bits);
  if (level.is_negative()) return Values(quantities.size());
  if (level.is_zero() && !mass().is_threshold()) return at_minimum(quantities);

  long cancellation = 0;
  if (!accuracy().is_fixed() && !mass().is_threshold() &&
      std::ranges::any_of(quantities, is_non_singular)) {
    cancellation = emission_.range(rough_bits).exponent() - level.exponent();
  }
  Values values = settle(e, quantities, cancellation);
  for (PerCurrent<Ball>& value : values) value = deliver(std::move(value));
  return values;
}

PerCurrent<Ball> Calculator::at(const Abscissa& e, Quantity quantity) const {
  PerCurrent<Ball> value = at(e, std::span(&quantity, 1)).front();
  if (isfinite(value.vector) && isfinite(value.axial)) return value;
  const std::string_view name = info(quantity).name;
  if (!emission_.level(e, accuracy().bits()).is_zero()) {
    throw UndefinedError(fmt::format("{} diverges at this point, which is a peak of F", name));
  }
  throw UndefinedError(
      fmt::format("{} {} at e = e_min: give a point above it, as with an offset of 1e-20", name,
                  is_non_singular(quantity) ? "has no value, since F diverges," : "diverges"));
}

Calculator::Values Calculator::settle(const Abscissa& e, std::span<const Quantity> quantities,
                                      long expected_loss) const {
  Values values(quantities.size());
  std::vector<std::size_t> open(quantities.size());
  std::iota(open.begin(), open.end(), 0);
  to_accuracy(expected_loss, [&](const Effort& effort) {
    std::vector<Quantity> wanted(open.size());
    std::ranges::transform(open, wanted.begin(), [&](std::size_t i) { return quantities[i]; });
    Values found = compute(e, wanted, effort);
    for (std::size_t k = 0; k < open.size(); ++k) values[open[k]] = std::move(found[k]);
    std::erase_if(open, [&](std::size_t i) {
      return accurate_bits(std::span(&values[i], 1)) >= accuracy().bits();
    });
    return std::span(values);
  });
  return values;
}

LevelIntegrals Calculator::integrals(const Abscissa& e, const Needs& needs,
                                     const Effort& effort) const {
  if (mass().is_threshold()) return {};
  // This much is true by the definition of the range.
  if (e.kind() == Abscissa::Kind::fraction && (e.number() > 1 || (e.number() == 1 && !needs.on)))
    return {};
  if (recipe_.method == Method::slices) return by_slices(emission_, e, effort);
  const bool may_be_closed = recipe_.method == Method::automatic && !accuracy().is_fixed();
  if (recipe_.method == Method::closed_form ||
      (may_be_closed && has_closed_form(shape(), mass(), needs))) {
    return by_closed_form(emission_, e, needs, effort.goal_bits);
  }
  if (recipe_.certify) return by_proof(emission_, e, effort.goal_bits);
  return emission_.integrate(e, effort, Radiation::all, needs);
}

Calculator::Values Calculator::compute(const Abscissa& e, std::span<const Quantity> quantities,
                                       const Effort& effort) const {
  const long bits = effort.goal_bits + spare_bits;
  const PrecisionScope scope(bits);
  const LevelIntegrals emitted = integrals(e, needs_of(quantities), effort);
  PerCurrent<Ball> hard;
  if (!mass().is_threshold() && std::ranges::any_of(quantities, needs_hard_part)) {
    hard = emission_.integrate(e, effort, Radiation::hard).on;
  }

  const auto value_of = [&](Quantity quantity, Current current) -> Ball {
    const auto constant = [&](Quantity name) -> const Ball& {
      return constants_.coefficient(name, bits)[current];
    };
    const Ball& tail = emitted.on[current];
    if (quantity == Quantity::differential) return tail;
    if (quantity == Quantity::differential_ns_hard) return hard[current];
    if (quantity == Quantity::cumulative) return constant(Quantity::r1) - emitted.above[current];
    if (mass().is_threshold()) return 0;
    const Ball level = emission_.level(e, bits);
    if (quantity == Quantity::cumulative_ns) {
      return constant(Quantity::r1) - emitted.above[current] - constant(Quantity::delta) -
             constant(Quantity::plus) * log(level);
    }
    if (tail.is_infinite()) return tail;
    const Ball non_singular = tail - constant(Quantity::plus) / level;
    return quantity == Quantity::differential_ns ? non_singular : non_singular - hard[current];
  };
  Values values;
  values.reserve(quantities.size());
  for (const Quantity quantity : quantities) {
    values.push_back({value_of(quantity, Current::vector), value_of(quantity, Current::axial)});
  }
  return values;
}

}  // namespace hqshapes::detail
