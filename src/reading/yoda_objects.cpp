#include "reading/yoda_objects.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reading/error_bars.hpp"
#include "reading/fields.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail::reading {
namespace {

/// The lines of numbers. Version 1 has no "---" to end the annotations, and writes them with "=".
std::vector<Record> yoda_rows(const YodaObject& object) {
  const auto rule = std::ranges::find(object.body, "---", &Line::text);
  std::vector<Record> rows;
  for (auto line = rule == object.body.end() ? object.body.begin() : rule + 1;
       line != object.body.end(); ++line) {
    std::vector<std::string> fields = fields_of(line->text, ' ');
    if (fields.empty()) continue;
    const bool is_annotation =
        fields[0].find_first_of(":=") != std::string::npos && !is_digit(fields[0][0]);
    if (!is_annotation) rows.push_back({line->number, std::move(fields)});
  }
  return rows;
}

std::vector<YodaPoint> scatter_points(const YodaObject& object) {
  constexpr std::size_t width = 6;
  std::vector<YodaPoint> points;
  for (const auto& [line, cells] : yoda_rows(object)) {
    if (cells.size() != width)
      refuse(line, fmt::format("a Scatter2D has {} numbers to a row, not {}", width, cells.size()));
    points.push_back({line, cells[0], edge_of(cells[0], -1, cells[1], line),
                      edge_of(cells[0], 1, cells[2], line), cells[3],
                      total_error({{cells[4], cells[5]}}, line)});
  }
  return points;
}

std::string estimate_error(const Record& row) {
  if (row.cells.size() % 2 == 0) refuse(row.line, "an error of this estimate has only one side");
  std::vector<ErrorBar> bars;
  for (std::size_t i = 1; i < row.cells.size(); i += 2) {
    if (row.cells[i] != "---") bars.push_back({row.cells[i], row.cells[i + 1]});
  }
  return total_error(bars, row.line);
}

std::vector<YodaPoint> estimate_points(const YodaObject& object) {
  std::string_view list = object.annotation("Edges(A1)");
  if (!take(list, "[") || !list.ends_with(']')) refuse(object.line, "this estimate has no edges");
  list.remove_suffix(1);
  std::vector<std::string> edges;
  for (const std::string_view edge : split(list, ',')) edges.emplace_back(trimmed(edge));
  // The first and the last row are the underflow and the overflow.
  const std::vector<Record> rows = yoda_rows(object);
  if (rows.size() != edges.size() + 1) {
    refuse(object.line, fmt::format("an estimate with {} edges has {} rows, not {}", edges.size(),
                                    edges.size() + 1, rows.size()));
  }
  std::vector<YodaPoint> points;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    const Record& row = rows[i];
    points.push_back({row.line, centre_of(edges[i - 1], edges[i], object.line), edges[i - 1],
                      edges[i], row.cells[0], estimate_error(row)});
  }
  return points;
}

}  // namespace

std::string_view YodaObject::annotation(std::string_view name) const {
  for (const Line& entry : body) {
    std::string_view text = entry.text;
    if (take(text, name) && take(text, ":")) return unquoted(text);
  }
  return {};
}

std::vector<YodaPoint> YodaObject::points() const {
  if (type == "SCATTER2D") return scatter_points(*this);
  if (type == "ESTIMATE1D") return estimate_points(*this);
  refuse(line, "a YODA " + excerpt(type) + " is not read: convert it to a Scatter2D or Estimate1D");
}

std::vector<YodaObject> yoda_objects(std::string_view text) {
  std::vector<YodaObject> objects;
  bool is_open = false;
  for (const Line& line : lines_of(text)) {
    std::string_view rest = trimmed(line.text);
    take(rest, "# ");
    if (take(rest, "BEGIN YODA_")) {
      if (is_open) break;
      const std::size_t blank = std::min(rest.find_first_of(blanks), rest.size());
      objects.push_back({line.number,
                         std::string(rest.substr(0, std::min(rest.find("_V"), blank))),
                         std::string(trimmed(rest.substr(blank))),
                         {}});
      is_open = true;
    } else if (is_open && rest.starts_with("END YODA_")) {
      is_open = false;
    } else if (is_open) {
      objects.back().body.push_back({line.number, trimmed(line.text)});
    } else if (!comment_of(line.text)) {
      refuse(line.number, excerpt(line.text) + " stands outside every YODA object");
    }
  }
  if (is_open) refuse(objects.back().line, "this YODA object has no END");
  return objects;
}

}  // namespace hqshapes::detail::reading
