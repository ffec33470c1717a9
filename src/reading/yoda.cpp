#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "reading/blocks.hpp"
#include "reading/formats.hpp"
#include "reading/yoda_objects.hpp"
#include "tables/text.hpp"

// The columns are the keys, x, the values, their errors, and for bins `low` and `high`.
namespace hqshapes::detail::reading {
namespace {

/// One object: a column of values for one set of keys.
struct YodaCurve {
  std::size_t line;
  std::vector<YodaPoint> points;
  std::string name = "y";
  std::vector<std::string> key_names = {};
  std::vector<std::string> keys = {};
};

/// hqshapes gives titles such as "differential_V, thrust, scheme=E, mass=0.2".
YodaCurve curve_of(const YodaObject& object, std::vector<Omission>& omissions) {
  YodaCurve curve{object.line, object.points(omissions)};
  if (!object.is_by_hqshapes()) return curve;
  const std::vector<std::string_view> parts = split(object.annotation("Title"), ',');
  curve.name = parts.front();
  std::map<std::string_view, std::string_view> keys;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::vector<std::string_view> sides = split(trimmed(parts[i]), '=');
    keys[sides.size() == 1 ? "shape" : sides.front()] = sides.back();
  }
  if (keys.contains("shape")) keys.emplace("a", "-");
  for (const char* name : {"shape", "scheme", "a", "mass", "velocity"}) {
    if (!keys.contains(name)) continue;
    curve.key_names.emplace_back(name);
    curve.keys.emplace_back(keys.at(name));
  }
  return curve;
}

std::vector<std::string> names_of(std::span<const YodaCurve> series, bool is_binned) {
  std::vector<std::string> names = series.front().key_names;
  names.emplace_back("x");
  for (const YodaCurve& curve : series) names.push_back(curve.name);
  for (const YodaCurve& curve : series) names.push_back(curve.name + "_error");
  if (is_binned) names.insert(names.end(), {"low", "high"});
  return names;
}

/// Curves with the same keys become the columns of the same rows.
void add_series(Sheet& sheet, std::span<const YodaCurve> series, bool is_binned) {
  const YodaCurve& first = series.front();
  if (sheet.names.empty()) sheet.names = names_of(series, is_binned);
  for (const YodaCurve& curve : series) {
    if (!std::ranges::equal(curve.points, first.points, {}, &YodaPoint::x, &YodaPoint::x)) {
      refuse(curve.line,
             "this object has other points than the one before: name one with --object");
    }
  }
  if (sheet.names != names_of(series, is_binned))
    refuse(first.line, "the objects do not make one table: name one with --object");
  for (std::size_t i = 0; i < first.points.size(); ++i) {
    const YodaPoint& point = first.points[i];
    std::vector<std::string> cells = first.keys;
    cells.push_back(point.x);
    for (const YodaCurve& curve : series) cells.push_back(curve.points[i].y);
    for (const YodaCurve& curve : series) cells.push_back(curve.points[i].error);
    if (is_binned) cells.insert(cells.end(), {point.low, point.high});
    sheet.add({point.line, std::move(cells)});
  }
}

Sheet sheet_of_objects(std::span<const YodaObject> objects) {
  Sheet sheet;
  const YodaObject& head = objects.front();
  if (head.is_histogram() && !head.is_discrete()) sheet.bin_content = BinContent::integrals;
  sheet.facts = head.own_facts();
  sheet.has_rounded_abscissae = head.is_by_hqshapes() && !head.is_original;
  std::vector<YodaCurve> curves;
  bool is_binned = false;
  for (const YodaObject& each : objects) {
    for (const YodaPoint& point : curves.emplace_back(curve_of(each, sheet.omissions)).points)
      is_binned = is_binned || point.low != point.high;
  }
  for (auto first = curves.begin(); first != curves.end();) {
    const auto last = std::find_if(first + 1, curves.end(), [&](const YodaCurve& curve) {
      return curve.keys != first->keys || curve.name == first->name;
    });
    add_series(sheet, {first, last}, is_binned);
    first = last;
  }
  return sheet;
}

}  // namespace

Sections yoda_sections(std::string_view text, bool joins_own) {
  const auto objects = std::make_shared<const std::vector<YodaObject>>(yoda_objects(text));
  Sections sections;
  if (objects->empty()) return sections;
  const auto add = [&](std::span<const YodaObject> group) {
    sections.push_back({group.front().path, group.front().line, group.back().last_line,
                        [objects, group] { return sheet_of_objects(group); }});
  };
  const std::string_view command = objects->front().annotation("hqshapes_command");
  const auto is_of_one_run = [command](const YodaObject& object) {
    return object.is_by_hqshapes() && object.annotation("hqshapes_command") == command;
  };
  if (joins_own && std::ranges::all_of(*objects, is_of_one_run)) {
    add(*objects);
    // The head of the file says how much there is in all, which one object does not.
    sections[0].read = [objects, text] {
      Sheet sheet = sheet_of_objects(*objects);
      sheet.facts.merge(own_head(text, objects->front().line));
      return sheet;
    };
    return sections;
  }
  // Rivet adds counters and the cross section. They are no tables, unless there is nothing else.
  const bool has_tables = std::ranges::any_of(*objects, &YodaObject::is_readable);
  for (const YodaObject& object : *objects) {
    if (object.is_readable() || !has_tables) add({&object, 1});
  }
  return sections;
}

}  // namespace hqshapes::detail::reading
