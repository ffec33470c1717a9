#include "studies/monte_carlo_table.hpp"

#include <fmt/format.h>

#include "evaluate/physical_calculator.hpp"
#include "physics/catalogue.hpp"
#include "tables/cells.hpp"

namespace hqshapes::detail {
namespace {

constexpr long shown_digits = 8;

Layout layout_for(const Scope& scope, const MonteCarloSettings& settings, bool with_pulls) {
  Layout layout{
      {{"mass", scope.masses.front().str()},
       {"accuracy", fmt::format("{} events, seed {}; the _error columns are one standard deviation",
                                settings.events, settings.seed)},
       {"bins",
        "integrals over low <= e < high; the one that holds e_min is R_1 less all above it"}},
      {{"shape", Role::key},
       {"scheme", Role::key},
       {"a", Role::key},
       {"low", Role::abscissa},
       {"high", Role::abscissa}}};
  std::ranges::move(conventions_of(scope.recipe), std::back_inserter(layout.facts));
  const ShapeDefinition& first = scope.shapes.front().definition();
  if (first.formula || first.is_groomed())
    layout.facts.emplace_back(first.formula ? "shape" : "soft drop",
                              first.formula ? first.name : grooming_text(first));
  for (const Current current : scope.currents) {
    const std::string letter(current_label(current, scope.recipe));
    layout.columns.push_back({"bin_" + letter, Role::value, 0, "bin"});
    layout.columns.push_back({"bin_" + letter + "_error", Role::error});
    if (!with_pulls) continue;
    layout.columns.push_back({"exact_" + letter});
    layout.columns.push_back({"pull_" + letter, Role::value, 0, "pull"});
  }
  return layout;
}

/// A running mass changes no event. It moves the Born term, in the bins that hold a share of it.
PerCurrent<Ball> born_shift_in(const Calculator& exact, const Abscissa& low, const Abscissa& high) {
  const PrecisionScope scope(2L * precision_bits<double>());
  const Ball share = born_share_in(exact, low, high);
  if (share.is_zero()) return {};
  const auto [vector, axial] = exact.born_shift();
  return {share * vector, share * axial};
}

/// The settings give only the events, the seed and the threads.
auto sample_bins(const std::vector<Binning>& binnings, const Scope& scope,
                 MonteCarloSettings settings) {
  const Recipe& recipe = scope.recipe;
  const Coupling& coupling = recipe.coupling;
  const std::string scale = coupling.yukawa_scale == 1 ? "" : coupling.yukawa_scale.str();
  const auto text_or_null = [](const std::string& text) {
    return text.empty() ? nullptr : text.c_str();
  };
  settings = {settings.events,         settings.seed,       settings.threads,
              recipe.angular,          recipe.axis,         coupling.boson,
              coupling.yukawa,         text_or_null(scale), text_or_null(recipe.weight),
              text_or_null(recipe.cut)};
  return monte_carlo(binnings, scope.masses.front(), settings);
}

}  // namespace

Table monte_carlo_table(const Scope& scope, const Grid& edges, const MonteCarloSettings& settings,
                        bool with_pulls) {
  constexpr std::size_t most_bins = 10'000;
  if (edges.size() > most_bins + 1)
    throw InputError(fmt::format("the Monte Carlo takes at most {} bins", most_bins));
  std::vector<Abscissa> points;
  points.reserve(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) points.push_back(edges[i]);
  std::vector<Binning> binnings;
  binnings.reserve(scope.shapes.size());
  for (const Shape& shape : scope.shapes) binnings.push_back({shape, points});
  const auto contents = sample_bins(binnings, scope, settings);

  const double factor = factor_for(scope.recipe.normalisation).rational().get_d();
  std::vector<Row> rows;
  for (std::size_t i = 0; i < binnings.size(); ++i) {
    const Calculator exact(scope.shapes[i], scope.masses.front(),
                           scope.recipe.with(Accuracy::of_digits(shown_digits)));
    for (std::size_t bin = 0; bin < contents[i].size(); ++bin) {
      Row& row = rows.emplace_back(Row{shape_keys(scope.shapes[i])});
      row.cells.insert(row.cells.end(),
                       {abscissa_text(points[bin], exact), abscissa_text(points[bin + 1], exact)});
      const PerCurrent<Ball> truth =
          with_pulls ? exact.bin(points[bin], points[bin + 1]) : PerCurrent<Ball>();
      const PerCurrent<Ball> shift = born_shift_in(exact, points[bin], points[bin + 1]);
      for (const Current current : scope.currents) {
        const double value =
            factor * (contents[i][bin][current].value + from_ball<double>(shift[current]));
        const double error = factor * contents[i][bin][current].error;
        row.cells.insert(row.cells.end(),
                         {fmt::format("{:.7e}", value), fmt::format("{:.2e}", error)});
        if (!with_pulls) continue;
        row.cells.push_back(value_text(truth[current], exact.recipe()));
        row.cells.push_back(
            error > 0 ? fmt::format("{:.2f}", (value - from_ball<double>(truth[current])) / error)
                      : "nan");
      }
    }
  }
  Table table = table_of_rows(layout_for(scope, settings, with_pulls), std::move(rows));
  table.restore_fractions = [points](std::size_t index, Row& row) {
    constexpr std::size_t first_edge_column = 3;
    for (const std::size_t side : {0U, 1U}) {
      const Abscissa& edge = points[index % (points.size() - 1) + side];
      if (edge.kind() == Abscissa::at(0).kind())
        row.cells[first_edge_column + side] = edge.number().str();
    }
  };
  return table;
}

}  // namespace hqshapes::detail
