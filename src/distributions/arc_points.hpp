#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "distributions/arc.hpp"
#include "distributions/line_solver.hpp"
#include "distributions/rounding_error.hpp"
#include "numerics/root.hpp"

namespace hqshapes::detail {

/// The points of an arc, to full precision. Cheap steps make a guess so good that `point_on_line`
/// has only to check it. A wide type gets the leading bits from a sketch in hardware floats.
template <class T>
class ArcPoints {
 public:
  /// `sketch` may be null.
  ArcPoints(const Landscape<T>& landscape, const Landscape<Sketch>* sketch, const Level<T>& level)
      : landscape_(landscape),
        level_(level.height),
        lost_bits_(level.lost_bits),
        level_exponent_(exponent_of(level_)),
        bits_(precision_bits<T>()),
        noise_((sketch != nullptr ? sketched_roundings : plain_roundings) *
               landscape.rounding(level) * level_) {
    if constexpr (is_wide<T>) {
      if (sketch == nullptr) return;
      sketcher_ = std::make_unique<ArcPoints<Sketch>>(
          *sketch, nullptr, Level<Sketch>{static_cast<Sketch>(level_), lost_bits_});
    }
  }

  [[nodiscard]] Level<T> level() const { return {level_, lost_bits_}; }
  /// How far the height of a solution may be from the level.
  [[nodiscard]] const T& noise() const { return noise_; }
  /// The quadrature may have lowered the precision for a rule that counts for little.
  [[nodiscard]] T present_noise() const {
    if constexpr (has_variable_precision<T>) return ldexp(noise_, bits_ - precision_bits<T>());
    return noise_;
  }

  [[nodiscard]] Survey<T> operator()(const Arc<T>& arc, const T& position) const {
    const std::size_t other = 1 - arc.axis;
    std::optional<Guess<T>> guess = sketched_guess(arc, position);
    const long known_bits = guess ? sketched_bits - lost_bits_ : interpolated_bits;
    if (!guess) guess = arc.guess(position);
    Point<T> at =
        approach(arc.sheet, other, *guess, known_bits) ? guess->at : arc.guess(position).at;
    const Course<T> course{arc.sheet, other, arc.waypoints.front().gradient[other] > 0};
    std::optional<Survey<T>> found =
        point_on_line(landscape_, course, {level_, present_noise()}, at);
    if (!found) throw RoundingError("a point of a level line did not converge");
    return *std::move(found);
  }

  /// As good as this type allows, but unchecked.
  [[nodiscard]] Guess<T> estimate(const Arc<T>& arc, const T& position) const {
    const std::size_t other = 1 - arc.axis;
    Guess<T> guess = arc.guess(position);
    approach(arc.sheet, other, guess, interpolated_bits);
    guess.steepness = landscape_.slope(arc.sheet, guess.at).gradient[other];
    return guess;
  }

 private:
  /// What interpolation between waypoints gives, and a sketch after its own rounding.
  static constexpr long interpolated_bits = 4;
  static constexpr long sketched_bits = ScalarTraits<Sketch>::bits() - 3;
  /// The bits grow as Fibonacci's numbers do, so this reaches any precision.
  static constexpr int most_secant_steps = 28;
  /// A secant divides the difference of two residuals, and needs this much beyond both.
  static constexpr long secant_guard_bits = 56;
  /// The noise, in roundings. A secant step that is not checked may be a few off.
  static constexpr int plain_roundings = 2;
  static constexpr int sketched_roundings = 16;

  [[nodiscard]] std::optional<Guess<T>> sketched_guess(const Arc<T>& arc, const T& position) const {
    if constexpr (is_wide<T>) {
      if (sketcher_ && arc.sketch) {
        const Guess<Sketch> rough = sketcher_->estimate(*arc.sketch, static_cast<Sketch>(position));
        const Sketch unknown = rough.at[1 - arc.axis];
        if (!std::isnormal(unknown) || !std::isnormal(rough.steepness)) return std::nullopt;
        Guess<T> guess{{position, position}, T(rough.steepness)};
        guess.at[1 - arc.axis] = T(unknown);
        return guess;
      }
    }
    return std::nullopt;
  }

  /// Secant steps, which need no derivatives. The error of each is about the product of the two
  /// before it. That tells when to stop, and how little precision each step can do with.
  /// Returns false if the steps went astray.
  bool approach(const Sheet<T>& sheet, std::size_t axis, Guess<T>& guess, long slope_bits) const {
    const long all_bits = precision_bits<T>();
    const long goal = level_exponent_ - exponent_of(noise_) - (bits_ - all_bits);
    T& unknown = guess.at[axis];
    std::optional<Probe<T>> last;
    long expected = slope_bits;
    for (int iteration = 0; iteration < most_secant_steps; ++iteration) {
      const long bits = has_variable_precision<T>
                            ? std::min(2 * expected + secant_guard_bits + lost_bits_, all_bits)
                            : all_bits;
      const T residual = height_at(sheet, guess.at, bits) - level_;
      const long reached = level_exponent_ - exponent_of(residual);
      if (reached > goal - (all_bits - bits)) {
        if (bits == all_bits) return true;
        expected = bits;
        continue;
      }
      const T correction = last ? T((unknown - last->at) * (residual / (residual - last->value)))
                                : T(residual / guess.steepness);
      if (!isfinite(correction) || (correction > 0) != ((residual > 0) == (guess.steepness > 0))) {
        return false;
      }
      last = {unknown, residual};
      unknown = Corrector<T>::shifted(unknown, -correction);
      expected = reached + std::min(slope_bits, reached);
      if (expected > goal + 1 && bits == all_bits) return true;
      slope_bits = reached;
    }
    return false;
  }

  [[nodiscard]] T height_at(const Sheet<T>& sheet, const Point<T>& at, long bits) const {
    if constexpr (has_variable_precision<T>) {
      const PrecisionScope scope(bits);
      return landscape_.height(sheet, at);
    }
    return landscape_.height(sheet, at);
  }

  const Landscape<T>& landscape_;
  T level_;
  long lost_bits_;
  long level_exponent_;
  long bits_;
  T noise_;
  std::unique_ptr<ArcPoints<Sketch>> sketcher_;
};

}  // namespace hqshapes::detail
