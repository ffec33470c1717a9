#include <fmt/format.h>

#include <algorithm>

#include "reading/error_bars.hpp"
#include "reading/formats.hpp"
#include "reading/lines.hpp"

// The columns are the independent variables, the dependent ones, and then the errors of those.
namespace hqshapes::detail::reading {
namespace {

std::string name_of(const Node& variable) {
  return variable.at("header").at("name").scalar();
}

const std::vector<Node>& points_of(const Node& variable) {
  return variable.at("values").children;
}

std::string error_of(const Node& point) {
  std::vector<ErrorBar> bars;
  if (const Node* errors = point.find("errors")) {
    for (const Node& error : errors->children) {
      if (const Node* both = error.find("symerror")) {
        bars.push_back({both->scalar(), both->scalar()});
      } else {
        const Node& sides = error.at("asymerror");
        bars.push_back({sides.at("minus").scalar(), sides.at("plus").scalar()});
      }
    }
  }
  return total_error(bars, point.line);
}

class HepDataColumns {
 public:
  explicit HepDataColumns(const Node& first) {
    for (const Node& point : points_of(first)) records_.push_back({point.line, {}});
  }

  template <class Cell>
  void add(std::string name, const Node& variable, const Cell& cell_of) {
    const std::vector<Node>& points = points_of(variable);
    if (points.size() != records_.size()) {
      refuse(variable.line, fmt::format("{} has {} values, and another variable {}", excerpt(name),
                                        points.size(), records_.size()));
    }
    names_.push_back(std::move(name));
    for (std::size_t i = 0; i < points.size(); ++i) records_[i].cells.push_back(cell_of(points[i]));
  }

  void add_member(std::string name, const Node& variable, std::string_view member) {
    add(std::move(name), variable,
        [member](const Node& point) { return point.at(member).scalar(); });
  }

  Sheet finish() {
    Sheet sheet{{}, std::move(names_), {}};
    for (Record& record : records_) sheet.add(std::move(record));
    return sheet;
  }

 private:
  std::vector<std::string> names_;
  std::vector<Record> records_;
};

bool has_member(const Node& variable, std::string_view member) {
  return std::ranges::any_of(points_of(variable),
                             [member](const Node& point) { return point.find(member) != nullptr; });
}

}  // namespace

Sheet sheet_of_hepdata(const Node& root) {
  const std::vector<Node>& dependent = root.at("dependent_variables").children;
  if (dependent.empty()) return {};
  HepDataColumns columns(dependent.front());
  for (const Node& variable : root.at("independent_variables").children) {
    if (has_member(variable, "low")) {
      for (const char* edge : {"low", "high"}) columns.add_member(edge, variable, edge);
    } else {
      columns.add_member(name_of(variable), variable, "value");
    }
  }
  for (const Node& variable : dependent) columns.add_member(name_of(variable), variable, "value");
  for (const Node& variable : dependent) {
    if (has_member(variable, "errors"))
      columns.add(name_of(variable) + "_error", variable, error_of);
  }
  return columns.finish();
}

}  // namespace hqshapes::detail::reading
