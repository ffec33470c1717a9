#include "evaluate/fixed_range.hpp"

#include <algorithm>
#include <cfenv>
#include <optional>

#include "evaluate/fallback.hpp"
#include "hqshapes/errors.hpp"

namespace hqshapes::detail {
namespace {

/// Watches this thread for underflow and overflow, and leaves its flags as it found them.
class RangeWatch {
 public:
  RangeWatch() {
    std::fegetexceptflag(&outer_, flags);
    std::feclearexcept(flags);
  }
  RangeWatch(const RangeWatch&) = delete;
  RangeWatch& operator=(const RangeWatch&) = delete;
  ~RangeWatch() { std::fesetexceptflag(&outer_, flags); }

  [[nodiscard]] static bool has_left_range() { return std::fetestexcept(flags) != 0; }

 private:
  static constexpr int flags = FE_UNDERFLOW | FE_OVERFLOW;
  std::fexcept_t outer_{};
};

bool encloses(const PerCurrent<Ball>& outer, const PerCurrent<Ball>& inner) {
  return std::ranges::all_of(both_currents, [&](Current current) {
    return isfinite(outer[current]) &&
           arb_contains(outer[current].get(), inner[current].get()) != 0;
  });
}

}  // namespace

bool is_clear_of_underflow(const PerCurrent<Ball>& moment, Arithmetic fixed) {
  const long least = -long{exponent_range(fixed)} / 2;
  return std::ranges::all_of(both_currents, [&](Current current) {
    return !moment[current].contains_zero() && moment[current].exponent() > least;
  });
}

LevelIntegrals confirmed(const Accuracy& accuracy, const std::function<LevelIntegrals()>& fixed,
                         const std::function<LevelIntegrals()>& wide) {
  const RangeWatch watch;
  std::optional<LevelIntegrals> found;
  try {
    found = fixed();
    if (!RangeWatch::has_left_range() || accuracy.fallback() == Fallback::unwanted) {
      return *std::move(found);
    }
  } catch (const AccuracyError&) {
    if (!RangeWatch::has_left_range()) throw;
  }
  fall_back(accuracy, "a step underflowed or overflowed, so the result needs a check");
  const LevelIntegrals sound = wide();
  const bool stands = found && encloses(found->on, sound.on) && encloses(found->above, sound.above);
  return stands ? *found : sound;
}

}  // namespace hqshapes::detail
