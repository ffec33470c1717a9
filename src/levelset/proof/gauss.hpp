#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "levelset/proof/budget.hpp"
#include "scalar/disc.hpp"
#include "scalar/interval.hpp"

namespace hqshapes::detail::proof {

/// The components of an integrand, or their integrals.
template <class T>
using Terms = std::vector<T>;

inline bool is_bounded(const Terms<Disc>& values) {
  return std::ranges::all_of(values, [](const Disc& z) { return isfinite(z); });
}

/// The analytic continuation of an integrand from one point of the real axis.
class Continuation {
 public:
  Continuation() = default;
  Continuation(const Continuation&) = delete;
  Continuation& operator=(const Continuation&) = delete;
  virtual ~Continuation() = default;

  /// Encloses the continuation on a whole disc round that point. The result is empty, or not
  /// finite, unless the continuation is proved to exist.
  virtual std::optional<Terms<Disc>> continue_to(const Disc& disc) = 0;

  /// Its value at a real point of a disc to which it has been continued.
  [[nodiscard]] virtual Terms<Disc> at(const Disc& point) const = 0;
};

/// A bounded function on an interval, analytic except at a few points.
class LineIntegrand {
 public:
  LineIntegrand() = default;
  LineIntegrand(const LineIntegrand&) = delete;
  LineIntegrand& operator=(const LineIntegrand&) = delete;
  virtual ~LineIntegrand() = default;

  /// The interval of integration, which holds no negative number.
  [[nodiscard]] virtual const Interval& domain() const = 0;
  /// Encloses the mean value of the function on a part of the domain.
  [[nodiscard]] virtual Terms<Interval> range(const Interval& span) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Continuation> continuation_from(
      const Interval& point) const = 0;
};

/// Encloses the sum of the integrals, each of which has `size` terms. The error of each panel is
/// about 2^-bits of the integral of the absolute value.
Terms<Ball> enclose_integrals(const std::vector<std::unique_ptr<LineIntegrand>>& integrands,
                              std::size_t size, long bits, Budget& budget);

}  // namespace hqshapes::detail::proof
