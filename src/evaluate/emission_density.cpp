// The part of RealEmission that supplies a Density with its values.

#include "evaluate/real_emission.hpp"
#include "physics/recording.hpp"
#include "physics/scale_bits.hpp"

namespace hqshapes::detail {

void RealEmission::limit_effort(const Effort& effort) const {
  if (effort.goal_bits > 4 * accuracy_.bits() + 2 * scale_bits(mass_) + 128) {
    throw ProofError(
        "the terms of the integral cancel to more than three times the digits, so it may be zero");
  }
}

density::Source RealEmission::density_source(const Effort& effort, long goal_bits) const {
  const ShapeDefinition& shape = shape_.definition();
  const auto at = [this, effort](const Exact& level, long bits, const Needs& needs) {
    constexpr long least_goal = 24;
    Effort own = effort;
    own.goal_bits = std::max(bits + 4, least_goal);
    return integrate(Abscissa::offset(level), own, Radiation::all, needs);
  };
  density::Source source{
      [at](const Exact& level, long bits) { return at(level, bits, {.on = true}).on; }, {}, {1}};
  // The dead cone and the numbers of a formula set scales, whose squares may show in e − e_min.
  source.structured_depth = scale_bits(mass_) - precision_bits<double>() +
                            (shape.recording ? 2 * shape.recording->facts().farthest_scale : 0);
  if (shape.is_correlation()) {
    source.top = density::Top::pole;
    return source;
  }
  long level_bits = goal_bits + 32;
  if (shape.is_weighted()) {
    // No lump makes up for the error of a level, whose root counts where F has an inverse root.
    level_bits += goal_bits + source.structured_depth;
  } else {
    source.above = [at, goal_bits](const Exact& level) {
      return at(level, goal_bits, {.above = true}).above;
    };
  }
  source.critical_levels = level_set(level_bits).critical_levels();
  return source;
}

const density::Density& RealEmission::density(const Effort& effort) const {
  limit_effort(effort);
  // In steps, so that neighbouring rows share one.
  constexpr long step = 16;
  const long goal_bits = effort.arithmetic == Arithmetic::automatic
                             ? (effort.goal_bits + step - 1) / step * step
                             : accuracy_.bits() - fixed_rounding_bits + 2;
  return *densities_.get({effort.arithmetic, goal_bits, effort.guard_bits}, [&] {
    return std::make_unique<const density::Density>(density_source(effort, goal_bits), accuracy_,
                                                    goal_bits);
  });
}

}  // namespace hqshapes::detail
