#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

#include "hqshapes/errors.hpp"
#include "numerics/quadrature.hpp"

namespace hqshapes::detail {

/// The integrals of N functions of one sign, from the start of a panel up to any point of it. The
/// adaptive quadrature chooses parts and orders. On each part, the values at its nodes give the
/// Chebyshev series of the functions, which is integrated term by term.
template <class T, std::size_t N>
class ChebyshevPrimitive {
 public:
  using Values = std::array<Estimate<T>, N>;

  /// The panel has the origin 0. Throws AccuracyError if the series do not converge.
  ChebyshevPrimitive(const std::function<Values(const T&)>& f, const Panel<T>& panel,
                     long goal_bits) {
    std::map<T, std::array<T, N>> known;
    const std::function values_at = [&](std::size_t /*tag*/, const T& position) {
      const auto [entry, is_new] = known.try_emplace(position);
      if (!is_new) return entry->second;
      const Values found = f(position);
      for (std::size_t i = 0; i < N; ++i) {
        entry->second[i] = found[i].value;
        if (found[i].value != 0) worst_ = std::max(worst_, T(found[i].error / abs(found[i].value)));
      }
      return entry->second;
    };
    std::vector<AcceptedPanel<T, N>> accepted;
    if (!integrate<N>(values_at, std::vector{panel}, goal_bits, {}, &accepted).converged)
      throw AccuracyError("the quadrature did not converge");
    for (const AcceptedPanel<T, N>& part : accepted) add_part(part, values_at);
  }

  [[nodiscard]] const Values& total() const { return total_; }

  /// For a position in the panel.
  [[nodiscard]] Values up_to(const T& position) const {
    const Part& part =
        *std::partition_point(parts_.begin(), parts_.end() - 1,
                              [&](const Part& one) { return one.panel.far < position; });
    const Panel<T>& panel = part.panel;
    const T fraction =
        (panel.logarithmic ? T(log(position / panel.near)) : T(position - panel.near)) /
        part.length;
    const T x = 2 * fraction - 1;
    Values sums = part.before;
    for (std::size_t i = 0; i < N; ++i) {
      // Clenshaw's recurrence.
      T last = 0;
      T before = 0;
      for (std::size_t k = part.series.size() - 1; k > 0; --k)
        before = std::exchange(last, T(part.series[k][i] + 2 * (x * last) - before));
      sums[i].value += part.series[0][i] + x * last - before;
    }
    return sums;
  }

 private:
  struct Part {
    Panel<T> panel;
    T length;
    std::vector<std::array<T, N>> series;  ///< of the primitive that vanishes at the near end
    Values before;                         ///< with the error of this part too
  };

  /// cos(πk/2n) for k up to 4n.
  static std::vector<T> cosines(std::size_t n) {
    std::vector<T> table(4 * n);
    for (std::size_t k = 0; k <= n; ++k) {
      const Ball cosine = [&] {
        const PrecisionScope scope(precision_bits<T>() + 16);
        return Ball::from(arb_cos_pi, Ball(Ball(k) / Ball(2 * n)).get());
      }();
      table[k] = table[(4 * n - k) % (4 * n)] = from_ball<T>(cosine);
      table[2 * n - k] = table[2 * n + k] = -table[k];
    }
    return table;
  }

  /// Of each function times the measure, with two zeros at the end. Node j of the rule lies at
  /// x = −cos θⱼ and its partner at cos θⱼ, where θⱼ = (2j + 1)π/2n.
  template <class Function>
  static std::vector<std::array<T, N>> coefficients(const Panel<T>& panel, int order,
                                                    const Function& values_at) {
    const auto n = static_cast<std::size_t>(order);
    const std::vector<PanelNode<T>> nodes = nodes_on(panel, fejer_rule<T>(order));
    const std::vector<T> table = cosines(n);
    std::vector<std::array<T, N>> sums(n + 2);
    for (std::size_t j = 0; j < n / 2; ++j) {
      const std::array<T, N> near = values_at(0, nodes[2 * j].position);
      const std::array<T, N> far = values_at(0, nodes[2 * j + 1].position);
      for (std::size_t i = 0; i < N; ++i) {
        const T low = 2 * near[i] * nodes[2 * j].measure / order;
        const T high = 2 * far[i] * nodes[2 * j + 1].measure / order;
        const std::array<T, 2> by_parity{high + low, high - low};
        for (std::size_t k = 0; k < n; ++k)
          sums[k][i] += by_parity[k % 2] * table[k * (2 * j + 1) % (4 * n)];
      }
    }
    return sums;
  }

  template <class Function>
  void add_part(const AcceptedPanel<T, N>& accepted, const Function& values_at) {
    const Panel<T>& panel = accepted.panel;
    const auto n = static_cast<std::size_t>(accepted.order);
    const std::vector<std::array<T, N>> c = coefficients(panel, accepted.order, values_at);
    Part part{panel, panel.logarithmic ? T(log(panel.far / panel.near)) : T(panel.far - panel.near),
              std::vector<std::array<T, N>>(n + 1), total_};
    for (std::size_t i = 0; i < N; ++i) {
      // ∫ Tₖ = (Tₖ₊₁/(k + 1) − Tₖ₋₁/(k − 1))/2, and the fraction of the panel is (x + 1)/2.
      T whole = 0;
      for (std::size_t k = n; k > 0; --k) {
        const T& term = part.series[k][i] = (c[k - 1][i] - c[k + 1][i]) / static_cast<int>(4 * k);
        part.series[0][i] += k % 2 == 1 ? term : T(-term);
        if (k % 2 == 1) whole += 2 * term;
      }
      // The quadrature saw only even coefficients. Each sum here rounds by a few epsilons of the
      // whole, and the position by as many as the panel is long.
      const T rounding = epsilon<T>() * (8 + 2 * part.length);
      part.before[i].error +=
          accepted.error[i] + abs(c[n - 3][i]) + (worst_ + rounding) * abs(whole);
      total_[i] = {total_[i].value + whole, part.before[i].error};
    }
    parts_.push_back(std::move(part));
  }

  std::vector<Part> parts_;
  Values total_{};
  T worst_ = 0;  ///< of the relative errors of the functions
};

}  // namespace hqshapes::detail
