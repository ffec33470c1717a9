#include "plots/table_plot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "plots/labels.hpp"
#include "tables/formats/measured.hpp"
#include "tables/prescription.hpp"

namespace hqshapes::detail {
namespace {

std::string_view fact_of(const Layout& layout, std::string_view name) {
  const auto fact = std::ranges::find(layout.facts, name, &Facts::value_type::first);
  return fact == layout.facts.end() ? std::string_view() : fact->second;
}

void add_once(std::vector<std::string>& texts, std::string text) {
  if (!text.empty() && std::ranges::count(texts, text) == 0) texts.push_back(std::move(text));
}

/// The facts that say what was computed, and not how.
std::vector<std::string> title_facts(const Layout& layout) {
  const bool is_physical = !fact_of(layout, "process").empty();
  std::vector<std::string> parts;
  for (const auto& [name, value] : layout.facts) {
    if (name == "shape" || name == "scale" || name == "reduced" || name == "soft") {
      add_once(parts, value);
    } else if (name == "process") {
      add_once(parts, process_label(value));
    } else if (name == "mass" && !is_physical) {
      add_once(parts, with_reduced_mass(value));
    } else if (name == "cut" || name == "soft drop" || name == "polarisation" ||
               std::ranges::count(prescription_names, name) > 0) {
      add_once(parts, fmt::format("{} {}", name, value));
    }
  }
  return parts;
}

std::string_view unit_of(const Layout& layout) {
  const std::string_view conventions = fact_of(layout, "conventions");
  if (conventions.ends_with("in pb")) return "[pb]";
  return conventions.ends_with("over the total cross section") ? "over σ" : "";
}

/// What tells a column from the others of its panel: "V" for "delta_V".
std::string variant_of(const Column& column) {
  if (column.name.starts_with(column.panel + "_"))
    return column.name.substr(column.panel.size() + 1);
  return column.name;
}

/// The two ends of the range need no strokes, since the lower one is the minimum.
bool needs_stroke(const Layout& layout, const Column& column) {
  return column.panel != "range" &&
         std::ranges::count(layout.columns, column.panel, &Column::panel) > 1;
}

/// The variants that need a stroke. One that all panels share, as a single current, goes to
/// `common`.
std::vector<std::string> variants_of(const Layout& layout, std::vector<std::string>& common) {
  std::vector<std::string> variants;
  for (const Column& column : layout.columns) {
    if (column.panel.empty()) continue;
    if (needs_stroke(layout, column)) {
      add_once(variants, variant_of(column));
    } else if (column.name.starts_with(column.panel + "_")) {
      add_once(common, variant_of(column));
    }
  }
  return variants;
}

Stroke stroke_of_variant(std::ptrdiff_t variant) {
  constexpr std::array strokes{Stroke::solid, Stroke::dashed, Stroke::dotted, Stroke::dash_dot,
                               Stroke::dash_dot_dot};
  return strokes.at(static_cast<std::size_t>(variant) % strokes.size());
}

/// Long numbers are rounded, as far as different ones stay different.
std::vector<std::string> briefly(const std::vector<std::string>& cells) {
  constexpr std::size_t short_cell = 8;
  const std::size_t different = std::set(cells.begin(), cells.end()).size();
  for (int digits = 4; digits <= std::numeric_limits<double>::digits10; ++digits) {
    std::vector<std::string> texts = cells;
    for (std::string& text : texts) {
      // Only decimals are rounded. A key may also be a fraction or a formula.
      if (text.size() <= short_cell || text.find('/') != std::string::npos) continue;
      if (const double number = nearest_double(text); std::isnormal(number))
        text = fmt::format("{:.{}g}", number, digits);
    }
    if (std::set(texts.begin(), texts.end()).size() == different) return texts;
  }
  return cells;
}

}  // namespace

TablePlot::TablePlot(const Table& table)
    : table_(table), key_columns_(naming_columns(table.layout)) {}

void TablePlot::add(std::size_t index, const Row& row) {
  constexpr std::size_t most_rows = 50'000;
  const Layout& layout = table_.layout;
  if (index % (layout.size / most_rows + 1) != 0) return;
  std::vector<std::string> keys;
  keys.reserve(key_columns_.size());
  for (const std::size_t column : key_columns_) keys.push_back(row.cells[column]);
  const auto [place, is_new] = places_.try_emplace(keys, series_.size());
  if (is_new) series_.push_back({keys, {}});
  for (const std::size_t column : columns_with(layout, Role::value)) {
    const std::string& panel = layout.columns[column].panel;
    if (panel.empty()) continue;
    double y = nearest_double(measured(layout, row, column).value);
    if (panel.starts_with('|')) y = std::abs(y);
    // The two edges of a bin make a step.
    for (const std::size_t axis : columns_with(layout, Role::abscissa)) {
      const double x =
          table_.axis.position ? table_.axis.position(index) : nearest_double(row.cells[axis]);
      series_[place->second].points[column].push_back({x, y});
    }
  }
}

std::vector<std::string> TablePlot::name_series(std::vector<std::string>& common) const {
  std::vector<std::string> names(series_.size());
  for (std::size_t key = 0; key < key_columns_.size() && !series_.empty(); ++key) {
    const std::string& column = table_.layout.columns[key_columns_[key]].name;
    std::vector<std::string> cells;
    cells.reserve(series_.size());
    for (const Series& series : series_) cells.push_back(series.keys[key]);
    cells = briefly(cells);
    if (std::ranges::count(cells, cells.front()) == std::ssize(cells)) {
      add_once(common, key_label(column, cells.front()));
      continue;
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string part = key_label(column, cells[i]);
      names[i] += (names[i].empty() || part.empty() ? "" : ", ") + part;
    }
  }
  return names;
}

std::string TablePlot::symbol() const {
  const Layout& layout = table_.layout;
  std::set<std::string> symbols;
  if (const auto shape = fact_of(layout, "shape"); !shape.empty())
    symbols.insert(shape_symbol(shape));
  const std::string suffix = fact_of(layout, "reduced").empty() ? "" : ", reduced";
  for (std::size_t key = 0; key < key_columns_.size(); ++key) {
    if (layout.columns[key_columns_[key]].name != "shape") continue;
    for (const Series& series : series_) symbols.insert(shape_symbol(series.keys[key] + suffix));
  }
  return symbols.size() == 1 ? *symbols.begin() : "e";
}

std::vector<Panel2d> TablePlot::empty_panels() const {
  const Layout& layout = table_.layout;
  const std::vector<std::size_t> axes = columns_with(layout, Role::abscissa);
  std::string x_name = axes.size() == 1 ? layout.columns[axes[0]].name : "e";
  if (table_.axis.position) x_name = table_.axis.label;
  std::vector<Panel2d> panels;
  for (const Column& column : layout.columns) {
    if (!column.panel.empty() && std::ranges::count(panels, column.panel, &Panel2d::y_label) == 0)
      panels.push_back({x_name, column.panel, {}});
  }
  return panels;
}

Plot TablePlot::plot() const {
  const Layout& layout = table_.layout;
  std::vector<std::string> title;
  const std::vector<std::string> names = name_series(title);
  for (std::string& part : title_facts(layout)) add_once(title, std::move(part));
  const std::vector<std::string> variants = variants_of(layout, title);
  Plot plot{fmt::to_string(fmt::join(title, "; ")), empty_panels()};

  // With only one series the colours are free to tell the variants too.
  const bool has_one_series = series_.size() == 1;
  for (std::size_t i = 0; i < series_.size(); ++i) {
    if (!has_one_series) plot.legend.push_back({names[i], {}, Stroke::solid, static_cast<int>(i)});
    for (const auto& [index, points] : series_[i].points) {
      const Column& column = layout.columns[index];
      const auto variant = needs_stroke(layout, column)
                               ? std::ranges::find(variants, variant_of(column)) - variants.begin()
                               : 0;
      std::ranges::find(plot.panels, column.panel, &Panel2d::y_label)
          ->curves.push_back({{},
                              points,
                              stroke_of_variant(variant),
                              has_one_series ? static_cast<int>(variant) : static_cast<int>(i)});
    }
  }

  const std::string shape = symbol();
  for (int variant = 0; variant < std::ssize(variants); ++variant) {
    plot.legend.push_back({variants[variant],
                           {},
                           stroke_of_variant(variant),
                           has_one_series ? variant : Curve::black});
  }
  for (Panel2d& panel : plot.panels) {
    panel.x_label = axis_label(panel.x_label, shape);
    panel.y_label = axis_label(panel.y_label, shape, unit_of(layout));
  }
  return plot;
}

}  // namespace hqshapes::detail
