#pragma once

#include <array>
#include <optional>
#include <span>

#include "levelset/programs.hpp"
#include "scalar/lanes.hpp"

namespace hqshapes::detail {

/// Finds the points of an arc in all lanes at once, by Newton's method. The first steps run at the
/// least precision that can tell the line from its neighbours, mostly in doubles. Unless all goes
/// smoothly in every lane it gives up, and the caller takes the points one by one.
class LaneSolver {
 public:
  struct Arc {
    const Program* newton;    ///< as in ProgramKey
    const Program* residual;  ///< the same; it may be null at the precision of a double
    std::size_t axis;
    int sign;  ///< of the slope across the axis
    long level_exponent;
    /// How far a height may be from the level, in epsilons of 2^(level_exponent + lost_bits).
    double noise;
    long lost_bits;
    long conditioning;  ///< as in Guide
  };

  /// x, w and the level.
  using Inputs = std::array<Lanes, 3>;

  explicit LaneSolver(const Arc& arc) : arc_(arc) {}

  /// The precision at which `approach` starts, and for which a guess should be made.
  [[nodiscard]] long first_bits() const;

  /// Moves a guess so close to the line that the check will mostly pass.
  [[nodiscard]] bool approach(Inputs& at) const;

  /// Runs a program that ends with the outputs for Newton's method, and takes steps until those
  /// show that every point is on the line. So each root is checked where the result is taken.
  [[nodiscard]] bool run_on_line(const Program& program, Inputs& at,
                                 std::span<Lanes> outputs) const;

 private:
  /// The slope across the axis, and the bits that it and the points are good to.
  struct RoughSlope {
    Lanes slope;
    long bits;
  };

  enum class Verdict { on_line, nearly_on_line, off_line, lost };

  [[nodiscard]] Verdict judge(std::span<const Lanes, newton_outputs> newton, const Lanes& unknown,
                              const Lanes& margin) const;
  [[nodiscard]] bool run_until(Verdict enough, const Program& program, Inputs& at,
                               std::span<Lanes> outputs) const;
  [[nodiscard]] std::optional<RoughSlope> solve(Inputs& at) const;
  [[nodiscard]] bool widen(RoughSlope rough, Inputs& at) const;

  Arc arc_;
};

}  // namespace hqshapes::detail
