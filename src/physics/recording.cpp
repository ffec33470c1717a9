#include "physics/recording.hpp"

#include <algorithm>

#include "formula/jumps.hpp"
#include "formula/puiseux.hpp"
#include "physics/recorded_event.hpp"
#include "physics/recorded_shape.hpp"
#include "physics/scale_bits.hpp"
#include "physics/soft_edge.hpp"
#include "physics/unfit_shape.hpp"
#include "program/constant_sign.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail {
namespace {

using formula::Branch;
using formula::NodeId;

bool differ_in_last_sign(const Branch& a, const Branch& b) {
  const auto same = [&](const formula::Condition& x, const formula::Condition& y) {
    return x.node == y.node && (x.sign == y.sign) == (&x != &a.conditions.back());
  };
  return !a.conditions.empty() && std::ranges::equal(a.conditions, b.conditions, same);
}

}  // namespace

/// Adds the faces of one patch.
class Recording::PatchWriter {
 public:
  PatchWriter(Recording& recording, const ShapeDefinition& shape, const Mass& mass,
              std::size_t index)
      : recording_(recording),
        shape_(shape),
        mass_(mass),
        patch_(cover_phase_space(mass, recorded_mass(mass)).at(index)),
        recorded_(record_shape(shape, patch_, mass)),
        puiseux_(graph_, test_bits()) {}

  [[nodiscard]] NodeId y() { return node_of(recorded_.y); }
  [[nodiscard]] long test_bits() {
    return 1024 + 4 * (scale_bits(mass_) + recorder_.atoms().longest_number());
  }

  /// The limit of the shape for a soft gluon in one direction. The SoftEdge checks the others.
  std::optional<NodeId> soft_limit() {
    const Pair<mpq_class> direction{0, mpq_class(37, 59)};
    const auto holds = [&](const formula::Condition& condition) {
      const auto lead = puiseux_.leading_term(condition.node);
      return lead && program::sign_of_constant(graph_, graph_.at(node_of(lead->coefficient),
                                                                 direction)) == condition.sign;
    };
    for (const Branch& branch : recorded_.halves.front()) {
      if (!std::ranges::all_of(branch.conditions, holds)) continue;
      if (recorder_.monomial(branch.value).is_zero()) return graph_.rational(0);
      const auto lead = puiseux_.leading_term(node_of(branch.value));
      const auto sign = lead ? program::sign_of_constant(graph_, lead->exponent) : std::nullopt;
      if (sign.value_or(-1) < 0) break;
      return sign == 0 ? graph_.at(node_of(lead->coefficient), direction) : graph_.rational(0);
    }
    return std::nullopt;
  }

  /// The identities hold for all masses, so they can take e_min out of a jet mass only if it is
  /// written with m². If they do so for a short number plus a multiple of m², that becomes e_min
  /// and the multiple is returned.
  mpq_class recognise_minimum() {
    constexpr int most_quarters = 48;
    constexpr long close_bits = 100;
    const PrecisionScope scope(2 * close_bits + scale_bits(mass_));
    const Ball value = recording_.minimum();
    const mpq_class& m2 = mass_.squared().rational();
    for (int quarters = -most_quarters; !value.contains_zero() && quarters <= most_quarters;
         ++quarters) {
      mpq_class multiple = mpq_class(quarters) / 4;
      const Ball rest = value - Ball(Exact(mpq_class(multiple * m2)));
      if (!(abs(rest) - most_quarters).is_negative()) continue;
      const mpq_class number = mpq_class(std::lround(4 * from_ball<double>(rest))) / 4;
      const NodeId candidate = graph_.rational(number + multiple * m2);
      if (!(rest - Ball(Exact(number))).contains_zero() || !divides_out_x(candidate, multiple))
        continue;
      recording_.minimum_ = candidate;
      return multiple;
    }
    return 0;
  }

  void write(bool has_limit) && {
    const Term minimum = minimum_with(recording_.minimum_, recording_.multiple_of_m2_);
    const Term subtracted = subtracted_weight();
    for (std::size_t half = 0; half < recorded_.halves.size(); ++half) {
      const PatchId patch = patch_id(patch_.kind(), half == 1);
      std::vector<Branch>& branches = recorded_.halves[half];
      for (Branch& branch : branches) {
        branch.value -= minimum;
        if (shape_.subtracted_weight) branch.weight -= subtracted;
        if (shape_.is_support && branch.value != 0) branch.value = recorded_.y;
        if (shape_.is_custom() && !shape_.event_weight && has_limit && !recording_.dip_)
          check_least(patch, branch);
      }
      add_faces(patch, branches);
    }
    RecordedFacts& facts = recording_.facts_;
    facts.is_proved_real = facts.is_proved_real && recorder_.is_proved_real();
    facts.is_proved_finite = facts.is_proved_finite && !recorder_.may_divide_by_zero();
    if (!recorder_.simplifies()) return;
    facts.longest_number = std::max(facts.longest_number, recorder_.atoms().longest_number());
    facts.farthest_scale = std::max(facts.farthest_scale, recorder_.atoms().farthest_scale());
  }

 private:
  /// Whether a value less this minimum has a factor x. That of a shape must be positive too.
  bool divides_out_x(NodeId minimum, const mpq_class& multiple_of_m2) {
    return std::ranges::any_of(recorded_.halves.front(), [&](const Branch& branch) {
      const Term height = branch.value - minimum_with(minimum, multiple_of_m2);
      return (shape_.is_weight || recorder_.atoms().sign_of(recorder_.monomial(height)) > 0) &&
             recorder_.form(height).whole.powers[x_axis] > 0;
    });
  }

  Term subtracted_weight() {
    const Recording* alone = shape_.subtracted_weight.get();
    if (alone == nullptr) return {};
    return minimum_with(graph_.copy_from(alone->graph_, {&alone->minimum_, 1}).front(),
                        alone->multiple_of_m2_);
  }

  Term minimum_with(NodeId minimum, const mpq_class& multiple_of_m2) {
    const Term plain = recorder_.constant(minimum);
    if (multiple_of_m2 == 0) return plain;
    const Term multiple{Exact(multiple_of_m2)};
    return plain - multiple * Term(mass_.squared()) + multiple * recorded_.m2;
  }

  NodeId node_of(const formula::Form& form) { return recorder_.algebra().node_of(form.whole); }
  NodeId node_of(Term term) { return node_of(recorder_.form(term)); }

  /// Searches for an event whose height is negative.
  void check_least(PatchId patch, const Branch& branch) {
    constexpr long most_boxes = 2000;
    formula::Cases& cases = recorder_.cases();
    cases.resume(branch.conditions);
    const formula::Product height = recorder_.form(branch.value).whole;
    const auto sign = cases.known_sign(recorder_.monomial(branch.value), formula::Comparison::kink);
    if (sign >= 0 || recorder_.algebra().sign_of(height) > 0) return;
    std::optional<NodeId> depth;
    int order = 0;
    if (!sign) depth = cases.oriented(height.node, -sgn(height.coefficient));
    if (depth && patch_.kind() == PatchKind::soft) {
      const auto lead = puiseux_.leading_term(*depth);
      for (const int whole : {1, 2}) {
        if (lead && puiseux_.is_derived() && lead->exponent == graph_.rational(whole))
          order = whole;
      }
    }
    using Kind = topology::RegionFinding::Kind;
    const topology::RegionFinding dip = cases.search(depth, most_boxes, order);
    if (dip.kind == Kind::inhabited) recording_.dip_.emplace(patch, dip.point);
    if (dip.kind == Kind::open) recording_.facts_.is_proved_least = false;
  }

  Face face_of(PatchId patch, const Branch& branch, const std::set<NodeId>& jumps) {
    formula::Algebra& algebra = recorder_.algebra();
    const NodeId height = algebra.node_of(algebra.plainest(recorder_.form(branch.value)));
    Face face{patch};
    if (shape_.is_weighted()) {
      face.weight =
          recording_.add_function(algebra.node_of(algebra.plainest(recorder_.form(branch.weight))));
      if (branch.value == 0 && branch.weight != 0) recording_.facts_.weighs_minimum = true;
    }
    face.height =
        face.weight ? recording_.add_height(height, *face.weight) : recording_.add_function(height);
    face.is_plateau = graph_[height].is_constant;
    if (const std::optional<formula::Form> core = recorder_.core(branch.value))
      face.core = recording_.add_function(node_of(*core));
    if (recorded_.ridge) {
      const auto part = [&](std::size_t i) {
        return recording_.add_function(node_of(recorded_.ridge->at(i)));
      };
      face.ridge = Ridge{part(0), part(1), part(2), part(3)};
    }
    if (face.is_plateau && branch.value != 0) {
      face.probe = recording_.add_function(
          graph_.apply(formula::Operation::add, graph_.input(x_axis), graph_.input(w_axis)));
    }
    for (const formula::Condition& condition : branch.conditions) {
      Guard& guard = face.guards.emplace_back(Guard{
          recording_.add_function(recorder_.cases().oriented(condition.node, condition.sign))});
      if (jumps.contains(condition.node))
        guard.jump = recording_.add_function(ratio_of(recorder_, condition));
      if (recorded_.on_curves && !shape_.is_support)
        guard.beyond = recording_.add_function(node_of(*recorded_.on_curves));
    }
    return face;
  }

  /// A cut on the shape itself runs along a level line, which enclosures would take long to see.
  void mark_level_guards(const Branch& branch, Face& face) {
    for (std::size_t i = 0; i < branch.conditions.size() && !face.is_plateau; ++i) {
      const auto& sides = branch.conditions[i].sides;
      for (const int sign : {1, -1}) {
        if (!sides) break;
        const Term level = branch.value + sign * ((*sides)[1] - (*sides)[0]);
        if (recorder_.atoms().is_constant(recorder_.monomial(level)))
          face.guards[i].beyond = recording_.add_function(node_of(level));
      }
    }
  }

  void add_faces(PatchId patch, const std::vector<Branch>& branches) {
    const std::set<NodeId> jumps = find_jumps(recorder_, branches, !shape_.is_support);
    std::vector<Face> faces;
    for (std::size_t i = 0; i < branches.size(); ++i) {
      Face& face = faces.emplace_back(face_of(patch, branches[i], jumps));
      if (i == 0 || !differ_in_last_sign(branches[i - 1], branches[i])) continue;
      Face& before = faces[i - 1];
      if (face.guards.back().jump || face.is_plateau || before.is_plateau) continue;
      face.guards.back().beyond = before.height;
      before.guards.back().beyond = face.height;
    }
    for (std::size_t i = 0; i < faces.size(); ++i) {
      if (shape_.is_weighted()) mark_level_guards(branches[i], faces[i]);
      recording_.all_faces_.push_back(faces[i]);
      (branches[i].value == 0 ? recording_.zero_faces_ : recording_.faces_).push_back(faces[i]);
    }
  }

  Recording& recording_;
  const ShapeDefinition& shape_;
  const Mass& mass_;
  formula::Graph& graph_ = recording_.graph_;
  formula::Recorder recorder_{graph_};
  Patch<Term> patch_;
  RecordedShape recorded_;
  formula::Puiseux puiseux_;
};

Recording::Recording(const ShapeDefinition& shape, const Mass& mass)
    : minimum_(graph_.rational(0)) {
  NodeId y = program::no_node;
  long test_bits = 0;
  bool has_limit = true;
  for (std::size_t index = 0; index < patch_count(mass); ++index) {
    PatchWriter writer(*this, shape, mass, index);
    // The soft patch comes first.
    if (index == 0) {
      y = writer.y();
      test_bits = writer.test_bits();
      const std::optional<NodeId> limit = shape.is_custom() ? writer.soft_limit() : minimum_;
      has_limit = limit.has_value();
      minimum_ = limit.value_or(minimum_);
      multiple_of_m2_ = writer.recognise_minimum();
    }
    std::move(writer).write(has_limit);
  }
  if (shape.is_custom() || shape.is_weighted()) drop_mirror_images();
  inspect_nodes();
  if ((shape.is_custom() || shape.is_groomed()) && !shape.is_support && !shape.is_weighted() &&
      has_limit)
    soft_edge_ = SoftEdge::find(*this, y, shape, mass, test_bits);
  // A shape that is not infrared safe has dips too, and has been told the better reason by now.
  if (dip_) refuse_as_not_least(shape, mass, dip_->first, dip_->second);
}

FunctionId Recording::add_function(NodeId node) {
  if (std::ranges::count(functions_, node) == 0) functions_.push_back(node);
  return static_cast<FunctionId>(std::ranges::find(functions_, node) - functions_.begin());
}

FunctionId Recording::add_height(NodeId node, FunctionId weight) {
  const auto [entry, is_new] =
      weighted_heights_.try_emplace({node, weight}, static_cast<FunctionId>(functions_.size()));
  if (is_new) functions_.push_back(node);
  return entry->second;
}

void Recording::drop_mirror_images() {
  facts_.is_symmetric = std::ranges::all_of(faces_, [&](const Face& face) {
    return std::ranges::any_of(faces_, [&](const Face& other) {
      return other.patch == patch_id(kind_of(face.patch), !is_mirrored(face.patch)) &&
             other.height == face.height && std::ranges::is_permutation(other.guards, face.guards);
    });
  });
  if (!facts_.is_symmetric) return;
  for (std::vector<Face>* faces : {&faces_, &zero_faces_})
    std::erase_if(*faces, [](const Face& face) { return is_mirrored(face.patch); });
}

std::vector<NodeId> Recording::nodes_outside_soft_patch() const {
  std::vector<NodeId> nodes;
  for (const Face& face : all_faces_) {
    if (kind_of(face.patch) == PatchKind::soft) continue;
    nodes.insert(nodes.end(),
                 {functions_[face.height], functions_[face.weight.value_or(face.height)]});
    for (const Guard& guard : face.guards)
      nodes.insert(nodes.end(),
                   {functions_[guard.function], functions_[guard.jump.value_or(guard.function)]});
  }
  return graph_.ancestry(nodes);
}

void Recording::inspect_nodes() {
  using enum formula::Operation;
  const std::vector<NodeId> beside_rest = nodes_outside_soft_patch();
  for (const NodeId id : graph_.ancestry(functions_)) {
    const program::Node& node = graph_[id];
    if (const mpq_class* number = graph_.number(id))
      facts_.longest_number = std::max(facts_.longest_number, height_in_bits(*number));
    if (!node.is_constant && (node.operation == exp || node.operation == log))
      facts_.is_algebraic = false;
    if ((node.operation != sqrt && node.operation != pow) || graph_[node.first].operation != input)
      continue;
    const double power =
        node.operation == sqrt ? 0.5 : from_ball<double>(graph_.value(node.second));
    const mpq_class* exponent = graph_.number(node.second);
    const mpz_class root = node.operation == sqrt ? 2
                           : exponent != nullptr  ? exponent->get_den()
                                                  : 0;
    mpz_class& common = facts_.edge_roots.at(graph_[node.first].index);
    common = lcm(common, root);
    // No line ends on the side x = 0 of the soft patch.
    if (graph_[node.first].index == x_axis && !std::ranges::binary_search(beside_rest, id))
      continue;
    double& least = facts_.edge_powers.at(graph_[node.first].index);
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
