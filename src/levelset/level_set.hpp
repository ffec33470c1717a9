#pragma once

#include <memory>
#include <vector>

#include "levelset/errors.hpp"
#include "numerics/axes.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

class Problem;
struct ExplicitLines;

/// The integrals of the two densities at one level. Radii are error estimates.
struct LevelSums {
  Pair<Ball> on;     ///< on the level, per unit of the level
  Pair<Ball> above;  ///< over the region above it
  long nodes = 0;    ///< how often the integrand was taken
  long nodes_in_lanes = 0;
};

/// Where a level lies among the critical ones.
struct Placement {
  bool is_tied = false;    ///< the arithmetic cannot tell it from one of them
  bool is_at_top = false;  ///< tied with the highest
  bool is_beyond = false;  ///< above them all
  long closeness = 0;      ///< −log₂ of the relative distance to the nearest that is not tied
};

/// The level sets of one observable with one integrand, in one arithmetic. Safe to share between
/// threads. It makes one attempt at each question. If that fails it throws AccuracyError, or a
/// CancellationError that says how many more bits it needs; the caller decides what to try next.
class LevelSet {
 public:
  LevelSet() = default;
  LevelSet(const LevelSet&) = delete;
  LevelSet& operator=(const LevelSet&) = delete;
  virtual ~LevelSet() = default;

  [[nodiscard]] virtual long precision() const = 0;

  /// The positive levels at which the level lines may change their topology, in rising order. The
  /// last is the highest level. Each radius covers the levels that are too close to be told from
  /// it.
  [[nodiscard]] virtual const std::vector<Ball>& critical_levels() const = 0;

  /// The last of them, at far less cost.
  [[nodiscard]] virtual Ball highest_level() const = 0;

  /// For a positive level.
  [[nodiscard]] virtual Placement place(const Ball& level) const = 0;

  /// For a positive level that is not tied. `above` is zero unless it is needed.
  [[nodiscard]] virtual LevelSums integrate(const Ball& level, long goal_bits,
                                            bool needs_above) const = 0;

  /// The integrals over the whole domain, for an integrand that allows it.
  [[nodiscard]] virtual Pair<Ball> total(long goal_bits) const = 0;

  /// The same with the height to a power of 1 or more as a weight. The observable must have no
  /// guards, and its terms must not cancel. One pass gives `at_once` consecutive orders, up to
  /// orders_per_block, and the others are kept.
  [[nodiscard]] virtual Pair<Ball> moment(int order, int at_once, long goal_bits) const = 0;
};

/// What a LevelSet is made from: one of the two.
struct LevelSetSource {
  std::shared_ptr<const Problem> problem;
  std::shared_ptr<const ExplicitLines> lines = nullptr;
};

/// In one scalar type, at the present precision if that can vary. Each has a file under instances/.
template <class T>
std::unique_ptr<LevelSet> make_level_set(const LevelSetSource& source);
std::unique_ptr<LevelSet> make_quad_level_set(const LevelSetSource& source);

/// The precision of the fastest scalar that has at least `bits`.
long level_set_precision(long bits);

/// In that scalar.
std::unique_ptr<LevelSet> make_wide_level_set(const LevelSetSource& source, long bits);

}  // namespace hqshapes::detail
