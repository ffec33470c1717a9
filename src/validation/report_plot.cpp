#include <algorithm>
#include <cmath>

#include "plots/labels.hpp"
#include "validation/agreement.hpp"
#include "validation/report.hpp"

namespace hqshapes::detail::validation {
namespace {

/// Where each row is drawn.
struct PlotAxis {
  std::string name;
  std::vector<double> positions;
};

PlotAxis axis_of_file(const Dataset& dataset) {
  const bool is_mass = info(dataset.checks.front().target.quantity).argument == Argument::none;
  PlotAxis axis{dataset.abscissa_name, {}};
  for (const Entry& entry : dataset.entries) {
    axis.positions.push_back(entry.place
                                 ? (is_mass ? entry.place->mass : entry.place->x).rational().get_d()
                                 : std::nan(""));
  }
  return axis;
}

/// Points that crowd at e_min are drawn against e − e_min, which a plot then spreads over a
/// logarithmic axis.
PlotAxis axis_for(const Dataset& dataset) {
  const Scale scale = dataset.convention.scale;
  if (!dataset.is_against_e() || (scale != Scale::e && scale != Scale::one_minus))
    return axis_of_file(dataset);
  constexpr long rough_digits = 6;
  const Reference reference(dataset.convention, rough_digits);
  PlotAxis offsets{"offset", {}};
  std::vector<double> sizes;
  for (const Entry& entry : dataset.entries) {
    const double offset =
        entry.place ? approximately(reference.level(*entry.place, entry.place->x)) : 0;
    // A rounded abscissa may fall just below e_min, and has no logarithm.
    offsets.positions.push_back(offset > 0 ? offset : std::nan(""));
    if (offset > 0) sizes.push_back(offset);
  }
  std::ranges::sort(sizes);
  constexpr double crowding = 12;
  const bool is_crowded = 2 * sizes.size() > dataset.entries.size() &&
                          sizes.back() > crowding * sizes[sizes.size() / 3];
  return is_crowded ? offsets : axis_of_file(dataset);
}

void add_panels(Plot& plot, const Verdict& verdict, std::size_t index, const PlotAxis& axis) {
  const Dataset& dataset = verdict.dataset;
  const Check& check = dataset.checks[index];
  const ColumnVerdict& column = verdict.columns[index];
  Curve truth{"hqshapes", {}, Stroke::solid, Curve::grey};
  Curve values{"your values", {}, Stroke::points, 0};
  Curve passed{"passed", {}, Stroke::points, Curve::green};
  Curve failed{column.statistics ? "failed or outlying" : "failed", {}, Stroke::points, Curve::red};
  Curve goal{"required", {}, Stroke::dashed, Curve::black};
  for (std::size_t row = 0; row < dataset.entries.size(); ++row) {
    const Entry& entry = dataset.entries[row];
    const Finding& finding = column.findings[row];
    const double x = axis.positions[row];
    if (row > 0 && entry.series != dataset.entries[row - 1].series)
      truth.points.push_back({x, std::nan("")});
    truth.points.push_back({x, approximately(finding.reference)});
    if (const auto& number = entry.data[index].number)
      values.points.push_back({x, number->value.rational().get_d()});
    const double score =
        column.statistics ? finding.pull.value_or(0) : static_cast<double>(finding.digits);
    (finding.passes() && !is_outlier(finding) ? passed : failed).points.push_back({x, score});
    if (dataset.criteria.digits && !column.statistics)
      goal.points.push_back({x, static_cast<double>(*dataset.criteria.digits)});
  }
  const std::string x_label = axis_label(axis.name, shape_symbol(dataset.subject));
  plot.panels.push_back({x_label,
                         description_of(check.target, dataset.convention),
                         {truth, values},
                         false,
                         check.label});
  plot.panels.push_back({x_label,
                         column.statistics ? "pull" : "correct digits",
                         {goal, passed, failed},
                         false,
                         check.label});
}

}  // namespace

Plot plot_of(const Verdict& verdict) {
  Plot plot{verdict.dataset.subject, {}};
  const PlotAxis axis = axis_for(verdict.dataset);
  for (std::size_t i = 0; i < verdict.columns.size(); ++i) add_panels(plot, verdict, i, axis);
  return plot;
}

}  // namespace hqshapes::detail::validation
