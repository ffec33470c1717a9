#include "validation/onset.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "validation/agreement.hpp"
#include "validation/statistics.hpp"

namespace hqshapes::detail::validation {
namespace {

/// A point or a bin, in e − e_min.
struct RowExtent {
  double low;
  double high;
  bool fails;
};

/// In rising order; none unless all rows are of one shape and mass.
std::vector<RowExtent> extents_of(const Dataset& dataset, const std::vector<Finding>& findings,
                                  const Reference& reference) {
  const bool is_binned = dataset.checks.front().target.binning != Binning::none;
  std::vector<RowExtent> extents;
  for (std::size_t row = 0; row < findings.size(); ++row) {
    const Entry& entry = dataset.entries[row];
    const Finding& finding = findings[row];
    if (!entry.place || entry.series != dataset.entries.front().series) return {};
    if (finding.is_blurred() || finding.status == Status::undefined) continue;
    const Place& place = *entry.place;
    const double from = approximately(reference.level(place, is_binned ? place.low : place.x));
    const double to = is_binned ? approximately(reference.level(place, place.high)) : from;
    const bool is_right = finding.passes() || finding.status == Status::short_print;
    extents.push_back({std::min(from, to), std::max(from, to), !is_right || is_outlier(finding)});
  }
  std::ranges::sort(extents, {}, &RowExtent::low);
  return extents;
}

}  // namespace

std::string onset_at_critical_levels(const Dataset& dataset, const std::vector<Finding>& findings) {
  if (!dataset.is_against_e()) return "";
  constexpr long rough_digits = 8;
  const Reference reference(dataset.convention, rough_digits);
  const std::vector<RowExtent> rows = extents_of(dataset, findings, reference);
  const auto failures = std::ranges::count_if(rows, &RowExtent::fails);
  if (failures < 2 || std::ssize(rows) - failures < 2) return "";

  const Place& place = dataset.entries.front().place.value();
  const std::vector<Ball> levels = reference.critical_levels(place);
  std::vector<std::string> changes;
  std::size_t steps_with_level = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    // A bin that holds the level is wrong in part, and so is the first or last to fail.
    const double from = rows[i - 1].fails ? rows[i - 1].low : rows[i - 1].high;
    const double to = rows[i].fails ? rows[i].high : rows[i].low;
    const auto level = std::ranges::find_if(levels, [&](const Ball& each) {
      return from <= approximately(each) && approximately(each) <= to;
    });
    if (level != levels.end()) ++steps_with_level;
    if (rows[i].fails == rows[i - 1].fails) continue;
    if (level == levels.end()) return "";
    changes.push_back(fmt::format("{} at the critical level e = {:.8g}",
                                  rows[i].fails ? "begin" : "end",
                                  approximately(reference.minimum(place)) + approximately(*level)));
  }
  // On a coarse grid most steps hold a level, and then it is no sign.
  if (2 * steps_with_level > rows.size()) return "";
  return fmt::format(
      "the failures {}, where the formula changes: that of one region may be wrong or missing",
      fmt::join(changes, " and "));
}

}  // namespace hqshapes::detail::validation
