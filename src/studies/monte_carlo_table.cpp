#include "studies/monte_carlo_table.hpp"

#include <fmt/format.h>

#include "evaluate/physical_calculator.hpp"
#include "physics/catalogue.hpp"
#include "studies/monte_carlo_folded.hpp"
#include "tables/cells.hpp"

namespace hqshapes::detail {
namespace {

constexpr long shown_digits = 8;

Layout layout_for(const Scope& scope, const MonteCarloSettings& settings, bool with_pulls) {
  const bool is_folded = !scope.recipe.kernel.empty();
  Layout layout{
      {{"mass", scope.masses.front().str()},
       {"accuracy", fmt::format("{} events, seed {}; the _error columns are one standard deviation",
                                settings.events, settings.seed)}},
      {{"shape", Role::key}, {"scheme", Role::key}, {"a", Role::key}}};
  if (is_folded) {
    layout.columns.push_back({"x", Role::abscissa});
  } else {
    layout.columns.insert(layout.columns.end(),
                          {{"low", Role::abscissa}, {"high", Role::abscissa}});
    layout.facts.emplace_back(
        "bins",
        "integrals over low <= e < high; the one that holds e_min is R_1 less all above it");
  }
  std::ranges::move(conventions_of(scope.recipe), std::back_inserter(layout.facts));
  const ShapeDefinition& first = scope.shapes.front().definition();
  if (first.formula || first.is_groomed())
    layout.facts.emplace_back(first.formula ? "shape" : "soft drop",
                              first.formula ? first.name : grooming_text(first));
  for (const Current current : scope.currents) {
    const std::string letter(current_label(current, scope.recipe));
    const std::string name = is_folded ? "folded" : "bin";
    layout.columns.push_back({fmt::format("{}_{}", name, letter), Role::value, 0, name});
    layout.columns.push_back({fmt::format("{}_{}_error", name, letter), Role::error});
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
auto sample(const std::vector<Binning>& binnings, const Scope& scope, MonteCarloSettings settings) {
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
  return recipe.kernel.empty()
             ? monte_carlo(binnings, scope.masses.front(), settings)
             : folded_monte_carlo(binnings, recipe.kernel, scope.masses.front(), settings);
}

/// The cells of the currents: the value and its error, and with a `truth` that and the pull.
void add_sampled_cells(Row& row, const Result<double>& sampled, const PerCurrent<Ball>& shift,
                       const std::optional<PerCurrent<Ball>>& truth, const Scope& scope) {
  const double factor = factor_for(scope.recipe.normalisation).rational().get_d();
  for (const Current current : scope.currents) {
    const double value = factor * (sampled[current].value + from_ball<double>(shift[current]));
    const double error = factor * sampled[current].error;
    row.cells.insert(row.cells.end(), {fmt::format("{:.7e}", value), fmt::format("{:.2e}", error)});
    if (!truth) continue;
    const Ball& exact = (*truth)[current];
    row.cells.push_back(value_text(exact, scope.recipe.with(Accuracy::of_digits(shown_digits))));
    row.cells.push_back(
        error > 0 ? fmt::format("{:.2f}", (value - from_ball<double>(exact)) / error) : "nan");
  }
}

Calculator engine_for(const Shape& shape, const Scope& scope) {
  return {shape, scope.masses.front(), scope.recipe.with(Accuracy::of_digits(shown_digits))};
}

std::vector<Row> rows_of_bins(const std::vector<Binning>& binnings, const Scope& scope,
                              const MonteCarloSettings& settings, bool with_pulls) {
  const auto contents = sample(binnings, scope, settings);
  std::vector<Row> rows;
  for (std::size_t i = 0; i < binnings.size(); ++i) {
    const auto& [shape, edges] = binnings[i];
    const Calculator exact = engine_for(shape, scope);
    for (std::size_t bin = 0; bin < contents[i].size(); ++bin) {
      const Abscissa& low = edges[bin];
      const Abscissa& high = edges[bin + 1];
      Row& row = rows.emplace_back(Row{shape_keys(shape)});
      row.cells.insert(row.cells.end(), {abscissa_text(low, exact), abscissa_text(high, exact)});
      add_sampled_cells(row, contents[i][bin], born_shift_in(exact, low, high),
                        with_pulls ? std::optional(exact.bin(low, high)) : std::nullopt, scope);
    }
  }
  return rows;
}

std::vector<Row> rows_of_kernel(const std::vector<Binning>& points, const Scope& scope,
                                const MonteCarloSettings& settings, bool with_pulls) {
  if (scope.recipe.mass_scheme != MassScheme::pole)
    throw InputError("a running mass changes no event: sample a kernel with the pole mass");
  // The engine comes first, and also without pulls, since it refuses an unfit kernel.
  std::vector<Row> rows;
  std::vector<PerCurrent<Ball>> truths;
  for (const auto& [shape, grid] : points) {
    const Calculator exact = engine_for(shape, scope);
    for (const Abscissa& x : grid) {
      truths.push_back(exact.at(x, Quantity::folded));
      rows.emplace_back(Row{shape_keys(shape)}).cells.push_back(abscissa_text(x, exact));
    }
  }
  std::size_t index = 0;
  for (const auto& values : sample(points, scope, settings)) {
    for (const Result<double>& value : values) {
      add_sampled_cells(rows[index], value, {},
                        with_pulls ? std::optional(truths[index]) : std::nullopt, scope);
      ++index;
    }
  }
  return rows;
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
  const bool has_bins = scope.recipe.kernel.empty();
  Table table = table_of_rows(
      layout_for(scope, settings, with_pulls),
      (has_bins ? rows_of_bins : rows_of_kernel)(binnings, scope, settings, with_pulls));
  table.restore_fractions = [points, has_bins](std::size_t index, Row& row) {
    constexpr std::size_t first_edge_column = 3;
    const std::size_t sides = has_bins ? 2 : 1;
    for (std::size_t side = 0; side < sides; ++side) {
      const Abscissa& edge = points[index % (points.size() + 1 - sides) + side];
      if (edge.kind() == Abscissa::at(0).kind())
        row.cells[first_edge_column + side] = edge.number().str();
    }
  };
  return table;
}

}  // namespace hqshapes::detail
