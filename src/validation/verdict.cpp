#include "validation/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "validation/rounding.hpp"

namespace hqshapes::detail::validation {
namespace {

Diagnosis diagnosis_of(const Dataset& dataset, std::size_t check, const ColumnVerdict& column) {
  constexpr double too_wide = 1.5;
  constexpr double still_close = 0.1;
  Diagnosis found = diagnose(dataset, check, column.findings);
  const std::optional<Statistics>& statistics = column.statistics;
  if (!found.cause.empty() || !found.remark.empty() || !statistics || statistics->passes ||
      statistics->scatter < too_wide || statistics->median_deviation > still_close) {
    return found;
  }
  const auto is_far_off = [&](const Finding& finding) {
    return std::abs(finding.pull.value_or(0)) > fatal_pull * statistics->scatter;
  };
  const std::string scatter = fmt::format("scatter {:.1f} times as widely", statistics->scatter);
  if (std::ranges::any_of(column.findings, is_far_off))
    return {"", "most values " + scatter + " as their errors say, and some lie farther off"};
  return {"the errors are too small: the values " + scatter};
}

}  // namespace

std::size_t ColumnVerdict::count(Status status) const {
  return std::ranges::count(findings, status, &Finding::status);
}

std::size_t ColumnVerdict::failures() const {
  return std::ranges::count(findings, false, &Finding::passes);
}

bool ColumnVerdict::passes() const {
  return failures() == 0 && (!statistics || statistics->passes);
}

std::vector<std::size_t> ColumnVerdict::worst_rows() const {
  constexpr std::size_t most = 3;
  const bool has_failures = failures() > 0;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < findings.size(); ++row) {
    const Finding& finding = findings[row];
    if (finding.is_compared() && finding.passes() != has_failures) rows.push_back(row);
  }
  std::ranges::stable_sort(rows, {}, [this](std::size_t row) { return findings[row].digits; });
  rows.resize(std::min(rows.size(), most));
  return rows;
}

bool Verdict::passes() const {
  return dataset.shortfall.empty() && std::ranges::all_of(columns, &ColumnVerdict::passes);
}

std::vector<Stretch> Verdict::stretches(std::size_t check, Status status) const {
  std::vector<Stretch> found;
  const std::vector<Entry>& entries = dataset.entries;
  for (std::size_t row = 0; row < entries.size(); ++row) {
    if (columns[check].findings[row].status != status) continue;
    if (found.empty() || found.back().last + 1 < row ||
        entries[row].series != entries[row - 1].series)
      found.push_back({row, row});
    found.back().last = row;
  }
  return found;
}

Verdict validate(Dataset dataset, int threads, const std::function<void()>& advance) {
  Findings findings = compare(dataset, threads, advance);
  if (auto note = allow_for_rounding(dataset, findings, threads))
    dataset.notes.push_back(std::move(*note));
  std::vector<ColumnVerdict> columns;
  for (std::size_t check = 0; check < findings.size(); ++check) {
    ColumnVerdict& column = columns.emplace_back(ColumnVerdict{std::move(findings[check])});
    if (dataset.checks[check].sigma)
      column.statistics = statistics_of(dataset, check, column.findings);
    if (!column.passes()) column.diagnosis = diagnosis_of(dataset, check, column);
  }
  if (!std::ranges::all_of(columns, &ColumnVerdict::passes))
    std::ranges::copy(dataset.doubts, std::back_inserter(dataset.notes));
  return {std::move(dataset), std::move(columns)};
}

}  // namespace hqshapes::detail::validation
