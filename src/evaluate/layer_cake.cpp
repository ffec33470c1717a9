#include "evaluate/layer_cake.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "levelset/programs.hpp"
#include "numerics/quadrature.hpp"
#include "numerics/trapezoid.hpp"
#include "scalar/decimal.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {
namespace {

/// Nodes close to a critical level are costly, so those within a margin of it share one value.
struct Margin {
  Ball width;
  /// By how much the cross section can change within it. Without this it may change by its size.
  std::optional<PerCurrent<Ball>> change = std::nullopt;
};

/// So thin that the whole share of its nodes is within the goal.
Margin thinnest_margin(const Ball& level, int order, long bits) {
  const auto order_bits = static_cast<long>(std::bit_width(static_cast<unsigned>(order)));
  return {ldexp(level, -bits - 4 - order_bits)};
}

/// A cross section that falls lies between its values on the two sides of a level. Where F is
/// finite these differ in proportion to the margin, so one with half the bits will do.
Margin margin_at(const LayerFunction& above, const Ball& level, int order, long bits) {
  const PerCurrent<Ball> scale = above(exact_midpoint(level * 7 / 8), bits);
  for (const long depth : {bits / 2 + 8, 3 * bits / 4 + 8}) {
    const Ball width = ldexp(level, -depth);
    const long spare_bits = std::max(depth - 16, 0L);
    const PerCurrent<Ball> low = above(exact_midpoint(level - width), spare_bits);
    const PerCurrent<Ball> high = above(exact_midpoint(level + width), spare_bits);
    const PerCurrent<Ball> change{low.vector - high.vector, low.axial - high.axial};
    // The moment is at least (7L/8)ⁿ times the scale, and a margin has the weight n Lⁿ⁻¹.
    const Ball allowed = ldexp(natural_power(Ball(7) / 8, order), depth - bits - 2) / order;
    const auto suffices = [&](Current current) {
      return (allowed * scale[current] - abs(change[current])).is_positive();
    };
    if (std::ranges::all_of(both_currents, suffices)) return {width, change};
  }
  return thinnest_margin(level, order, bits);
}

/// The double-exponential rule between two critical levels, with a step that is halved on demand.
class Layer {
 public:
  Layer(const LayerFunction& above, const Pair<Ball>& ends, Pair<Margin> margins, int order,
        long bits)
      : above_(above),
        ends_(ends),
        width_(ends[1] - ends[0]),
        margins_(std::move(margins)),
        order_(order),
        bits_(bits) {
    for (Margin& margin : margins_) {
      if (!margin.change && !(2 * margin.width - width_).is_negative()) margin.width = width_ / 2;
    }
    halve();
  }

  void halve() {
    previous_ = sum_;
    const Ball step = ldexp(to_ball(double_exponential_step(bits_)), 3 - halvings_);
    for (const Current current : both_currents) {
      sum_[current] = sum_[current] / 2;
      in_margins_[current] = in_margins_[current] / 2;
    }
    for (long index = halvings_ == 0 ? 0 : 1;; index += halvings_ == 0 ? 1 : 2) {
      const auto [part, slope] = double_exponential_node<Ball>(-index * step, 0);
      if (part.exponent() < -bits_ - 16) break;
      const Ball weight = step * width_ * slope;
      for (std::size_t end = 0; end < (index == 0 ? 1U : 2U); ++end)
        add_node(end, width_ * part, weight);
    }
    ++halvings_;
  }

  [[nodiscard]] int halvings() const { return halvings_; }

  [[nodiscard]] Ball change(Current current) const {
    return sum_[current].centre() - previous_[current].centre();
  }
  [[nodiscard]] Ball value(Current current) const {
    return sum_[current].widened(change(current)).widened(in_margins_[current]);
  }

 private:
  void add_node(std::size_t end, const Ball& distance, const Ball& weight) {
    const auto level_at = [&](const Ball& offset) {
      return ends_[end] + (end == 0 ? offset : -offset);
    };
    const Exact level = exact_midpoint(level_at(max(distance, margins_[end].width).centre()));
    // A node counts in proportion to its distance from the end, and to the order at the most.
    constexpr long margin_bits = 12;
    const long spare_bits =
        width_.exponent() - max(distance, margins_[end].width).exponent() - margin_bits;
    if (!known_.contains(level)) known_.emplace(level, above_(level, std::max(spare_bits, 0L)));
    const Ball factor = (weight * order_ * natural_power(level_at(distance), order_ - 1)).centre();
    for (const Current current : both_currents) {
      const Ball term = factor * known_.at(level)[current];
      sum_[current] += term;
      if (!(distance - margins_[end].width).is_negative()) continue;
      const auto& change = margins_[end].change;
      in_margins_[current] += abs(change ? factor * (*change)[current] : term);
    }
  }

  const LayerFunction& above_;
  Pair<Ball> ends_;
  Ball width_;
  Pair<Margin> margins_;
  int order_;
  long bits_;
  int halvings_ = 0;
  PerCurrent<Ball> sum_;
  PerCurrent<Ball> previous_;
  PerCurrent<Ball> in_margins_;  ///< the error of the nodes there
  std::map<Exact, PerCurrent<Ball>> known_;
};

/// Beside most critical levels the cross section is a series in the distance, or in its root. Then
/// Fejér's rule needs a third of the nodes of the other.
class SmoothLayer {
 public:
  SmoothLayer(const LayerFunction& above, const Pair<Ball>& ends, int order, long bits)
      : above_(above),
        ends_(ends),
        place_((order - 1) % orders_per_block),
        first_order_(order - place_),
        bits_(bits) {}

  /// Nothing if the rule does not converge soon.
  [[nodiscard]] std::optional<PerCurrent<Ball>> integral() && {
    const auto f = [&](std::size_t /*tag*/, const BigFloat& t) { return values_at(t); };
    const Panel<BigFloat> whole{0, 0, 1, false, power_of_two<BigFloat>(-bits_)};
    try {
      // A root at an end leaves the coefficients of a short rule far larger than this.
      constexpr double least_fall_bits = 30;
      has_roots_ = probe_with(f, whole).fall_bits < least_fall_bits;
      const std::array<BigFloat, count> errors = floor();
      // The coefficients fall geometrically, so the short rule shows whether a long one can do.
      const auto [size, fall_bits] = probe_with(f, whole);
      const auto needed_bits = static_cast<double>(
          std::min(bits_, errors[0] > 0 ? exponent_of(size) - exponent_of(errors[0]) : bits_));
      if (short_order * needed_bits > fall_bits * static_cast<double>(bits_ + 16))
        return std::nullopt;
      const auto found = integrate<count>(f, std::vector{whole}, bits_, errors);
      if (!found.converged) return std::nullopt;
      return PerCurrent<Ball>{to_ball(found.parts.at(2 * place_)).widened(worst_error_.vector),
                              to_ball(found.parts.at(2 * place_ + 1)).widened(worst_error_.axial)};
    } catch (const TooSlow&) {
      return std::nullopt;
    }
  }

 private:
  struct TooSlow : std::exception {};

  /// Both currents, for each order of a block.
  static constexpr std::size_t count = 2 * orders_per_block;

  static constexpr int short_order = 24;

  struct Probe {
    BigFloat size;     ///< of the first integral
    double fall_bits;  ///< from that to the last coefficients of the short rule
  };

  template <class Function>
  [[nodiscard]] Probe probe_with(const Function& f, const Panel<BigFloat>& panel) const {
    const auto sum = apply_rule<count>(f, panel, fejer_rule<BigFloat>(short_order));
    const BigFloat tail = abs(sum.tail[0][0]) + abs(sum.tail[1][0]);
    return {sum.size[0], tail > 0 ? log2_size(sum.size[0] / tail) : static_cast<double>(bits_)};
  }

  /// The level is linear in t, or else in sin²(πt/2), which makes a root at either end analytic.
  std::array<BigFloat, count> values_at(const BigFloat& t) {
    const auto sine = [](const BigFloat& turn) { return Ball::from(arb_sin_pi, Ball(turn).get()); };
    const Ball width = ends_[1] - ends_[0];
    const Ball level = (ends_[0] + width * (has_roots_ ? square(sine(t / 2)) : Ball(t))).centre();
    const auto [entry, is_new] = known_.try_emplace(exact_midpoint(level));
    if (std::ssize(known_) > bits_ + 64) throw TooSlow();
    if (is_new) entry->second = above_(entry->first, 0);
    Ball factor = width * natural_power(level, first_order_ - 1);
    if (has_roots_) factor *= sine(t) * pi<Ball>() / 2;
    std::array<BigFloat, count> values;
    for (std::size_t i = 0; i < count; ++i) {
      const Current current = both_currents.at(i % 2);
      const int place = static_cast<int>(i / 2);
      const Ball term =
          (first_order_ + place) * factor * natural_power(level, place) * entry->second[current];
      values.at(i) = term.midpoint();
      if (place == place_) worst_error_[current] = max(worst_error_[current], Ball(term.radius()));
    }
    return values;
  }

  /// An error that does not count: a moment is at least Lⁿ above(L), for any level L.
  [[nodiscard]] std::array<BigFloat, count> floor() const {
    const Ball level = (ends_[0] * 7 / 8).centre();
    const PerCurrent<Ball> there = above_(exact_midpoint(level), bits_);
    std::array<BigFloat, count> errors;
    for (std::size_t i = 0; i < count; ++i) {
      const Ball power = natural_power(level, first_order_ + static_cast<int>(i / 2));
      errors.at(i) = ldexp(abs(power * there[both_currents.at(i % 2)]), -bits_).midpoint();
    }
    return errors;
  }

  const LayerFunction& above_;
  Pair<Ball> ends_;
  int place_;
  int first_order_;
  long bits_;
  bool has_roots_ = false;
  PerCurrent<Ball> worst_error_;
  std::map<Exact, PerCurrent<Ball>> known_;
};

}  // namespace

PerCurrent<Ball> layer_cake_moment(const LayerFunction& above, const std::vector<Ball>& critical,
                                   int order, long goal_bits, bool is_falling) {
  const PrecisionScope scope(goal_bits + 32);
  const auto margin = [&](const Ball& level) {
    return is_falling ? margin_at(above, level, order, goal_bits)
                      : thinnest_margin(level, order, goal_bits);
  };
  std::vector<Layer> layers;
  PerCurrent<Ball> settled;
  Ball from;
  for (const Ball& level : critical) {
    // A thinner layer goes with the next, in whose margin it lies.
    if ((level - from).exponent() < level.exponent() - goal_bits - 8) continue;
    const Pair<Ball> ends{std::exchange(from, level.centre()), level.centre()};
    // At e_min there is a logarithm, which also spoils a layer that reaches down close to it.
    const bool may_be_smooth = ends[0].exponent() > level.exponent() - 4;
    if (const auto found =
            may_be_smooth ? SmoothLayer(above, ends, order, goal_bits).integral() : std::nullopt) {
      for (const Current current : both_currents) settled[current] += (*found)[current];
    } else {
      const Margin lower = ends[0].is_zero() ? thinnest_margin(ldexp(ends[1], -4), order, goal_bits)
                                             : margin(ends[0]);
      layers.emplace_back(above, ends, Pair<Margin>{lower, margin(ends[1])}, order, goal_bits);
    }
  }
  const auto total = [&](Current current) {
    Ball sum = settled[current];
    for (const Layer& layer : layers) sum += layer.value(current);
    return sum.widened(ldexp(sum, 2 - goal_bits));
  };
  // Each halving doubles the digits. Two are always made, as coarse rules can agree by chance.
  const int most_halvings = 5 + static_cast<int>(std::bit_width(static_cast<unsigned>(order))) / 2;
  for (bool is_settled = false; !is_settled;) {
    is_settled = true;
    for (Layer& layer : layers) {
      const auto is_open = [&](Current current) {
        return layer.change(current).exponent() > total(current).exponent() - goal_bits;
      };
      if (layer.halvings() > 2 &&
          (std::ranges::none_of(both_currents, is_open) || layer.halvings() > most_halvings))
        continue;
      layer.halve();
      is_settled = false;
    }
  }
  return {total(Current::vector), total(Current::axial)};
}

}  // namespace hqshapes::detail
