#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "reading/lines.hpp"
#include "scalar/decimal.hpp"
#include "validation/report.hpp"

namespace hqshapes::detail::validation {
namespace {

using reading::counted;

constexpr std::size_t most_named = 6;

/// What a status is called in a row, and in the summary.
struct Wording {
  Status status;
  std::string_view remark;
  std::string_view summary;
};

constexpr auto wordings = std::to_array<Wording>({
    {Status::wrong, "WRONG", "digits are lost"},
    {Status::outside_ball, "OUTSIDE ITS BALL", "the ball misses the true value"},
    {Status::not_finite, "NOT FINITE", "the file has no finite number"},
    {Status::undefined, "NO VALUE EXISTS", "no finite value exists"},
    {Status::short_print, "TOO FEW PRINTED", "all printed digits are right, but too few"},
    {Status::rounded, "rounded abscissa", "the rounding of the abscissa explains the mismatch"},
    {Status::unconfirmed, "ABSCISSA TOO SHORT",
     "the rounding of the abscissa explains the mismatch, and hides digits that are required; "
     "print it in full, or accept that with --rounding yes"},
    {Status::divergent, "diverges", "no finite value exists, as the file says"},
});

std::string remark_on(const Finding& finding) {
  const auto* wording = std::ranges::find(wordings, finding.status, &Wording::status);
  if (wording == wordings.end()) return is_outlier(finding) ? "OUTLIER" : "";
  std::string remark(wording->remark);
  if (finding.digits_if_rounded > finding.digits)
    remark += fmt::format(" ({} allowing for rounding)", finding.digits_if_rounded);
  return remark;
}

class ColumnReport {
 public:
  ColumnReport(const Verdict& verdict, std::size_t check, std::ostream& out)
      : verdict_(verdict),
        data_(verdict.dataset),
        column_(verdict.columns[check]),
        check_(check),
        out_(out) {}

  void write_rows() const {
    write_title();
    std::vector<std::vector<std::string>> rows{{"line", data_.abscissa_name, "value", "reference",
                                                "deviation", column_.statistics ? "pull" : "digits",
                                                ""}};
    for (std::size_t row = 0; row < data_.entries.size(); ++row) rows.push_back(cells_of(row));
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& cells : rows) {
      for (std::size_t i = 0; i + 1 < cells.size(); ++i)
        widths[i] = std::max(widths[i], cells[i].size());
    }
    for (const auto& cells : rows) {
      for (std::size_t i = 0; i < cells.size(); ++i) {
        if (widths[i] > 0 || !cells[i].empty())
          out_ << fmt::format("  {:>{}}", cells[i], widths[i]);
      }
      out_ << '\n';
    }
    out_ << '\n';
  }

  void write_summary() const {
    write_title();
    if (column_.statistics) write_statistics(*column_.statistics);
    if (!column_.statistics || data_.criteria.digits) write_digits();
    for (const Wording& wording : wordings) write_stretches(wording);
    const auto& [cause, remark] = column_.diagnosis;
    if (!cause.empty()) out_ << "  likely cause: " << cause << '\n';
    if (!remark.empty()) out_ << "  " << remark << '\n';
  }

 private:
  void write_title() const {
    const Check& check = data_.checks[check_];
    out_ << fmt::format("{}: {}\n", check.label, description_of(check.target, data_.convention));
  }

  [[nodiscard]] std::vector<std::string> cells_of(std::size_t row) const {
    const Entry& entry = data_.entries[row];
    const Finding& finding = column_.findings[row];
    const Datum& datum = entry.data[check_];
    std::string deviation = "-";
    std::string score = "-";
    if (finding.is_compared()) {
      deviation = fmt::format("{:.1e}", relative_deviation(datum, finding));
      if (!column_.statistics) score = std::to_string(finding.digits);
      if (finding.pull) score = fmt::format("{:.2f}", *finding.pull);
    }
    return {std::to_string(entry.line),
            entry.series + entry.abscissa,
            datum.text,
            reference_text(finding),
            deviation,
            score,
            remark_on(finding)};
  }

  [[nodiscard]] std::string place_of(std::size_t row) const {
    return fmt::format("line {} ({})", data_.entries[row].line, data_.position(row));
  }

  void write_digits() const {
    const std::size_t rows = column_.findings.size();
    const long printed = data_.printed_digits[check_];
    out_ << fmt::format("  {} of {} pass{}\n", rows - column_.failures(), counted(rows, "row"),
                        printed > 0 ? "; the file prints up to " + counted(printed, "digit") : "");
    for (const std::size_t row : column_.worst_rows()) {
      out_ << fmt::format("  worst: {} at {}\n",
                          counted(column_.findings[row].digits, "correct digit"), place_of(row));
      if (column_.failures() == 0) break;
    }
  }

  void write_statistics(const Statistics& statistics) const {
    const double per_degree =
        statistics.chi2 / static_cast<double>(std::max<std::size_t>(statistics.degrees, 1));
    out_ << fmt::format("  chi2 = {:.5g} for {}: {:.4g} for each, p = {:.2g}\n", statistics.chi2,
                        counted(statistics.degrees, "value"), per_degree, statistics.p_value);
    out_ << fmt::format("  median deviation {:.1e}; {} beyond {} sigma\n",
                        statistics.median_deviation, counted(statistics.outliers.size(), "outlier"),
                        outlier_pull);
    for (std::size_t i = 0; i < std::min(most_named, statistics.outliers.size()); ++i) {
      const std::size_t row = statistics.outliers[i];
      const Finding& finding = column_.findings[row];
      out_ << fmt::format(
          "  outlier: pull {:.1f}, deviation {:.1e} at {}\n", finding.pull.value_or(0),
          relative_deviation(data_.entries[row].data[check_], finding), place_of(row));
    }
  }

  void write_stretches(const Wording& wording) const {
    const std::vector<Stretch> stretches = verdict_.stretches(check_, wording.status);
    if (stretches.empty()) return;
    out_ << fmt::format("  in {} {}:\n", counted(column_.count(wording.status), "row"),
                        wording.summary);
    for (std::size_t i = 0; i < std::min(most_named, stretches.size()); ++i) {
      const auto [first, last] = stretches[i];
      out_ << (first == last ? fmt::format("    {}\n", place_of(first))
                             : fmt::format("    lines {} to {} ({} to {})\n",
                                           data_.entries[first].line, data_.entries[last].line,
                                           data_.position(first), data_.entries[last].abscissa));
    }
    if (stretches.size() > most_named)
      out_ << fmt::format("    and {}\n", counted(stretches.size() - most_named, "more place"));
  }

  const Verdict& verdict_;
  const Dataset& data_;
  const ColumnVerdict& column_;
  std::size_t check_;
  std::ostream& out_;
};

std::string criteria_text(const Verdict& verdict) {
  const Criteria& criteria = verdict.dataset.criteria;
  const auto has_errors = [](const ColumnVerdict& column) { return column.statistics.has_value(); };
  std::vector<std::string> parts;
  if (criteria.digits) {
    parts.push_back(counted(*criteria.digits, "correct digit"));
  } else if (!std::ranges::all_of(verdict.columns, has_errors)) {
    parts.emplace_back("the accuracy that the file prints");
  }
  if (criteria.max_chi2) {
    parts.push_back(fmt::format("chi2 of at most {} for each value", *criteria.max_chi2));
  } else if (std::ranges::any_of(verdict.columns, has_errors)) {
    parts.push_back(fmt::format("p >= {} and no pull beyond {}", least_p_value, fatal_pull));
  }
  const auto is_excused = [](const ColumnVerdict& column) {
    return column.count(Status::rounded) > 0;
  };
  if (verdict.passes() && std::ranges::any_of(verdict.columns, is_excused))
    parts.emplace_back("as far as rounded abscissae can show");
  if (!verdict.dataset.shortfall.empty()) parts.emplace_back("and the whole table");
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// "lines 1 to 3, line 9 ('sum 8.1')". The JSON report has them all.
std::string lines_left_out(const Dataset& dataset, std::string_view reason) {
  constexpr std::size_t most_places = 30;
  std::vector<std::string> places;
  for (const reading::Omission& each : dataset.omissions) {
    if (each.reason != reason) continue;
    places.push_back(reading::line_range(each.first, each.last) +
                     (each.text.empty() ? "" : " (" + each.text + ")"));
  }
  if (places.size() > most_places) {
    places[most_places] = "and " + counted(places.size() - most_places, "more place");
    places.resize(most_places + 1);
  }
  return fmt::format("{}", fmt::join(places, ", "));
}

void write_account(const Dataset& dataset, std::ostream& out) {
  const std::string comments = lines_left_out(dataset, reading::Omission::comments);
  out << fmt::format("read {}, and checked {}{}\n", counted(dataset.file_lines, "line"),
                     counted(dataset.entries.size(), "row"),
                     comments.empty() ? "" : "; comments: " + comments);
  for (const std::string& note : notes_of(dataset)) out << "note: " << note << '\n';
}

}  // namespace

std::vector<std::string> notes_of(const Dataset& dataset) {
  std::vector<std::string> notes = dataset.notes;
  if (!dataset.shortfall.empty()) notes.push_back(dataset.shortfall);
  std::set<std::string_view> reasons{reading::Omission::comments};
  for (const reading::Omission& omission : dataset.omissions) {
    if (!reasons.insert(omission.reason).second) continue;
    notes.push_back(fmt::format("not checked, as {}: {}", omission.reason,
                                lines_left_out(dataset, omission.reason)));
  }
  return notes;
}

bool has_both_currents(const Convention& convention) {
  return convention.cross_section && convention.cross_section->process;
}

std::string_view quantity_name(const Target& target, const Convention& convention) {
  if (convention.orientation() == Orientation::none) return info(target.quantity).name;
  return convention.orientation() == Orientation::cos_theta ? "dsigma_dcos" : "asymmetry";
}

std::string description_of(const Target& target, const Convention& convention) {
  constexpr std::array binnings{"", ", bin averages", ", bin integrals"};
  const bool has_current = target.quantity != Quantity::e_min &&
                           target.quantity != Quantity::e_max &&
                           convention.angular() != Angular::forward_backward;
  std::string current =
      fmt::format(", {} current", current_name(target.current, convention.recipe()));
  if (has_both_currents(convention)) current = ", both currents";
  return fmt::format("{}{}{}", quantity_name(target, convention), has_current ? current : "",
                     binnings.at(static_cast<std::size_t>(target.binning)));
}

std::string reference_text(const Finding& finding) {
  constexpr long fewest = 8;
  if (!isfinite(finding.reference)) return "-";
  return scientific(finding.reference, std::min(std::max(finding.digits + 2, fewest),
                                                std::max(reliable_digits(finding.reference), 1L)));
}

void write_text(const Verdict& verdict, bool is_brief, std::ostream& out) {
  if (!verdict.dataset.subject.empty()) out << verdict.dataset.subject << "\n\n";
  const std::size_t checks = verdict.columns.size();
  for (std::size_t i = 0; i < checks && !is_brief; ++i) ColumnReport(verdict, i, out).write_rows();
  for (std::size_t i = 0; i < checks; ++i) ColumnReport(verdict, i, out).write_summary();
  write_account(verdict.dataset, out);
  out << fmt::format("{}: required {}\n", verdict.passes() ? "PASS" : "FAIL",
                     criteria_text(verdict));
}

}  // namespace hqshapes::detail::validation
