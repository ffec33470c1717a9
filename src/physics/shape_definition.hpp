#pragma once

#include <memory>
#include <string>

#include "hqshapes/detail/observable.hpp"
#include "hqshapes/detail/physics/built_in.hpp"
#include "physics/weight.hpp"

namespace hqshapes::detail {

class EventWeight;
class Formula;
class Recording;

struct ShapeDefinition : BuiltIn {
  std::string name;
  std::string key;  ///< of a built-in shape, as --shape takes it

  // A user's own definition stands in for family and scheme.
  std::shared_ptr<const Formula> formula;
  Callable observable;  ///< a callable, or a formula at one mass
  Recordable recordable;
  bool mirrored = false;  ///< the observable sees quark and antiquark exchanged

  Weight weight;
  /// A user's weight and cuts. Its cases are recorded together with those of the shape.
  std::shared_ptr<const EventWeight> event_weight;
  /// It stands for that weight alone, as if that were a user's shape. Its e_min is then w₀, the
  /// weight without a gluon.
  bool is_weight = false;
  /// If set, the recording of the weight alone: events then count with w − w₀.
  std::shared_ptr<const Recording> subtracted_weight;
  /// It stands for the shape that is y wherever this one is above e_min, and else 0.
  bool is_support = false;

  /// Set by at_mass, and good for that mass alone.
  std::shared_ptr<const Recording> recording;

  [[nodiscard]] bool is_custom() const { return formula || observable || is_weight; }
  [[nodiscard]] bool is_weighted() const { return event_weight && !is_weight; }
  /// It is known only by its values at points, in multiple precision.
  [[nodiscard]] bool is_sampled() const { return is_custom() && !recording; }
  [[nodiscard]] bool is_plain() const { return !soft && !is_custom(); }
  [[nodiscard]] bool is_correlation() const { return family == Family::correlation; }
  /// A built-in shape with a kink, a jump or an infinite slope inside a thrust region.
  [[nodiscard]] bool has_cases() const {
    const bool is_resolution =
        family == Family::durham || family == Family::jade || family == Family::cambridge;
    return is_plain() && (is_resolution || is_groomed() || soft_power() < 1);
  }
  /// One of the 19 of Lepenik and Mateu.
  [[nodiscard]] bool is_in_paper() const {
    return is_plain() && !has_cases() && family != Family::sphericity && !is_correlation();
  }
};

}  // namespace hqshapes::detail
