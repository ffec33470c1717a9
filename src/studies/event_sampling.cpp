#include "studies/event_sampling.hpp"

#include <fmt/format.h>

#include "hqshapes/limits.hpp"
#include "physics/tensor.hpp"

namespace hqshapes::detail {
namespace {

/// The axis that maximises Σ |p·n| lies along a signed sum of the momenta; this tries them all.
Vector3<double> best_axis(const Momenta<double>& event) {
  const auto& [a, b, c] = event.particles;
  Vector3<double> best;
  for (const double s : {1, -1}) {
    for (const double t : {1, -1}) {
      const Vector3<double> sum{a.momentum.x + s * b.momentum.x + t * c.momentum.x,
                                a.momentum.y + s * b.momentum.y + t * c.momentum.y,
                                a.momentum.z + s * b.momentum.z + t * c.momentum.z};
      if (dot(sum, sum) > dot(best, best)) best = sum;
    }
  }
  const double length = norm(best);
  return {best.x / length, best.y / length, best.z / length};
}

/// The cross section per du dw for a beam from a random direction, times the polynomial in its
/// cosine to the axis that picks out one angular part.
PerCurrent<double> seen_by_beam(const Momenta<double>& event, double mass_squared,
                                const MonteCarloSettings& settings, Random& random) {
  const double height = 2 * random.uniform() - 1;
  const double azimuth = 2 * std::numbers::pi * random.uniform();
  const double radius = std::sqrt(1 - height * height);
  const Vector3<double> beam{radius * std::cos(azimuth), radius * std::sin(azimuth), height};
  const Vector3<double>& quark = event.particles[0].momentum;
  const double cosine =
      settings.axis == EventAxis::quark
          ? dot(beam, quark) / norm(quark)
          : dot(beam, event.thrust_axis) * std::copysign(1.0, dot(quark, event.thrust_axis));
  const HadronicTensor<double> tensor(event, mass_squared);
  PerCurrent<double> weight;
  for (const Current current : both_currents) {
    weight[current] =
        1.5 * (settings.angular == Angular::forward_backward
                   ? 2 * cosine * tensor.forward_backward(beam)
                   : (2 - 5 * cosine * cosine) *
                         (tensor.trace(current) - tensor.longitudinal(current, beam)));
  }
  return weight;
}

Recipe recipe_of(const MonteCarloSettings& settings) {
  const Settings plain{.angular = settings.angular,
                       .axis = settings.axis,
                       .boson = settings.boson,
                       .yukawa = settings.yukawa,
                       .yukawa_scale = settings.yukawa_scale,
                       .weight = settings.weight,
                       .cut = settings.cut};
  return recipe_from(plain, Accuracy::of_double());
}

double mass_in_double(const Mass& mass) {
  return std::sqrt(mass.squared().rational().get_d());
}

}  // namespace

WeightedEvent generate_event(const PhaseSpace<double>& space, const MonteCarloSettings& settings,
                             Random& random) {
  const double edge = std::asin(std::sqrt(space.z_min()));
  const double opening = std::numbers::pi / 2 - 2 * edge;
  while (true) {
    const double angle = edge + opening * random.uniform();
    const double z = square(std::sin(angle));
    const double root = random.uniform();
    const double y = space.y_max(z) * root * root;
    if (!space.contains(y, z)) continue;  // by rounding, on the very edge
    const double measure = opening * std::sin(2 * angle) * 2 / root;
    WeightedEvent event{space.momenta(y, z), {}};
    event.momenta.thrust_axis = best_axis(event.momenta);
    if (settings.angular == Angular::total) {
      for (const Current current : both_currents)
        event.weight[current] = measure * space.matrix_element(current, y, z);
    } else {
      const auto [vector, axial] =
          seen_by_beam(event.momenta, space.z_min() * space.z_max(), settings, random);
      event.weight = {measure * y * y * vector, measure * y * y * axial};
    }
    return event;
  }
}

void EventSum::add(double factor, const WeightedEvent& event) {
  for (const Current current : both_currents) {
    const double term = factor * event.weight[current];
    terms_[current] += term;
    squares_[current] += term * term;
  }
}

void EventSum::add(const EventSum& other) {
  for (const Current current : both_currents) {
    terms_[current] += other.terms_[current];
    squares_[current] += other.squares_[current];
  }
}

Result<double> EventSum::mean(double events, double share, const PerCurrent<double>& total) const {
  Result<double> result;
  for (const Current current : both_currents) {
    const double mean = terms_[current] / events;
    const double variance = std::max(squares_[current] / events - mean * mean, 0.0);
    result[current] = {mean + share * total[current], std::sqrt(variance / (events - 1))};
  }
  return result;
}

SampledShape::SampledShape(Shape plain, const Mass& quark_mass, const MonteCarloSettings& settings)
    : shape(std::move(plain)), mass(mass_in_double(quark_mass)) {
  if (!shape.definition().is_plain() && !shape.definition().formula)
    throw InputError("the Monte Carlo takes only formulas and the built-in shapes");
  exact = std::make_shared<const Calculator>(shape, quark_mass, recipe_of(settings));
  const auto [vector, axial] =
      Calculator(shape, quark_mass, exact->recipe().unweighted()).constant(Quantity::r1);
  total = {from_ball<double>(vector), from_ball<double>(axial)};
  born_weight = from_ball<double>(exact->born_weight(exact->accuracy().bits()));
}

double SampledShape::place_of(const Abscissa& point) const {
  const long bits = 2L * precision_bits<double>();
  const PrecisionScope scope(bits);
  if (point.kind() == Abscissa::at(0).kind()) return from_ball<double>(Ball(point.number()));
  return from_ball<double>(exact->constants().minimum(bits) + exact->emission().level(point, bits));
}

double SampledShape::weight_of(const ValueOnEvent& value) const {
  const auto& weight = exact->shape().definition().event_weight;
  return weight ? weight->evaluate<double>(value) : 1;
}

PhaseSpace<double> sampled_space(const Mass& mass, const MonteCarloSettings& settings) {
  if (mass.velocity_squared() < Exact("1e-6")) {
    throw InputError("the Monte Carlo works in double and needs a velocity of at least 0.001");
  }
  if (settings.events < 2 || settings.events > limits::max_events) {
    throw InputError(fmt::format("the number of events runs from 2 to {}", limits::max_events));
  }
  if (settings.threads < 1 || settings.threads > limits::max_threads) {
    throw InputError(fmt::format("the number of threads runs from 1 to {}", limits::max_threads));
  }
  return PhaseSpace<double>(mass_in_double(mass), settings.boson);
}

}  // namespace hqshapes::detail
