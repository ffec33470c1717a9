#pragma once

#include <boost/container/small_vector.hpp>
#include <memory>
#include <optional>

#include "levelset/integration/arc_panels.hpp"
#include "levelset/integration/border_paths.hpp"
#include "levelset/integration/stored_contour.hpp"
#include "levelset/tracing/guard_crossing.hpp"

namespace hqshapes::detail {

/// Guesses from the series of a stored piece.
template <class T>
class StoredGuide final : public Guide<T> {
 public:
  StoredGuide(const StoredContour::Piece& piece, const LevelSeries& polynomials, double near,
              double far)
      : Guide<T>(piece.conditioning, true), piece_(piece) {
    if (piece.logarithmic) std::tie(near, far) = std::pair(std::log(near), std::log(far));
    middle_ = (near + far) / 2;
    per_half_length_ = 2 / (far - near);
    for (std::size_t k = 0; k < terms_in_level; ++k) {
      for (std::size_t j = 0; j < terms_along_arc; ++j)
        series_[j] += piece.across[k][j] * polynomials[k];
    }
  }

  [[nodiscard]] T at(const T& position) const override {
    const auto rough = static_cast<double>(position);
    const double x = ((piece_.logarithmic ? std::log(rough) : rough) - middle_) * per_half_length_;
    // Clenshaw's recurrence.
    double last = 0;
    double before = 0;
    for (std::size_t j = terms_along_arc - 1; j > 0; --j)
      before = std::exchange(last, series_[j] + 2 * x * last - before);
    const double sum = series_[0] + x * last - before;
    return T(piece_.has_logarithms ? std::exp(sum) : std::abs(sum));
  }

  [[nodiscard]] Lanes at(const Lanes& position) const override {
    return in_doubles([&] {
      const Lanes rough = position.doubles();
      const Lanes x = ((piece_.logarithmic ? log(rough) : rough) - middle_) * per_half_length_;
      const Lanes sum = Lanes::blank({});
      LaneScope::current().kernels.doubles.chebyshev(sum.target(), x.source(), series_);
      return piece_.has_logarithms ? exp(sum) : abs(sum);
    });
  }

 private:
  const StoredContour::Piece& piece_;
  double middle_;
  double per_half_length_;
  std::array<double, terms_along_arc> series_{};
};

/// Makes the contour of one level from that which is stored for its band.
template <class T>
class ContourRecall {
 public:
  ContourRecall(const StoredContour& stored, const Functions<T>& functions, const Level<T>& level,
                long goal_bits)
      : stored_(stored),
        functions_(functions),
        level_(level),
        goal_bits_(goal_bits),
        polynomials_(chebyshev_polynomials((static_cast<double>(level.height) - stored.centre) /
                                           stored.half_width)) {}

  /// Nothing if an end is not found where it is expected.
  [[nodiscard]] std::optional<Contour<T>> contour(bool has_forms) && {
    for (const StoredContour::Joint& joint : stored_.joints) {
      if (!add_joint(joint)) return std::nullopt;
    }
    Contour<T> contour;
    contour.paths.reserve(stored_.pieces.size() + stored_.borders.size());
    contour.panels.reserve(stored_.pieces.size() + stored_.borders.size());
    for (const StoredContour::Piece& piece : stored_.pieces) {
      if (!add_piece(piece, has_forms, contour)) return std::nullopt;
    }
    for (const auto& [border, at_zero, steps] : stored_.borders) {
      if (!has_forms) break;
      BorderWeight<T> weight{border, at_zero};
      weight.steps.reserve(steps.size());
      for (const auto& [joint, change] : steps)
        weight.steps.push_back(
            {stored_.joints[joint].patch, joints_[joint][border->side.along], change});
      add_border(contour, functions_, std::move(weight), goal_bits_);
    }
    return contour;
  }

 private:
  [[nodiscard]] double at_level(const LevelSeries& series) const {
    return value_of(series, polynomials_);
  }

  bool add_joint(const StoredContour::Joint& joint) {
    const Point<double> guess{at_level(joint.at[x_axis]), at_level(joint.at[w_axis])};
    if (joint.anchor.kind == Anchor::Kind::guard) {
      const auto corner = [&](int side) {
        return Point<T>{T(guess[x_axis] + side * joint.reach[x_axis]),
                        T(guess[w_axis] + side * joint.reach[w_axis])};
      };
      const auto crossing = crossing_with_guard(
          functions_.function(joint.patch, joint.anchor.surface),
          functions_.function(joint.patch, joint.anchor.guard), level_, corner(-1), corner(1));
      if (crossing) joints_.push_back(crossing->at);
      return crossing.has_value();
    }
    Point<T>& at = joints_.emplace_back(Point<T>{T(guess[x_axis]), T(guess[w_axis])});
    return solve(functions_.function(joint.patch, joint.function), T(at_level(joint.slope)), at,
                 joint.unknown) &&
           std::abs(static_cast<double>(at[joint.unknown]) - guess[joint.unknown]) <
               joint.reach[joint.unknown];
  }

  /// Secant steps, which need no derivatives, until the height is checked to be at the level.
  bool solve(const FaceFunction<T>& function, T slope, Point<T>& at, std::size_t axis) const {
    // The bits grow as Fibonacci's numbers do, so this reaches any precision.
    constexpr int most_steps = 32;
    // Closer to the noise than this, two residuals would spoil the slope.
    constexpr int least_noises = 1 << 16;
    const T noise = accepted_roundings * functions_.rounding(level_) * level_.height +
                    epsilon<T>() * abs(slope) * at[axis];
    T last_residual = 0;
    T step = 0;
    for (int i = 0; i < most_steps; ++i) {
      const T residual = function.height(at) - level_.height;
      const bool is_on_line = abs(residual) <= noise;
      if (!is_on_line && abs(last_residual) > least_noises * noise)
        slope = (last_residual - residual) / step;
      // Even the last step helps: it takes the point from within the noise to within the rounding.
      const T before = std::exchange(at[axis], T(at[axis] - residual / slope));
      if (is_on_line) return true;
      step = before - at[axis];
      last_residual = residual;
    }
    return false;
  }

  /// Up to this goal, the rate at which the rules converged in double predicts the order.
  static constexpr long most_predicted_bits = 400;

  [[nodiscard]] int first_order(const StoredContour::Piece& piece) const {
    constexpr int least_order = 24;
    // The coefficients change by about this much from the centre of a band to its edges.
    constexpr double margin_bits = 1.5;
    // The first coefficients tend to fall a little faster than the later ones.
    constexpr double overshoot = 1.12;
    if (piece.order == 0 || goal_bits_ > most_predicted_bits) return 0;
    const double missing =
        static_cast<double>(goal_bits_ - StoredContour::goal_bits) + margin_bits - piece.spare_bits;
    const double order =
        piece.order + overshoot * std::max(missing, 0.0) / std::max(piece.bits_per_node, 0.5);
    return std::max(least_order, 8 * static_cast<int>(std::ceil(order / 8)));
  }

  bool add_piece(const StoredContour::Piece& piece, bool has_forms, Contour<T>& contour) const {
    const auto position = [&](const StoredContour::End& end) {
      return end.joint ? joints_[*end.joint][piece.axis] : T(at_level(end.position));
    };
    const Panel<T> panel{T(0),
                         position(piece.ends[0]),
                         position(piece.ends[1]),
                         piece.logarithmic,
                         epsilon<T>() * T(piece.noise),
                         0,
                         first_order(piece)};
    // The guide works in doubles, which must be able to tell the two ends apart.
    constexpr int least_length_bits = 40;
    if (!(ldexp(T(panel.far - panel.near), least_length_bits) > panel.far)) return false;
    auto guide = std::make_shared<const StoredGuide<T>>(
        piece, polynomials_, static_cast<double>(panel.near), static_cast<double>(panel.far));
    add_path<T>(contour,
                arc_path<T>(functions_.function(piece.patch, piece.function), piece.axis,
                            piece.is_rising, level_, has_forms, std::move(guide)),
                {&panel, 1}, piece.singular_ends, goal_bits_);
    return true;
  }

  const StoredContour& stored_;
  const Functions<T>& functions_;
  const Level<T>& level_;
  long goal_bits_;
  LevelSeries polynomials_;
  boost::container::small_vector<Point<T>, 12> joints_;
};

}  // namespace hqshapes::detail
