#include "validation/coverage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "reading/lines.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail::validation {

std::string shortfall_of(const reading::Sheet& sheet) {
  if (!sheet.fact("incomplete").empty())
    return fmt::format("the file is incomplete: {}", sheet.fact("incomplete"));
  const std::string_view rows = sheet.fact("rows");
  std::size_t promised = 0;
  std::from_chars(rows.data(), rows.data() + rows.size(), promised);
  if (sheet.records.size() < promised) {
    return fmt::format("the file is cut short: its head promises {} rows, but it has {}", promised,
                       sheet.records.size());
  }
  for (const std::string_view name : split(sheet.fact("values"), ' ')) {
    if (!name.empty() && !sheet.find(name))
      return "the file is cut short: its head promises the column " + reading::excerpt(name);
  }
  return "";
}

std::vector<std::string> unchecked_columns(const reading::Sheet& sheet, const Selection& selection,
                                           const Criteria& criteria) {
  std::set<std::optional<std::size_t>> used{selection.abscissa, selection.mass};
  if (selection.edges) used.insert(selection.edges->begin(), selection.edges->end());
  for (const Check& check : selection.checks) {
    used.insert({check.column, check.sigma});
    // Required digits take the place of the errors that the values claim to keep within.
    if (!criteria.digits) used.insert(check.bound);
  }
  if (sheet.find("shape") && sheet.find("scheme"))
    used.insert({sheet.find("shape"), sheet.find("scheme"), sheet.find("a")});
  std::vector<std::string> labels;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    if (!used.contains(column) && !is_auxiliary(sheet, column))
      labels.push_back(sheet.label(column));
  }
  return labels;
}

}  // namespace hqshapes::detail::validation
