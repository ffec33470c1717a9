#include "physics/recorded_event.hpp"

namespace hqshapes::detail {
namespace {

enum Particle : std::size_t { fast_quark, slow_quark, the_gluon };

/// A cosine is ±1 on the collinear edge, and its distance from that comes from the sine.
Term recorded_cosine(Term cosine, Term sine, int on_edge) {
  return formula::Recorder::current().with_lead(cosine, on_edge,
                                                -on_edge * square(sine) / (1 + on_edge * cosine));
}

void add_angles(const Event<Term>& event, FormulaVariables<Term>& variables) {
  formula::Recorder& recorder = formula::Recorder::current();
  const auto& [fast, slow, gluon] = variables.momentum;
  const bool is_gluon_apart = event.axis == Axis::gluon;
  const Term cosine = event.angle.cosine();
  const Term sine = event.angle.sine();
  // The law of sines, in the triangle of the momenta.
  variables.pair_sine = {sine, slow * sine / fast, gluon * sine / fast};
  variables.pair_cosine = {
      is_gluon_apart ? recorder.with_lead(cosine, -1, 2 * event.angle.cos2_half)
                     : recorder.with_lead(cosine, 1, -2 * event.angle.sin2_half),
      recorded_cosine(-(gluon + slow * cosine) / fast, variables.pair_sine[slow_quark], -1),
      recorded_cosine(-(slow + gluon * cosine) / fast, variables.pair_sine[the_gluon],
                      is_gluon_apart ? 1 : -1)};
  const std::size_t axis = is_gluon_apart ? the_gluon : fast_quark;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::size_t third = 3 - axis - i;
    variables.axis_cosine[i] = i == axis ? 1 : variables.pair_cosine.at(third);
    variables.axis_sine[i] = i == axis ? 0 : variables.pair_sine.at(third);
    if (i != axis) recorder.assume_not_negative(-variables.axis_cosine[i]);
    for (const int sign : {1, -1})
      recorder.assume_not_negative(1 + sign * variables.pair_cosine[i]);
    recorder.assume_not_negative(variables.pair_sine[i]);
  }
}

}  // namespace

MassConstants<Term> recorded_mass(const Mass& mass) {
  const Term m2(mass.squared());
  const Term v2(mass.velocity_squared());
  MassConstants<Term> constants(sqrt(m2), m2, sqrt(v2), v2);
  constants.is_zero = mass.is_zero();
  return constants;
}

FormulaVariables<Term> recorded_variables(const Patch<Term>& patch, const Event<Term>& event) {
  formula::Recorder& recorder = formula::Recorder::current();
  for (const Term positive :
       {event.slow.momentum, event.slow.energy, event.slow.deficit, event.y, event.z,
        event.fast_energy(), event.angle.sin2_half, event.angle.cos2_half})
    recorder.assume_not_negative(positive);
  const mpq_class half(1, 2);
  const Term fast_energy = recorder.with_lead(event.fast_energy(), half, -event.y * event.z / 2);
  const Term slow_energy =
      patch.kind() == PatchKind::soft
          ? recorder.with_lead(event.slow.energy, half, -event.slow.deficit / 2)
          : event.slow.energy;
  FormulaVariables<Term> variables{patch.mass().m,
                                   recorder.constant(recorder.algebra().pi()),
                                   {fast_energy, slow_energy, event.y / 2},
                                   {},
                                   {},
                                   {},
                                   {},
                                   {}};
  variables.momentum = variables.energy;
  if (!patch.mass().is_zero)
    variables.momentum = {sqrt(event.fast_momentum2()), event.slow.momentum, event.y / 2};
  add_angles(event, variables);

  const auto& [fast, slow, gluon] = variables.momentum;
  recorder.assume_ordered(slow_energy, fast_energy);
  recorder.assume_ordered(slow, fast);
  const Pair<Term> rivals =
      event.axis == Axis::gluon ? Pair<Term>{fast, gluon} : Pair<Term>{gluon, fast};
  recorder.assume_ordered(rivals[0], rivals[1]);
  recorder.assume_ordered(slow, rivals[1]);
  if (event.axis == Axis::fast_quark) recorder.assume_ordered(gluon, fast_energy);
  return variables;
}

Momenta<Term> recorded_momenta(const FormulaVariables<Term>& variables) {
  // The two particles off the axis balance each other.
  Momenta<Term> event{{}, {0, 0, 1}};
  std::optional<Term> across;
  for (std::size_t i = 0; i < 3; ++i) {
    const Term length = variables.momentum[i];
    Term x = length * variables.axis_sine[i];
    if (x != 0) across = x = across ? -*across : x;
    event.particles[i] = {variables.energy[i], {x, 0, length * variables.axis_cosine[i]}};
  }
  return event;
}

}  // namespace hqshapes::detail
