// The integrals of a kernel g(x, e) over the distribution.

#include <fmt/format.h>

#include "evaluate/calculator.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {

void Calculator::check_folded(Quantity quantity) const {
  const std::string_view name = info(quantity).name;
  if (!kernel_)
    throw InputError(fmt::format("{} needs a kernel, such as --kernel 'exp(-x*e)'", name));
  if (quantity == Quantity::folded_born) return;
  if (recipe_.certify || !is_contour())
    throw InputError(fmt::format("{} has only one method, and it gives no proof", name));
  constants_.require_yukawa();
  if (weighting_) require_weighted_integrals(name);
}

auto Calculator::foldable(Powers powers, const Effort& effort) const -> const Foldable& {
  const auto make = [&] {
    const FallbackWatch watch;
    Foldable made{nullptr, nullptr, {}, {}};
    if (powers == Powers::leading) {
      const auto tail = [this, effort](const Exact& level, long bits) {
        const Ball value = leading_power(Abscissa::offset(level), Quantity::differential,
                                         effort.arithmetic, bits + spare_bits);
        return PerCurrent<Ball>{value, value};
      };
      const long goal_bits =
          effort.goal_bits - (effort.arithmetic == Arithmetic::automatic ? 0 : 10);
      made.own = std::make_unique<const density::Density>(
          density::Source{tail, {}, {1}, density::Top::none}, accuracy(), goal_bits);
    }
    made.density = made.own ? made.own.get() : &emission_.density(effort);
    const PrecisionScope scope(made.density->precision());
    const Abscissa joint = Abscissa::offset(exact_midpoint(made.density->first_joint()));
    const Quantity below = cumulative_of(powers);
    made.contents.lower = compute(joint, {&below, 1}, effort).front();
    if (made.density->top() == density::Top::pole)
      made.contents.upper = integrals(joint, {.above = true}, effort).above;
    made.fallback = watch.reason();
    return made;
  };
  const Foldable& found =
      foldables_.get({powers, effort.arithmetic, effort.goal_bits, effort.guard_bits}, make);
  if (!found.fallback.empty()) fall_back(accuracy(), found.fallback);
  return found;
}

/// The correlation has half of it at each end.
PerCurrent<Ball> Calculator::with_born_kernel(Quantity quantity, const density::Folding& folding,
                                              const Effort& effort) const {
  const long bits = effort.goal_bits + spare_bits;
  const PrecisionScope scope(bits + effort.guard_bits);
  const density::Kernel kernel = folding.kernel();
  Ball value = density::kernel_value(kernel, folding.minimum());
  if (is_correlation()) value = ldexp(value + density::kernel_value(kernel, 1), -1);
  const auto [vector, axial] = constant_in(effort.arithmetic, quantity, bits);
  return {value * vector, value * axial};
}

PerCurrent<Ball> Calculator::fold(const density::Folding& folding, Powers powers,
                                  const Effort& effort) const {
  using density::Top;
  if (mass().is_threshold() && powers == Powers::all)
    return with_born_kernel(Quantity::r1, folding, effort);
  if (powers == Powers::leading && recipe_.angular == Angular::longitudinal) return {};
  // An unfit kernel is refused before any F is computed.
  const Top top = powers == Powers::leading ? Top::none
                  : is_correlation()        ? Top::pole
                                            : Top::last_event;
  const long precision = density::check_ends(folding, top, effort.goal_bits + 2 * spare_bits);
  const Foldable& found = foldable(powers, effort);
  return density::fold(*found.density, found.contents, folding, precision);
}

PerCurrent<Ball> Calculator::folded_moment(long order, const Effort& effort) const {
  const auto power = density::kernel_formula("e^x");
  return fold({*power, [order] { return Exact(order); }, mass(), [] { return Ball(); }},
              Powers::all, effort);
}

PerCurrent<Ball> Calculator::folded(const Abscissa& x, Quantity quantity) const {
  const auto minimum = [this] { return constants_.minimum(PrecisionScope::bits()); };
  const auto exact_x = [&] {
    if (x.kind() == Abscissa::Kind::value ||
        (x.kind() == Abscissa::Kind::offset && minimum().is_zero()))
      return x.number();
    return exact_midpoint(minimum() + emission_.level(x, PrecisionScope::bits()));
  };
  const density::Folding folding{*kernel_, exact_x, mass(), minimum};
  if (quantity == Quantity::folded_born) {
    if (recipe_.certify && x.kind() != Abscissa::Kind::value)
      throw InputError("a proof of folded-born needs x itself");
    const auto [vector, axial] = from_density(
        [&](const Effort& effort) { return with_born_kernel(Quantity::r0, folding, effort); });
    return {accuracy().deliver(vector), accuracy().deliver(axial)};
  }
  const Powers powers = powers_of(quantity);
  constexpr std::array delta_primes{Quantity::delta_prime, Quantity::delta_prime_scet,
                                    Quantity::delta_prime_power};
  return deliver(from_density([&](const Effort& effort) {
    const long bits = effort.goal_bits + spare_bits;
    const PrecisionScope scope(bits);
    const PerCurrent<Ball> delta_prime =
        constant_in(effort.arithmetic, delta_primes.at(static_cast<std::size_t>(powers)), bits);
    const bool has_slope = !delta_prime.vector.is_zero() || !delta_prime.axial.is_zero();
    const Ball slope = has_slope ? density::kernel_slope(folding, bits) : Ball();
    const PerCurrent<Ball> leading =
        powers == Powers::all ? PerCurrent<Ball>() : fold(folding, Powers::leading, effort);
    PerCurrent<Ball> sum = powers == Powers::leading ? leading : fold(folding, Powers::all, effort);
    for (const Current current : both_currents) {
      if (powers == Powers::subleading) sum[current] -= leading[current];
      // ∫ g δ′ de = −g′.
      sum[current] -= slope * delta_prime[current];
    }
    return sum;
  }));
}

}  // namespace hqshapes::detail
