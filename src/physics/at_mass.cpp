#include "physics/at_mass.hpp"

#include <exception>

#include "formula/errors.hpp"
#include "numerics/box.hpp"
#include "numerics/interruption.hpp"
#include "physics/definitions.hpp"
#include "physics/formula_variables.hpp"
#include "physics/recording.hpp"
#include "physics/scale_bits.hpp"
#include "physics/unfit_shape.hpp"

namespace hqshapes::detail {
namespace {

/// Looks at a recording on a grid along the sides of the patches. That only chooses between the
/// recording and samples: the searches fail on any point that is not finite and that this misses.
class Inspection {
 public:
  Inspection(const Recording& recording, const ShapeDefinition& shape, const Mass& mass)
      : recording_(recording), shape_(shape), mass_(mass), scope_(384 + scale_bits(mass)) {}

  /// Returns false if the shape is 0/0 on a side, or has a root there that does not come apart from
  /// the rest. Throws InputError if it is not collinear safe.
  [[nodiscard]] bool passes() const {
    if (recording_.soft_edge() == nullptr) return false;
    std::vector<Ball> grid{0, 1};
    for (const int numerator : {1, 9, 21, 33, 45, 57, 69, 81, 93})
      grid.push_back(Ball(numerator) / 97);
    for (const int octaves : {12, 40}) grid.push_back(ldexp(Ball(1), -octaves));
    bool is_regular = true;
    for (const Patch<Ball>& patch : cover_phase_space<Ball>(mass_)) {
      for (const bool is_mirrored : {false, true}) {
        if (is_mirrored && recording_.facts().is_symmetric) continue;
        for (const Ball& along : grid) {
          for (const Pair<Ball>& at : {Pair<Ball>{along, 0}, {along, 1}, {0, along}, {1, along}})
            is_regular = is_finite_at(patch.kind(), is_mirrored, at) && is_regular;
        }
      }
    }
    return is_regular;
  }

 private:
  [[nodiscard]] Ball value(FunctionId function, const Pair<Ball>& at) const {
    const Ball rough = recording_.probe().in_doubles(function, at);
    return rough.contains_zero() && !rough.is_zero() ? recording_.probe().in_balls(function, at)
                                                     : rough;
  }

  [[nodiscard]] bool is_finite_at(PatchKind patch, bool is_mirrored, const Pair<Ball>& at) const {
    const auto is_one = [](const Ball& x) { return (x - 1).is_zero(); };
    // Where all three momenta are equal, sphericity and its like have the tip of a cone.
    if (is_one(at[x_axis]) && is_one(at[w_axis])) return true;
    int edges = 0;
    Pair<Ball> inside = at;
    for (Ball& coordinate : inside) {
      const int inwards =
          static_cast<int>(coordinate.is_zero()) - static_cast<int>(is_one(coordinate));
      coordinate += ldexp(Ball(inwards), -PrecisionScope::bits() / 4);
      edges += std::abs(inwards);
    }
    const Face* face = recording_.face_at(patch_id(patch, is_mirrored), inside);
    if (face == nullptr) return true;
    const auto value_of = [&](FunctionId function) {
      Ball plain = value(function, at);
      if (isfinite(plain) || edges < 2) return plain;
      // So may the root of a sum of squares, in any corner. Intervals know that it is not negative.
      const Program& program = recording_.program(function);
      return program
          .value(program.constants<Interval>(), Box{Interval(at[x_axis]), Interval(at[w_axis])})
          .ball();
    };
    const Ball height = value_of(face->height);
    const auto is_finite = [&](const Guard& guard) { return isfinite(value_of(guard.function)); };
    if (!isfinite(height) || !std::ranges::all_of(face->guards, is_finite)) return false;
    if (mass_.is_zero() && patch != PatchKind::gluon && at[w_axis].is_zero() &&
        !height.contains_zero())
      refuse_shape(shape_, not_collinear_safe);
    return true;
  }

  const Recording& recording_;
  const ShapeDefinition& shape_;
  const Mass& mass_;
  PrecisionScope scope_;
};

Callable callable_of(std::shared_ptr<const Formula> formula, const Mass& mass) {
  return [formula = std::move(formula), squared = mass.squared()](const Momenta<Tracked>& event) {
    const auto number = [](const Exact& value) { return Tracked(from_exact<BigFloat>(value)); };
    const Tracked m = sqrt(from_exact<BigFloat>(squared));
    const auto shape = [&](const BuiltIn& named) { return defined_value(named, event, number); };
    return formula->evaluate(variables_of<Tracked>(event, m, pi<BigFloat>()), number, shape);
  };
}

/// Null if the shape has to be sampled.
std::shared_ptr<const Recording> record_custom(const ShapeDefinition& shape, const Mass& mass) {
  auto recording = std::make_shared<const Recording>(shape, mass);
  if (shape.is_support || Inspection(*recording, shape, mass).passes()) return recording;
  if (shape.formula && recording->has_guards()) {
    refuse_shape(
        shape,
        "has cases, and is not finite as written on an edge of phase space, where a gluon "
        "is soft or collinear or a quark at rest; or its terms cancel there to a high order");
  }
  return nullptr;
}

/// Bisects a face until the height is enclosed on each box. One that stays in doubt however small
/// it gets holds a pole.
void refuse_poles(const Recording& recording, const Face& face, const ShapeDefinition& shape,
                  const Mass& mass) {
  constexpr long most_boxes = 50'000;
  const long depth = scale_bits(mass) + 2 * recording.facts().longest_number;
  const PrecisionScope scope(2 * depth + 64);
  const auto range = [&](FunctionId function, const Box& box) {
    const Program& program = recording.program(function);
    return program.value(program.constants<Interval>(), box);
  };
  std::vector<std::pair<Box, long>> open{{{unit_interval(), unit_interval()}, 0}};
  for (long boxes = 0; !open.empty(); ++boxes) {
    InterruptionScope::poll();
    if (boxes == most_boxes) throw AccuracyError("the weight cannot be shown to be finite");
    const auto [box, halvings] = std::move(open.back());
    open.pop_back();
    const auto fails = [&, &box = box](const Guard& guard) {
      return range(guard.function, box).sign() < 0;
    };
    if (isfinite(range(face.height, box)) || std::ranges::any_of(face.guards, fails)) continue;
    if (halvings == 2 * depth) refuse_as_not_finite(shape, mass, face.patch, box);
    for (const Box& half : cut(box, halvings % 2 == 0 ? x_axis : w_axis))
      open.emplace_back(half, halvings + 1);
  }
}

/// A weight is never sampled.
std::shared_ptr<const Recording> record_weight(const ShapeDefinition& weight, const Mass& mass) {
  if (mass.is_threshold()) throw InputError("a weight or a cut needs a mass below 1/2");
  auto recording = std::make_shared<const Recording>(weight, mass);
  if (recording->soft_edge() == nullptr)
    refuse_shape(weight,
                 "is not infrared safe: it has no limit as the gluon gets soft, or it nears that "
                 "with a logarithm");
  if (!Inspection(*recording, weight, mass).passes()) {
    refuse_shape(weight,
                 "is not finite as written on an edge of phase space, where a gluon is soft or "
                 "collinear or a quark at rest");
  }
  if (!recording->facts().is_proved_finite) {
    for (const Face& face : recording->faces()) refuse_poles(*recording, face, weight, mass);
  }
  return recording;
}

}  // namespace

Shape at_mass(const Shape& shape, const Mass& mass) {
  ShapeDefinition bound = shape.definition();
  if (bound.event_weight) {
    bound.recording = bound.is_weight ? record_weight(bound, mass)
                                      : std::make_shared<const Recording>(bound, mass);
    return shape_from(bound);
  }
  if (!bound.is_custom() && !bound.has_cases()) return shape;
  bound.recording = nullptr;
  if (bound.formula) bound.observable = callable_of(bound.formula, mass);
  if (mass.is_threshold()) return shape_from(bound);
  if (!bound.is_custom()) {
    bound.recording = std::make_shared<const Recording>(bound, mass);
  } else if (bound.formula) {
    bound.recording = record_custom(bound, mass);
  } else if (bound.recordable) {
    try {
      bound.recording = record_custom(bound, mass);
    } catch (const formula::NotRecordable&) {
      // It is sampled.
    } catch (const Error&) {
      Deadline::check();
      // As a sampled shape would, it says what is wrong when a value is asked for.
      bound.observable = [fault = std::current_exception()](const Momenta<Tracked>&) -> Tracked {
        std::rethrow_exception(fault);
      };
    }
  }
  return shape_from(bound);
}

}  // namespace hqshapes::detail
