#include "physics/recorded_shape.hpp"

#include "formula/errors.hpp"
#include "hqshapes/detail/physics/family_formulas.hpp"
#include "physics/event_weight.hpp"
#include "physics/invariants.hpp"
#include "physics/recorded_event.hpp"
#include "physics/unfit_shape.hpp"

namespace hqshapes::detail {
namespace {

/// y as v² less a sum of positive terms. Near threshold y is almost constant where the gluon
/// defines the thrust axis, and this form lets enclosures see that.
Term y_below_top(const MassConstants<Term>& mass, const Event<Term>& event) {
  const Term along = 2 * event.slow.minus * square(mass.to_threshold - event.slow.cone.above_rest);
  const Term across = mass.v2 * event.slow.momentum * event.angle.cos2_half;
  return mass.v2 - 2 * (along + across) / (1 - event.z);
}

/// JADE in scheme E, where the gluon defines the thrust axis. For a light quark its kink runs
/// within m² of the thrust boundary. Here the difference of the two distances is a sum of a term in
/// m² and one that vanishes on that boundary for every x, so that enclosures see on which side it
/// runs.
Term jade_of_light_quarks(const Patch<Term>& patch, const Event<Term>& event, Term w) {
  const SlowQuark<Term>& slow = event.slow;
  const Term fast = sqrt(event.fast_momentum2());
  const Term versine = Hemispheres<Term>(event, Scheme::E).pair_versine(event);
  const Term way_to_boundary = 1 - 2 * patch.event(Term(), w).angle.cos2_half;
  // −(P + y cos θ).
  const Term past_boundary = way_to_boundary / (1 - event.z) *
                             (slow.deficit + slow.momentum * (slow.momentum + slow.energy - 1));
  const Term gap = past_boundary * (1 + slow.momentum / (fast + event.y / 2)) -
                   patch.mass().m2 * versine / (event.fast_energy() + fast);
  return 2 * slow.energy * (event.fast_energy() * versine + min(Term(), gap));
}

Event<Term> recorded_event(const Patch<Term>& patch, const Mass& mass) {
  formula::Recorder& recorder = formula::Recorder::current();
  Event<Term> event = patch.event(recorder.coordinate(x_axis), recorder.coordinate(w_axis));
  if (patch.kind() == PatchKind::gluon && is_near_threshold(mass))
    event.y = y_below_top(patch.mass(), event);
  return event;
}

/// The mass of the quark pair in scheme E, at the angle where soft drop cuts. Near threshold that
/// curve is a level line up to v², which only this form shows.
Term pair_mass_on_cut(const ShapeDefinition& shape, const Event<Term>& event) {
  const Term& slow = event.slow.energy;
  const Term share = slow / (Term(shape.z_cut) * (1 - event.y / 2));
  return 2 * slow * event.fast_energy() * pow(share, 2 / Term(shape.beta));
}

Term as_term(const Exact& value) {
  return Term(value);
}

bool is_gluon_apart(const BuiltIn& shape, const Patch<Term>& patch) {
  return patch.kind() == PatchKind::gluon && shape.scheme == Scheme::E;
}

bool is_jade_of_light_quarks(const BuiltIn& shape, const Patch<Term>& patch, const Mass& mass) {
  return shape.family == Family::jade && is_gluon_apart(shape, patch) && !mass.is_zero() &&
         64 * mass.squared().rational() < 1;
}

/// e − e_min of a built-in shape.
Term built_in_excess(const BuiltIn& shape, const Patch<Term>& patch, const Event<Term>& event,
                     const Mass& mass) {
  formula::Recorder& recorder = formula::Recorder::current();
  return recorder.as_written([&] {
    if (is_jade_of_light_quarks(shape, patch, mass))
      return jade_of_light_quarks(patch, event, recorder.coordinate(w_axis));
    return FamilyFormulas<Term>(shape, patch.mass(), as_term).excess_by_cases(event);
  });
}

RecordedShape record_built_in(const ShapeDefinition& shape, const Patch<Term>& patch,
                              const Event<Term>& event, const Mass& mass) {
  // This states the signs of the kinematics.
  if (!is_jade_of_light_quarks(shape, patch, mass)) recorded_variables(patch, event);
  const auto excess = [&] { return built_in_excess(shape, patch, event, mass); };
  RecordedShape recorded{{formula::Recorder::current().branches(excess)}, event.y};
  if (is_gluon_apart(shape, patch) && is_near_threshold(mass) && shape.is_groomed() &&
      shape.beta > 0)
    recorded.on_curves = pair_mass_on_cut(shape, event);
  if (shape.family == Family::angularity && shape.scheme == Scheme::E &&
      (patch.kind() == PatchKind::resting || patch.kind() == PatchKind::slow) &&
      is_near_threshold(mass))
    recorded.ridge = Angularity<Term>(shape, patch.mass(), as_term).about_slow_quark(event);
  return recorded;
}

/// Evaluates on the event of a patch whatever a user can write. The Recorder then simplifies.
class TermValue {
 public:
  TermValue(const Patch<Term>& patch, const Event<Term>& event, const Mass& mass)
      : patch_(patch),
        event_(event),
        mass_(mass),
        variables_(declare_invariants(event, recorded_variables(patch, event), mass)),
        momenta_(recorded_momenta(variables_)) {}

  [[nodiscard]] const FormulaVariables<Term>& variables() const { return variables_; }

  void exchange_quarks() {
    variables_.exchange_quarks();
    std::swap(momenta_.particles[0], momenta_.particles[1]);
  }

  Term operator()(const Exact& number) const { return Term(number); }
  Term operator()(const Formula& formula) const {
    return formula.evaluate(variables_, *this, *this);
  }

  Term operator()(const BuiltIn& shape) const {
    const Term minimum = formula::Recorder::current().as_written(
        [&] { return FamilyFormulas<Term>(shape, patch_.mass(), as_term).minimum(); });
    return minimum + built_in_excess(shape, patch_, event_, mass_);
  }

  Term operator()(const ShapeDefinition& shape) const {
    if (shape.formula) return (*this)(*shape.formula);
    if (!shape.is_custom()) return (*this)(static_cast<const BuiltIn&>(shape));
    if (!shape.recordable) throw formula::NotRecordable("a cut needs a shape that can be recorded");
    return shape.recordable(momenta_);
  }

 private:
  const Patch<Term>& patch_;
  const Event<Term>& event_;
  const Mass& mass_;
  FormulaVariables<Term> variables_;
  Momenta<Term> momenta_;
};

}  // namespace

RecordedShape record_shape(const ShapeDefinition& shape, const Patch<Term>& patch,
                           const Mass& mass) {
  const Event<Term> event = recorded_event(patch, mass);
  if (!shape.is_custom() && !shape.event_weight) return record_built_in(shape, patch, event, mass);
  TermValue value(patch, event, mass);
  const std::function weigh = [&] { return shape.event_weight->evaluate<Term>(value); };
  const auto measure = [&] {
    if (shape.is_weight) return weigh();
    return shape.is_custom() ? value(shape) : built_in_excess(shape, patch, event, mass);
  };
  RecordedShape recorded{{}, 2 * value.variables().energy[2], square(value.variables().mass)};
  for (const bool is_mirrored : {false, true}) {
    try {
      recorded.halves.push_back(
          formula::Recorder::current().branches(measure, shape.is_weighted() ? weigh : nullptr));
    } catch (const formula::NotFinite& failure) {
      refuse_as_not_finite(shape, mass, patch_id(patch.kind(), is_mirrored), failure.point());
    }
    value.exchange_quarks();
  }
  return recorded;
}

}  // namespace hqshapes::detail
