#pragma once

#include <deque>
#include <memory>
#include <stdexcept>

#include "levelset/explicit_lines.hpp"
#include "levelset/integration/area_integrals.hpp"
#include "levelset/level_set.hpp"
#include "numerics/chebyshev_primitive.hpp"

namespace hqshapes::detail {

/// The level sets of ExplicitLines. F is a sum of integrals along the legs. For the integral above
/// a level, the two halves of the range are cut into fixed pieces that shrink towards its ends, and
/// each piece that is needed gets the Chebyshev series of F. All levels share these.
template <class T>
class ExplicitLevelSet final : public LevelSet {
 public:
  explicit ExplicitLevelSet(std::shared_ptr<const ExplicitLines> lines)
      : lines_(std::move(lines)),
        bits_(precision_bits<T>()),
        uses_lanes_(lanes_are_available() && bits_ <= most_lane_bits),
        noise_(epsilon<T>() * from_ball<T>(lines_->rounding)) {
    for (const ExplicitLines::Leg& leg : lines_->legs) legs_.emplace_back(leg);
    for (const ExplicitLines::Area& area : lines_->areas) areas_.emplace_back(area);
  }

  [[nodiscard]] long precision() const override { return bits_; }
  [[nodiscard]] const std::vector<Ball>& critical_levels() const override { return top_; }
  [[nodiscard]] Ball highest_level() const override { return 1; }

  /// The lines take 1 − e as an input of its own, so a level costs no bits for being close to 1.
  [[nodiscard]] Placement place(const Ball& /*level*/) const override { return {}; }

  /// For a level below 1, whose ball has the bits for 1 − level too. `above` lacks `total`.
  [[nodiscard]] LevelSums integrate(const Ball& level, long goal_bits,
                                    bool needs_above) const override {
    const PrecisionScope scope(is_fixed_type<T> ? bits_ + 16 : bits_);
    require_bits(goal_bits);
    const Pair<T> distances{from_ball<T>(level), from_ball<T>(1 - level)};
    if (!(std::min(distances[0], distances[1]) * epsilon<T>() > 0))
      throw RoundingError("the level is too close to an end of its range for this type");
    const Integrals<T, 4> on = on_line(distances, goal_bits);
    LevelSums sums{{to_ball(on.parts[0]), to_ball(on.parts[1])}, {}, on.nodes, on.nodes_in_lanes};
    if (!needs_above) return sums;
    const std::size_t end = distances[0] < distances[1] ? 0 : 1;
    const Pair<Ball>& at_middle = middles_.get(goal_bits, [&] { return above_middle(goal_bits); });
    const Pair<Ball> rest = from_middle(end, distances[end], goal_bits);
    for (std::size_t i = 0; i < rest.size(); ++i)
      sums.above[i] = end == 0 ? at_middle[i] + rest[i] : at_middle[i] - rest[i];
    return sums;
  }

  /// Over the areas.
  [[nodiscard]] Pair<Ball> total(long goal_bits) const override {
    const PrecisionScope scope(is_fixed_type<T> ? bits_ + 16 : bits_);
    require_bits(goal_bits);
    return totals_.get(goal_bits, [&] {
      Pair<Ball> sum;
      for (const Part& area : areas_) {
        const auto finest = [&](const T& x) { return area.finest.template run<2>(Point<T>{x, x}); };
        const auto found =
            AreaIntegrals<T>({{&area.density, w_axis, {}}, finest, noise_}, uses_lanes_)
                .by_fejer_rules(goal_bits);
        if (!found) throw AccuracyError("the quadrature did not converge");
        for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += to_ball((*found)[i]);
      }
      return sum;
    });
  }

  [[nodiscard]] Pair<Ball> moment(int /*order*/, int /*at_once*/,
                                  long /*goal_bits*/) const override {
    throw std::logic_error("explicit lines have no integrals over areas with a power of the level");
  }

 private:
  struct Part {
    template <class Description>
    explicit Part(const Description& part) : density(*part.density), finest(*part.finest) {}

    TypedProgram<T> density;
    TypedProgram<T> finest;
  };

  /// Piece k reaches from octaves_before(k) below 1 to the next, in the distance from one end.
  struct Piece {
    ChebyshevPrimitive<T, 2> primitive;
    Pair<Ball> from_middle;  ///< the integral of F over this piece and all before it
  };

  using Values = std::array<Estimate<T>, 2>;

  void require_bits(long goal_bits) const {
    const long missing = exponent_of(noise_) + goal_bits;
    if (missing > (is_fixed_type<T> ? bearable_bits : 0))
      throw CancellationError("the terms of the weight cancel by more than the type can bear",
                              missing);
  }

  /// F, at e and 1 − e.
  [[nodiscard]] Integrals<T, 4> on_line(const Pair<T>& distances, long goal_bits) const {
    const long inner_goal = goal_bits + 2;
    const std::array<T, 3> inputs{power_of_two<T>(-inner_goal / 2 - 4), distances[0], distances[1]};
    Contour<T> contour;
    for (const Part& leg : legs_) {
      const T finest = leg.finest.template run<2>(inputs)[0];
      if (!(finest > 0)) throw RoundingError("a scale of the level line has underflowed");
      std::ranges::move(
          panels_graded_from_zero(T(0), T(1), finest, noise_, contour.paths.size(), goal_bits),
          std::back_inserter(contour.panels));
      contour.paths.push_back({&leg.density, 0, inputs});
    }
    Integrals<T, 4> found = detail::integrate<4>(PathIntegrand<T, 4>(contour.paths, uses_lanes_),
                                                 contour.panels, inner_goal);
    if (!found.converged) throw AccuracyError("the quadrature did not converge");
    return found;
  }

  /// F, or F times the distance, on a panel in the distance from one end.
  [[nodiscard]] ChebyshevPrimitive<T, 2> primitive(std::size_t end, Panel<T> panel,
                                                   bool is_weighted, long goal_bits) const {
    const auto f = [&](const T& distance) {
      const Integrals<T, 4> on = on_line(detail::place(end, distance, T(1 - distance)), goal_bits);
      const T weight = is_weighted ? distance : T(1);
      return Values{{{weight * on.parts[0].value, weight * on.parts[0].error},
                     {weight * on.parts[1].value, weight * on.parts[1].error}}};
    };
    panel.noise = noise_ + power_of_two<T>(-goal_bits - 2);
    return {f, panel, goal_bits};
  }

  /// 1, 4, 8, 16, 32, and then in steps of 32.
  static long octaves_before(long piece) {
    return piece == 0 ? 1 : piece < 5 ? 2L << piece : 32 * (piece - 3);
  }

  /// Whether this piece reaches down to zero, since F has no more structure in it.
  [[nodiscard]] bool is_last(std::size_t end, long piece) const {
    return end == 0 && !areas_.empty() && lines_->finest_level.exponent() >= -octaves_before(piece);
  }

  [[nodiscard]] Panel<T> panel_of(long piece, bool reaches_zero) const {
    return {T(0), reaches_zero ? T(0) : power_of_two<T>(-octaves_before(piece + 1)),
            power_of_two<T>(-octaves_before(piece)), !reaches_zero};
  }

  [[nodiscard]] const Piece& piece_of(std::size_t end, long piece, long goal_bits) const {
    return pieces_.get({end, piece, goal_bits}, [&] {
      Piece made{primitive(end, panel_of(piece, is_last(end, piece)), false, goal_bits),
                 piece == 0 ? Pair<Ball>() : piece_of(end, piece - 1, goal_bits).from_middle};
      for (std::size_t i = 0; i < 2; ++i) made.from_middle[i] += to_ball(made.primitive.total()[i]);
      return made;
    });
  }

  /// The integral of F between the middle and a point at this distance from one end.
  [[nodiscard]] Pair<Ball> from_middle(std::size_t end, const T& distance, long goal_bits) const {
    long index = 0;
    // Each piece is made before the next, which keeps the recursion shallow.
    for (; !is_last(end, index) && exponent_of(distance) <= -octaves_before(index + 1); ++index)
      static_cast<void>(piece_of(end, index, goal_bits));
    const Piece& piece = piece_of(end, index, goal_bits);
    if (distance == 0) return piece.from_middle;
    const Values beyond = piece.primitive.up_to(distance);
    return {piece.from_middle[0] - to_ball(beyond[0]), piece.from_middle[1] - to_ball(beyond[1])};
  }

  /// Without areas, F times the distance from an end is at most a logarithm. At 0 it is analytic,
  /// and at 1 nothing counts below the goal.
  [[nodiscard]] Pair<Ball> above_middle(long goal_bits) const {
    if (!areas_.empty()) {
      const Pair<Ball> below = from_middle(0, T(0), goal_bits);
      return {-below[0], -below[1]};
    }
    Pair<Ball> sum;
    const auto add = [&](std::size_t end, const Panel<T>& panel) {
      const Values part = primitive(end, panel, true, goal_bits).total();
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += (end == 0 ? -1 : 1) * to_ball(part[i]);
    };
    add(0, panel_of(0, true));
    // Below a distance d that leaves less than d |log d|.
    const long depth = goal_bits + 4 + std::bit_width(static_cast<unsigned long>(goal_bits));
    for (long piece = 0; octaves_before(piece) < depth; ++piece) add(1, panel_of(piece, false));
    for (Ball& part : sum) part = part.widened(ldexp(Ball(1), -goal_bits - 2));
    return sum;
  }

  std::shared_ptr<const ExplicitLines> lines_;
  long bits_;
  bool uses_lanes_;
  T noise_;  ///< of a density, relative to it
  std::deque<Part> legs_;
  std::deque<Part> areas_;
  std::vector<Ball> top_{1};
  Memo<std::tuple<std::size_t, long, long>, Piece> pieces_;  ///< by end, place and goal
  Memo<long, Pair<Ball>> middles_;
  Memo<long, Pair<Ball>> totals_;
};

}  // namespace hqshapes::detail
