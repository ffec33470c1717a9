#pragma once

#include <vector>

#include "levelset/proof/box.hpp"
#include "levelset/proof/budget.hpp"

namespace hqshapes::detail::proof {

/// An interval inside which a function has one sign. The sign is 0 if it is not known.
struct SignRun {
  Interval span;
  int sign;
};

/// A function of one coordinate, whose signs and roots are to be proved.
class LineFunction {
 public:
  LineFunction() = default;
  LineFunction(const LineFunction&) = delete;
  LineFunction& operator=(const LineFunction&) = delete;
  virtual ~LineFunction() = default;

  /// Interval Newton. `slope` encloses the derivative on `span` and excludes zero. Left of the
  /// result the height has the opposite sign to the slope, and right of it the same; so the result
  /// holds the root if there is one, and shrinks to an end of the span if not.
  [[nodiscard]] Interval bracket_root(Interval span, Interval slope) const;

  /// Runs that cover `span`, in rising order. Those of unknown sign are as short as rounding
  /// allows.
  [[nodiscard]] std::vector<SignRun> runs(const Interval& span, Budget& budget) const;

 protected:
  struct SignAndSlope {
    int sign;       ///< 0 if it is not known
    bool is_noise;  ///< rounding hides the sign, so that a cut would not help
    Interval slope;
  };

 private:
  [[nodiscard]] virtual Interval at(const Interval& point) const = 0;
  [[nodiscard]] virtual SignAndSlope over(const Interval& span) const = 0;
  /// Encloses the derivative on the span, at least as sharply as `known` does.
  [[nodiscard]] virtual Interval slope_on(const Interval& span, const Interval& known) const = 0;
};

/// The height along one axis. What is said of it holds for each value in `fixed` of the other
/// coordinate.
class HeightOnLine final : public LineFunction {
 public:
  HeightOnLine(const Region& region, std::size_t axis, Interval fixed)
      : region_(region), axis_(axis), fixed_(std::move(fixed)) {}

 private:
  [[nodiscard]] Interval at(const Interval& point) const override;
  [[nodiscard]] SignAndSlope over(const Interval& span) const override;
  [[nodiscard]] Interval slope_on(const Interval& span, const Interval& known) const override;

  const Region& region_;
  std::size_t axis_;
  Interval fixed_;
};

}  // namespace hqshapes::detail::proof
