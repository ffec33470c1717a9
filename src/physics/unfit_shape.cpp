#include "physics/unfit_shape.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"
#include "physics/chart.hpp"
#include "physics/definitions.hpp"
#include "physics/event_momenta.hpp"
#include "physics/event_weight.hpp"
#include "physics/formula_variables.hpp"
#include "physics/scale_bits.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

/// A ball on which a formula can run. Unlike a rounded number, it is not finite after a division by
/// terms that cancel.
struct OrderedBall : Ball {
  OrderedBall(const Ball& value = {}) : Ball(value) {}

  friend bool operator<(const OrderedBall& a, const OrderedBall& b) {
    return (b - a).is_positive();
  }
};

Momenta<Ball> momenta_at(const Mass& mass, PatchId id, const Box& point) {
  const std::vector<Patch<Ball>> patches = cover_phase_space<Ball>(mass);
  const Patch<Ball>& patch = *std::ranges::find(patches, kind_of(id), &Patch<Ball>::kind);
  Momenta<Ball> momenta = momenta_of(patch.event(point[x_axis].ball(), point[w_axis].ball()));
  if (is_mirrored(id)) std::swap(momenta.particles[0], momenta.particles[1]);
  return momenta;
}

Momenta<BigFloat> rounded(const Momenta<Ball>& event) {
  const auto vector = [](const Vector3<Ball>& p) {
    return Vector3<BigFloat>{p.x.midpoint(), p.y.midpoint(), p.z.midpoint()};
  };
  Momenta<BigFloat> plain{{}, vector(event.thrust_axis)};
  for (std::size_t i = 0; i < plain.particles.size(); ++i)
    plain.particles.at(i) = {event.particles.at(i).energy.midpoint(),
                             vector(event.particles.at(i).momentum)};
  return plain;
}

std::string event_text(const Momenta<Ball>& event) {
  const auto energy = [&](std::size_t i) { return scientific(event.particles.at(i).energy, 6); };
  return fmt::format("E1 = {}, E2 = {}, E3 = {}", energy(0), energy(1), energy(2));
}

/// The innermost part of the formula that has no value, with a hint if there is one.
std::string culprit_text(const Formula& formula, const Momenta<Ball>& event, const Mass& mass) {
  const FormulaVariables<Ball> plain =
      variables_of<Ball>(event, sqrt(Ball(mass.squared())), pi<Ball>());
  const auto variable = [&](std::size_t index) { return OrderedBall(plain[index]); };
  const auto shape = [&](const BuiltIn& built_in) {
    return OrderedBall(Ball(defined_value(built_in, rounded(event), from_exact<BigFloat>)));
  };
  const auto fault = formula.first_fault<OrderedBall>(
      variable, [](const Exact& value) { return OrderedBall(Ball(value)); }, shape);
  if (!fault) return {};
  std::string text = fmt::format(": '{:.200}' has no value there", fault->text);
  if (!fault->has_zero_operand) return text;
  for (std::size_t i = 0; i < plain.axis_sine.size(); ++i) {
    const auto names = [&](char letter) {
      return formula.text().find(fmt::format("{}{}", letter, i + 1)) != std::string::npos;
    };
    if (!plain.axis_sine.at(i).is_zero() || !(names('s') || names('c'))) continue;
    text += fmt::format(
        ". Particle {0} defines the thrust axis, so s{0} and 1 - c{0} are exactly 0. Cancel the "
        "0/0 by hand, as with 1 - abs(c{0}) = s{0}^2/(1 + abs(c{0})), or write if(s{0} > 0, ..., "
        "0)",
        i + 1);
  }
  return text;
}

}  // namespace

void refuse_shape(const ShapeDefinition& shape, std::string_view reason) {
  throw InputError(
      fmt::format("the {} '{:.200}' {}", shape.is_weight ? "weight" : "shape", shape.name, reason));
}

void refuse_as_not_finite(const ShapeDefinition& shape, const Mass& mass, PatchId patch,
                          const Box& point) {
  const PrecisionScope scope(PrecisionScope::bits() + 256 + scale_bits(mass));
  const Momenta<Ball> event = momenta_at(mass, patch, point);
  const Formula* formula = shape.is_weight ? shape.event_weight->formula() : shape.formula.get();
  refuse_shape(shape, fmt::format("is not finite for some events, such as {}{}", event_text(event),
                                  formula != nullptr ? culprit_text(*formula, event, mass) : ""));
}

void refuse_as_not_least(const ShapeDefinition& shape, const Mass& mass, PatchId patch,
                         const Box& point) {
  const PrecisionScope scope(256 + scale_bits(mass));
  refuse_shape(shape, fmt::format("must be smallest when there is no gluon, as 1 - T is and T is "
                                  "not. It is smaller at {}",
                                  event_text(momenta_at(mass, patch, point))));
}

}  // namespace hqshapes::detail
