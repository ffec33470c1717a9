#include "evaluate/density/piece.hpp"

#include <algorithm>
#include <cmath>

#include "hqshapes/errors.hpp"
#include "numerics/gauss_legendre.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail::density {
namespace {

/// sin(jπ/n), for 0 ≤ j < 2n.
const std::vector<BigFloat>& sines_for(std::size_t n) {
  const auto& tables =
      made_once([] { return Memo<std::pair<long, std::size_t>, std::vector<BigFloat>>(); });
  return tables.get({PrecisionScope::bits(), n}, [n] {
    std::vector<BigFloat> table;
    table.reserve(2 * n);
    for (std::size_t j = 0; j < 2 * n; ++j)
      table.push_back(Ball::from(arb_sin_pi, (Ball(j) / Ball(n)).get()).midpoint());
    return table;
  });
}

/// The values of ρ sin θ at θ = jπ/n, and their sine series.
class Interpolation {
 public:
  Interpolation(const Stretch& stretch, const Tail& tail, long bits)
      : stretch_(stretch), tail_(tail), bits_(bits) {}

  [[nodiscard]] std::size_t order() const { return values_.size(); }
  [[nodiscard]] const std::vector<PerCurrent<BigFloat>>& series() const { return series_; }

  void double_order() {
    constexpr std::size_t first_order = 16;
    const std::size_t n = std::max(2 * order(), first_order);
    const std::vector<BigFloat>& sines = sines_for(n);
    std::vector<PerCurrent<BigFloat>> values(n);
    for (std::size_t j = 1; j < n; ++j) {
      values[j] = j % 2 == 0 && order() > 0 ? values_[j / 2]
                                            : sample(Ball(sines[j + n / 2]), Ball(sines[j]));
    }
    values_ = std::move(values);
    series_.assign(n - 1, {});
    for (const Current current : both_currents) transform(current, sines);
  }

  [[nodiscard]] Ball size(Current current) const {
    BigFloat sum;
    for (const PerCurrent<BigFloat>& value : values_) sum += abs(value[current]);
    return Ball(sum) * pi<Ball>() / Ball(order());
  }

  /// What the errors of the values can do between the nodes, which is about twice the largest.
  [[nodiscard]] Ball noise(Current current) const { return 2 * worst_error_[current]; }

  /// An estimate of all terms from bₖ on, by the eighth of the series before it. It is on the safe
  /// side if the terms fall geometrically, or as the fourth or a higher power of k.
  [[nodiscard]] Ball rest_from(std::size_t k, Current current) const {
    BigFloat sum;
    for (std::size_t i = k - std::max<std::size_t>(order() / 8, 3); i < k; ++i)
      sum += abs(series_[i - 1][current]);
    return 3 * Ball(sum);
  }

 private:
  PerCurrent<BigFloat> sample(const Ball& s, const Ball& sine) {
    InterruptionScope::poll();
    const PerCurrent<Ball> tail = tail_(exact_midpoint(stretch_.level_at(s)), bits_);
    const Ball factor = stretch_.measure_at(s) * sine;
    PerCurrent<BigFloat> value;
    for (const Current current : both_currents) {
      const Ball product = factor * tail[current];
      if (!isfinite(product)) throw AccuracyError("F is not finite between its critical levels");
      worst_error_[current] = max(worst_error_[current], Ball(product.radius()));
      value[current] = product.midpoint();
    }
    return value;
  }

  /// The nodes j and n − j have the same sine for odd k, and opposite ones for even k.
  void transform(Current current, const std::vector<BigFloat>& sines) {
    const std::size_t n = order();
    const auto half = static_cast<long>(n / 2);
    for (std::size_t j = 1; j <= n / 2; ++j) {
      InterruptionScope::poll();
      const BigFloat& near = values_[j][current];
      const BigFloat far = 2 * j == n ? BigFloat() : values_[n - j][current];
      const std::array by_parity{(near - far) / half, (near + far) / half};
      for (std::size_t k = 1; k < n; ++k)
        series_[k - 1][current] += by_parity.at(k % 2) * sines[k * j % (2 * n)];
    }
  }

  const Stretch& stretch_;
  const Tail& tail_;
  long bits_;
  std::vector<PerCurrent<BigFloat>> values_;  ///< the first, at θ = 0, is zero
  std::vector<PerCurrent<BigFloat>> series_;
  PerCurrent<Ball> worst_error_;
};

/// Drops the last terms, as long as they add up to less than a quarter of the error.
void shorten(std::vector<PerCurrent<BigFloat>>& series, PerCurrent<Ball>& error) {
  PerCurrent<BigFloat> dropped;
  const auto may_drop = [&](Current current) {
    dropped[current] += abs(series.back()[current]);
    return 4 * dropped[current] <= error[current].midpoint();
  };
  while (series.size() > 1 && std::ranges::all_of(both_currents, may_drop)) series.pop_back();
  for (const Current current : both_currents) error[current] = error[current] * 5 / 4;
}

}  // namespace

double size_in_bits(const Ball& x) {
  Ball bound;
  arb_get_mag(arb_radref(bound.get()), x.get());
  return mag_get_d_log2_approx(arb_radref(bound.get()));
}

Stretch::Stretch(Ball origin, int side, Variable variable, Ball near, Ball far)
    : origin_(std::move(origin)),
      side_(side),
      variable_(variable),
      near_(std::move(near)),
      far_(std::move(far)) {
  const auto variable_at = [&](const Ball& distance) {
    if (variable == Variable::linear) return distance;
    return variable == Variable::root ? sqrt(distance).centre() : log(distance).centre();
  };
  middle_ = ldexp(variable_at(far_) + variable_at(near_), -1).centre();
  half_length_ = ldexp(variable_at(far_) - variable_at(near_), -1).centre();
}

Ball Stretch::level_at(const Ball& s) const {
  Ball level = side_ * distance_at(s);
  arb_add(level.get(), level.get(), origin_.get(), ARF_PREC_EXACT);
  return level;
}

Ball Stretch::measure_at(const Ball& s) const {
  if (variable_ == Variable::linear) return half_length_;
  return half_length_ *
         (variable_ == Variable::root ? 2 * (middle_ + half_length_ * s) : distance_at(s));
}

Ball Stretch::place_of(const Ball& level) const {
  Ball t = side_ * (level.centre() - origin_);
  if (!(t - near_).is_positive()) return -1;
  if (!(far_ - t).is_positive()) return 1;
  if (variable_ != Variable::linear) t = variable_ == Variable::root ? sqrt(t) : log(t);
  const Ball s = ((t - middle_) / half_length_).centre();
  return max(-max(-s, Ball(-1)), Ball(-1));
}

std::pair<Stretch, Stretch> Stretch::halves() const {
  const Ball joint = exp(middle_).centre();
  return {{origin_, side_, variable_, near_, joint}, {origin_, side_, variable_, joint, far_}};
}

Piece::Attempt Piece::fit(const Stretch& stretch, const Tail& tail, long goal_bits,
                          const PerCurrent<double>& scale, long spare_bits) {
  // With more nodes than this, shorter stretches are cheaper.
  const double most_nodes = 1.5 * static_cast<double>(goal_bits) + 48;
  Interpolation interpolation(stretch, tail, goal_bits - spare_bits);
  while (true) {
    interpolation.double_order();
    const std::size_t n = interpolation.order();
    Attempt attempt;
    PerCurrent<Ball> error;
    double needed_nodes = 0;
    for (const Current current : both_currents) {
      attempt.size[current] = size_in_bits(interpolation.size(current));
      const Ball rest = interpolation.rest_from(n, current);
      const Ball noise = interpolation.noise(current);
      error[current] = rest + noise;
      const double allowed =
          std::max(std::max(attempt.size[current], scale[current]) - static_cast<double>(goal_bits),
                   size_in_bits(noise) + 1);
      const double excess = size_in_bits(rest) - allowed;
      if (rest.is_zero() || excess <= 0) continue;
      const double fall =
          size_in_bits(interpolation.rest_from(n / 2, current)) - size_in_bits(rest);
      needed_nodes =
          std::max(needed_nodes, static_cast<double>(n) * (1 + excess / (2 * std::max(fall, 0.5))));
    }
    if (needed_nodes > most_nodes) return attempt;
    if (needed_nodes > 0) continue;
    std::vector<PerCurrent<BigFloat>> series = interpolation.series();
    shorten(series, error);
    attempt.piece = std::make_shared<const Piece>(stretch, std::move(series), error, attempt.size);
    return attempt;
  }
}

Piece::Piece(Stretch stretch, std::vector<PerCurrent<BigFloat>> series, PerCurrent<Ball> error,
             const PerCurrent<double>& size)
    : stretch_(std::move(stretch)),
      series_(std::move(series)),
      error_(std::move(error)),
      size_(size) {
  total_ = integral(-1, 1);
  for (const Current current : both_currents) {
    // |sin kθ| ≤ k sin θ.
    BigFloat sum = error_[current].midpoint();
    for (long k = 1; k <= std::ssize(series_); ++k) sum += k * abs(series_[k - 1][current]);
    bound_[current] = size_in_bits(Ball(sum));
  }
}

/// Σ bₖ Uₖ₋₁(s), by Clenshaw's recurrence.
PerCurrent<BigFloat> Piece::value_at(const BigFloat& s) const {
  const BigFloat twice = 2 * s;
  PerCurrent<BigFloat> sums;
  for (const Current current : both_currents) {
    BigFloat before;
    for (long k = std::ssize(series_); k > 0; --k)
      before =
          std::exchange(sums[current], series_[k - 1][current] + twice * sums[current] - before);
  }
  return sums;
}

/// Σ bₖ Tₖ(s)/k, likewise.
PerCurrent<BigFloat> Piece::primitive_at(const BigFloat& s) const {
  const BigFloat twice = 2 * s;
  PerCurrent<BigFloat> sums;
  for (const Current current : both_currents) {
    BigFloat last;
    BigFloat before;
    for (long k = std::ssize(series_); k > 0; --k)
      before = std::exchange(last, series_[k - 1][current] / k + twice * last - before);
    sums[current] = s * last - before;
  }
  return sums;
}

PerCurrent<Ball> Piece::integral(const Ball& from, const Ball& to) const {
  const PerCurrent<BigFloat> low = primitive_at(from.midpoint());
  const PerCurrent<BigFloat> high = primitive_at(to.midpoint());
  const Ball angle = Ball::from(arb_acos, from.get()) - Ball::from(arb_acos, to.get());
  // The second term is for the rounding of the two primitives.
  const Ball share = angle + ldexp(Ball(1), -16);
  PerCurrent<Ball> sums;
  for (const Current current : both_currents)
    sums[current] = Ball(high[current] - low[current]).widened(share * error_[current]);
  return sums;
}

std::vector<Node> Piece::make_rule(const Ball& from, const Ball& to, int order) const {
  const Ball length = to - from;
  std::vector<Node> nodes;
  nodes.reserve(static_cast<std::size_t>(order));
  for (const auto& [node, weight] : gauss_legendre<Ball>(order)) {
    InterruptionScope::poll();
    for (const Ball& s : {from + length * node, to - length * node}) {
      const PerCurrent<BigFloat> value = value_at(s.midpoint());
      const Ball per_sine = 1 / sqrt((1 - s) * (1 + s));
      Node& made = nodes.emplace_back(Node{stretch_.level_at(s), {}});
      for (const Current current : both_currents)
        made.weight[current] =
            length * weight * Ball(value[current]).widened(per_sine * error_[current]);
    }
  }
  return nodes;
}

std::shared_ptr<const std::vector<Node>> Piece::rule(const Ball& from, const Ball& to,
                                                     int order) const {
  const auto make = [&] {
    return std::make_shared<const std::vector<Node>>(make_rule(from, to, order));
  };
  const auto is_round = [](const Ball& s) { return arb_is_int(ldexp(s, 3).get()) != 0; };
  if (!is_round(from) || !is_round(to)) return make();
  return rules_.get({from_ball<double>(from), from_ball<double>(to), order, PrecisionScope::bits()},
                    make);
}

}  // namespace hqshapes::detail::density
