#include "interpolation/folded.hpp"

#include <fmt/format.h>

#include <map>

#include "interpolation/chebyshev.hpp"
#include "interpolation/flank.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail::interpolation {
namespace {

constexpr double outside_range = std::numeric_limits<double>::quiet_NaN();

Cell cell_outside_range() {
  Cell cell;
  cell.coefficients.front() = outside_range;
  return cell;
}

Pair<double> ends_of_x(const InterpolantRequest& request, const std::vector<Mass>& masses) {
  if (request.takes_offsets)
    throw InputError("the interpolant of a folded quantity takes x, and no offset");
  constexpr double most = std::numeric_limits<double>::max();
  Pair<double> ends{most, -most};
  if (const std::string_view text = request.x_range; !text.empty()) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) throw InputError("write the range of x as LOW:HIGH");
    ends = {from_exact<double>(text.substr(0, colon)), from_exact<double>(text.substr(colon + 1))};
  } else {
    for (const Mass& mass : masses) {
      const Calculator source(request.shape, mass, Accuracy::of_double());
      ends = {std::min(ends[0], from_ball<double>(source.constant(Quantity::e_min).vector)),
              std::max(ends[1], from_ball<double>(source.constant(Quantity::e_max).vector))};
    }
  }
  if (!(ends[0] < ends[1]) || !std::isfinite(ends[1] - ends[0]))
    throw InputError("the range of x must rise, and lie within that of double");
  return ends;
}

/// Halves a rectangle of distances from one end of x and of masses, until a polynomial holds on
/// each part.
class FoldedFitter {
 public:
  FoldedFitter(const InterpolantRequest& request, std::optional<Mass> only_mass, Mosaic& mosaic)
      : request_(request), only_mass_(std::move(only_mass)), mosaic_(mosaic) {}

  /// x is origin + u · stride. Returns the link to the cells.
  int cover(double origin, const Wide& stride, const Span& span, const Span& masses) {
    constexpr int most_fits = 400;
    if (++fits_ > most_fits) {
      throw AccuracyError(fmt::format(
          "no interpolant agrees with the engine to {:g} near x = {:.6g}: ask for less, or for a "
          "range in which the folded distribution is smooth",
          request_.tolerance, static_cast<double>(origin + span.middle() * stride)));
    }
    Cell cell{span.mapping(), only_mass_ ? Mapping() : masses.mapping(), 0, 0, along_.size(), {}};
    const Sampler value = [&](const Wide& x, const Wide& y) {
      return sample(origin + distance_at(cell.along, x) * stride,
                    only_mass_ ? Wide(0) : distance_at(cell.across, y));
    };
    const Verdict verdict = fit(cell, value);
    if (verdict == Verdict::holds) {
      mosaic_.cells.push_back(std::move(cell));
      return -static_cast<int>(mosaic_.cells.size());
    }
    const bool is_in_mass = verdict == Verdict::too_wide_across;
    const Span& whole = is_in_mass ? masses : span;
    const double middle = whole.middle();
    const auto half = [&](double low, double high) {
      const Span part{Variable::linear, low, high};
      return is_in_mass ? cover(origin, stride, span, part) : cover(origin, stride, part, masses);
    };
    const std::array parts{half(whole.low, middle), half(middle, whole.high)};
    mosaic_.cuts.push_back({is_in_mass, middle, parts});
    return static_cast<int>(mosaic_.cuts.size()) - 1;
  }

 private:
  enum class Verdict { holds, too_wide_along, too_wide_across };
  using Sampler = std::function<Wide(const Wide& x, const Wide& y)>;

  Wide sample(const Wide& x, const Wide& mass) {
    const auto exact = [](const Wide& number) { return exact_midpoint(to_ball(number)); };
    auto& probe = probes_[mass];
    if (!probe)
      probe =
          std::make_unique<Probe>(request_.target(), only_mass_ ? *only_mass_ : Mass(exact(mass)));
    const long bits = bits_of(request_.tolerance) + 3;
    // Only the error against the largest value counts, so a small value needs fewer bits.
    Ball value = probe->at(Abscissa::at(exact(x)), 2).front();
    if (from_ball<Wide>(Ball(value.radius())) > ldexp(largest_, -static_cast<int>(bits)))
      value = probe->at(Abscissa::at(exact(x)), bits).front();
    largest_ = std::max(largest_, Wide(abs(from_ball<Wide>(value))));
    return from_ball<Wide>(value);
  }

  [[nodiscard]] bool has_converged(const std::vector<Wide>& series) const {
    return series.size() == 1 || 4 * (abs(series.back()) + abs(series[series.size() - 2])) <=
                                     request_.tolerance * largest_;
  }

  Verdict fit(Cell& cell, const Sampler& value) {
    std::vector<std::vector<Wide>> columns(along_.size());
    for (std::size_t j = 0; j < across_.size(); ++j) {
      std::vector<Wide> row(along_.size());
      for (std::size_t i = 0; i < row.size(); ++i) row[i] = value(along_.node(i), across_.node(j));
      row = along_.series(row);
      if (!has_converged(row)) return Verdict::too_wide_along;
      for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
    }
    for (std::vector<Wide>& column : columns) {
      column = across_.series(column);
      if (!has_converged(column)) return Verdict::too_wide_across;
      column = powers_of(column);
    }
    for (std::size_t j = 0; j < across_.size(); ++j) {
      std::vector<Wide> row(columns.size());
      for (std::size_t i = 0; i < row.size(); ++i) row[i] = columns[i][j];
      for (const Wide& term : powers_of(row))
        cell.coefficients.push_back(static_cast<double>(term));
    }
    return check(cell, value);
  }

  /// Between the nodes and at the ends, for the first, the middle and the last mass.
  Verdict check(const Cell& cell, const Sampler& value) {
    double worst = 0;
    for (std::size_t j = 0; j <= across_.size();
         j += std::max<std::size_t>(across_.size() / 2, 2)) {
      for (std::size_t i = 0; i <= along_.size(); ++i) {
        const auto x = static_cast<double>(along_.extremum(i));
        const auto y = static_cast<double>(across_.extremum(j));
        const Wide miss = abs(cell.polynomial(x, y) - value(x, y));
        if (miss > 0) worst = std::max(worst, static_cast<double>(miss / largest_));
      }
    }
    if (!(2 * worst <= request_.tolerance)) return Verdict::too_wide_along;
    mosaic_.error = std::max(mosaic_.error, worst + request_.tolerance / 8);
    return Verdict::holds;
  }

  const InterpolantRequest& request_;
  std::optional<Mass> only_mass_;
  Mosaic& mosaic_;
  Chebyshev<Wide> along_{20};
  Chebyshev<Wide> across_{only_mass_ ? 1U : 10U};
  std::map<Wide, std::unique_ptr<Probe>> probes_;  ///< by mass
  Wide largest_ = 0;
  int fits_ = 0;
};

/// Each piece starts at the first double of its cell.
void add_pieces(Curve& curve, const Mosaic& mosaic, int link, double origin, double from) {
  if (link >= 0) {
    add_pieces(curve, mosaic, mosaic.cuts[link].parts[0], origin, from);
    return add_pieces(curve, mosaic, mosaic.cuts[link].parts[1], origin, mosaic.cuts[link].at);
  }
  curve.starts.push_back(origin + from);
  curve.pieces.push_back({{origin, 0}, mosaic.cells[-1 - link]});
}

}  // namespace

Curve folded_curve(const InterpolantRequest& request, const Mass& mass) {
  const PrecisionScope scope(2 * precision_bits<Wide>());
  const auto [low, high] = ends_of_x(request, {mass});
  Mosaic mosaic;
  const int link =
      FoldedFitter(request, mass, mosaic).cover(low, 1, {Variable::linear, 0, high - low}, {});
  constexpr double most = std::numeric_limits<double>::max();
  Curve curve{{-most}, {{{}, cell_outside_range()}}, mosaic.error};
  add_pieces(curve, mosaic, link, low, 0);
  curve.starts.push_back(std::nextafter(high, most));
  curve.pieces.push_back({{}, cell_outside_range()});
  return curve;
}

/// The two ends of x take the place of levels. A point on a level belongs to the side below it, so
/// the lower one lies just outside the range.
Surface folded_surface(const InterpolantRequest& request, double low_mass, double high_mass) {
  auto [low, high] =
      ends_of_x(request, {Mass(Exact(mpq_class(low_mass))), Mass(Exact(mpq_class(high_mass)))});
  const double start =
      low - std::max(std::abs(low), high - low) * std::numeric_limits<double>::epsilon();
  Surface surface;
  surface.starts = {low_mass};
  surface.highest_mass = high_mass;
  surface.mosaic.cells = {cell_outside_range()};
  FoldedFitter fitter(request, std::nullopt, surface.mosaic);
  const Span masses{Variable::linear, low_mass, high_mass};
  const Wide width = Wide(high) - start;
  // The first cell begins at the end of the range, before which the kernel may have no value.
  const Span first{Variable::linear, static_cast<double>((Wide(low) - start) / width), 0.5};
  const std::vector links{-1, fitter.cover(start, width, first, masses),
                          fitter.cover(high, -width, {Variable::linear, 0, 0.5}, masses), -1};
  surface.bands = {{low_mass, 1, 2, 1, {{start, 0}, {high, 0}}, links}};
  return surface;
}

}  // namespace hqshapes::detail::interpolation
