#include "evaluate/density/density.hpp"

#include <algorithm>
#include <limits>

#include "evaluate/escalate.hpp"
#include "evaluate/fallback.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail::density {
namespace {

using Variable = Stretch::Variable;

constexpr PerCurrent<double> no_scale{-std::numeric_limits<double>::max(),
                                      -std::numeric_limits<double>::max()};

Ball exact_sum(const Ball& a, const Ball& b, int sign = 1) {
  Ball sum = b;
  if (sign < 0) arb_neg(sum.get(), sum.get());
  arb_add(sum.get(), sum.get(), a.get(), ARF_PREC_EXACT);
  return sum;
}

PerCurrent<double> larger(const PerCurrent<double>& a, const PerCurrent<double>& b) {
  return {std::max(a.vector, b.vector), std::max(a.axial, b.axial)};
}

/// Halves a logarithmic stretch until each part has its series. Returns the largest size.
PerCurrent<double> cover(const Stretch& stretch, const Tail& tail, long goal_bits,
                         const PerCurrent<double>& scale, long spare_bits, Pieces& pieces,
                         int halvings = 0) {
  constexpr int most_halvings = 12;
  const Piece::Attempt attempt = Piece::fit(stretch, tail, goal_bits, scale, spare_bits);
  if (attempt.piece) {
    pieces.push_back(attempt.piece);
    return attempt.size;
  }
  if (halvings == most_halvings)
    throw AccuracyError("F is not smooth between two of its critical levels");
  const auto [near, far] = stretch.halves();
  const PerCurrent<double> first =
      cover(far, tail, goal_bits, scale, spare_bits, pieces, halvings + 1);
  return larger(first, cover(near, tail, goal_bits, scale, spare_bits, pieces, halvings + 1));
}

void add_between(const Pieces& pieces, const Ball& low, const std::optional<Ball>& high,
                 PerCurrent<Ball>& sum) {
  for (const auto& piece : pieces) {
    const Stretch& stretch = piece->stretch();
    const Ball from = stretch.place_of(low);
    const Ball to = high ? stretch.place_of(*high) : stretch.place_of_top();
    const Ball length = to - from;
    if (length.is_zero()) continue;
    const PerCurrent<Ball> part = (abs(length) - 2).is_zero() ? piece->total()
                                  : length.is_negative()      ? piece->integral(to, from)
                                                              : piece->integral(from, to);
    for (const Current current : both_currents) sum[current] += part[current];
  }
}

/// 0, 3, 6, 12, 24, 40, 60, and then in steps of a half. Corrections to the behaviour at an end
/// fall as powers of the distance, so deeper shells can be thicker.
long octaves_before(std::size_t shell) {
  long octaves = 0;
  for (std::size_t i = 0; i < shell; ++i)
    octaves += std::clamp(octaves, 3L, std::max(16L, octaves / 2));
  return octaves;
}

}  // namespace

/// Fits F on one side of a critical level. There it is most often a series in the distance, or in
/// its root. If it is not, logarithmic pieces close in on the level until the rest does not count.
class Density::FlankFitter {
 public:
  FlankFitter(const Density& density, Ball level, int side, bool leaves_lump, Pieces& pieces)
      : density_(density),
        level_(std::move(level)),
        side_(side),
        leaves_lump_(leaves_lump),
        pieces_(pieces) {}

  /// `behind` is the distance of the next level on the other side, if there is one. Returns the
  /// distance within which F is left to a Lump.
  Ball run(const Ball& reach, const std::optional<Ball>& behind) && {
    const long goal = density_.goal_bits_;
    Ball distance = reach;
    for (long octaves = 0, step = 2;; octaves += step, step = std::min(2 * step, 16L)) {
      // Structure on the scale of a close neighbour could hide between the nodes.
      const bool is_too_wide = behind && behind->exponent() < distance.exponent() - 8;
      if (!is_too_wide &&
          ((octaves == 0 && fits(Variable::linear, distance)) || fits(Variable::root, distance)))
        return 0;
      // A kernel varies within a lump about in proportion to its width.
      if (leaves_lump_ && octaves > 0 && spare_bits() + octaves > goal) return distance;
      if (octaves > 8 * goal + density_.structured_depth())
        throw AccuracyError("F does not seem to be integrable at a critical level");
      const Ball next = ldexp(distance, -step);
      note(cover({level_, side_, Variable::logarithm, next, distance}, density_.source_.tail, goal,
                 scale_, spare_bits(), pieces_));
      distance = next;
    }
  }

 private:
  bool fits(Variable variable, const Ball& distance) {
    const Piece::Attempt attempt =
        Piece::fit({level_, side_, variable, 0, distance}, density_.source_.tail,
                   density_.goal_bits_, scale_, spare_bits());
    note(attempt.size);
    if (attempt.piece) pieces_.push_back(attempt.piece);
    return attempt.piece != nullptr;
  }

  void note(const PerCurrent<double>& size) {
    latest_ = size;
    scale_ = larger(scale_, size);
  }

  /// By how many bits the latest stretch is smaller than the largest. Those after it are nearer.
  [[nodiscard]] long spare_bits() const {
    const double ratio = std::min(scale_.vector - latest_.vector, scale_.axial - latest_.axial);
    return std::lround(std::clamp(ratio - 2, 0.0, static_cast<double>(density_.goal_bits_)));
  }

  const Density& density_;
  Ball level_;
  int side_;
  bool leaves_lump_;
  Pieces& pieces_;
  PerCurrent<double> scale_ = no_scale;
  PerCurrent<double> latest_ = no_scale;
};

Density::Density(Source source, const Accuracy& accuracy, long goal_bits)
    : source_(std::move(source)), accuracy_(accuracy), goal_bits_(goal_bits) {
  const PrecisionScope scope(precision());
  Ball last;
  for (const Ball& level : source_.critical_levels) {
    const Ball gap = level - last;
    const bool is_in_lump = source_.above && gap.exponent() < level.exponent() - goal_bits / 2 - 4;
    if (clusters_.empty() || (gap.is_positive() && !is_in_lump)) {
      joints_.push_back(ldexp(exact_sum(level.centre(), last.centre()), -1));
      clusters_.push_back({level.centre(), {}});
    }
    clusters_.back().high = level.centre();
    last = level;
  }
}

Neighbourhood Density::make_neighbourhood(std::size_t index, bool has_thin_lump) const {
  const PrecisionScope scope(precision());
  const FallbackWatch watch;
  const auto& [low, high] = clusters_[index];
  const bool is_last = index + 1 == clusters_.size();
  const Ball below = exact_sum(low, joints_[index], -1);
  const std::optional<Ball> beyond =
      is_last ? std::nullopt : std::optional(exact_sum(joints_[index + 1], high, -1));
  Neighbourhood made;
  const auto flank = [&](const Ball& level, int side) {
    return FlankFitter(*this, level, side, source_.above && !has_thin_lump, made.pieces);
  };
  Lump lump{exact_sum(low, flank(low, -1).run(below, beyond), -1), high, {}, {}};
  if (beyond) lump.high = exact_sum(high, flank(high, 1).run(*beyond, below));
  if (source_.above) {
    lump.content = source_.above(exact_midpoint(joints_[index]));
    const PerCurrent<Ball> rest =
        is_last ? PerCurrent<Ball>() : source_.above(exact_midpoint(joints_[index + 1]));
    for (const Current current : both_currents) {
      lump.content[current] -= rest[current];
      lump.whole[current] = lump.content[current];
      for (const auto& piece : made.pieces) lump.content[current] -= piece->total()[current];
    }
    // The true levels lie within the radii of their balls.
    const Ball doubt = ldexp(high, -goal_bits_ - 8);
    made.lump = {exact_sum(lump.low, doubt, -1), exact_sum(lump.high, doubt), lump.content,
                 lump.whole};
  }
  made.fallback = watch.reason();
  return made;
}

Shell Density::make_shell(End end, std::size_t index, long goal_bits) const {
  const PrecisionScope scope(precision());
  const FallbackWatch watch;
  const bool is_outwards = end == End::upper && top() == Top::none;
  const bool is_from_top = end == End::upper && !is_outwards;
  const auto distance_before = [&](std::size_t shell) {
    return ldexp(first_joint(), is_outwards ? octaves_before(shell) : -octaves_before(shell));
  };
  const Ball origin = is_from_top ? clusters_.back().high : Ball();
  const int side = is_from_top ? -1 : 1;
  const Ball start = distance_before(index);
  const Ball edge = distance_before(index + 1);
  Shell made{{}, is_outwards ? edge.exponent() - 1 : -edge.exponent(), {}, {}};
  cover({origin, side, Variable::logarithm, is_outwards ? start : edge, is_outwards ? edge : start},
        source_.tail, goal_bits, no_scale, 0, made.pieces);
  const PerCurrent<Ball> tail = source_.tail(exact_midpoint(exact_sum(origin, edge, side)), 0);
  made.edge = {size_in_bits(edge * tail.vector), size_in_bits(edge * tail.axial)};
  made.fallback = watch.reason();
  return made;
}

const Neighbourhood& Density::neighbourhood(std::size_t index, bool has_thin_lump) const {
  const Neighbourhood& found = neighbourhoods_.get(
      {index, has_thin_lump}, [&] { return make_neighbourhood(index, has_thin_lump); });
  if (!found.fallback.empty()) fall_back(accuracy_, found.fallback);
  return found;
}

const Shell& Density::shell(End end, std::size_t index, double spare_bits) const {
  // In steps, so that like callers share a shell.
  constexpr long step = 32;
  const long spare =
      std::lround(std::clamp(spare_bits, 0.0, static_cast<double>(std::max(goal_bits_ - 16, 0L))));
  const long goal_bits = goal_bits_ - spare / step * step;
  const Shell& found =
      shells_.get({end, index, goal_bits}, [&] { return make_shell(end, index, goal_bits); });
  if (!found.fallback.empty()) fall_back(accuracy_, found.fallback);
  return found;
}

/// If the cross section per e-fold has fallen by 2^−goal as a power of the distance, what remains
/// is less than that times the depth.
void Density::add_shells(const Ball& low, const std::optional<Ball>& high,
                         PerCurrent<Ball>& sum) const {
  const long start = high ? std::max(-high->exponent(), 0L) : 0;
  PerCurrent<double> size = no_scale;
  double spare_bits = 0;
  for (std::size_t index = 0;; ++index) {
    const Ball edge = ldexp(first_joint(), -octaves_before(index + 1));
    if (high && (edge - *high).is_positive()) continue;
    const Shell& next = shell(End::lower, index, spare_bits);
    add_between(next.pieces, low, high, sum);
    if (!(edge - low.centre()).is_positive()) return;
    if (!low.is_zero()) continue;
    for (const Current current : both_currents)
      size[current] = std::max(size[current], size_in_bits(sum[current]));
    const auto rest = [&](Current current) {
      return next.edge[current] + std::log2(std::max(next.depth, 2L));
    };
    spare_bits =
        std::min(size.vector - rest(Current::vector), size.axial - rest(Current::axial)) - 4;
    const auto is_negligible = [&](Current current) {
      return next.edge[current] <= size_in_bits(0) ||
             rest(current) < size[current] - static_cast<double>(goal_bits_);
    };
    if (next.depth >= structured_depth() && std::ranges::all_of(both_currents, is_negligible)) {
      for (const Current current : both_currents) {
        if (next.edge[current] > size_in_bits(0))
          sum[current] = sum[current].widened(ldexp(Ball(1), std::lround(rest(current)) + 1));
      }
      return;
    }
    if (next.depth > start + 16 * goal_bits_ + 4 * structured_depth()) {
      throw ProofError(
          "the weight nears its value without a gluon too slowly for its integral to settle");
    }
  }
}

PerCurrent<Ball> Density::between(const Ball& low, const std::optional<Ball>& high) const {
  const PrecisionScope scope(precision());
  PerCurrent<Ball> sum;
  for (std::size_t index = 0; index < neighbourhood_count(); ++index) {
    const Ball& top = index + 1 < joints_.size() ? joints_[index + 1] : clusters_.back().high;
    if ((low - top).is_positive() || (high && (joints_[index] - *high).is_positive())) continue;
    add_between(neighbourhood(index, true).pieces, low, high, sum);
  }
  if (!(low - first_joint()).is_positive()) add_shells(low, high, sum);
  return sum;
}

}  // namespace hqshapes::detail::density
