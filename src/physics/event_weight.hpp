#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formula/formula.hpp"
#include "hqshapes/shape.hpp"

namespace hqshapes::detail {

/// The condition that a shape is on one side of a number.
struct ShapeBound {
  enum class Kind { at_least, below, at_most };
  Shape shape;
  Kind kind;
  Exact value;
};

/// How a cut on the shape of the distribution itself is written.
inline constexpr std::string_view own_cut_prefix = "e <= ";

/// What a user's event counts for: a product of formulas, and 0 unless it is within all bounds.
class EventWeight {
 public:
  /// `weight` is a formula. `cut` is a condition such as "E3 < 0.2", or the own_cut_prefix and a
  /// number for a bound on `shape`. Either may be empty. Throws InputError.
  EventWeight(std::string_view weight, std::string_view cut, const Shape& shape,
              std::vector<ShapeBound> bounds);

  /// For messages.
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<ShapeBound>& bounds() const { return bounds_; }
  /// Null if there are only cuts.
  [[nodiscard]] const Formula* formula() const { return weight_.get(); }

  /// `value` turns a Formula, a ShapeDefinition and an Exact into an S. The formula is evaluated
  /// only for events that pass the cuts.
  template <class S, class Value>
  [[nodiscard]] S evaluate(const Value& value) const {
    for (const auto& [shape, kind, number] : bounds_) {
      const S e = value(shape.definition());
      const bool holds = kind == ShapeBound::Kind::at_most
                             ? !(value(number) < e)
                             : (e < value(number)) == (kind == ShapeBound::Kind::below);
      if (!holds) return S(0);
    }
    if (cut_ && value(*cut_) == S(0)) return S(0);
    return weight_ ? value(*weight_) : S(1);
  }

 private:
  std::shared_ptr<const Formula> weight_;
  std::shared_ptr<const Formula> cut_;  ///< 1 or 0
  std::vector<ShapeBound> bounds_;
  std::string name_;
};

}  // namespace hqshapes::detail
