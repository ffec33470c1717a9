#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "hqshapes/version.hpp"
#include "tables/formats/citation.hpp"
#include "tables/formats/measured.hpp"
#include "tables/formats/writer.hpp"

namespace hqshapes::detail {
namespace {

/// YAML 1.1 takes "1e-5" for text: a number with an exponent needs a point.
std::string yaml_number(std::string text) {
  const std::size_t exponent = text.find('e');
  if (exponent != std::string::npos && text.find('.') == std::string::npos)
    text.insert(exponent, ".0");
  return text;
}

/// One data file of a HEPData submission. Values are quoted, so that readers keep their digits.
class HepDataWriter final : public Writer {
 public:
  HepDataWriter(const Layout& layout, std::ostream& out)
      : layout_(layout), out_(out), qualifiers_(layout.facts) {
    out << comment_head(layout) << comment_of_values(layout);
  }

  void write(const Row& row) override { rows_.push_back(row); }

  void finish(const Facts& notes) override {
    out_ << comment_lines(notes);
    qualifiers_.insert(qualifiers_.end(), notes.begin(), notes.end());
    out_ << "independent_variables:\n";
    for (const std::size_t key : naming_columns(layout_)) {
      write_variable(layout_.columns[key].name, false,
                     [&](const Row& row) { return "value: " + in_quotes(row.cells[key]); });
    }
    const std::vector<std::size_t> axes = columns_with(layout_, Role::abscissa);
    const bool is_binned = axes.size() == 2;
    write_variable(is_binned ? "e" : layout_.columns[axes[0]].name, false, [&](const Row& row) {
      const std::string first = yaml_number(without_fraction(row.cells[axes[0]]));
      return is_binned ? fmt::format("low: {}, high: {}", first, yaml_number(row.cells[axes[1]]))
                       : "value: " + first;
    });
    out_ << "dependent_variables:\n";
    for (const std::size_t column : columns_with(layout_, Role::value)) {
      write_variable(layout_.columns[column].name, true,
                     [&](const Row& row) { return entry(row, column); });
    }
    for (const std::size_t column : columns_with(layout_, Role::form)) {
      write_variable(layout_.columns[column].name, true, [&](const Row& row) {
        return "value: " + in_quotes(row.cells[column].empty() ? "-" : row.cells[column]);
      });
    }
  }

 private:
  [[nodiscard]] std::string entry(const Row& row, std::size_t column) const {
    const Measured cell = measured(layout_, row, column);
    if (!cell.is_finite()) return R"(value: "-")";
    std::string text = "value: " + in_quotes(cell.value);
    if (!cell.error.empty() && cell.error != "0") {
      text += fmt::format(", errors: [{{symerror: {}, label: {}}}]", in_quotes(cell.error),
                          cell.is_ball ? "proved" : "estimated");
    }
    return text;
  }

  template <class Entry>
  void write_variable(const std::string& name, bool has_qualifiers, const Entry& entry_of) {
    out_ << fmt::format("- header: {{name: {}}}\n", in_quotes(name));
    if (has_qualifiers) {
      out_ << "  qualifiers:\n";
      for (const auto& [fact, value] : qualifiers_) {
        out_ << fmt::format("  - {{name: {}, value: {}}}\n", in_quotes(fact), in_quotes(value));
      }
    }
    out_ << "  values:\n";
    for (const Row& row : rows_) out_ << "  - {" << entry_of(row) << "}\n";
  }

  const Layout& layout_;
  std::ostream& out_;
  Facts qualifiers_;
  std::vector<Row> rows_;
};

}  // namespace

std::string hepdata_submission(const Layout& layout, std::string_view data_file) {
  std::vector<std::string> facts;
  for (const auto& [name, value] : layout.facts)
    facts.push_back(fmt::format("{}: {}", name, value));
  std::vector<std::string> observables;
  for (const std::size_t column : columns_with(layout, Role::value))
    observables.push_back(in_quotes(layout.columns[column].name));
  return fmt::format(
      "{}\n---\ncomment: {}\nadditional_resources:\n"
      "- {{location: {}, description: \"The paper to cite\"}}\n"
      "---\nname: \"Table 1\"\ndescription: {}\nkeywords:\n"
      "- {{name: reactions, values: [\"E+ E- --> QUARK QUARKBAR X\"]}}\n"
      "- {{name: observables, values: [{}]}}\ndata_file: {}\n",
      submission_mark,
      in_quotes(fmt::format("Computed by hqshapes {}, table format {}. Please cite {}.", version(),
                            table_format_version, citation)),
      in_quotes(citation_address), in_quotes(fmt::to_string(fmt::join(facts, ". "))),
      fmt::join(observables, ", "), in_quotes(data_file));
}

std::unique_ptr<Writer> open_hepdata(const Layout& layout, std::ostream& out) {
  return std::make_unique<HepDataWriter>(layout, out);
}

}  // namespace hqshapes::detail
