#pragma once

#include <functional>
#include <memory>

#include "evaluate/accuracy.hpp"
#include "levelset/level_set.hpp"
#include "numerics/memo.hpp"
#include "numerics/rising_precision.hpp"

namespace hqshapes::detail {

/// The level sets of one observable and one integrand in every arithmetic, each made when it is
/// first needed. Safe to share between threads.
class LevelSets {
 public:
  /// source(bits) is called at that precision, for each arithmetic.
  explicit LevelSets(std::function<LevelSetSource(long bits)> source)
      : source_(std::move(source)) {}

  /// With at least `bits` of precision.
  [[nodiscard]] const LevelSet& wide(long bits) const {
    const long width = level_set_precision(bits);
    return *wide_.get(width, [&] {
      const PrecisionScope scope(width);
      return make_wide_level_set(source_(width), width);
    });
  }

  [[nodiscard]] const LevelSet& fixed(Arithmetic type) const {
    return *fixed_.get(type, [&] {
      // Enough for the constants of quad.
      constexpr long bits = 160;
      const PrecisionScope scope(bits);
      return type == Arithmetic::fixed_double ? make_level_set<double>(source_(bits))
                                              : make_quad_level_set(source_(bits));
    });
  }

  /// The one loop that gives a level set more bits. attempt(level_set, bits) returns the result. Or
  /// it returns nothing, having raised `bits`, or throws a CancellationError.
  template <class Attempt>
  auto with_enough_bits(long bits, const Attempt& attempt) const {
    // So that the neighbouring levels, which lose about as much, find their level set made.
    constexpr long margin_bits = 16;
    const auto once = [&](long& wanted) -> decltype(attempt(wide(wanted), wanted)) {
      const LevelSet& level_set = wide(wanted);
      try {
        return attempt(level_set, wanted);
      } catch (const CancellationError& error) {
        wanted = level_set.precision() + error.missing_bits() + margin_bits;
        if (wanted > most_bits) throw AccuracyError("the terms cancel at every precision");
        return std::nullopt;
      }
    };
    return with_rising_precision(bits, 16 * most_bits, "the point is too close to a critical one",
                                 once);
  }

  /// The same for ask(level_set), which has no say in the precision.
  template <class Question>
  auto answer(long bits, const Question& ask) const {
    return with_enough_bits(bits, [&](const LevelSet& level_set, long& /*bits*/) {
      return std::optional(ask(level_set));
    });
  }

 private:
  std::function<LevelSetSource(long)> source_;
  Memo<long, std::unique_ptr<LevelSet>> wide_;
  Memo<Arithmetic, std::unique_ptr<LevelSet>> fixed_;
};

/// A fixed type aims this many bits short of its width, which is what it is expected to lose.
inline constexpr long fixed_rounding_bits = 8;

}  // namespace hqshapes::detail
