#include <fmt/format.h>

#include <cmath>

#include "hqshapes/version.hpp"
#include "tables/cells.hpp"
#include "tables/formats/writer.hpp"
#include "validation/report.hpp"

namespace hqshapes::detail::validation {
namespace {

constexpr int report_format_version = 1;
constexpr std::array status_names{"right",     "rounded-abscissa", "too-few-printed",
                                  "wrong",     "outside-ball",     "not-finite",
                                  "undefined", "divergent",        "abscissa-too-short"};

using Members = std::vector<std::pair<std::string_view, std::string>>;

std::string json_object(const Members& members, std::string_view gap = " ") {
  std::string text;
  for (const auto& [name, value] : members)
    text += fmt::format("{}{}\"{}\": {}", text.empty() ? "" : ",", gap, name, value);
  if (text.starts_with(' ')) text.erase(0, 1);
  return "{" + text + "}";
}

template <class Items, class Write>
std::string json_list(const Items& items, const Write& write) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ", ") + write(item);
  return "[" + text + "]";
}

/// JSON has no NaN and no infinity.
std::string json_number(std::optional<double> number) {
  return number && std::isfinite(*number) ? fmt::format("{:.6g}", *number) : "null";
}

std::string json_flag(bool flag) {
  return flag ? "true" : "false";
}

std::string json_text(std::string_view text) {
  return text.empty() ? "null" : in_quotes(text);
}

std::string json_omission(const reading::Omission& omission) {
  return json_object({{"lines", fmt::format("[{}, {}]", omission.first, omission.last)},
                      {"reason", in_quotes(omission.reason)}});
}

std::string json_status(Status status) {
  return in_quotes(status_names.at(static_cast<std::size_t>(status)));
}

std::string json_row(const Entry& entry, const Datum& datum, const Finding& finding) {
  std::string_view series = entry.series;
  if (series.ends_with(", ")) series.remove_suffix(2);
  return json_object(
      {{"line", std::to_string(entry.line)},
       {"series", in_quotes(series)},
       {"abscissa", in_quotes(entry.abscissa)},
       {"value", in_quotes(datum.text)},
       {"reference", isfinite(finding.reference) ? in_quotes(reference_text(finding)) : "null"},
       {"deviation", json_number(relative_deviation(datum, finding))},
       {"digits", std::to_string(finding.digits)},
       {"digits_if_rounded", std::to_string(finding.digits_if_rounded)},
       {"pull", json_number(finding.pull)},
       {"status", json_status(finding.status)}});
}

std::string json_lines(const Dataset& dataset, const std::vector<std::size_t>& rows) {
  return json_list(rows,
                   [&](std::size_t row) { return std::to_string(dataset.entries[row].line); });
}

std::string json_statistics(const Dataset& dataset, const Statistics& statistics) {
  return json_object({{"chi2", json_number(statistics.chi2)},
                      {"degrees_of_freedom", std::to_string(statistics.degrees)},
                      {"p_value", json_number(statistics.p_value)},
                      {"median_deviation", json_number(statistics.median_deviation)},
                      {"outlier_lines", json_lines(dataset, statistics.outliers)}});
}

std::string json_ranges(const Verdict& verdict, std::size_t check) {
  std::vector<std::string> ranges;
  const std::vector<Entry>& entries = verdict.dataset.entries;
  for (std::size_t i = 1; i < status_names.size(); ++i) {
    const auto status = static_cast<Status>(i);
    for (const auto& [first, last] : verdict.stretches(check, status)) {
      ranges.push_back(json_object({{"status", json_status(status)},
                                    {"lines", json_lines(verdict.dataset, {first, last})},
                                    {"from", in_quotes(entries[first].abscissa)},
                                    {"to", in_quotes(entries[last].abscissa)}}));
    }
  }
  return json_list(ranges, std::identity());
}

std::string json_column(const Verdict& verdict, std::size_t index, bool is_brief) {
  const Dataset& dataset = verdict.dataset;
  const Check& check = dataset.checks[index];
  const ColumnVerdict& column = verdict.columns[index];
  constexpr std::array binnings{"none", "average", "integral"};
  Members members{
      {"name", in_quotes(check.label)},
      {"quantity", in_quotes(quantity_name(check.target, dataset.convention))},
      {"current",
       in_quotes(has_both_currents(dataset.convention)
                     ? "V+A"
                     : current_label(check.target.current, dataset.convention.recipe()))},
      {"bins", in_quotes(binnings.at(static_cast<std::size_t>(check.target.binning)))},
      {"passed", json_flag(column.passes())},
      {"printed_digits", std::to_string(dataset.printed_digits[index])},
      {"failed_rows", std::to_string(column.failures())},
      {"worst_lines", json_lines(dataset, column.worst_rows())},
      {"ranges", json_ranges(verdict, index)},
      {"statistics", column.statistics ? json_statistics(dataset, *column.statistics) : "null"},
      {"cause", json_text(column.diagnosis.cause)},
      {"remark", json_text(column.diagnosis.remark)}};
  if (!is_brief) {
    std::size_t row = 0;
    members.emplace_back("rows", json_list(dataset.entries, [&](const Entry& entry) {
                           return "\n   " +
                                  json_row(entry, entry.data[index], column.findings[row++]);
                         }));
  }
  return json_object(members, "\n  ");
}

}  // namespace

void write_json(const Verdict& verdict, bool is_brief, std::ostream& out) {
  const Dataset& dataset = verdict.dataset;
  const std::optional<long>& digits = dataset.criteria.digits;
  std::vector<std::string> columns;
  for (std::size_t i = 0; i < verdict.columns.size(); ++i)
    columns.push_back(json_column(verdict, i, is_brief));
  out << json_object({{"format", std::to_string(report_format_version)},
                      {"program", in_quotes(fmt::format("hqshapes {}", version()))},
                      {"passed", json_flag(verdict.passes())},
                      {"subject", in_quotes(dataset.subject)},
                      {"abscissa", in_quotes(dataset.abscissa_name)},
                      {"required_digits", digits ? std::to_string(*digits) : "null"},
                      {"max_chi2", json_number(dataset.criteria.max_chi2)},
                      {"lines_read", std::to_string(dataset.file_lines)},
                      {"rows_checked", std::to_string(dataset.entries.size())},
                      {"left_out", json_list(dataset.omissions, json_omission)},
                      {"notes", json_list(notes_of(dataset), in_quotes)},
                      {"columns", json_list(columns, std::identity())}},
                     "\n ")
      << '\n';
}

}  // namespace hqshapes::detail::validation
