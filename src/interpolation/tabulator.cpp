#include "interpolation/tabulator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/limits.hpp"
#include "interpolation/chebyshev.hpp"

namespace hqshapes::detail::interpolation {
namespace {

/// A piece is halved at most this often, except on the way to e_min. Few rows are left by then.
constexpr int most_piece_halvings = 8;
/// Nearer to e_min than this share of its flank, 1/ê would leave the range of double.
constexpr double least_share = 0x1p-900;
/// Nearer to another level than this many octaves, a point may be on it.
constexpr long tie_octaves = 32;

/// Against the largest size in a piece. Spare digits serve the rows whose values are smaller.
long goal_bits_of(const Accuracy& accuracy) {
  constexpr long lost_in_fixed_type = 13;
  constexpr long spare = 8;
  return accuracy.bits() + (accuracy.is_fixed() ? -lost_in_fixed_type : spare);
}

template <class Real>
class PieceTabulator final : public Tabulator {
 public:
  PieceTabulator(const Target& target, const Mass& mass)
      : probe_(target, mass),
        accuracy_(target.recipe.accuracy),
        goal_bits_(goal_bits_of(accuracy_)),
        bits_(accuracy_.bits() + 2 * tie_octaves) {}

  [[nodiscard]] std::optional<std::vector<Ball>> at(const Abscissa& e) const override {
    const PrecisionScope scope(bits_);
    const Ball level = probe_.emission().level(e, bits_ - 8);
    if (!level.is_positive()) return std::nullopt;
    const std::vector<Side>& sides = sides_.get({}, [&] { return make_sides(); });
    const auto side = std::ranges::find_if(sides, [&](const Side& candidate) {
      return arf_cmp(arb_midref(level.get()), arb_midref(candidate.top.get())) < 0;
    });
    if (side == sides.end()) return std::nullopt;
    const Ball distance = level - side->level;
    if (distance.exponent() < side->level.exponent() - tie_octaves) return std::nullopt;
    const Real share = from_ball<Real>(distance) / side->reach;
    const Piece* piece = find_piece(*side, static_cast<double>(share));
    if (piece == nullptr) return std::nullopt;

    const Real x = 2 * (share - Real(piece->low)) / Real(piece->high - piece->low) - 1;
    std::vector<Ball> values;
    values.reserve(piece->series.size());
    constexpr std::size_t together = 4;
    std::span series(piece->series);
    for (; series.size() >= together; series = series.subspan(together)) {
      for (const Real& sum : chebyshev_sums(series.template first<together>(), x))
        values.push_back(to_ball(sum));
    }
    for (const std::vector<Real>& terms : series)
      values.push_back(to_ball(chebyshev_sum(terms, x)));
    for (std::size_t k = 0; k < values.size(); ++k) {
      Ball& value = values[k];
      arb_add_error(value.get(), piece->errors[k].get());
      if (!accuracy_.is_fixed() && value.accurate_bits() < accuracy_.bits()) return std::nullopt;
      if constexpr (!std::same_as<Real, double>) value = accuracy_.deliver(value);
    }
    return values;
  }

 private:
  /// A stretch of a flank, in shares of it.
  struct Piece {
    double low;
    double high;
    std::vector<std::vector<Real>> series = {};  ///< none if they have failed their check
    std::vector<Ball> errors = {};
    Memo<bool, std::unique_ptr<Piece>> halves = {};
  };

  struct Side {
    Ball level;
    Real reach;  ///< from the level to the far end of the flank
    Ball top;    ///< the upper of the two
    std::unique_ptr<Piece> whole;
  };

  [[nodiscard]] std::vector<Side> make_sides() const {
    const std::vector<Ball> levels = singular_levels(probe_, bits_, goal_bits_ + 8);
    std::vector<Side> sides;
    const auto add = [&](const Ball& level, const Ball& far_end, const Ball& top) {
      sides.push_back({level.centre(), from_ball<Real>(far_end - level), top,
                       std::unique_ptr<Piece>(new Piece{0, 2})});
    };
    for (std::size_t i = 1; i < levels.size(); ++i) {
      const Ball middle = (levels[i - 1] + levels[i]) / 2;
      add(levels[i - 1], middle, middle);
      add(levels[i], middle, levels[i]);
    }
    return sides;
  }

  /// The whole is twice as long as the flank, and only its lower half is used.
  [[nodiscard]] const Piece* find_piece(const Side& side, double share) const {
    if (!(share >= least_share) || side.reach == Real(0)) return nullptr;
    const Piece* piece = side.whole.get();
    for (int halvings = 0; piece->series.empty();) {
      const bool is_at_minimum = piece->low == 0 && side.level.is_zero();
      if (!is_at_minimum && halvings++ > most_piece_halvings) return nullptr;
      const double middle = (piece->low + piece->high) / 2;
      const bool is_upper = share > middle && piece != side.whole.get();
      const auto make = [&] {
        std::unique_ptr<Piece> half(
            new Piece{is_upper ? middle : piece->low, is_upper ? piece->high : middle});
        if (is_upper || !is_at_minimum) fit(side, *half);
        return half;
      };
      piece = piece->halves.get(is_upper, make).get();
    }
    return piece;
  }

  [[nodiscard]] std::vector<Ball> sample(const Side& side, const Piece& piece,
                                         const Real& x) const {
    const Ball share = to_ball(piece.low) + to_ball(piece.high - piece.low) * (to_ball(x) + 1) / 2;
    return probe_.at(side.level + share * to_ball(side.reach), goal_bits_ + 3);
  }

  void fit(const Side& side, Piece& piece) const {
    // An octave beside a singularity gains 2.54 bits with each node.
    const Chebyshev<Real> rule(static_cast<std::size_t>(2 * goal_bits_ / 5 + 4));
    std::vector<std::vector<Real>> series;
    std::vector<Ball> sizes;
    for (std::size_t i = 0; i < rule.size(); ++i) {
      const std::vector<Ball> values = sample(side, piece, rule.node(i));
      series.resize(values.size());
      sizes.resize(values.size());
      for (std::size_t k = 0; k < values.size(); ++k) {
        series[k].push_back(from_ball<Real>(values[k]));
        sizes[k] = max(sizes[k], abs(values[k]));
      }
    }
    const auto is_small = [&](const Ball& error, std::size_t k) {
      return isfinite(error) && !(abs(error) - ldexp(sizes[k], -goal_bits_)).centre().is_positive();
    };
    for (std::size_t k = 0; k < series.size(); ++k) {
      series[k] = rule.series(series[k]);
      if (!is_small(4 * to_ball(series[k].back()), k)) return;
    }

    std::vector<Ball> errors(series.size());
    for (std::size_t i = 0; i <= rule.size(); ++i) {
      // A level itself is checked from as near as a row can be.
      const Real x =
          i == 0 && piece.low == 0 ? power_of_two<Real>(-tie_octaves) - 1 : rule.extremum(i);
      const std::vector<Ball> values = sample(side, piece, x);
      for (std::size_t k = 0; k < series.size(); ++k) {
        const Ball miss = abs(to_ball(chebyshev_sum(series[k], x)) - values[k]);
        errors[k] = max(errors[k], miss.centre() + Ball(miss.radius())).centre();
        if (!is_small(errors[k], k)) return;
      }
    }
    // Between the checked points the error can be larger by the Lebesgue constant, and rounding
    // varies from point to point.
    for (std::size_t k = 0; k < series.size(); ++k)
      errors[k] = 3 * errors[k] + ldexp(sizes[k], 4 - precision_bits<Real>());
    piece.series = std::move(series);
    piece.errors = std::move(errors);
  }

  Probe probe_;
  Accuracy accuracy_;
  long goal_bits_;
  long bits_;  ///< of levels and sums
  Memo<std::monostate, std::vector<Side>> sides_;
};

}  // namespace

std::unique_ptr<Tabulator> make_tabulator(const Target& target, const Mass& mass) {
  const Accuracy& accuracy = target.recipe.accuracy;
  require_wider_types(accuracy);
  if (accuracy.digits() > limits::max_interpolated_digits) {
    throw InputError(fmt::format("an interpolated table has at most {} digits",
                                 limits::max_interpolated_digits));
  }
  if (accuracy.arithmetic() == Arithmetic::fixed_double)
    return std::make_unique<PieceTabulator<double>>(target, mass);
  return std::make_unique<PieceTabulator<BigFloat>>(target, mass);
}

}  // namespace hqshapes::detail::interpolation
