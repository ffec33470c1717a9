#include "evaluate/layer_cake.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "numerics/axes.hpp"
#include "numerics/trapezoid.hpp"
#include "scalar/decimal.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {
namespace {

/// The double-exponential rule between two critical levels, with a step that is halved on demand.
class Layer {
 public:
  Layer(const LayerFunction& above, const Pair<Ball>& ends, const Ball& top, int order, long bits)
      : above_(above), ends_(ends), width_(ends[1] - ends[0]), order_(order), bits_(bits) {
    // Beside a critical level the cross section changes at most as the root of the distance. So
    // nodes closer than this share one value; they would be costly.
    for (std::size_t end = 0; end < 2; ++end) {
      const Ball least = max(ldexp(ends[end], -2 * bits / 3), ldexp(top, -bits - 4));
      margin_[end] = (2 * least - width_).is_negative() ? least : width_ / 2;
    }
    halve();
  }

  void halve() {
    previous_ = sum_;
    const Ball step = ldexp(to_ball(double_exponential_step(bits_)), 3 - halvings_);
    for (const Current current : both_currents) sum_[current] = sum_[current] / 2;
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
  [[nodiscard]] Ball value(Current current) const { return sum_[current].widened(change(current)); }

 private:
  void add_node(std::size_t end, const Ball& distance, const Ball& weight) {
    const auto level_at = [&](const Ball& offset) {
      return ends_[end] + (end == 0 ? offset : -offset);
    };
    const Exact level = exact_midpoint(level_at(max(distance, margin_[end]).centre()));
    // A node counts in proportion to its distance from the end, and to the order at the most.
    constexpr long margin_bits = 12;
    const long spare_bits = width_.exponent() - max(distance, margin_[end]).exponent() - margin_bits;
    if (!known_.contains(level)) known_.emplace(level, above_(level, std::max(spare_bits, 0L)));
    const Ball factor = (weight * order_ * natural_power(level_at(distance), order_ - 1)).centre();
    for (const Current current : both_currents) sum_[current] += factor * known_.at(level)[current];
  }

  const LayerFunction& above_;
  Pair<Ball> ends_;
  Ball width_;
  Pair<Ball> margin_;
  int order_;
  long bits_;
  int halvings_ = 0;
  PerCurrent<Ball> sum_;
  PerCurrent<Ball> previous_;
  std::map<Exact, PerCurrent<Ball>> known_;
};

}  // namespace

PerCurrent<Ball> layer_cake_moment(const LayerFunction& above, const std::vector<Ball>& critical, int order,
                                   long goal_bits) {
  const PrecisionScope scope(goal_bits + 32);
  std::vector<Layer> layers;
  Ball from;
  for (const Ball& level : critical) {
    // A thinner layer adds nothing that counts, and goes with the next.
    if ((level - from).exponent() < critical.back().exponent() - goal_bits - 8) continue;
    layers.emplace_back(above, Pair<Ball>{from, level.centre()}, critical.back(), order, goal_bits);
    from = level.centre();
  }
  const auto total = [&](Current current) {
    Ball sum;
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
