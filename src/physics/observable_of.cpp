#include "physics/observable_of.hpp"

#include "hqshapes/detail/physics/family_formulas.hpp"
#include "hqshapes/detail/physics/soft_direction.hpp"
#include "physics/custom_shape.hpp"
#include "physics/recorded_chart.hpp"
#include "physics/recording.hpp"
#include "physics/scale_bits.hpp"
#include "physics/stretch.hpp"

namespace hqshapes::detail {
namespace {

class ObservableBuilder {
 public:
  ObservableBuilder(const ShapeDefinition& shape, const Mass& mass) : shape_(shape), mass_(mass) {}

  Observable::Definition build() && {
    const GraphScope scope(made_.graph);
    if (shape_.recording) take_recording(*shape_.recording);
    const std::vector<Patch<Expression>> patches = recorded_patches(mass_);
    if (shape_.is_sampled()) add_sampler(patches);
    ShapeFacts own;
    if (!shape_.is_custom()) {
      const FamilyFormulas<Expression> formulas(shape_, patches.front().mass(),
                                                [](const Exact& x) { return Expression(x); });
      own = formulas.facts();
      if (!shape_.recording) add_formulas(formulas, patches);
    }
    for (const Patch<Expression>& patch : patches) add_patch(patch);
    state_facts(own);
    return std::move(made_);
  }

 private:
  FunctionId add_function(const Expression& function) {
    made_.functions.push_back(function.node());
    return static_cast<FunctionId>(made_.functions.size() - 1);
  }

  void take_recording(const Recording& recording) {
    made_.graph = recording.graph();
    made_.functions = recording.functions();
    made_.faces = recording.faces();
    made_.zero_faces = recording.zero_faces();
    is_symmetric_ = recording.facts().is_symmetric;
  }

  void add_formulas(const FamilyFormulas<Expression>& formulas,
                    const std::vector<Patch<Expression>>& patches) {
    const auto [x, w] = Expression::coordinates();
    for (const Patch<Expression>& patch : patches) {
      const Event<Expression> event = patch.event(x, w);
      const Expression height = shape_.soft
                                    ? event.y * formulas.soft(soft_direction(patch.mass(), event))
                                    : formulas.excess(event);
      made_.faces.push_back({patch_id(patch.kind()), add_function(height)});
    }
  }

  /// The function of a face is named as its patch is.
  void add_sampler(const std::vector<Patch<Expression>>& patches) {
    Pair<std::shared_ptr<const CustomShape>> halves{
        std::make_shared<const CustomShape>(shape_, mass_)};
    is_symmetric_ = halves[0]->is_symmetric();
    if (!is_symmetric_) {
      ShapeDefinition mirrored = shape_;
      mirrored.mirrored = true;
      halves[1] = std::make_shared<const CustomShape>(mirrored, mass_);
    }
    for (const Patch<Expression>& patch : patches) {
      for (const PatchId id : ids_of(patch)) made_.faces.push_back({id, id});
    }
    made_.sampler = [halves](FunctionId id, const Point<Tracked>& at) {
      return halves[is_mirrored(id) ? 1 : 0]->excess(kind_of(id), at[x_axis], at[w_axis]);
    };
  }

  [[nodiscard]] std::vector<PatchId> ids_of(const Patch<Expression>& patch) const {
    std::vector ids{patch_id(patch.kind())};
    if (!is_symmetric_) ids.push_back(patch_id(patch.kind(), true));
    return ids;
  }

  /// Samples could miss a feature at such a scale.
  [[nodiscard]] bool may_have_own_scale() const {
    constexpr long moderate_octaves = 5;
    if (!(shape_.is_custom() || shape_.is_weighted()) || !shape_.recording)
      return shape_.is_custom();
    const RecordedFacts& facts = shape_.recording->facts();
    return !facts.is_algebraic || facts.farthest_scale > moderate_octaves;
  }

  /// Whether a user's massless shape is seen above e_min where a coordinate is zero. That happens
  /// if it tells a quark from a gluon. It only steers the steps.
  [[nodiscard]] bool has_lines_ending_on(const Patch<Expression>& patch, std::size_t axis) const {
    if (!mass_.is_zero() || !shape_.is_custom() || !shape_.recording) return false;
    const Recording& recording = *shape_.recording;
    const PrecisionScope scope(256);
    constexpr int count = 23;
    for (const PatchId id : ids_of(patch)) {
      for (int index = 1; index < count; ++index) {
        const Ball along = Ball(index) / count;
        const Face* face = recording.face_at(id, place(axis, ldexp(Ball(1), -64), along));
        if (face != nullptr &&
            recording.probe().in_balls(face->height, place(axis, Ball(), along)).is_positive())
          return true;
      }
    }
    return false;
  }

  /// Without a mass the kinematics has structure at all scales, but a line that ends on a side must
  /// get there. Beside a corner, a shape depends on x and w².
  [[nodiscard]] Pair<Expression> finest_of(const Patch<Expression>& patch) const {
    const auto [x, w] = Expression::coordinates();
    return {has_lines_ending_on(patch, x_axis) ? square(w) / 8 : patch.finest_x(),
            has_lines_ending_on(patch, w_axis) ? x / 8 : patch.finest_w(x)};
  }

  /// Near threshold the quarks' momenta run from v to 1 in the slow patch, while the gluon keeps
  /// its energy. Many shapes are flat there.
  void add_patch(const Patch<Expression>& patch) {
    const PatchKind kind = patch.kind();
    const Pair<Expression> finest = finest_of(patch);
    PatchFacts facts{.finest = {add_function(finest[x_axis]), add_function(finest[w_axis])},
                     .starts_at_zero = kind == PatchKind::soft,
                     .has_seam_at = {kind == PatchKind::slow, kind != PatchKind::gluon}};
    if (kind == PatchKind::slow && !may_have_own_scale())
      facts.flat_from = sqrt(Ball(mass_.velocity_squared()));
    for (const PatchId id : ids_of(patch)) made_.patches.emplace(id, facts);
  }

  void state_facts(const ShapeFacts& own) {
    const Recording* recording = shape_.recording.get();
    ObservableFacts& facts = made_.facts;
    // A built-in shape is a sum of positive terms, and a sampled one raises its own precision.
    facts.may_cancel = recording != nullptr &&
                       (shape_.is_custom() || (shape_.is_weighted() && recording->has_guards()));
    facts.may_be_stationary = own.may_be_stationary;
    facts.may_be_level_along_sides = recording != nullptr;
    facts.ridges_have_no_summit =
        own.has_ridge_without_summit && 256 * mass_.velocity_squared().rational() < 1;
    facts.is_analytic_on_sides =
        own.is_analytic_on_sides && !mass_.is_zero() && !shape_.soft && !shape_.is_weighted();
    facts.has_cone_tip = own.has_cone_tip && !shape_.soft;
    const mpq_class& power = own.power_at_rest.rational();
    facts.edge_powers = {shape_.is_sampled() ? 1 : power.get_d(), 0};
    const Pair<mpz_class> roots =
        recording != nullptr ? recording->facts().edge_roots : Pair<mpz_class>{power.get_den(), 1};
    const mpz_class root = lcm(roots[x_axis], roots[w_axis]);
    facts.edge_root =
        !shape_.is_sampled() && root.fits_sint_p() ? static_cast<int>(root.get_si()) : 0;
    if (recording != nullptr) facts.edge_powers = recording->facts().edge_powers;
    // A sum of positive terms is some 60 operations, of half an epsilon each at the most. They add
    // up at random, to about 2 epsilons. A recording has up to four times as many in a row.
    facts.rounding = own.largest_power + (recording != nullptr ? 8 : 4);
    if (!mass_.is_zero())
      facts.finest_scale = sqrt(Ball(mass_.squared())) * Ball(mass_.velocity_squared());
    facts.scale_bits =
        scale_bits(mass_) +
        (facts.may_cancel || shape_.is_weighted() ? 2 * recording->facts().longest_number : 0);
  }

  const ShapeDefinition& shape_;
  const Mass& mass_;
  Observable::Definition made_;
  bool is_symmetric_ = true;
};

}  // namespace

std::shared_ptr<const Observable> observable_of(const ShapeDefinition& shape, const Mass& mass) {
  Observable::Definition definition = ObservableBuilder(shape, mass).build();
  if (shape.recording) {
    // A higher power would crowd all the structure towards the far sides. Many curves of guards end
    // in the corner of rest and thrust boundary, where a stretch in x would make them touch a side.
    constexpr int most_stretch = 4;
    const auto& [in_x, in_w] = shape.recording->facts().edge_roots;
    const auto power = [](const mpz_class& root) {
      return root != 0 && root <= most_stretch ? static_cast<int>(root.get_si()) : 1;
    };
    const double least_in_x = definition.facts.edge_powers[x_axis];
    const Pair<int> powers{least_in_x > 0 && least_in_x < 1 ? power(in_x) : 1, power(in_w)};
    if (powers != Pair<int>{1, 1}) definition = stretched(std::move(definition), powers);
  }
  return std::make_shared<const Observable>(std::move(definition));
}

}  // namespace hqshapes::detail
