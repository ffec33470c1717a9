#include "tables/builder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>

#include "evaluate/fallback.hpp"
#include "hqshapes/limits.hpp"
#include "physics/catalogue.hpp"
#include "scalar/decimal.hpp"
#include "tables/cells.hpp"
#include "tables/prescription.hpp"
#include "tables/printed_points.hpp"

namespace hqshapes::detail {
namespace {

/// A sign, a point and an exponent.
constexpr std::size_t ornaments = 6;
constexpr std::size_t error_width = 2 + ornaments;
constexpr std::size_t ball_ornaments = std::string_view("[+/-]").size() + error_width;
constexpr std::size_t kept_cases = 64;

class Rows {
 public:
  Rows(Scope scope, Content content) : scope_(std::move(scope)), content_(std::move(content)) {
    if (cases() > limits::max_cases || cases() * content_.points > limits::max_grid_points) {
      throw InputError(fmt::format("a table has at most {} pairs of shape and mass, and {} rows",
                                   limits::max_cases, limits::max_grid_points));
    }
    if (scope_.recipe.certify && has_mass_column()) {
      for (Mass& mass : scope_.masses) mass = printable_mass(mass, scope_.recipe.accuracy);
    }
    for (std::size_t i = 0; i < cases(); ++i) {
      const auto source = make_calculator(i);
      content_.check(*source);
      if (sampling_.empty()) sampling_ = source->sampling_note();
      if (i < kept_cases) checked_.emplace(i, source);
    }
  }

  [[nodiscard]] Layout layout() const {
    Layout layout{facts(), leading_columns(), cases() * content_.points};
    fit_widths(layout);
    const Recipe& recipe = scope_.recipe;
    for (Column column : content_.values) {
      column.width = recipe.accuracy.digits() + ornaments + (recipe.certify ? ball_ornaments : 0);
      layout.columns.push_back(column);
    }
    for (std::size_t i = 0; recipe.accuracy.is_fixed() && i < content_.values.size(); ++i) {
      layout.columns.push_back({content_.values[i].name + "_error", Role::error, error_width});
    }
    return layout;
  }

  [[nodiscard]] Row row(std::size_t index) const {
    const auto shared = find_case(index / content_.points);
    const auto& [source, points, rows_begun] = *shared;
    if (++rows_begun == content_.points) forget_case(index / content_.points);
    const RowPlace point = place_of(index);
    Row row{leading_cells(*source, point)};
    std::vector<Ball> values;
    try {
      const FallbackWatch watch;
      values = points ? points(point) : content_.compute(*source, point);
      row.fallback = watch.reason();
    } catch (const AccuracyError& error) {
      const auto* incomplete = dynamic_cast<const IncompleteRow*>(&error);
      values = incomplete != nullptr ? incomplete->values()
                                     : std::vector(content_.values.size(), Ball::unknown());
      row.failure =
          fmt::format("row {} ({}): {}", index + 1, fmt::join(row.cells, " "), error.what());
    }
    for (const Ball& value : values) row.cells.push_back(value_text(value, scope_.recipe));
    if (scope_.recipe.accuracy.is_fixed()) {
      for (const Ball& value : values)
        row.cells.push_back(printed_error_text(value, scope_.recipe));
    }
    return row;
  }

  /// A certified row holds at its decimals, so they stay.
  void restore_fractions(std::size_t index, Row& row) const {
    if (scope_.recipe.certify) return;
    const auto source = calculator(index / content_.points);
    std::size_t column = has_shape_keys() ? shape_keys(source->shape()).size() : 0;
    if (has_mass_column()) row.cells[column++] = source->mass().given().str();
    if (!content_.grid) return;
    for (std::size_t i = 0; i < content_.abscissae.size(); ++i) {
      const Abscissa e = (*content_.grid)[index % content_.points + i];
      if (is_given_itself(e, *source)) row.cells[column + i] = e.number().str();
    }
  }

 private:
  struct Case {
    std::shared_ptr<const Calculator> calculator;
    Content::Points points;
    mutable std::atomic<std::size_t> rows_begun = 0;
  };

  [[nodiscard]] std::size_t cases() const { return scope_.shapes.size() * scope_.masses.size(); }
  [[nodiscard]] bool has_shape_keys() const { return scope_.shapes.size() > 1; }
  [[nodiscard]] bool has_mass_column() const {
    return scope_.masses.size() > 1 || content_.abscissae.empty();
  }

  [[nodiscard]] std::shared_ptr<const Calculator> make_calculator(std::size_t index) const {
    const std::size_t masses = scope_.masses.size();
    return std::make_shared<const Calculator>(scope_.shapes[index / masses],
                                              scope_.masses[index % masses], scope_.recipe);
  }

  /// Rows are asked for roughly in order, so only the latest few are kept.
  [[nodiscard]] std::shared_ptr<const Case> find_case(std::size_t index) const {
    const std::lock_guard lock(mutex_);
    auto found = cases_.find(index);
    if (found == cases_.end()) {
      if (cases_.size() == kept_cases) cases_.erase(cases_.begin());
      const auto checked = checked_.extract(index);
      const auto source = checked ? checked.mapped() : make_calculator(index);
      found =
          cases_
              .emplace(index, std::shared_ptr<const Case>(new Case{
                                  source, content_.prepare ? content_.prepare(source) : nullptr}))
              .first;
    }
    return found->second;
  }

  /// The next case can then use its memory.
  void forget_case(std::size_t index) const {
    const std::lock_guard lock(mutex_);
    cases_.erase(index);
  }

  [[nodiscard]] std::shared_ptr<const Calculator> calculator(std::size_t index) const {
    return find_case(index)->calculator;
  }

  [[nodiscard]] RowPlace place_of(std::size_t index) const {
    const std::size_t point = index % content_.points;
    if (!content_.grid) return {point, std::nullopt};
    return {point, (*content_.grid)[point]};
  }

  [[nodiscard]] Facts facts() const {
    Facts facts;
    if (!has_shape_keys()) facts.emplace_back("shape", scope_.shapes.front().str());
    const ShapeDefinition& first = scope_.shapes.front().definition();
    if (has_shape_keys() && first.reduced) facts.emplace_back("reduced", "C/6 in place of C");
    if (has_shape_keys() && first.soft)
      facts.emplace_back("soft", "the soft version of each shape");
    if (has_shape_keys() && first.is_groomed())
      facts.emplace_back("soft drop", grooming_text(first));
    if (!sampling_.empty()) facts.emplace_back("sampled", sampling_);
    if (!has_mass_column()) facts.emplace_back("mass", scope_.masses.front().str());
    facts.emplace_back("accuracy", accuracy_text(scope_.recipe));
    facts.insert(facts.end(), content_.facts.begin(), content_.facts.end());
    return facts;
  }

  [[nodiscard]] std::vector<Column> leading_columns() const {
    std::vector<Column> columns;
    if (has_shape_keys()) columns = {{"shape", Role::key}, {"scheme", Role::key}, {"a", Role::key}};
    if (has_mass_column()) {
      columns.push_back({scope_.masses.front().is_velocity() ? "velocity" : "mass",
                         content_.abscissae.empty() ? Role::abscissa : Role::key});
    }
    for (const std::string& name : content_.abscissae) columns.push_back({name, Role::abscissa});
    return columns;
  }

  [[nodiscard]] std::vector<std::string> leading_cells(const Calculator& source,
                                                       const RowPlace& point) const {
    constexpr std::size_t most_leading_cells = 6;
    std::vector<std::string> cells;
    if (has_shape_keys()) cells = shape_keys(source.shape());
    cells.reserve(most_leading_cells + 2 * content_.values.size());
    if (has_mass_column())
      cells.push_back(
          decimal_text(source.mass().given(), source.accuracy().digits() + spare_digits));
    if (content_.locate) content_.locate(source, point, cells);
    return cells;
  }

  /// From a sample of the rows, since they are written as they come.
  void fit_widths(Layout& layout) const {
    constexpr std::size_t samples = 64;
    for (std::size_t i = 0; i < std::min(samples, layout.size); ++i) {
      const std::size_t index = layout.size <= samples ? i : i * (layout.size - 1) / (samples - 1);
      const auto cells = leading_cells(*calculator(index / content_.points), place_of(index));
      for (std::size_t j = 0; j < cells.size(); ++j) {
        layout.columns[j].width = std::max(layout.columns[j].width, cells[j].size());
      }
    }
  }

  Scope scope_;
  Content content_;
  std::string_view sampling_;
  mutable std::mutex mutex_;
  mutable std::map<std::size_t, std::shared_ptr<const Case>> cases_;
  /// Of the first cases, until their rows begin. With a weight they are costly to make.
  mutable std::map<std::size_t, std::shared_ptr<const Calculator>> checked_;
};

}  // namespace

Table build_table(const Scope& scope, Content content) {
  const auto rows = std::make_shared<const Rows>(scope, std::move(content));
  return {rows->layout(),
          [rows](std::size_t index) { return rows->row(index); },
          {},
          [rows](std::size_t index, Row& row) { rows->restore_fractions(index, row); }};
}

void add_columns(std::vector<Column>& columns, std::string_view name, const Scope& scope) {
  for (const Current current : scope.currents) {
    columns.push_back({fmt::format("{}_{}", name, current_label(current, scope.recipe)),
                       Role::value, 0, std::string(name)});
  }
}

void add_values(std::vector<Ball>& values, PerCurrent<Ball> value,
                const std::vector<Current>& currents) {
  for (const Current current : currents) values.push_back(std::move(value[current]));
}

std::vector<std::string> shape_keys(const Shape& shape) {
  const ShapeDefinition& definition = shape.definition();
  if (definition.is_custom()) return {"formula", "-", "-"};
  return {definition.key, scheme_name(definition.scheme),
          parameter_of(shape) ? definition.a.str() : "-"};
}

std::string normalisation_text(Normalisation normalisation) {
  constexpr std::array units{"C_F alpha_s/pi", "alpha_s/pi", "alpha_s/(2 pi)"};
  return fmt::format("first-order terms are coefficients of {},",
                     units.at(static_cast<std::size_t>(normalisation)));
}

Facts conventions_of(const Recipe& recipe) {
  const Prescription prescription = prescription_of(recipe);
  Facts facts(prescription.begin(), prescription.end());
  facts.emplace_back(
      "conventions",
      fmt::format("{} over the massless Born cross section of {}; mass is the {} mass over Q",
                  normalisation_text(recipe.normalisation),
                  recipe.is_forward_backward() ? "the interference of V and A (FB)"
                  : recipe.coupling.is_higgs() ? "their current (S or P)"
                                               : "their current (V or A)",
                  mass_scheme_name(recipe.mass_scheme)));
  return facts;
}

std::string accuracy_text(const Recipe& recipe) {
  const std::string name = recipe.accuracy.str();
  if (recipe.certify) return name + ", proved: each ball contains the true value";
  if (recipe.accuracy.is_fixed())
    return name + "; the _error columns are estimated absolute errors";
  return name + ", estimated: right to one unit in the last";
}

}  // namespace hqshapes::detail
