#include "validation/weighted_bin.hpp"

#include <algorithm>

#include "numerics/gauss_legendre.hpp"
#include "numerics/trapezoid.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail::validation {
namespace {

using Nodes = std::vector<WeightedNode<BigFloat>>;

/// A range of distances with no kink inside.
struct SmoothPiece {
  Ball from;
  Ball to;
  bool is_from_top = false;  ///< the distance is 1 − e, and not e − e_min
};

Nodes gauss_nodes(long bits) {
  // With the next kink a length away, each node gains five bits.
  constexpr long bits_per_pair = 8;
  Nodes nodes;
  for (const auto& [node, weight] :
       gauss_legendre<BigFloat>(2 * static_cast<int>(bits / bits_per_pair + 1))) {
    nodes.push_back({node, weight});
    nodes.push_back({1 - node, weight});
  }
  return nodes;
}

/// Of the distance times F.
PerCurrent<Ball> sum_over(const Calculator& source, const SmoothPiece& piece, const Nodes& nodes) {
  const Ball length = piece.to - piece.from;
  PerCurrent<Ball> sum;
  for (const auto& [node, weight] : nodes) {
    const Ball level = (piece.from + length * Ball(node)).centre();
    const Exact distance = exact_midpoint(level);
    const Abscissa e = piece.is_from_top ? Abscissa::at(Exact(mpq_class(1 - distance.rational())))
                                         : Abscissa::offset(distance);
    const auto tail = source.at(e, Quantity::differential);
    for (const Current current : both_currents)
      sum[current] += length * Ball(weight) * level * tail[current];
  }
  return sum;
}

/// Two rules must agree.
PerCurrent<Ball> integral_over(const Calculator& source, const SmoothPiece& piece,
                               const std::vector<Ball>& kinks) {
  constexpr int most_rules = 4;
  const Ball length = piece.to - piece.from;
  const bool is_clear = std::ranges::all_of(kinks, [&](const Ball& kink) {
    return (max(piece.from - kink, kink - piece.to) - length).is_positive();
  });
  const long goal = source.accuracy().bits() - bits_for_digits(2);
  std::optional<PerCurrent<Ball>> last;
  for (long rule = 0, bits = goal; rule < most_rules; ++rule, bits = finer_goal(bits)) {
    const PerCurrent<Ball> sum = sum_over(
        source, piece, is_clear ? gauss_nodes(bits) : double_exponential_rule(bits, BigFloat(1)));
    if (last) {
      PerCurrent<Ball> result{sum.vector.widened(sum.vector.centre() - last->vector.centre()),
                              sum.axial.widened(sum.axial.centre() - last->axial.centre())};
      if (accurate_bits(result) >= goal) return result;
    }
    last = sum;
  }
  throw AccuracyError("the integral of e F over this bin did not settle");
}

/// The energy correlation has delta and plus terms at e = 1 too. Above e = 1/2 the weight is
/// therefore taken as 1 − (1 − e): the first term is a plain bin, and (1 − e) F is integrable.
PerCurrent<Ball> weighted_correlation(const Calculator& source, const Abscissa& low,
                                      const Abscissa& high) {
  const Exact from = std::max(low.number(), Exact(0));
  const Exact to = std::min(high.number(), Exact(1));
  if (from >= to) return {};
  const Exact middle = std::clamp(Exact("1/2"), from, to);
  const std::vector<Ball> ends{0, 1};
  PerCurrent<Ball> total;
  if (from < middle) total = integral_over(source, {Ball(from), Ball(middle)}, ends);
  if (middle == to) return total;
  const auto rest = [](const Exact& e) { return Ball(Exact(mpq_class(1 - e.rational()))); };
  const PerCurrent<Ball> content = source.bin(Abscissa::at(middle), Abscissa::at(to));
  const PerCurrent<Ball> excess = integral_over(source, {rest(to), rest(middle), true}, ends);
  for (const Current current : both_currents) total[current] += content[current] - excess[current];
  return total;
}

}  // namespace

PerCurrent<Ball> weighted_bin(const Calculator& source, const Abscissa& low, const Abscissa& high) {
  if (source.shape().definition().is_correlation()) return weighted_correlation(source, low, high);
  const long bits = PrecisionScope::bits();
  const RealEmission& emission = source.emission();
  const Ball& minimum = source.constants().minimum(bits);
  const PerCurrent<Ball> content = source.bin(low, high);
  PerCurrent<Ball> total{minimum * content.vector, minimum * content.axial};
  if (source.mass().is_threshold()) return total;
  if (!emission.level(low, bits).is_positive() && emission.level(high, bits).is_positive()) {
    const PerCurrent<Ball> delta_prime = source.constant(Quantity::delta_prime);
    for (const Current current : both_currents) total[current] -= delta_prime[current];
  }

  std::vector<Ball> kinks = emission.level_set(bits).critical_levels();
  kinks.insert(kinks.begin(), Ball());
  for (std::size_t i = 1; i < kinks.size(); ++i) {
    const SmoothPiece piece{max(emission.level(low, bits), kinks[i - 1]),
                            -max(-emission.level(high, bits), -kinks[i])};
    if (!(piece.to - piece.from).is_positive()) continue;
    const PerCurrent<Ball> part = integral_over(source, piece, kinks);
    for (const Current current : both_currents) total[current] += part[current];
  }
  return total;
}

}  // namespace hqshapes::detail::validation
