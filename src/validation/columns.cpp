#include "validation/columns.hpp"

#include <algorithm>
#include <set>

#include "hqshapes/errors.hpp"
#include "reading/lines.hpp"
#include "reading/number.hpp"

namespace hqshapes::detail::validation {
namespace {

bool is_plus_minus(const reading::Sheet& sheet, std::size_t column) {
  const std::string& cell = sheet.records.front().cells[column];
  return cell == "+-" || cell == "+/-" || cell == "±";
}

/// Errors that have been gathered in another column, and TopDrawer's half-widths.
bool is_spent(std::string_view name) {
  return name.ends_with(" +") || name.ends_with(" -") || name == "errminus" || name == "errplus" ||
         name == "dx";
}

bool holds_centres(const reading::Sheet& sheet, std::size_t column, const EdgeColumns& edges) {
  const reading::Record& row = sheet.records.back();
  const auto low = reading::read_number(row.cells[edges[0]], row.line);
  const auto high = reading::read_number(row.cells[edges[1]], row.line);
  const auto x = reading::read_number(row.cells[column], row.line);
  return low && high && x && low->value <= x->value && x->value <= high->value;
}

}  // namespace

std::optional<std::size_t> first_named(const reading::Sheet& sheet,
                                       std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    if (const auto column = sheet.find(name)) return column;
  }
  return std::nullopt;
}

std::optional<EdgeColumns> edge_columns(const reading::Sheet& sheet, const Request& request) {
  if (!request.edges.empty()) {
    if (request.edges.size() != 2) throw InputError("--edges takes two columns, LOW,HIGH");
    return EdgeColumns{sheet.column(request.edges[0]), sheet.column(request.edges[1])};
  }
  if (request.bin_width) return std::nullopt;
  const auto low = first_named(sheet, {"low", "xlow", "xmin"});
  const auto high = first_named(sheet, {"high", "xhigh", "xmax"});
  if (low && high) return EdgeColumns{*low, *high};
  // NNLOJET and HEPData's CSV put the name of the variable first.
  static constexpr auto endings = std::to_array<std::array<std::string_view, 2>>(
      {{"_lower", "_upper"}, {"_low", "_high"}, {" LOW", " HIGH"}});
  for (std::size_t column = 0; column < sheet.names.size(); ++column) {
    const std::string& name = sheet.names[column];
    for (const auto& [lower, upper] : endings) {
      if (!name.ends_with(lower)) continue;
      if (const auto other = sheet.find(name.substr(0, name.size() - lower.size()).append(upper)))
        return EdgeColumns{column, *other};
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> error_column(const reading::Sheet& sheet, std::size_t column,
                                        bool guesses) {
  const std::string label = sheet.label(column);
  if (const auto own = sheet.find(label + "_error")) return own;
  if (column + 1 == sheet.width()) return std::nullopt;
  if (sheet.label(column + 1) == label + "_Err") return column + 1;
  if (label == "y" || label == "central value") {
    if (const auto dy = sheet.find("dy")) return dy;
  }
  if (!guesses) return std::nullopt;
  if (column + 2 < sheet.width() && is_plus_minus(sheet, column + 1)) return column + 2;
  const std::string next = reading::lower_case(sheet.label(column + 1));
  const bool is_error = next.starts_with("err") || next.ends_with("err") ||
                        next.ends_with("error") || next.starts_with("uncertaint") || next == "dy";
  return is_error ? std::optional(column + 1) : std::nullopt;
}

bool is_auxiliary(const reading::Sheet& sheet, std::size_t column) {
  return is_spent(sheet.label(column)) || is_plus_minus(sheet, column);
}

std::optional<std::array<std::size_t, 2>> only_curve(const reading::Sheet& sheet,
                                                     const Request& request) {
  const std::optional<EdgeColumns> edges = edge_columns(sheet, request);
  const auto x = sheet.find("x");
  const auto y = sheet.find("y");
  if (x && y) return std::array{*x, *y};
  if (sheet.width() == 2) return std::array<std::size_t, 2>{0, 1};
  // The further columns of HwU vary the scales.
  if (const auto central = sheet.find("central value"); central && edges)
    return std::array{edges->front(), *central};

  std::set<std::optional<std::size_t>> taken{request.mass_column
                                                 ? sheet.column(*request.mass_column)
                                                 : first_named(sheet, {"mass", "velocity"})};
  const std::optional<std::size_t> mass = *taken.begin();
  if (edges) taken.insert(edges->begin(), edges->end());
  for (const std::string& name : request.errors) taken.insert(sheet.column(name));
  std::vector<std::size_t> rest;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    if (taken.contains(column) || is_auxiliary(sheet, column)) continue;
    rest.push_back(column);
    taken.insert(error_column(sheet, column, true));
  }
  const bool has_row_labels = !sheet.names.empty() && sheet.names.front().empty() &&
                              sheet.starts_with_labels() && !taken.contains(0);
  if (has_row_labels && rest.size() > (edges ? 1 : 2)) rest.erase(rest.begin());
  if (rest.size() == 1 && edges) return std::array{edges->front(), rest[0]};
  if (rest.size() == 1 && mass) return std::array{*mass, rest[0]};
  if (rest.size() == 2 && (!edges || holds_centres(sheet, rest[0], *edges)))
    return std::array{rest[0], rest[1]};
  return std::nullopt;
}

}  // namespace hqshapes::detail::validation
