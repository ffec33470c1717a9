#include <cstdlib>
#include <string_view>

#include "distributions/lanes/lane_guesses.hpp"
#include "distributions/lanes/lane_rules.hpp"
#include "distributions/lanes/rule_in_lanes.hpp"
#include "distributions/outline_terms.hpp"
#include "distributions/type_range.hpp"

namespace hqshapes::detail {
namespace {

/// A shape and its integrand, with constants in lanes.
template <Lanes L>
struct Model {
  Model(const ShapeDefinition& shape, const Mass& mass)
      : landscape(shape, mass), terms(landscape.mass()) {}

  Landscape<L> landscape;
  OutlineTerms<L> terms;
};

struct WideModel {
  WideModel(const ShapeDefinition& shape, const Mass& mass, LaneRange range) {
    const LaneScope scope(store, range);
    model = std::make_unique<const Model<WideLanes>>(shape, mass);
  }

  LaneStore store;
  std::unique_ptr<const Model<WideLanes>> model;
};

template <Lanes L, class Float>
Course<L> course_of(const Landscape<L>& landscape, const Arc<Float>& arc) {
  const std::size_t other = 1 - arc.axis;
  return {landscape.sheet(arc.sheet.patch->kind(), arc.sheet.function), other,
          arc.waypoints.front().gradient[other] > 0};
}

double rounding_of(const Landscape<DoubleLanes>& landscape, long lost_bits) {
  return std::ldexp(landscape.rounding()[0], static_cast<int>(lost_bits));
}

/// From the guesses of the arc.
template <class Float>
std::optional<Survey<DoubleLanes>> points_in_double(const Landscape<DoubleLanes>& landscape,
                                                    const Arc<Float>& arc,
                                                    const Goal<DoubleLanes>& goal, double rounding,
                                                    const DoubleLanes& positions) {
  const Course<DoubleLanes> course = course_of(landscape, arc);
  std::array<Guess<Float>, lane_count> guesses;
  for (std::size_t lane = 0; lane < lane_count; ++lane) guesses[lane] = arc.guess(positions[lane]);
  Point<DoubleLanes> at;
  at[arc.axis] = positions;
  at[course.unknown] = DoubleLanes::generate(
      [&](std::size_t lane) { return static_cast<double>(guesses[lane].at[course.unknown]); });
  const DoubleLanes steepness = DoubleLanes::generate(
      [&](std::size_t lane) { return static_cast<double>(guesses[lane].steepness); });
  return solve_in_double(landscape, course, goal, rounding, steepness, at);
}

class DoubleRules final : public LaneRules<double> {
 public:
  DoubleRules(const ShapeDefinition& shape, const Mass& mass) : model_(shape, mass) {}

  [[nodiscard]] Sum on_arc(const Arc<double>& arc, const Target& target, const Panel<double>& panel,
                           int order) const override {
    if (!std::isnormal(target.noise)) return std::nullopt;
    const double rounding = rounding_of(model_.landscape, target.level.lost_bits);
    const Goal<L> goal{target.level.height, target.noise};
    const auto integrand = [&](const L& position) -> std::optional<std::array<L, 4>> {
      const auto survey = points_in_double(model_.landscape, arc, goal, rounding, position);
      if (!survey) return std::nullopt;
      return model_.terms.on_arc(*survey, arc.axis, arc.sense(), goal.level, target.radiation);
    };
    return apply(integrand, panel, order);
  }

  [[nodiscard]] Sum on_stretch(const Stretch<double>& stretch, const Panel<double>& panel,
                               int order) const override {
    const Patch<L>& patch = model_.landscape.patch(stretch.patch->kind());
    const auto integrand = [&](const L& x) {
      return std::optional(model_.terms.on_stretch(patch, x, stretch.sense()));
    };
    return apply(integrand, panel, order);
  }

 private:
  using L = DoubleLanes;

  template <class Function>
  static Sum apply(const Function& integrand, const Panel<double>& panel, int order) {
    InterruptionScope::poll();
    const auto& rule = fejer_rule_in_lanes<L, double>(order, LaneRange::of_double);
    return vectorised([&] { return apply_rule_in_lanes<L, 4>(integrand, panel, rule); });
  }

  Model<L> model_;
};

/// Tries the range of a double first, where doubles find the leading bits of the roots.
template <class T>
class WideRules final : public LaneRules<T> {
 public:
  using typename LaneRules<T>::Sum, typename LaneRules<T>::Target;

  WideRules(const ShapeDefinition& shape, const Mass& mass, bool fits_double)
      : shape_(shape), mass_(mass), bits_(precision_bits<T>()) {
    if (fits_double) in_double_.emplace(shape, mass);
  }

  [[nodiscard]] Sum on_arc(const Arc<T>& arc, const Target& target, const Panel<T>& panel,
                           int order) const override {
    if (!arc.sketch) return std::nullopt;
    const auto integrand_for = [&](const Model<L>& model) {
      const Goal<L> goal{broadcast<L>(target.level.height), broadcast<L>(target.noise)};
      return [&, goal](const L& position) -> std::optional<std::array<L, 4>> {
        const auto survey =
            points(model.landscape, *arc.sketch, target.level.lost_bits, goal, position);
        if (!survey) return std::nullopt;
        return model.terms.on_arc(*survey, arc.axis, arc.sense(), goal.level, target.radiation);
      };
    };
    // The square of the level enters.
    constexpr long least_exponent = -400;
    const long least_term = exponent_of(target.level.height) - 2 * precision_bits<double>();
    return apply(integrand_for, panel, order, least_term > least_exponent);
  }

  [[nodiscard]] Sum on_stretch(const Stretch<T>& stretch, const Panel<T>& panel,
                               int order) const override {
    const auto integrand_for = [&](const Model<L>& model) {
      return [&](const L& x) {
        const Patch<L>& patch = model.landscape.patch(stretch.patch->kind());
        return std::optional(model.terms.on_stretch(patch, x, stretch.sense()));
      };
    };
    return apply(integrand_for, panel, order, true);
  }

 private:
  using L = WideLanes;

  [[nodiscard]] std::optional<Survey<L>> points(const Landscape<L>& landscape,
                                                const Arc<Sketch>& arc, long lost_bits,
                                                const Goal<L>& goal, const L& position) const {
    const Course<L> course = course_of(landscape, arc);
    Point<L> at;
    at[arc.axis] = position;
    if (LaneScope::current().range == LaneRange::of_double) {
      const DoubleLanes level = leading(goal.level);
      // The position and the level are rounded too.
      constexpr int roundings = 16;
      const double rounding = rounding_of(*in_double_, lost_bits);
      const auto rough = points_in_double(*in_double_, arc, {level, roundings * rounding * level},
                                          rounding, leading(position));
      if (!rough) return std::nullopt;
      at[course.unknown] = L(rough->at[course.unknown]);
      return solve_wide(landscape, course, goal,
                        {L(rough->slope.gradient[course.unknown]), precision_bits<double>() - 2},
                        at);
    }
    constexpr long first_bits = 84;
    const long bits = PrecisionScope::bits();
    const auto rough = [&] {
      const PrecisionScope scope(std::min(first_bits, bits));
      at[course.unknown] = L::generate([&](std::size_t lane) {
        return arc.guess(position.at<Sketch>(lane)).at[course.unknown];
      });
      const L noise = ldexp(goal.noise, static_cast<int>(bits - PrecisionScope::bits()));
      return point_on_line(landscape, course, {goal.level, noise}, at);
    }();
    if (!rough || bits <= first_bits) return rough;
    return solve_wide(landscape, course, goal,
                      {rough->slope.gradient[course.unknown], first_bits - 8}, at);
  }

  template <class MakeIntegrand>
  [[nodiscard]] Sum apply(const MakeIntegrand& integrand_for, const Panel<T>& panel, int order,
                          bool may_fit_double) const {
    const auto in_range = [&](LaneRange range) {
      const long present = PrecisionScope::bits();
      const PrecisionScope full(bits_);
      const auto& rule = fejer_rule_in_lanes<L, T>(order, range);
      const Model<L>& model =
          *models_.get(range, [&] { return WideModel(shape_, mass_, range); }).model;
      const PrecisionScope precision(present);
      const LaneScope scope(range);
      return apply_rule_in_lanes<L, 4>(integrand_for(model), panel, rule);
    };
    if (in_double_ && may_fit_double) {
      if (Sum sum = in_range(LaneRange::of_double)) return sum;
    }
    return in_range(LaneRange::unbounded);
  }

  ShapeDefinition shape_;
  Mass mass_;
  long bits_;
  std::optional<Landscape<DoubleLanes>> in_double_;
  Memo<LaneRange, WideModel> models_;
};

}  // namespace

template <class T>
std::unique_ptr<const LaneRules<T>> make_lane_rules(const ShapeDefinition& shape,
                                                    const Mass& mass) {
  const char* wanted = std::getenv("HQSHAPES_LANES");
  if (wanted != nullptr && std::string_view(wanted) == "off") return nullptr;
  if (!processor_has_lanes() || shape.is_sampled() || precision_bits<T>() > WideLanes::most_bits())
    return nullptr;
  const bool fits_double = holds_constants(shape, mass, -std::numeric_limits<double>::min_exponent);
  if constexpr (is_wide<T>) {
    return std::make_unique<WideRules<T>>(shape, mass, fits_double);
  } else {
    return fits_double ? std::make_unique<DoubleRules>(shape, mass) : nullptr;
  }
}

template std::unique_ptr<const LaneRules<double>> make_lane_rules(const ShapeDefinition&,
                                                                  const Mass&);
template std::unique_ptr<const LaneRules<ShortFloat<2>>> make_lane_rules(const ShapeDefinition&,
                                                                         const Mass&);
template std::unique_ptr<const LaneRules<ShortFloat<4>>> make_lane_rules(const ShapeDefinition&,
                                                                         const Mass&);
template std::unique_ptr<const LaneRules<BigFloat>> make_lane_rules(const ShapeDefinition&,
                                                                    const Mass&);

}  // namespace hqshapes::detail
