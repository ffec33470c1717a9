#pragma once

#include <functional>
#include <vector>

#include "levelset/observable.hpp"
#include "scalar/float_interval.hpp"
#include "scalar/held_flags.hpp"

namespace hqshapes::detail {

/// Runs the functions of an observable on enclosures of one point. The radius of a result is then a
/// running bound on the rounding. Safe to share between threads.
class RoundingProbe {
 public:
  explicit RoundingProbe(std::function<const Program&(FunctionId)> program_of)
      : program_of_(std::move(program_of)) {}

  /// At the current precision.
  [[nodiscard]] Ball in_balls(FunctionId function, const Point<Ball>& at) const {
    const Program& program = program_of_(function);
    return program.value(program.constants_to(PrecisionScope::bits()), at);
  }

  /// It may not be finite.
  [[nodiscard]] Ball in_doubles(FunctionId function, const Point<Ball>& at) const {
    const HeldFlags held;
    const Program& program = program_of_(function);
    const auto& constants =
        constants_.get(function, [&] { return program.constants<FloatInterval>(); });
    const Point<FloatInterval> point{from_ball<FloatInterval>(at[x_axis]),
                                     from_ball<FloatInterval>(at[w_axis])};
    return static_cast<Interval>(program.value(constants, point)).ball();
  }

 private:
  std::function<const Program&(FunctionId)> program_of_;
  Memo<FunctionId, std::vector<FloatInterval>> constants_;
};

}  // namespace hqshapes::detail
