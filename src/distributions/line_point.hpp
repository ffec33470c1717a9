#pragma once

#include <algorithm>

#include "distributions/arc.hpp"
#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

/// Solves for the dependent coordinate of an arc, to full precision.
template <class T>
class LinePointSolver {
 public:
  LinePointSolver(const Landscape<T>& landscape, const T& level)
      : landscape_(landscape), level_(level), noise_(2 * landscape.rounding() * level) {}

  [[nodiscard]] Survey<T> operator()(const Arc<T>& arc, const T& position) const {
    auto [at, steepness] = arc.guess(position);
    const std::size_t other = 1 - arc.axis;
    const bool rising = steepness > 0;
    approach(arc, at, steepness);
    // The result is whatever the gradient is taken at, so it is here that the root is checked.
    for (int iteration = 0; iteration < 24; ++iteration) {
      Survey<T> survey = landscape_.survey(*arc.patch, at);
      const T residual = survey.slope.height - level_;
      const T& slope = survey.slope.gradient[other];
      if ((slope > 0) != rising) break;
      if (abs(residual) <= noise_ + epsilon<T>() * abs(slope * at[other])) return survey;
      move(at[other], residual / slope);
    }
    throw AccuracyError("a point of a level line did not converge");
  }

 private:
  static void move(T& coordinate, const T& correction) {
    coordinate = correction < coordinate ? T(coordinate - correction) : T(coordinate / 4);
  }

  /// Secant steps, which need no derivatives. The error of each is about the product of the two
  /// before it, which tells when to stop.
  void approach(const Arc<T>& arc, Point<T>& at, T steepness) const {
    T& unknown = at[1 - arc.axis];
    T last_residual = level_;
    T last_unknown = unknown;
    for (int iteration = 0; iteration < 32; ++iteration) {
      const T residual = landscape_.height(*arc.patch, at) - level_;
      if (abs(residual) <= noise_) return;
      if (iteration > 0) {
        const T secant = (residual - last_residual) / (unknown - last_unknown);
        if (!(secant / steepness > 0) || !isfinite(secant)) return;
        steepness = secant;
      }
      last_unknown = unknown;
      move(unknown, residual / steepness);
      if (16 * abs(residual / level_ * last_residual) <= noise_) return;
      last_residual = residual;
    }
  }

  const Landscape<T>& landscape_;
  T level_;
  T noise_;
};

}  // namespace hqshapes::detail
