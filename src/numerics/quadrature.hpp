#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <utility>
#include <vector>

#include "hqshapes/estimate.hpp"
#include "numerics/panel.hpp"
#include "numerics/parallel.hpp"

namespace hqshapes::detail {

template <class T, std::size_t N>
struct Integrals {
  std::array<Estimate<T>, N> parts{};  ///< errors are summed over all panels, rounding included
  std::array<T, N> size{};             ///< the integrals of the absolute values
  bool converged = true;               ///< false if some panel stopped short of its tolerance
  long nodes = 0;                      ///< of all rules that were tried
  long nodes_in_lanes = 0;
};

/// A panel on which a rule has met its tolerance.
template <class T, std::size_t N>
struct AcceptedPanel {
  Panel<T> panel;
  int order;
  std::array<T, N> error;
  double spare_bits;     ///< by which its last coefficients were within the tolerance
  double bits_per_node;  ///< by which the coefficients fell on the way there
};

/// Fejér quadrature, adaptive in order and in panel size. The Chebyshev coefficients of an analytic
/// integrand fall geometrically, so short rules predict the order that is needed; a panel whose
/// rate is poor is halved. Nothing is accepted on prediction: a rule stands only if its own last
/// coefficients are within the tolerance, and they count as its error.
template <class T, std::size_t N, class Function>
class AdaptiveQuadrature {
 public:
  /// The accepted panels are added to the list, unless that is null.
  AdaptiveQuadrature(const Function& f, long goal_bits, std::vector<AcceptedPanel<T, N>>* accepted)
      : f_(f), goal_bits_(goal_bits), accepted_(accepted) {}

  Integrals<T, N> run(const std::vector<Panel<T>>& panels, const std::array<T, N>& floor) && {
    for (std::size_t i = 0; i < N; ++i) tolerance_[i] = floor[i] / static_cast<int>(panels.size());
    std::vector<Trial> first;
    first.reserve(panels.size());
    const T share = power_of_two<T>(-goal_bits_) / static_cast<int>(panels.size());
    for (const Panel<T>& panel : panels) {
      first.push_back(first_trial(panel));
      for (std::size_t i = 0; i < N; ++i) tolerance_[i] += share * first.back().sum.size[i];
    }
    for (std::size_t i = 0; i < N; ++i) {
      // The floor may be rounding, which doubles with each bit that is spared. It must stay within
      // the quarter of the tolerance that each panel counts as its error.
      if (!(floor[i] > 0)) continue;
      const T room = tolerance_[i] * static_cast<int>(panels.size()) / floor[i];
      most_spare_bits_ = std::clamp(exponent_of(room) - 3, 0L, most_spare_bits_);
    }
    splits_left_ = spare_splits + splits_per_panel * static_cast<long>(panels.size());
    if constexpr (has_lanes && has_variable_precision<T>) {
      if (goal_bits_ > least_bits_for_threads && accepted_ == nullptr)
        return refine_apart(panels, first);
    }
    for (std::size_t i = 0; i < panels.size(); ++i) refine(panels[i], std::move(first[i]));
    return total_;
  }

 private:
  /// One rule on one panel.
  struct Trial {
    RuleSum<T, N> sum;
    int order;
    T noise;  ///< that of the panel, at the precision of the trial
    long spared_bits;
  };

  /// A probe shows the rate of convergence, and may be too rough to stand as a result.
  enum class Purpose { probe, result };

  /// The integrand may offer to apply a whole rule at once, in lanes. Such a one also follows
  /// the PrecisionScope down.
  static constexpr bool has_lanes = requires(const Function& f, const Panel<T>& panel) {
    f.in_lanes(panel, 8);
  };
  /// Three sets of lanes, and enough for most panels in double.
  static constexpr int first_order = 24;
  /// More than a rule of that order can give, in bits.
  static constexpr int first_bits = 3 * first_order;
  /// In bits gained per node. Below it, two halves are cheaper than the whole.
  static constexpr double poor_rate = 0.8;
  /// Half that rate is borne if the order need grow by no more than this factor.
  static constexpr double short_way = 1.5;
  /// Falling short costs one more rule, so a predicted gain is aimed beyond: by more if the rate
  /// comes from one short rule.
  static constexpr double first_overshoot = 1.12;
  static constexpr double later_overshoot = 1.05;
  /// No panel gains more bits per node. Further from the goal, an order says little about the rate.
  static constexpr int best_rate = 6;
  /// The null rules give the coefficients about this far below the order.
  static constexpr int null_rule_depth = 3;
  /// Graded panels rarely need halving, so more than this means noise or a singularity.
  static constexpr long spare_splits = 64;
  static constexpr long splits_per_panel = 8;
  static constexpr long least_worth_sparing = 16;
  /// Below it, starting a thread takes longer than a panel.
  static constexpr long least_bits_for_threads = 500;

  /// Each panel by itself, so that the result does not depend on the number of threads.
  [[nodiscard]] Integrals<T, N> refine_apart(const std::vector<Panel<T>>& panels,
                                             const std::vector<Trial>& first) const {
    Integrals<T, N> sum = total_;
    const auto one = [&, bits = PrecisionScope::bits()](std::size_t index) {
      const PrecisionScope scope(bits);
      AdaptiveQuadrature own = *this;
      own.total_ = {};
      own.refine(panels[index], first[index]);
      return own.total_;
    };
    const auto add = [&, bits = PrecisionScope::bits()](std::size_t /*index*/,
                                                        const Integrals<T, N>& part) {
      const PrecisionScope scope(bits);
      for (std::size_t i = 0; i < N; ++i) {
        sum.parts[i].value += part.parts[i].value;
        sum.parts[i].error += part.parts[i].error;
        sum.size[i] += part.size[i];
      }
      sum.converged = sum.converged && part.converged;
      sum.nodes += part.nodes;
      sum.nodes_in_lanes += part.nodes_in_lanes;
    };
    map_in_order(panels.size(), ThreadsScope::threads(), one, add);
    return sum;
  }

  Trial first_trial(const Panel<T>& panel) {
    if (panel.first_order == 0) return trial(panel, first_order, first_bits, Purpose::probe);
    return trial(panel, panel.first_order, static_cast<double>(goal_bits_ + 4));
  }

  /// At a precision whose rounding leaves at least `wanted_bits` of the panel.
  Trial trial(const Panel<T>& panel, int order, double wanted_bits,
              Purpose purpose = Purpose::result) {
    total_.nodes += order;
    long spare = spare_bits(panel, std::lround(wanted_bits));
    if (purpose == Purpose::result) spare = std::min(spare, most_spare_bits_);
    if (spare < least_worth_sparing) spare = 0;
    T noise = spare == 0 ? panel.noise : T(ldexp(panel.noise, static_cast<int>(spare)));
    if constexpr (has_lanes) {
      const PrecisionScope scope(PrecisionScope::bits() - spare);
      if (auto sum = f_.in_lanes(panel, order)) {
        total_.nodes_in_lanes += order;
        return {*std::move(sum), order, std::move(noise), spare};
      }
    }
    const auto& rule = fejer_rule<T>(order);
    const PrecisionScope scope(PrecisionScope::bits() - spare);
    return {apply_rule<N>(f_, panel, rule), order, std::move(noise), spare};
  }

  [[nodiscard]] long spare_bits(const Panel<T>& panel, long wanted_bits) const {
    constexpr long guard_bits = 12;
    constexpr long least_wanted = 64;
    if (!has_lanes || !has_variable_precision<T> || !may_spare_bits_ || !(panel.noise > 0))
      return 0;
    // The length of a panel is the difference of two numbers, which are then rounded too.
    const long lost_in_length = exponent_of(panel.far) - exponent_of(T(panel.far - panel.near));
    const long good_bits =
        std::min(-exponent_of(panel.noise), precision_bits<T>() - lost_in_length) - panel.lost_bits;
    return good_bits - std::max(wanted_bits, least_wanted) - guard_bits;
  }

  /// The lowest order on a fixed ladder that reaches `order`, so that few rules are ever computed.
  static int round_up(int order) {
    const int rung =
        std::max(8, static_cast<int>(std::bit_floor(static_cast<unsigned>(order))) / 8);
    return (order + rung - 1) / rung * rung;
  }

  /// By how many bits the worst of `errors` exceeds what the panel is allowed.
  [[nodiscard]] double excess_bits(const std::array<T, N>& errors, const Panel<T>& panel,
                                   const Trial& found) const {
    T worst = 0;
    for (std::size_t i = 0; i < N; ++i) {
      if (!isfinite(errors[i]) || !isfinite(found.sum.value[i]))
        return std::numeric_limits<double>::infinity();
      if (errors[i] == 0) continue;
      const T allowed = tolerance_[i] + panel.noise * found.sum.size[i];
      if (allowed == 0) return std::numeric_limits<double>::infinity();
      if (errors[i] > allowed) worst = std::max(worst, T(errors[i] / allowed));
    }
    return worst == 0 ? 0 : std::max(log2_size(worst), 0.01);
  }

  static std::array<T, N> errors_of(const Trial& found) {
    std::array<T, N> errors;
    for (std::size_t i = 0; i < N; ++i) {
      errors[i] = std::max({T(abs(found.sum.tail[0][i])), T(abs(found.sum.tail[1][i])),
                            T(found.noise * found.sum.size[i])});
    }
    return errors;
  }

  void refine(const Panel<T>& panel, Trial found) {
    int known_order = 0;  // an earlier order, and its excess
    double known_excess = 0;
    while (true) {
      const int order = found.order;
      std::array<T, N> errors = errors_of(found);
      const double excess = excess_bits(errors, panel, found);
      if (excess == 0 && found.spared_bits <= most_spare_bits_) return accept(panel, found, errors);
      if (excess == 0) {
        found = trial(panel, order, first_bits + excess_bits(found.sum.size, panel, found));
        continue;
      }
      // The bits that the panel must supply.
      const double whole = excess_bits(found.sum.size, panel, found);
      if (known_order == 0) known_excess = whole;

      const double rate =
          (known_excess - excess) / (order - (known_order == 0 ? null_rule_depth : known_order));
      const double needed =
          order + (known_order == 0 ? first_overshoot : later_overshoot) * excess / rate + 1;
      const bool is_early = best_rate * order < excess && std::isfinite(excess);
      if (!is_early && !(rate > poor_rate) &&
          !(rate > poor_rate / 2 && needed < short_way * order)) {
        return splits_left_ > 0 && std::isfinite(excess) ? split(panel)
                                                         : give_up(panel, found, errors);
      }
      // The rate is measured over a long baseline, where one lucky order cannot distort it.
      if (3 * order >= 4 * known_order) {
        known_order = order;
        known_excess = excess;
      }
      if (is_early) {
        const int next =
            round_up(static_cast<int>(std::clamp(excess / best_rate, 2.0 * order, 4.0 * order)));
        found = trial(panel, next, std::min(whole, std::max(1.25 * rate, 1.0) * next + 16),
                      Purpose::probe);
      } else {
        found = trial(panel, round_up(static_cast<int>(needed)), whole);
      }
    }
  }

  void give_up(const Panel<T>& panel, const Trial& found, std::array<T, N> errors) {
    total_.converged = false;
    // Slow convergence makes the last coefficients understate the error.
    for (T& part : errors) part = found.order * part;
    accept(panel, found, errors);
  }

  void split(const Panel<T>& panel) {
    --splits_left_;
    // The cause may be rounding that the noise of the panel does not know of.
    const bool outer = std::exchange(may_spare_bits_, false);
    auto [first, second] = panel.halves();
    first.first_order = second.first_order = 0;
    refine(first, first_trial(first));
    refine(second, first_trial(second));
    may_spare_bits_ = outer;
  }

  void accept(const Panel<T>& panel, const Trial& found, std::array<T, N> errors) {
    for (std::size_t i = 0; i < N; ++i) {
      // Coefficients oscillate with their degree, so two can be too small by chance.
      errors[i] = std::max(errors[i], T(tolerance_[i] / 4)) + found.noise * found.sum.size[i];
      total_.parts[i].value += found.sum.value[i];
      total_.parts[i].error += errors[i];
      total_.size[i] += found.sum.size[i];
    }
    if (accepted_ == nullptr) return;
    auto spare = static_cast<double>(goal_bits_);
    for (std::size_t i = 0; i < N; ++i) {
      const T tail = std::max(T(abs(found.sum.tail[0][i])), T(abs(found.sum.tail[1][i])));
      const T allowed = tolerance_[i] + panel.noise * found.sum.size[i];
      if (tail > 0) spare = std::min(spare, log2_size(T(allowed / tail)));
    }
    const double fall = excess_bits(found.sum.size, panel, found) + spare;
    accepted_->push_back(
        {panel, found.order, errors, spare, fall / (found.order - null_rule_depth)});
  }

  const Function& f_;
  long goal_bits_;
  std::vector<AcceptedPanel<T, N>>* accepted_;
  long splits_left_ = 0;
  bool may_spare_bits_ = true;
  long most_spare_bits_ = std::numeric_limits<long>::max();  ///< in a result
  std::array<T, N> tolerance_{};
  Integrals<T, N> total_;
};

/// The integrals of the N values of f(tag, position) over all panels, each to `goal_bits` relative
/// to the integral of its absolute value, or to the absolute error `floor`.
template <std::size_t N, class T, class Function>
Integrals<T, N> integrate(const Function& f, const std::vector<Panel<T>>& panels, long goal_bits,
                          const std::array<T, N>& floor = {},
                          std::vector<AcceptedPanel<T, N>>* accepted = nullptr) {
  if (panels.empty()) return {};
  return AdaptiveQuadrature<T, N, Function>(f, goal_bits, accepted).run(panels, floor);
}

}  // namespace hqshapes::detail
