#include "levelset/proof/gauss.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <utility>

#include "levelset/proof/box.hpp"
#include "numerics/gauss_legendre.hpp"

namespace hqshapes::detail::proof {
namespace {

/// The Bernstein ellipses to try, by the sum ρ of their half-axes. If the first does not fit, two
/// panels need fewer nodes than one.
constexpr std::array ellipses{3, 5, 8, 16, 64, 1024};

/// The budget counts nodes. Trying a panel takes about as long as this many.
constexpr long nodes_per_trial = 16;

/// An interval on which the integrand is proved analytic within an ellipse.
struct Panel {
  Ball from;
  Ball length;
  std::unique_ptr<Continuation> continuation;
  int rho = 0;
  Terms<Disc> values;  ///< on that ellipse
};

Ball length_of(const Interval& span) {
  return span.upper().ball() - span.lower().ball();
}

Ball radius_of(const Ball& x) {
  Ball radius;
  arb_get_rad_arb(radius.get(), x.get());
  return radius;
}

std::optional<Panel> make_panel(const LineIntegrand& integrand, const Interval& span) {
  Panel panel{
      span.lower().ball(), length_of(span), integrand.continuation_from(span.midpoint()), 0, {}};
  const Ball centre = panel.from + panel.length / 2;
  for (const int rho : ellipses) {
    const Ball half_axis = panel.length * (rho + Ball(1) / rho) / 4;
    auto values = panel.continuation->continue_to(Disc(centre.widened(half_axis)));
    if (!values || !is_bounded(*values)) break;
    panel.rho = rho;
    panel.values = std::move(*values);
  }
  if (panel.rho == 0) return std::nullopt;
  return panel;
}

/// If f stays within M of a constant in the ellipse, its Chebyshev coefficients are at most 2Mρ^−k.
/// The Gauss rule of order n ≥ 2 is exact for T_k if k < 2n or k is odd, and otherwise errs by at
/// most 2 + 2/(k² − 1) ≤ 32/15 on [−1, 1]. The sum over even k ≥ 2n is (64/15) M ρ^(2 − 2n)/(ρ² −
/// 1), and half the length of the panel scales that to the bound.
Ball rule_error(const Panel& panel, std::size_t term, int order) {
  const Ball rho2 = square(Ball(panel.rho));
  const Ball spread = radius_of(panel.values[term].diameter());
  return panel.length * spread * 32 / (15 * (rho2 - 1) * pow(rho2, Ball(order - 1)));
}

/// Rounds an order up to one of eight in each octave, so that few rules are computed and cached.
int cached_order(long order) {
  long step = 2;
  while (16 * step < order) step *= 2;
  return static_cast<int>((order + step - 1) / step * step);
}

class Quadrature {
 public:
  Quadrature(std::size_t size, long bits) : bits_(bits), sum_(size), scale_(size) {}

  /// Breadth first, so that the scale is known by the time that a singular point is closed in.
  void cover(const std::vector<std::unique_ptr<LineIntegrand>>& integrands, Budget& budget) {
    std::deque<std::pair<const LineIntegrand*, Interval>> pending;
    for (const auto& integrand : integrands) pending.emplace_back(&*integrand, integrand->domain());
    for (; !pending.empty(); pending.pop_front()) {
      budget.spend(nodes_per_trial);
      const auto& [integrand, span] = pending.front();
      if (add_panel(*integrand, span) || add_remainder(*integrand, span)) continue;
      for (const Interval& part : cut(span)) {
        if (part.is_point()) throw Unresolved("an integrand may be singular on its path");
        pending.emplace_back(integrand, part);
      }
    }
  }

  Terms<Ball> sum(Budget& budget) && {
    for (const Panel& panel : panels_) budget.spend(order_for(panel));
    for (const Panel& panel : panels_) apply_rule(panel, order_for(panel));
    return std::move(sum_);
  }

 private:
  [[nodiscard]] Ball tolerance(std::size_t term) const { return ldexp(scale_[term], -bits_); }

  bool add_panel(const LineIntegrand& integrand, const Interval& span) {
    std::optional<Panel> panel = make_panel(integrand, span);
    if (!panel) return false;
    for (std::size_t term = 0; term < sum_.size(); ++term) {
      scale_[term] += abs(panel->length * panel->values[term].diameter().centre());
    }
    panels_.push_back(std::move(*panel));
    return true;
  }

  /// Bounds an integral by its length times the range of the integrand, which needs no analyticity.
  /// This ends the bisection towards a singular point, once the bound is within the tolerance.
  bool add_remainder(const LineIntegrand& integrand, const Interval& span) {
    Terms<Ball> parts;
    for (const Interval& range : integrand.range(span)) {
      const Ball part = length_of(span) * range.ball();
      if (!isfinite(part) || (radius_of(part) - tolerance(parts.size())).is_positive())
        return false;
      parts.push_back(part);
    }
    for (std::size_t term = 0; term < sum_.size(); ++term) sum_[term] += parts[term];
    return true;
  }

  [[nodiscard]] int order_for(const Panel& panel) const {
    long missing_bits = 0;
    for (std::size_t term = 0; term < sum_.size(); ++term) {
      const long excess = rule_error(panel, term, 2).exponent() - tolerance(term).exponent();
      missing_bits = std::max(missing_bits, std::min(excess, 2 * bits_));
    }
    const double bits_per_node = 2 * std::log2(panel.rho);
    return cached_order(2 + std::lround(static_cast<double>(missing_bits) / bits_per_node));
  }

  void apply_rule(const Panel& panel, int order) {
    for (const auto& [node, weight] : gauss_legendre<Ball>(order)) {
      const Terms<Disc> left = panel.continuation->at(Disc(panel.from + panel.length * node));
      const Terms<Disc> right =
          panel.continuation->at(Disc(panel.from + panel.length * (1 - node)));
      const Ball share = panel.length * weight;
      for (std::size_t term = 0; term < sum_.size(); ++term) {
        sum_[term] += share * (left[term] + right[term]).diameter();
      }
    }
    for (std::size_t term = 0; term < sum_.size(); ++term) {
      sum_[term] = sum_[term].widened(rule_error(panel, term, order));
    }
  }

  long bits_;
  Terms<Ball> sum_;
  Terms<Ball> scale_;  ///< a rough ∫|f| over the panels so far, which only steers
  std::vector<Panel> panels_;
};

}  // namespace

Terms<Ball> enclose_integrals(const std::vector<std::unique_ptr<LineIntegrand>>& integrands,
                              std::size_t size, long bits, Budget& budget) {
  Quadrature quadrature(size, bits);
  quadrature.cover(integrands, budget);
  return std::move(quadrature).sum(budget);
}

}  // namespace hqshapes::detail::proof
