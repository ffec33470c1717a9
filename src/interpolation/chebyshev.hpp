#pragma once

#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "scalar/scalar.hpp"

namespace hqshapes::detail::interpolation {

/// Interpolation on [−1, 1] at the zeros of Tₙ. Its error peaks at the extrema of Tₙ, which lie
/// between them, so that is where to check it.
template <class Real>
class Chebyshev {
 public:
  explicit Chebyshev(std::size_t size) : size_(size) {
    using std::cos;
    const Real step = pi<Real>() / static_cast<int>(2 * size);
    for (std::size_t k = 0; k < 4 * size; ++k) cosines_.push_back(cos(static_cast<int>(k) * step));
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// In rising order, for i < size.
  [[nodiscard]] Real node(std::size_t i) const { return -cosines_[2 * i + 1]; }
  /// The extremum below node i. The first is −1, and that at i = size is 1.
  [[nodiscard]] Real extremum(std::size_t i) const { return -cosines_[2 * i]; }

  /// The coefficients of T₀, T₁, … from the values at the nodes.
  [[nodiscard]] std::vector<Real> series(std::span<const Real> values) const {
    std::vector<Real> terms;
    for (std::size_t k = 0; k < size_; ++k) {
      Real sum = 0;
      for (std::size_t i = 0; i < size_; ++i)
        sum += values[size_ - 1 - i] * cosines_[k * (2 * i + 1) % cosines_.size()];
      terms.push_back((k == 0 ? 1 : 2) * sum / static_cast<int>(size_));
    }
    return terms;
  }

 private:
  std::size_t size_;
  std::vector<Real> cosines_;  ///< of the multiples of π/2n
};

/// Clenshaw's recurrence.
template <class Real>
Real chebyshev_sum(const std::vector<Real>& series, const Real& x) {
  const Real twice = 2 * x;
  Real next = 0;
  Real after = 0;
  for (std::size_t k = series.size() - 1; k > 0; --k) {
    after = (series[k] - after) + twice * next;
    std::swap(next, after);
  }
  return (series[0] - after) + x * next;
}

/// The same for several series of one length. Each step of the recurrence waits for the last, so in
/// hardware the further sums cost almost nothing.
template <class Real, std::size_t count>
std::array<Real, count> chebyshev_sums(std::span<const std::vector<Real>, count> series,
                                       const Real& x) {
  const Real twice = 2 * x;
  std::array<Real, count> next{};
  std::array<Real, count> after{};
  for (std::size_t k = series[0].size() - 1; k > 0; --k) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
      after[i] = (series[i][k] - after[i]) + twice * next[i];
      std::swap(next[i], after[i]);
    }
  }
  for (std::size_t i = 0; i < count; ++i) next[i] = (series[i][0] - after[i]) + x * next[i];
  return next;
}

/// The same polynomial as the coefficients of 1, x, x², …
template <class Real>
std::vector<Real> powers_of(const std::vector<Real>& series) {
  const std::size_t size = series.size();
  std::vector<Real> next(size, Real(0));
  std::vector<Real> after = next;
  for (std::size_t k = size; k-- > 0;) {
    after[0] = series[k] - after[0];
    for (std::size_t i = 1; i < size; ++i) after[i] = (k == 0 ? 1 : 2) * next[i - 1] - after[i];
    std::swap(next, after);
  }
  return next;
}

}  // namespace hqshapes::detail::interpolation
