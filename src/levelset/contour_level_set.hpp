#pragma once

#include <memory>
#include <optional>

#include "levelset/critical_levels.hpp"
#include "levelset/integration/area_integrals.hpp"
#include "levelset/integration/contour_integrals.hpp"
#include "levelset/integration/recall_contour.hpp"
#include "levelset/integration/traced_contour.hpp"
#include "levelset/problem.hpp"
#include "levelset/tracing/cancellation.hpp"

namespace hqshapes::detail {

/// The contour method. A level takes its contour from its band if that has stored one, and is else
/// traced in T.
template <class T>
class ContourLevelSet final : public LevelSet {
 public:
  explicit ContourLevelSet(std::shared_ptr<const Problem> problem)
      : problem_(std::move(problem)),
        bits_(precision_bits<T>()),
        uses_lanes_(problem_->bands().uses_lanes() && bits_ <= most_lane_bits),
        functions_(problem_->programs()),
        critical_(problem_->topology(), bits_, to_ball(functions_.rounding())),
        integrals_(functions_, problem_->integrand(), uses_lanes_) {}

  [[nodiscard]] long precision() const override { return bits_; }

  [[nodiscard]] const std::vector<Ball>& critical_levels() const override {
    return critical_.all();
  }

  [[nodiscard]] Ball highest_level() const override { return critical_.highest(); }

  [[nodiscard]] Placement place(const Ball& level) const override {
    const Band* band = problem_->bands().of(level);
    return band != nullptr ? band->placement : critical_.place(level);
  }

  [[nodiscard]] LevelSums integrate(const Ball& height, long goal_bits,
                                    bool needs_above) const override {
    const PrecisionScope scope(ball_bits());
    Level<T> level{from_ball<T>(height)};
    if (!(level.height * epsilon<T>() * epsilon<T>() > 0))
      throw AccuracyError("e - e_min is too small for this type");
    const Band* band = problem_->bands().of(height);
    if (band != nullptr && band->contour) {
      bear(level, band->contour->lost_bits, goal_bits);
      if (auto contour =
              ContourRecall<T>(*band->contour, functions_, level, goal_bits).contour(needs_above))
        return integrals_(*contour, level, goal_bits, needs_above);
    }
    return along(sound_outline(level, band, goal_bits), level, goal_bits, needs_above);
  }

  [[nodiscard]] Pair<Ball> total(long goal_bits) const override {
    const PrecisionScope scope(ball_bits());
    Contour<T> contour;
    for (const Border& border : problem_->borders()) {
      if (!border.twin) add_border<T>(contour, functions_, {&border, 1}, goal_bits);
    }
    return integrals_(contour, {T(1)}, goal_bits, true).above;
  }

  [[nodiscard]] Pair<Ball> moment(int order, int at_once, long goal_bits) const override {
    const PrecisionScope scope(ball_bits());
    const int place = (order - 1) % at_once;
    const auto& block = moments_.get({order - place, at_once, goal_bits}, [&] {
      return moments_from(order - place, at_once, goal_bits);
    });
    return {block[2 * place], block[2 * place + 1]};
  }

 private:
  using Moments = std::array<Ball, AreaIntegrals<T>::count>;

  /// Balls carry the results of a fixed type with room to spare.
  [[nodiscard]] long ball_bits() const { return is_fixed_type<T> ? bits_ + 16 : bits_; }

  /// Raises the bits that the observable loses at this level, or throws if T cannot spare them.
  void bear(Level<T>& level, long lost_bits, long goal_bits) const {
    level.lost_bits = std::max(level.lost_bits, lost_bits);
    const long room = is_fixed_type<T> ? bearable_bits : bits_ - goal_bits - 2 * bearable_bits;
    if (level.lost_bits > std::max(room, 0L)) refuse(level.lost_bits - room);
  }

  [[noreturn]] static void refuse(long missing_bits) {
    throw CancellationError("the terms of the shape cancel by more than the type can bear",
                            missing_bits);
  }

  [[nodiscard]] Outline<T> outline(const Level<T>& level, const Band* band, long goal_bits) const {
    // Waypoints need only the bits that the precision has beyond the goal, and a limb or two.
    const long spare_bits = std::max(goal_bits / 64 - 1, 0L) * 64;
    OutlineFinder<T> finder(functions_, problem_->topology(), level, spare_bits);
    if (std::same_as<T, double> && band != nullptr)
      return std::move(finder).find(band->contacts, problem_->borders());
    return std::move(finder).find(critical_.contacts(to_ball(level.height), level.lost_bits),
                                  problem_->borders());
  }

  /// It also sets the bits that the observable loses at this level.
  [[nodiscard]] Outline<T> sound_outline(Level<T>& level, const Band* band, long goal_bits) const {
    if (!functions_.facts().may_cancel) return outline(level, band, goal_bits);
    const auto lose = [&](long bits) {
      bear(level, bits, goal_bits);
      if (level.lost_bits > 0 && !critical_.is_clear(to_ball(level.height), level.lost_bits))
        refuse(level.lost_bits);
    };
    const Cancellation<T> cancellation(functions_, problem_->bands().rounding_probe());
    lose(cancellation.at_ends(critical_.contacts(to_ball(level.height)), level.height));
    Outline<T> found = outline(level, band, goal_bits);
    const long at_ends = level.lost_bits;
    lose(std::max(cancellation.on_arcs(found.arcs, level.height),
                  cancellation.on_arcs(found.jumps, T(1))));
    // The ends were found with the cancellation that was measured there. If the arcs lose much
    // more, find them again.
    return level.lost_bits <= at_ends + bearable_bits ? found : outline(level, band, goal_bits);
  }

  [[nodiscard]] LevelSums along(const Outline<T>& outline, const Level<T>& level, long goal_bits,
                                bool needs_above) const {
    Contour<T> contour = traced_contour(outline.arcs, level, needs_above, goal_bits);
    if (!needs_above) return integrals_(contour, level, goal_bits, false);
    for (const BorderWeight<T>& border : outline.borders)
      add_border(contour, functions_, border, goal_bits);
    const Level<T> on_jump{T(1), level.lost_bits};
    Contour<T> jumps = traced_contour(outline.jumps, on_jump, true, goal_bits);
    return integrals_.with_jumps(contour, level, jumps, on_jump, goal_bits);
  }

  [[nodiscard]] Moments moments_from(int first_order, int orders, long goal_bits) const {
    Moments total;
    for (const Face& face : functions_.observable().faces()) {
      const FaceFunction<T>& height = functions_.function(face.patch, face.height);
      ProgramKey key{ProgramKey::Kind::moments, face.patch, face.height, w_axis, first_order};
      key.orders = orders;
      const Path<T> line{&functions_.program(key),
                         w_axis,
                         {},
                         1,
                         functions_.observable().sampler() ? &height : nullptr,
                         nullptr,
                         0,
                         key};
      // A power multiplies the rounding of the height, and the density has about 8 times as much.
      const T noise = (first_order + orders_per_block + 8) * functions_.rounding();
      const AreaIntegrals<T> area(
          {line,
           [&](const T& x) {
             return height.finest({x, x});
           },
           noise, problem_->integrand().may_cancel() ? &functions_ : nullptr},
          uses_lanes_);
      auto sums =
          functions_.facts().is_analytic_on_sides ? area.by_fejer_rules(goal_bits) : std::nullopt;
      if (!sums) sums = area.by_double_exponential_rules(goal_bits);
      for (std::size_t i = 0; i < total.size(); ++i) total[i] += to_ball((*sums)[i]);
    }
    return total;
  }

  std::shared_ptr<const Problem> problem_;
  long bits_;
  bool uses_lanes_;
  Functions<T> functions_;
  CriticalLevels critical_;
  ContourIntegrals<T> integrals_;
  Memo<std::tuple<int, int, long>, Moments> moments_;  ///< by first order, count and goal
};

}  // namespace hqshapes::detail
