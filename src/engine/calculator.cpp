#include "engine/calculator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/escalate.hpp"

namespace hqshapes::detail {
namespace {

/// Closed forms are cheap, so they get more bits than the result needs.
constexpr long spare_bits = 8;

bool is_non_singular(Quantity quantity) {
  return quantity == Quantity::differential_ns || quantity == Quantity::cumulative_ns;
}

std::vector<PerCurrent<Ball>> at_minimum(std::span<const Quantity> quantities) {
  std::vector<PerCurrent<Ball>> values;
  for (const Quantity quantity : quantities) {
    Ball value;
    if (quantity == Quantity::differential) value = Ball::infinity();
    if (quantity == Quantity::cumulative) value = -Ball::infinity();
    if (quantity == Quantity::differential_ns) value = Ball::unknown();
    values.push_back({value, value});
  }
  return values;
}

}  // namespace

PerCurrent<Ball> Calculator::constant(Quantity quantity) const {
  const long bits = accuracy_.bits() + spare_bits;
  if (info(quantity).depends_on_current) {
    const auto& [vector, axial] = constants_.coefficient(quantity, bits);
    return {accuracy_.deliver(vector), accuracy_.deliver(axial)};
  }
  const PrecisionScope scope(bits);
  Ball end = constants_.minimum(bits);
  if (quantity == Quantity::e_max) end += emission_.range(bits);
  end = accuracy_.deliver(end);
  return {end, end};
}

void Calculator::check(std::span<const Quantity> quantities) const {
  for (const Quantity quantity : quantities) {
    if (!info(quantity).depends_on_e) {
      throw InputError(fmt::format("{} does not depend on e", info(quantity).name));
    }
    if (is_non_singular(quantity)) require_mass(mass_, info(quantity).name);
  }
}

Calculator::Values Calculator::at(const Abscissa& e, std::span<const Quantity> quantities) const {
  check(quantities);
  const long bits = accuracy_.bits() + spare_bits;
  const Ball level = emission_.level(e, bits);
  if (level.is_negative()) return Values(quantities.size());

  if (level.is_zero() && !mass_.is_threshold()) return at_minimum(quantities);

  Values values;
  if (mass_.is_threshold()) {
    values = combine(quantities, 1, {}, bits);
  } else if (const auto integrals =
                 accuracy_.is_fixed() ? emission_.integrate_fixed(level, accuracy_) : std::nullopt) {
    values = combine(quantities, level, *integrals, bits);
  } else {
    values = to_accuracy(e, quantities);
  }
  for (auto& [vector, axial] : values) {
    vector = accuracy_.deliver(vector);
    axial = accuracy_.deliver(axial);
  }
  return values;
}

PerCurrent<Ball> Calculator::at(const Abscissa& e, Quantity quantity) const {
  PerCurrent<Ball> value = at(e, std::span(&quantity, 1)).front();
  if (isfinite(value.vector) && isfinite(value.axial)) return value;
  const std::string_view name = info(quantity).name;
  if (!emission_.level(e, accuracy_.bits()).is_zero()) {
    throw UndefinedError(fmt::format("{} diverges at this point, which is a peak of F", name));
  }
  throw UndefinedError(
      fmt::format("{}{} diverges at e = e_min: give a point above it, as with an offset of 1e-20",
                  is_non_singular(quantity) ? "each term of " : "", name));
}

Calculator::Values Calculator::to_accuracy(const Abscissa& e,
                                           std::span<const Quantity> quantities) const {
  long cancellation = 0;
  if (std::ranges::any_of(quantities, is_non_singular)) {
    const long rough = 32;
    cancellation = emission_.range(rough).exponent() - emission_.level(e, rough).exponent();
  }
  return escalate(accuracy_.bits(), cancellation, [&](const Effort& effort) {
    const long bits = effort.goal_bits + spare_bits;
    return combine(quantities, emission_.level(e, bits),
                   emission_.integrate(e, effort.goal_bits, effort.guard_bits), bits);
  });
}

Calculator::Values Calculator::combine(std::span<const Quantity> quantities, const Ball& level,
                                       const LevelIntegrals& integrals, long bits) const {
  const PrecisionScope scope(bits);
  const auto value_of = [&](Quantity quantity, Current current) -> Ball {
    const auto constant = [&](Quantity name) -> const Ball& {
      return constants_.coefficient(name, bits)[current];
    };
    const Ball& tail = integrals.on[current];
    if (quantity == Quantity::differential) return tail;
    if (quantity == Quantity::differential_ns) {
      return tail.is_infinite() ? tail : tail - constant(Quantity::plus) / level;
    }
    Ball cumulative = constant(Quantity::r1) - integrals.above[current];
    if (quantity == Quantity::cumulative) return cumulative;
    if (mass_.is_threshold()) return 0;
    return cumulative - constant(Quantity::delta) - constant(Quantity::plus) * log(level);
  };
  Values values;
  for (const Quantity quantity : quantities) {
    values.push_back({value_of(quantity, Current::vector), value_of(quantity, Current::axial)});
  }
  return values;
}

}  // namespace hqshapes::detail
