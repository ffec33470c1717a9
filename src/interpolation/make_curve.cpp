#include "interpolation/make_curve.hpp"

#include <limits>

#include "hqshapes/limits.hpp"
#include "interpolation/cover.hpp"
#include "interpolation/folded.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail::interpolation {
namespace {

constexpr double largest_double = std::numeric_limits<double>::max();

/// A double beside a level is at least 2^−55 of it away, and that distance needs its digits.
constexpr long curve_level_bits = 120;
constexpr long least_resolved_bits = 68;
/// Enough to add any double to a level.
constexpr long curve_sum_bits = 2300;

class CurveMaker {
 public:
  CurveMaker(const InterpolantRequest& request, const Mass& mass)
      : request_(request),
        probe_(request.target(), mass),
        levels_(singular_levels(probe_, curve_level_bits, bits_of(request.tolerance) + 8)),
        origin_(request.takes_offsets ? Ball() : probe_.minimum(2 * curve_level_bits).centre()) {}

  Curve run() {
    add_constant(-largest_double, from_ball<double>(probe_.at(Ball(-1), 53).front()));
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (i > 0) add_flank(i, -1);
      add_level(i);
      if (i + 1 < levels_.size()) add_flank(i, 1);
    }
    add_beyond();
    curve_.error = mosaic_.error;
    return std::move(curve_);
  }

 private:
  [[nodiscard]] Ball place_of(std::size_t i) const { return origin_ + levels_[i].centre(); }

  /// A later piece takes over from those that start no lower.
  void add(double start, const Curve::Piece& piece) {
    start = std::max(start, least_start_);
    while (!curve_.starts.empty() && curve_.starts.back() >= start) {
      curve_.starts.pop_back();
      curve_.pieces.pop_back();
    }
    curve_.starts.push_back(start);
    curve_.pieces.push_back(piece);
  }

  void add_constant(double start, double value) {
    Curve::Piece piece;
    piece.cell.coefficients.front() = value;
    add(start, piece);
  }

  /// The double nearest to a level may be on it, or closer than any bound, so it has its own value.
  void add_level(std::size_t i) {
    const auto e = from_ball<double>(place_of(i));
    if (e < least_start_) return;
    const Exact exact{mpq_class(e)};
    const Ball value =
        probe_
            .at(request_.takes_offsets ? Abscissa::offset(exact) : Abscissa::at(exact),
                bits_of(request_.tolerance) + 3)
            .front();
    add_constant(e, from_ball<double>(value));
    least_start_ = std::nextafter(e, largest_double);
  }

  void add_flank(std::size_t i, int side) {
    const Ball& level = levels_[i];
    const Ball width = abs(levels_[i + side] - level);
    const double size = std::abs(from_ball<double>(place_of(i)));
    const double floor = std::max(std::ldexp(size, -55), std::numeric_limits<double>::denorm_min());
    if (i > 0 && std::ilogb(floor) < level.exponent() - least_resolved_bits)
      throw AccuracyError(
          "the shape has a critical point too close to e = 0: add a constant to it");
    const double reach = from_ball<double>(width) / 2;
    if (reach <= floor) return;

    const bool has_behind = side > 0 ? i > 0 : i + 1 < levels_.size();
    const double behind = has_behind ? from_ball<double>(abs(levels_[i - side] - level)) : reach;
    Flank flank(probe_, level, side, floor, request_.tolerance);
    const int link = cover_flank(mosaic_, slope_of(flank, floor), reach, behind, {});
    add_cells(link, place_of(i), side, side > 0 ? 0 : reach);
  }

  /// Non-singular parts go on past e_max, as functions of e − e_min.
  void add_beyond() {
    const auto range = from_ball<double>(levels_.back());
    const double start = std::nextafter(range, largest_double);
    Flank flank(probe_, 0, 1, start, request_.tolerance);
    const Span span{Variable::logarithm, start, largest_double};
    add_cells(cover_span(mosaic_, slope_of(flank, start), span, {}), origin_, 1, 0);
  }

  [[nodiscard]] Slope slope_of(Flank& flank, double floor) const {
    return {[&flank](const MassSpan&, const Wide&) -> Flank& { return flank; }, floor,
            request_.tolerance, flank.structured_depth()};
  }

  /// In the order of rising e. The first of them starts at a distance `from` the level.
  void add_cells(int link, const Ball& level, int side, double from) {
    if (link < 0) {
      const Ball start = level + side * to_ball(from);
      return add(arf_get_d(arb_midref(start.get()), ARF_RND_CEIL),
                 {two_doubles(level), mosaic_.cells[-1 - link]});
    }
    const Mosaic::Cut cut = mosaic_.cuts[link];
    add_cells(cut.parts[side > 0 ? 0 : 1], level, side, from);
    add_cells(cut.parts[side > 0 ? 1 : 0], level, side, cut.at);
  }

  const InterpolantRequest& request_;
  Probe probe_;
  std::vector<Ball> levels_;
  Ball origin_;  ///< the argument at e_min
  Mosaic mosaic_;
  Curve curve_;
  double least_start_ = -largest_double;  ///< just above the last level
};

}  // namespace

TwoDoubles two_doubles(const Ball& number) {
  const auto high = from_ball<double>(number);
  return {high, from_ball<double>(number - to_ball(high))};
}

Curve make_curve(const InterpolantRequest& request, const Mass& mass) {
  request.check(limits::min_tolerance);
  if (is_folded(request.quantity)) return folded_curve(request, mass);
  CurveMaker maker(request, mass);
  const PrecisionScope scope(curve_sum_bits);
  return maker.run();
}

}  // namespace hqshapes::detail::interpolation
