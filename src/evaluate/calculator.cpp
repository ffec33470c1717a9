#include "evaluate/calculator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "physics/soft_edge.hpp"

namespace hqshapes::detail {
namespace {

constexpr long placing_bits = 32;

Needs needs_of(std::span<const Quantity> quantities) {
  Needs needs{.is_rate = std::ranges::count(quantities, Quantity::jet_rate) > 0};
  for (const Quantity quantity : quantities) {
    if (powers_of(quantity) != Powers::leading)
      (is_cumulative(quantity) ? needs.above : needs.on) = true;
  }
  return needs;
}

bool needs_emission(std::span<const Quantity> quantities) {
  const Needs needs = needs_of(quantities);
  return needs.on || needs.above;
}

Shape with_weight(const Shape& shape, const Recipe& recipe) {
  if (recipe.coupling.is_higgs() && recipe.angular != Angular::total)
    throw InputError("S and P have no angular parts: a Higgs boson decays alike in all directions");
  if (recipe.coupling.yukawa_scale <= 0)
    throw InputError("the scale mu/Q of the Yukawa coupling must be positive");
  ShapeDefinition weighted = shape.definition();
  weighted.weight = {recipe.angular, recipe.axis, false, recipe.coupling};
  return shape_from(weighted);
}

}  // namespace

Calculator::Calculator(const Shape& shape, const Mass& mass, const Recipe& recipe)
    : recipe_(recipe),
      constants_(with_weight(shape, recipe), mass, recipe.certify),
      weighting_(recipe.is_weighted() ? std::make_unique<const Weighting>(constants_, mass, recipe)
                                      : nullptr),
      emission_(weighting_ ? weighting_->shape() : constants_.shape(), mass, constants_, recipe),
      running_mass_(constants_, mass, recipe),
      support_rate_(constants_, mass, recipe),
      kernel_(recipe.kernel.empty() ? nullptr : density::kernel_formula(recipe.kernel)) {
  if (recipe.certify && recipe.accuracy.is_fixed())
    throw InputError("a proof needs a number of digits, not a fixed type");
  const ShapeDefinition& definition = emission_.shape().definition();
  if (recipe.certify && (definition.soft || recipe.method == Method::slices))
    throw InputError("proofs cover neither the soft versions nor the method of slices");
  if (recipe.certify && definition.is_sampled())
    throw InputError("a proof needs a shape that can be recorded; see docs/formulas.md");
  if (recipe.certify && definition.recording && !definition.recording->facts().is_proved_real)
    throw ProofError("no proof: the argument of a root or a logarithm may be negative somewhere");
  if (recipe.method == Method::slices && !definition.is_in_paper())
    throw InputError("the method of slices takes only the built-in shapes of the paper");
  if (definition.weight.is_oriented() && is_correlation())
    throw InputError("eec has no angular parts: it depends on no axis of the event");
  if (definition.weight.is_oriented() && !is_contour())
    throw InputError("an angular part needs the contour method");
}

std::string_view Calculator::sampling_note() const {
  if (!shape().definition().formula || shape().definition().recording || mass().is_threshold())
    return {};
  return "as written the formula is not finite on an edge of phase space, so it runs slowly, and "
         "its critical points come from samples";
}

bool Calculator::needs_support_rate() const {
  const auto& recording = plain_shape().recording;
  return recording && recording->soft_edge() != nullptr && !recording->zero_faces().empty();
}

const PerCurrent<Ball>& Calculator::rate_at_minimum(long bits) const {
  require_proved_soft_limit();
  fall_back(accuracy(), "the rate above e_min is a limit");
  return support_rate_.rate(bits);
}

void Calculator::require_proved_least() const {
  const auto& recording = plain_shape().recording;
  if (recipe_.certify && recording && !recording->facts().is_proved_least)
    throw ProofError("no proof: the shape may fall below its value without a gluon");
}

void Calculator::require_proved_soft_limit() const {
  const auto& recording = plain_shape().recording;
  const SoftEdge* edge = recording ? recording->soft_edge() : nullptr;
  if (recipe_.certify && edge != nullptr && !edge->is_derived())
    throw ProofError("no proof: terms of the shape seem to cancel for a soft gluon");
}

PerCurrent<Ball> Calculator::without_emission(Quantity quantity, bool is_at_minimum) const {
  if (!is_at_minimum)
    return quantity == Quantity::jet_rate ? constant(Quantity::r1) : PerCurrent<Ball>();
  if (quantity == Quantity::cumulative_ns) return {};
  if (powers_of(quantity) != Powers::all)
    return {power_term_at_minimum(quantity), power_term_at_minimum(quantity)};
  if (weighting_) return weighted_at_minimum(quantity);
  if (mass().is_threshold()) {
    if (quantity != Quantity::cumulative) return {};
    return constant(is_correlation() ? Quantity::delta : Quantity::r1);
  }
  if (constants_.ignores_soft_gluons()) {
    if (quantity == Quantity::cumulative) return constant(Quantity::delta);
    if (quantity != Quantity::jet_rate) return {Ball::unknown(), Ball::unknown()};
    return deliver(rate_at_minimum(accuracy().bits() + spare_bits));
  }
  Ball value = Ball::unknown();
  // The axial current has no soft term there.
  if (recipe_.angular == Angular::longitudinal) return {value, value};
  if (quantity == Quantity::differential || quantity == Quantity::jet_rate)
    value = Ball::infinity();
  if (quantity == Quantity::cumulative) value = -Ball::infinity();
  return {value, value};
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

PerCurrent<Ball> Calculator::constant_in(Arithmetic arithmetic, Quantity quantity,
                                         long bits) const {
  if (powers_of(quantity) != Powers::all) return power_coefficient(arithmetic, quantity, bits);
  if (!weighting_) return plain_constant_in(arithmetic, quantity, bits);
  const auto once = [&](const Effort& effort) { return weighted_constant(quantity, effort); };
  return arithmetic == Arithmetic::automatic ? escalate(bits, 0, once)
                                             : once({bits, 12, arithmetic});
}

PerCurrent<Ball> Calculator::plain_constant_in(Arithmetic arithmetic, Quantity quantity,
                                               long bits) const {
  if (quantity == Quantity::delta_max || quantity == Quantity::plus_max ||
      (is_correlation() && (quantity == Quantity::delta || quantity == Quantity::plus)))
    return end_coefficient(arithmetic, quantity, bits);
  if (quantity == Quantity::delta_prime) return running_mass_.delta_prime(arithmetic, bits);
  const auto pole = [&](Arithmetic in, long to) { return pole_constant_in(in, quantity, to); };
  const bool is_shifted = quantity == Quantity::r1 || quantity == Quantity::delta;
  return is_shifted ? running_mass_.shifted(pole, arithmetic, bits) : pole(arithmetic, bits);
}

PerCurrent<Ball> Calculator::pole_constant_in(Arithmetic arithmetic, Quantity quantity,
                                              long bits) const {
  const bool is_universal = quantity == Quantity::r0 || quantity == Quantity::r1;
  const bool is_soft = quantity == Quantity::plus || quantity == Quantity::delta ||
                       quantity == Quantity::soft_integral;
  if (is_soft || quantity == Quantity::e_min) require_proved_soft_limit();
  if (is_soft) require_proved_least();
  if (quantity == Quantity::delta && needs_support_rate()) {
    constants_.require_soft_limit(info(quantity).name);
    fall_back(accuracy(), "delta of this shape is a limit");
    return support_rate_.delta(bits);
  }
  if (arithmetic != Arithmetic::automatic &&
      (is_universal || !falls_back_for_custom(accuracy(), shape().definition()))) {
    if (quantity == Quantity::e_max && !constants_.range(placing_bits)) {
      fall_back(accuracy(), "e_max has no closed form");
    } else {
      const PerCurrent<Ball>& value = constants_.in_fixed_type(quantity, arithmetic);
      if (keeps(for_coefficients, accuracy(), value)) return value;
      fall_back_for_digits(for_coefficients, accuracy(), info(quantity).name);
    }
  }
  if (is_universal || quantity == Quantity::plus || quantity == Quantity::delta)
    return constants_.coefficient(quantity, bits);
  const PrecisionScope scope(bits);
  Ball value = quantity == Quantity::soft_integral ? constants_.soft_integral(bits)
                                                   : constants_.minimum(bits);
  if (quantity == Quantity::e_max) value += emission_.range(bits);
  return {value, value};
}

PerCurrent<Ball> Calculator::constant(Quantity quantity) const {
  const PerCurrent<Ball> value =
      weighting_ && powers_of(quantity) == Powers::all
          ? from_density([&](const Effort& effort) { return weighted_constant(quantity, effort); })
          : constant_in(accuracy().arithmetic(), quantity, accuracy().bits() + spare_bits);
  if (is_first_order(quantity)) return deliver(value);
  return {accuracy().deliver(value.vector), accuracy().deliver(value.axial)};
}

void Calculator::announce_placing(const Abscissa& e) const {
  if (!accuracy().is_fixed() || falls_back_for_samples(accuracy(), shape().definition())) return;
  if (e.kind() == Abscissa::Kind::fraction && e.number() > 0 && !constants_.range(placing_bits)) {
    fall_back(accuracy(), "e is a fraction of the range, and e_max has no closed form");
  }
}

void Calculator::check_one(Quantity quantity) const {
  const std::string_view name = info(quantity).name;
  if (info(quantity).argument != Argument::e)
    throw InputError(fmt::format("{} does not depend on e", name));
  if (powers_of(quantity) != Powers::all) require_leading_power(name);
  if (is_folded(quantity)) return check_folded(quantity);
  if (is_correlation() && (needs_hard_part(quantity) || quantity == Quantity::jet_rate))
    throw InputError(fmt::format("eec has no {}", name));
  if (is_non_singular(quantity)) require_non_singular(quantity);
  if (is_cumulative(quantity) && quantity != Quantity::jet_rate) constants_.require_yukawa();
  if (weighting_ && is_cumulative(quantity)) require_weighted_integrals(name);
  if (needs_hard_part(quantity) && shape().definition().weight.is_oriented())
    throw InputError(fmt::format("{} is not defined for an angular part", name));
  if (needs_hard_part(quantity) && (!is_contour() || recipe_.certify))
    throw InputError(fmt::format("{} needs the contour method, and has no proof", name));
}

void Calculator::check(std::span<const Quantity> quantities) const {
  for (const Quantity quantity : quantities) {
    check_one(quantity);
    if (is_folded(quantity) != is_folded(quantities.front()))
      throw InputError("a folded quantity depends on x and the others on e: ask for them apart");
  }
  if (recipe_.method == Method::closed_form && !mass().is_threshold() &&
      needs_emission(quantities) && !has_closed_form(shape(), mass(), needs_of(quantities))) {
    throw InputError(fmt::format(
        "there is no closed form for that of {}. Closed forms cover scheme M and massless thrust, "
        "and of the C-parameter only the differential distribution, in scheme M or at m = 0",
        shape().str()));
  }
}

Calculator::Values Calculator::at(const Abscissa& e, std::span<const Quantity> quantities) const {
  check(quantities);
  announce_placing(e);
  if (std::ranges::any_of(quantities, is_folded)) {
    Values values(quantities.size());
    std::ranges::transform(quantities, values.begin(),
                           [&](Quantity one) { return folded(e, one); });
    return values;
  }
  const Ball level = emission_.level(e, placing_bits);
  if (level.is_negative() || level.is_zero()) {
    require_proved_least();
    Values values;
    for (const Quantity quantity : quantities)
      values.push_back(without_emission(quantity, level.is_zero()));
    return values;
  }

  const auto once = [&](const Effort& effort) { return compute(e, quantities, effort); };
  Values values = accuracy().is_fixed() ? in_fixed_type(once) : Values();
  if (!accuracy().is_fixed() || !keeps_remainders(quantities, values))
    values = settle(e, quantities, level);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = deliver(std::move(values[i]));
    // Of F less its pole at e = 1, not even the sign is known there.
    if (is_correlation() && is_non_singular(quantities[i]) && values[i].vector.is_infinite())
      values[i] = {Ball::unknown(), Ball::unknown()};
  }
  return values;
}

PerCurrent<Ball> Calculator::at(const Abscissa& e, Quantity quantity) const {
  PerCurrent<Ball> value = at(e, std::span(&quantity, 1)).front();
  if (isfinite(value.vector) && isfinite(value.axial)) return value;
  const std::string_view name = info(quantity).name;
  if (is_correlation() && quantity == Quantity::differential_ns)
    throw UndefinedError(fmt::format("{} has no value at the two ends of the range", name));
  if (!emission_.level(e, accuracy().bits()).is_zero()) {
    throw UndefinedError(fmt::format("{} diverges at this point, which is a peak of F", name));
  }
  if (weighting_ ? rises_from_minimum() : constants_.ignores_soft_gluons())
    throw UndefinedError(
        fmt::format("{} has no value at e = e_min, where there is a delta function", name));
  throw UndefinedError(
      fmt::format("{} {} at e = e_min: give a point above it, as with an offset of 1e-20", name,
                  recipe_.angular == Angular::longitudinal ? "is not computed"
                  : is_non_singular(quantity)              ? "has no value, since F diverges,"
                                                           : "diverges"));
}

Calculator::Values Calculator::settle(const Abscissa& e, std::span<const Quantity> quantities,
                                      const Ball& level) const {
  long cancellation = 0;
  if (!mass().is_threshold() && std::ranges::any_of(quantities, is_non_singular)) {
    cancellation = emission_.range(placing_bits).exponent() - level.exponent();
  }
  if (std::ranges::count(quantities, Powers::subleading, powers_of) > 0)
    cancellation =
        std::max(cancellation, -std::max(level.exponent(), Ball(mass().squared()).exponent()));
  // Σ¹ of the correlation is what is left of a few larger integrals.
  constexpr long lost_in_correlation = 10;
  if (is_correlation() && needs_of(quantities).above) cancellation = lost_in_correlation;
  Values values(quantities.size());
  std::vector<std::size_t> open(quantities.size());
  std::iota(open.begin(), open.end(), 0);
  escalate(accuracy().bits(), cancellation, [&](const Effort& effort) {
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

LevelIntegrals Calculator::by_method(const Abscissa& e, const Needs& needs,
                                     const Effort& effort) const {
  const bool may_be_closed =
      recipe_.method == Method::automatic && !accuracy().is_fixed() && !needs.is_rate;
  if (recipe_.method == Method::slices) return by_slices(emission_, e, effort);
  if (recipe_.method == Method::closed_form ||
      (may_be_closed && has_closed_form(shape(), mass(), needs)))
    return by_closed_form(emission_, e, needs, effort);
  if (recipe_.certify) return by_proof(emission_, e, needs, effort.goal_bits);
  return emission_.integrate(e, effort, Radiation::all, needs);
}

LevelIntegrals Calculator::integrals(const Abscissa& e, const Needs& needs,
                                     const Effort& effort) const {
  if (is_correlation()) return correlation_integrals(e, needs, effort);
  if (mass().is_threshold()) return {};
  // This much is true by the definition of the range.
  const bool needs_top = needs.on || (needs.counts_plateau && emission_.has_plateaus());
  if (e.kind() == Abscissa::Kind::fraction && (e.number() > 1 || (e.number() == 1 && !needs_top)))
    return {};
  return by_method(e, needs, effort);
}

Ball Calculator::non_singular(const Abscissa& e, Quantity quantity, Current current,
                              const LevelIntegrals& emitted, const Ball& hard,
                              const Effort& effort) const {
  const Ball& tail = emitted.on[current];
  if (mass().is_threshold()) return 0;
  if (is_correlation()) return non_singular_correlation(e, quantity, current, emitted, effort);
  if (!is_cumulative(quantity) && tail.is_infinite()) return tail;
  const long bits = effort.goal_bits + spare_bits;
  if (is_cumulative(quantity) && weighting_ && rises_from_minimum())
    return weighted_integral(std::nullopt, e, effort)[current];
  if (is_cumulative(quantity) && constants_.ignores_soft_gluons()) {
    // In a gap above e_min the two terms are equal, which no precision would show.
    if (tail.is_zero() && emission_.is_empty(Abscissa::offset(0), e)) return 0;
    // R₁ drops out of Σ¹ − A_e. Near threshold it is larger than the rest by powers of 1/v.
    return rate_at_minimum(bits)[current] - emitted.above[current];
  }
  // A running mass adds the same to R₁ and to A_e, and so nothing to these parts.
  const auto constant = [&](Quantity name) {
    return weighting_ ? weighted_constant(name, effort)[current]
                      : pole_constant_in(effort.arithmetic, name, bits)[current];
  };
  const Ball level = emission_.level(e, bits);
  const Ball plus = constant(Quantity::plus);
  return combined(accuracy(), effort.arithmetic, [&](const auto& load) {
    if (quantity == Quantity::cumulative_ns) {
      return load(constant(Quantity::r1)) - load(emitted.above[current]) -
             load(constant(Quantity::delta)) - load(plus) * log(load(level));
    }
    const auto whole = load(tail) - load(plus) / load(level);
    return quantity == Quantity::differential_ns ? whole : whole - load(hard);
  });
}

/// R₁ of an angular part is a sum of terms that cancel. In Σ¹ it needs no more digits than Σ¹ has.
PerCurrent<Ball> Calculator::total_beside(const PerCurrent<Ball>& above,
                                          const Effort& effort) const {
  const long bits = effort.goal_bits + spare_bits;
  if (effort.arithmetic != Arithmetic::automatic && shape().definition().weight.is_oriented()) {
    const PerCurrent<Ball>& total = constants_.in_fixed_type(Quantity::r1, effort.arithmetic);
    const auto suffices = [&](Current current) {
      return keeps(for_distributions, accuracy(),
                   abs(total[current]) + abs(above[current].centre()));
    };
    if (std::ranges::all_of(both_currents, suffices)) {
      return running_mass_.shifted(
          [&](Arithmetic in, long to) {
            return in == Arithmetic::automatic ? constants_.coefficient(Quantity::r1, to) : total;
          },
          effort.arithmetic, bits);
    }
  }
  return constant_in(effort.arithmetic, Quantity::r1, bits);
}

Calculator::Values Calculator::compute(const Abscissa& e, std::span<const Quantity> quantities,
                                       const Effort& effort) const {
  const long bits = effort.goal_bits + spare_bits;
  const PrecisionScope scope(bits);
  Needs needs = needs_of(quantities);
  if (weighting_ && !needs.is_rate && std::ranges::count(quantities, Quantity::cumulative_ns) == 0)
    needs.above = false;
  const LevelIntegrals emitted =
      needs.on || needs.above ? integrals(e, needs, effort) : LevelIntegrals();
  const PerCurrent<Ball> weighted_sum =
      weighting_ && std::ranges::count(quantities, Quantity::cumulative) > 0
          ? weighted_cumulative(e, effort)
          : PerCurrent<Ball>();
  PerCurrent<Ball> hard;
  if (!mass().is_threshold() && std::ranges::any_of(quantities, needs_hard_part)) {
    hard = emission_.integrate(e, effort, Radiation::hard, {.on = true}).on;
  }

  const auto value_of = [&](Quantity quantity, Current current) -> Ball {
    const Ball& tail = emitted.on[current];
    const auto whole = [&] {
      if (!is_cumulative(quantity)) return tail;
      if (weighting_) return weighted_sum[current];
      return total_beside(emitted.above, effort)[current] - emitted.above[current];
    };
    if (quantity == Quantity::differential || quantity == Quantity::cumulative) return whole();
    if (powers_of(quantity) != Powers::all) return power_term(e, quantity, whole, effort);
    if (quantity == Quantity::differential_ns_hard) return hard[current];
    if (quantity == Quantity::jet_rate) return emitted.above[current];
    return non_singular(e, quantity, current, emitted, hard[current], effort);
  };
  Values values;
  values.reserve(quantities.size());
  for (const Quantity quantity : quantities) {
    values.push_back({value_of(quantity, Current::vector), value_of(quantity, Current::axial)});
  }
  return values;
}

}  // namespace hqshapes::detail
