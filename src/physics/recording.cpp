#include "physics/recording.hpp"

#include <algorithm>

#include "hqshapes/detail/physics/family_formulas.hpp"
#include "physics/recorded_event.hpp"
#include "physics/scale_bits.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail {
namespace {

using formula::Branch;
using formula::NodeId;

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

std::vector<Branch> branches_of(const ShapeDefinition& shape, const Patch<Term>& patch,
                                bool is_mirrored, const Mass& mass) {
  formula::Recorder& recorder = formula::Recorder::current();
  const Event<Term> event = recorded_event(patch, mass);
  const bool is_light = !mass.is_zero() && 64 * mass.squared().rational() < 1;
  if (is_light && patch.kind() == PatchKind::gluon && !shape.is_custom() &&
      shape.family == Family::jade && shape.scheme == Scheme::E) {
    return recorder.branches(
        [&] { return jade_of_light_quarks(patch, event, recorder.coordinate(w_axis)); });
  }
  FormulaVariables<Term> variables = recorded_variables(patch, event);
  Momenta<Term> momenta = recorded_momenta(variables);
  if (is_mirrored) {
    variables.exchange_quarks();
    std::swap(momenta.particles[0], momenta.particles[1]);
  }
  const auto number = [](const Exact& value) { return Term(value); };
  return recorder.branches([&] {
    if (shape.formula) return shape.formula->evaluate(variables, number);
    if (shape.recordable) return shape.recordable(momenta);
    return FamilyFormulas<Term>(shape, patch.mass(), number).excess_by_cases(event);
  });
}

bool differ_in_last_sign(const Branch& a, const Branch& b) {
  const auto same = [&](const formula::Condition& x, const formula::Condition& y) {
    return x.node == y.node && (x.sign == y.sign) == (&x != &a.conditions.back());
  };
  return !a.conditions.empty() && std::ranges::equal(a.conditions, b.conditions, same);
}

}  // namespace

Recording::Recording(const ShapeDefinition& shape, const Mass& mass) {
  formula::Recorder recorder(graph_);
  std::vector<formula::Form> values;
  for (const Patch<Term>& patch : cover_phase_space(mass, recorded_mass(mass))) {
    for (const bool is_mirrored : {false, true}) {
      if (is_mirrored && !shape.is_custom()) continue;
      const std::vector<Branch> branches = branches_of(shape, patch, is_mirrored, mass);
      add_faces(patch_id(patch.kind(), is_mirrored), branches);
      for (const Branch& branch : branches) values.push_back(branch.value);
    }
    if (patch.kind() == PatchKind::gluon && is_near_threshold(mass) && shape.is_groomed() &&
        shape.scheme == Scheme::E && shape.beta > 0) {
      const Term on_cut = pair_mass_on_cut(shape, recorded_event(patch, mass));
      set_height_on_guards(patch_id(patch.kind()),
                           recorder.algebra().node_of(recorder.form(on_cut).whole));
    }
  }
  subtract_minimum(recorder.algebra(), values, scale_bits(mass));
  if (shape.is_custom()) drop_mirror_images();
  inspect_nodes();
}

FunctionId Recording::add_function(NodeId node) {
  if (std::ranges::count(functions_, node) == 0) functions_.push_back(node);
  return static_cast<FunctionId>(std::ranges::find(functions_, node) - functions_.begin());
}

void Recording::add_faces(PatchId patch, const std::vector<Branch>& branches) {
  // The faces on both sides of a curve must agree on whether the shape jumps there.
  std::vector<NodeId> jumps;
  for (const Branch& branch : branches) {
    for (const formula::Condition& condition : branch.conditions) {
      if (condition.jumps) jumps.push_back(condition.node);
    }
  }
  for (const Branch& branch : branches) {
    Face& face = all_faces_.emplace_back(Face{patch});
    for (const auto& [node, sign, ratio, is_jump] : branch.conditions) {
      const NodeId positive =
          sign > 0 ? node : graph_.apply(formula::Operation::subtract, graph_.rational(0), node);
      face.guards.push_back({add_function(positive)});
      if (std::ranges::count(jumps, node) > 0) face.guards.back().jump = add_function(ratio);
    }
  }
  const std::size_t first = all_faces_.size() - branches.size();
  for (std::size_t i = 1; i < branches.size(); ++i) {
    if (differ_in_last_sign(branches[i - 1], branches[i]) &&
        !all_faces_[first + i].guards.back().jump)
      kinks_.push_back({first + i - 1, first + i});
  }
}

void Recording::set_height_on_guards(PatchId patch, NodeId height) {
  for (Face& face : all_faces_) {
    if (face.patch != patch) continue;
    for (Guard& guard : face.guards) guard.beyond = add_function(height);
  }
}

void Recording::subtract_minimum(formula::Algebra& algebra,
                                 const std::vector<formula::Form>& values, long scale_bits) {
  const long bits = 512 + scale_bits;
  const PrecisionScope scope(2 * bits);
  const mpq_class direction(37, 59);
  const Face* soft =
      face_at(patch_id(PatchKind::soft), {ldexp(Ball(1), -bits), Ball(Exact(direction))});
  if (soft == nullptr)
    throw formula::NotRecordable("the comparisons of the shape contradict each other");
  const formula::Form& value = values[soft - all_faces_.data()];
  const bool is_lead = value.rest.coefficient == 0 || value.rest.powers[x_axis] > 0;
  minimum_ = is_lead ? graph_.rational(value.lead)
                     : graph_.at(algebra.node_of(value.whole), {0, direction});
  if (const Ball least = minimum(); isfinite(least) && least.contains_zero())
    minimum_ = graph_.rational(0);

  const formula::Form offset =
      algebra.product(algebra.number(-1), formula::Form::plain({1, {0, 0}, minimum_}));
  std::vector<bool> is_zero;
  for (std::size_t i = 0; i < all_faces_.size(); ++i) {
    Face& face = all_faces_[i];
    const formula::Product height = algebra.plainest(algebra.sum(values[i], offset));
    const NodeId node = algebra.node_of(height);
    face.height = add_function(node);
    face.is_plateau = graph_[node].is_constant;
    is_zero.push_back(face.is_plateau && graph_[node].sign == 0);
    if (face.is_plateau && !is_zero.back())
      face.probe = add_function(
          graph_.apply(formula::Operation::add, graph_.input(x_axis), graph_.input(w_axis)));
  }
  for (const Pair<std::size_t>& kink : kinks_) {
    if (all_faces_[kink[0]].is_plateau || all_faces_[kink[1]].is_plateau) continue;
    for (const std::size_t side : both_axes)
      all_faces_[kink[side]].guards.back().beyond = all_faces_[kink[1 - side]].height;
  }
  for (std::size_t i = 0; i < all_faces_.size(); ++i)
    (is_zero[i] ? zero_faces_ : faces_).push_back(all_faces_[i]);
}

void Recording::drop_mirror_images() {
  is_symmetric_ = std::ranges::all_of(faces_, [&](const Face& face) {
    return std::ranges::any_of(faces_, [&](const Face& other) {
      return other.patch == patch_id(kind_of(face.patch), !is_mirrored(face.patch)) &&
             other.height == face.height && std::ranges::is_permutation(other.guards, face.guards);
    });
  });
  if (!is_symmetric_) return;
  for (std::vector<Face>* faces : {&faces_, &zero_faces_})
    std::erase_if(*faces, [](const Face& face) { return is_mirrored(face.patch); });
}

void Recording::inspect_nodes() {
  using enum formula::Operation;
  for (const NodeId id : graph_.ancestry(functions_)) {
    const program::Node& node = graph_[id];
    if (const mpq_class* number = graph_.number(id))
      longest_number_ = std::max(longest_number_, height_in_bits(*number));
    if ((node.operation != sqrt && node.operation != pow) || graph_[node.first].operation != input)
      continue;
    const double power =
        node.operation == sqrt ? 0.5 : from_ball<double>(graph_.value(node.second));
    const mpq_class* exponent = graph_.number(node.second);
    const mpz_class root = node.operation == sqrt ? 2
                           : exponent != nullptr  ? exponent->get_den()
                                                  : 0;
    edge_root_ = lcm(edge_root_, root);
    double& least = edge_powers_.at(graph_[node.first].index);
    if (least == 0 || power < least) least = power;
  }
}

const Program& Recording::program(FunctionId function) const {
  return *programs_.get(function, [&] {
    return std::make_unique<const Program>(graph_, std::span(&functions_.at(function), 1),
                                           Program::Style::as_written);
  });
}

bool Recording::fits(long exponent_range) const {
  return Program(graph_, functions_, Program::Style::as_written).fits(exponent_range);
}

const Face* Recording::face_at(PatchId patch, const Pair<Ball>& at) const {
  const auto fails = [&](const Guard& guard) {
    const Ball rough = probe_.in_doubles(guard.function, at);
    return (rough.contains_zero() ? probe_.in_balls(guard.function, at) : rough).is_negative();
  };
  const auto face = std::ranges::find_if(all_faces_, [&](const Face& candidate) {
    return candidate.patch == patch && std::ranges::none_of(candidate.guards, fails);
  });
  return face == all_faces_.end() ? nullptr : &*face;
}

}  // namespace hqshapes::detail
