#include "physics/at_mass.hpp"

#include <fmt/format.h>

#include "numerics/box.hpp"
#include "physics/formula_variables.hpp"
#include "physics/recording.hpp"
#include "physics/scale_bits.hpp"

namespace hqshapes::detail {
namespace {

/// Looks at a recording on a grid that is dense towards the edges.
class Inspection {
 public:
  Inspection(const Recording& recording, const Mass& mass, std::string name)
      : recording_(recording),
        mass_(mass),
        name_(std::move(name)),
        scope_(384 + scale_bits(mass)) {}

  /// Throws InputError for an unfit shape. Returns false if it is 0/0 on an edge, or has a root
  /// there that does not come apart from the rest.
  [[nodiscard]] bool passes() const {
    if (!isfinite(recording_.minimum())) return false;
    std::vector<Ball> grid{0, 1};
    for (const int numerator : {1, 9, 21, 33, 45, 57, 69, 81, 93})
      grid.push_back(Ball(numerator) / 97);
    for (const int octaves : {12, 40}) grid.push_back(ldexp(Ball(1), -octaves));
    bool is_regular = true;
    for (const Patch<Ball>& patch : cover_phase_space<Ball>(mass_)) {
      for (const bool is_mirrored : {false, true}) {
        for (const Ball& x : grid) {
          for (const Ball& w : grid)
            is_regular = is_finite_at(patch.kind(), is_mirrored, {x, w}) && is_regular;
        }
      }
    }
    return is_regular;
  }

 private:
  [[noreturn]] void refuse(std::string_view reason) const {
    throw InputError(fmt::format("the shape '{:.200}' {}", name_, reason));
  }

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
    Ball height = value(face->height, at);
    // So may the root of a sum of squares, in any corner. Intervals know that it is not negative.
    if (!isfinite(height) && edges == 2) {
      const Program& program = recording_.program(face->height);
      height =
          program
              .value(program.constants<Interval>(), Box{Interval(at[x_axis]), Interval(at[w_axis])})
              .ball();
    }
    const auto is_finite = [&](const Guard& guard) { return isfinite(value(guard.function, at)); };
    if (!isfinite(height) || !std::ranges::all_of(face->guards, is_finite)) {
      if (edges == 0) refuse("is not finite for some events");
      return false;
    }
    if (patch == PatchKind::soft && at[x_axis].is_zero() && !height.contains_zero())
      refuse("is not infrared safe: it sees the direction of a gluon without energy");
    if (mass_.is_zero() && patch != PatchKind::gluon && at[w_axis].is_zero() &&
        !height.contains_zero())
      refuse("is not collinear safe, so it has no distribution at m = 0");
    if (height.is_negative())
      refuse("must be smallest when there is no gluon, as 1 - T is and T is not");
    return true;
  }

  const Recording& recording_;
  const Mass& mass_;
  std::string name_;
  PrecisionScope scope_;
};

Callable callable_of(std::shared_ptr<const Formula> formula, const Mass& mass) {
  return [formula = std::move(formula), squared = mass.squared()](const Momenta<Tracked>& event) {
    const auto number = [](const Exact& value) { return Tracked(from_exact<BigFloat>(value)); };
    const Tracked m = sqrt(from_exact<BigFloat>(squared));
    return formula->evaluate(variables_of<Tracked>(event, m, pi<BigFloat>()), number);
  };
}

/// Null if the shape has to be sampled.
std::shared_ptr<const Recording> record_custom(const ShapeDefinition& shape, const Mass& mass) {
  auto recording = std::make_shared<const Recording>(shape, mass);
  if (Inspection(*recording, mass, shape.name).passes()) return recording;
  if (shape.formula && recording->has_guards()) {
    throw InputError(
        fmt::format("the shape '{:.200}' has cases, and is not finite as written on an edge of "
                    "phase space, where a "
                    "gluon is soft or collinear or a quark at rest",
                    shape.name));
  }
  return nullptr;
}

}  // namespace

Shape at_mass(const Shape& shape, const Mass& mass) {
  ShapeDefinition bound = shape.definition();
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
    } catch (const InputError&) {
      // The samples will say what is wrong, if anything is, when a value is asked for.
    }
  }
  return shape_from(bound);
}

}  // namespace hqshapes::detail
