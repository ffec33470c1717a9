#include "interpolation/fit.hpp"

#include <algorithm>
#include <numeric>

#include "interpolation/chebyshev.hpp"

namespace hqshapes::detail::interpolation {
namespace {

using Line = std::vector<Wide>;

/// Where the sign changes, errors count against this share of the largest size in the cell.
constexpr double nearby_share = 1.0 / 64;

/// The shares of the tolerance that go to the last terms of a series, to the terms that are
/// dropped, and to all that a check finds.
constexpr double tail_share = 1.0 / 4;
constexpr double dropped_share = 1.0 / 16;
constexpr double check_share = 1.0 / 2;

Wide largest_size(std::span<const Wide> values) {
  return abs(std::ranges::max(values, {}, [](const Wide& value) { return abs(value); }));
}

/// The least size against which an error among these values counts.
Wide least_size(std::span<const Wide> values) {
  const auto [least, most] = std::ranges::minmax(values);
  if (least < 0 && most > 0) return nearby_share * largest_size(values);
  return std::min(abs(least), abs(most));
}

Wide tail_of(const Line& series) {
  return largest_size(std::span(series).last(2));
}

/// Most cells have one of the first three powers, and pow takes microseconds in software.
Wide wide_power(const Wide& base, double power) {
  if (power == 0) return 1;
  if (power == 1) return base;
  if (power == -1) return 1 / base;
  return pow(base, Wide(power));
}

/// With 0/0 as 0, for a quantity that vanishes.
double relative(const Wide& error, const Wide& size) {
  return error == 0 ? 0 : static_cast<double>(error / size);
}

/// An octave beside a singularity gains 0.77 digits with each node.
std::size_t nodes_for(double tolerance) {
  return chains * static_cast<std::size_t>(std::ceil(-0.39 * std::log10(tolerance)));
}

class Fitter {
 public:
  Fitter(const Slope& slope, const Span& span, const MassSpan& masses)
      : slope_(slope),
        span_(span),
        masses_(masses),
        along_(nodes_for(slope.tolerance)),
        across_(masses.is_point() ? 1 : mass_nodes),
        distances_(sampled_distances(masses)) {
    cell_.along = span.mapping();
    for (std::size_t i = 0; i < along_.size(); ++i)
      nodes_.push_back(distance_at(cell_.along, along_.node(i)));
    if (!masses.is_point()) cell_.across = masses.distances.mapping();
    cell_.mass_origin = masses.origin;
  }

  std::variant<Fit, Misfit> run() {
    if (auto misfit = sample()) return *std::move(misfit);
    if (!transform()) return Misfit{Misfit::Cause::across, place(middle_row())};
    return check();
  }

 private:
  [[nodiscard]] std::size_t middle_row() const { return across_.size() / 2; }
  [[nodiscard]] Flank& flank_of(std::size_t row) const {
    return slope_.flank(masses_, distances_[masses_.is_point() ? 0 : 3 * row + 1]);
  }
  [[nodiscard]] const Wide& node(std::size_t i) const { return nodes_[i]; }
  [[nodiscard]] std::string place(std::size_t row) const {
    return flank_of(row).place(span_.middle());
  }

  /// The values at the nodes, with a power of the distance divided out.
  [[nodiscard]] Line line(std::size_t row, double power) const {
    Flank& flank = flank_of(row);
    Line values;
    for (std::size_t i = 0; i < along_.size(); ++i)
      values.push_back(flank.at(node(i)).value / wide_power(flank.distance(node(i)), power));
    return values;
  }

  [[nodiscard]] double tail_error(const Line& values) const {
    return relative(tail_of(along_.series(values)), least_size(values));
  }

  /// Up to the level only the true power gives a relative error. Elsewhere any will do, and the
  /// first ones cost the least to apply.
  [[nodiscard]] double choose_power() const {
    const Line values = line(middle_row(), 0);
    const auto slope_up_to = [&](std::size_t i) {
      const Wide ratio = values[i] / values[0];
      if (!(ratio > 0) || values[0] == 0) return 0.0;
      return static_cast<double>(log(ratio) / log(node(i) / node(0)));
    };
    if (span_.low == 0) return std::round(2 * slope_up_to(1)) / 2;
    const double slope = slope_up_to(values.size() - 1);
    std::vector candidates{0.0, std::clamp(std::round(slope), -1.0, 1.0)};
    if (span_.variable == Variable::logarithm)
      candidates.insert(candidates.end(), {std::round(2 * slope) / 2, slope});
    return std::ranges::min(candidates, {}, [&](double power) {
      return std::max(tail_error(line(middle_row(), power)), slope_.tolerance / 1000);
    });
  }

  /// The middle mass comes first and the outermost next, to fail early.
  std::optional<Misfit> sample() {
    cell_.power = choose_power() + 0.0;  // never −0
    std::vector<std::size_t> rows(across_.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::stable_partition(rows.begin(), rows.end(),
                          [&](std::size_t row) { return row % (mass_nodes - 1) == 0; });
    std::stable_partition(rows.begin(), rows.end(),
                          [&](std::size_t row) { return row == middle_row(); });
    lines_.resize(rows.size());
    for (const std::size_t row : rows) {
      lines_[row] = line(row, cell_.power);
      if (tail_error(lines_[row]) <= tail_share * slope_.tolerance) continue;
      return Misfit{row == middle_row() ? diagnosis() : Misfit::Cause::some_masses, place(row)};
    }
    return std::nullopt;
  }

  /// Beside a power or a logarithm the terms fall only as a low power of their number.
  [[nodiscard]] Misfit::Cause diagnosis() const {
    constexpr int geometric_fall = 300;
    const Line series = along_.series(lines_[middle_row()]);
    const Wide halfway = largest_size(std::span(series).subspan(series.size() / 2 - 1, 2));
    return halfway > geometric_fall * tail_of(series) ? Misfit::Cause::too_wide
                                                      : Misfit::Cause::singular;
  }

  /// Fills in the coefficients, unless the series in the mass has not converged.
  bool transform() {
    Line all;
    for (const Line& values : lines_) all.insert(all.end(), values.begin(), values.end());
    const auto [least, most] = std::ranges::minmax(all);
    nearby_size_ = least < 0 && most > 0 ? least_size(all) : 0;
    const Wide allowed = slope_.tolerance * least_size(all);

    std::vector<Line> rows;
    for (const Line& values : lines_) rows.push_back(along_.series(values));
    std::vector<Line> columns = transposed(rows);
    for (Line& column : columns) {
      column = across_.series(column);
      if (!masses_.is_point() && tail_of(column) > tail_share * allowed) return false;
    }
    drop_last(columns, chains, dropped_share * allowed);
    rows = transposed(columns);
    drop_last(rows, 1, dropped_share * allowed);

    for (Line& row : rows) row = powers_of(row);
    columns = transposed(rows);
    for (Line& column : columns) column = powers_of(column);
    cell_.columns = columns.size();
    cell_.coefficients.clear();
    for (const Line& row : transposed(columns)) {
      for (const Wide& term : row) cell_.coefficients.push_back(static_cast<double>(term));
    }
    return true;
  }

  static std::vector<Line> transposed(const std::vector<Line>& lines) {
    std::vector<Line> result(lines.front().size());
    for (const Line& values : lines) {
      for (std::size_t i = 0; i < values.size(); ++i) result[i].push_back(values[i]);
    }
    return result;
  }

  /// Drops lines, `step` at a time, while the sizes of their terms add up to less than `allowed`.
  static void drop_last(std::vector<Line>& lines, std::size_t step, Wide allowed) {
    while (lines.size() > step) {
      for (const Line& terms : std::span(lines).last(step)) {
        for (const Wide& term : terms) allowed -= abs(term);
      }
      if (allowed < 0) return;
      lines.resize(lines.size() - step);
    }
  }

  [[nodiscard]] Line checked_points() const {
    Line points{span_.high, span_.low};
    if (span_.low == 0) {
      points.back() = std::max(slope_.floor, std::ldexp(span_.high, -100));
      points.push_back(std::max(slope_.floor, std::ldexp(span_.high, -20)));
    }
    for (std::size_t i = 1; i < along_.size(); ++i)
      points.push_back(std::max<Wide>(distance_at(cell_.along, along_.extremum(i)), slope_.floor));
    return points;
  }

  /// The ends, and a mass between each two nodes.
  [[nodiscard]] Line checked_masses() const {
    if (masses_.is_point()) return distances_;
    Line masses{masses_.distances.low, masses_.distances.high};
    for (std::size_t row = 1; row < mass_nodes; ++row) masses.push_back(distances_[3 * row]);
    return masses;
  }

  [[nodiscard]] std::variant<Fit, Misfit> check() const {
    double worst = 0;
    const Line points = checked_points();
    for (const Wide& mass : checked_masses()) {
      Flank& flank = slope_.flank(masses_, mass);
      const double y = cell_.across(static_cast<double>(mass * cell_.across.unit));
      for (const Wide& u : points) {
        const auto [value, error] = flank.at(u);
        const Wide factor = wide_power(flank.distance(u), cell_.power);
        const double x = cell_.along(static_cast<double>(u * cell_.along.unit));
        const double found = relative(abs(cell_.polynomial(x, y) * factor - value) + error,
                                      std::max(abs(value), nearby_size_ * factor));
        if (!(found <= check_share * slope_.tolerance)) return Misfit{cause_at(u), flank.place(u)};
        worst = std::max(worst, found);
      }
    }
    return Fit{cell_, worst};
  }

  /// Whether the fit would fail at u for the middle mass alone tells the two directions apart.
  [[nodiscard]] Misfit::Cause cause_at(const Wide& u) const {
    Flank& flank = flank_of(middle_row());
    const Line& values = lines_[middle_row()];
    const Wide x = cell_.along(static_cast<double>(u * cell_.along.unit));
    const Wide exact = flank.at(u).value / wide_power(flank.distance(u), cell_.power);
    const double error = relative(abs(chebyshev_sum(along_.series(values), x) - exact),
                                  std::max(abs(exact), nearby_size_));
    if (!masses_.is_point() && error < slope_.tolerance / 8) return Misfit::Cause::some_masses;
    return u < node(0) / 16 ? Misfit::Cause::singular : Misfit::Cause::too_wide;
  }

  const Slope& slope_;
  Span span_;
  MassSpan masses_;
  Chebyshev<Wide> along_;
  Chebyshev<Wide> across_;
  Line distances_;
  Line nodes_;               ///< along the flank
  std::vector<Line> lines_;  ///< for each node across
  Wide nearby_size_ = 0;     ///< if the sign changes
  Cell cell_;
};

}  // namespace

std::vector<Wide> sampled_distances(const MassSpan& masses) {
  if (masses.is_point()) return {masses.distances.low};
  const Chebyshev<Wide> fine(3 * mass_nodes);
  const Mapping mapping = masses.distances.mapping();
  Line distances;
  for (std::size_t i = 0; i < fine.size(); ++i)
    distances.push_back(distance_at(mapping, fine.node(i)));
  return distances;
}

std::variant<Fit, Misfit> fit_cell(const Slope& slope, const Span& span, const MassSpan& masses) {
  auto outcome = Fitter(slope, span, masses).run();
  if (auto* fit = std::get_if<Fit>(&outcome)) fit->cell.across.unit *= masses.direction;
  return outcome;
}

}  // namespace hqshapes::detail::interpolation
