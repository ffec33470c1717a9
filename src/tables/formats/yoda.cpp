#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "hqshapes/exact.hpp"
#include "hqshapes/version.hpp"
#include "tables/formats/measured.hpp"
#include "tables/formats/writer.hpp"

namespace hqshapes::detail {
namespace {

/// One Scatter2D for each series and value column.
class YodaWriter final : public Writer {
 public:
  YodaWriter(const Layout& layout, std::ostream& out) : layout_(layout), out_(out) {
    out << comment_head(layout) << comment_of_values(layout);
  }

  void write(const Row& row) override {
    // The terms of a power series take turns in their number of logarithms.
    const bool takes_turns = !columns_with(layout_, Role::count).empty();
    const std::string name = series_name(layout_, row);
    if (!takes_turns && !pending_.contains(name)) write_pending();
    pending_[name].push_back(row);
  }

  void finish(const Facts& notes) override {
    write_pending();
    out_ << comment_lines(notes);
  }

 private:
  void write_pending() {
    for (const auto& [name, rows] : std::exchange(pending_, {})) {
      for (const std::size_t column : columns_with(layout_, Role::value))
        write_scatter(rows, column);
    }
  }

  [[nodiscard]] std::string path(const Row& row, std::size_t column) const {
    std::string path = "/hqshapes/";
    for (const std::size_t key : naming_columns(layout_)) {
      std::string part = row.cells[key];
      std::ranges::replace_if(
          part, [](char letter) { return letter == '/' || letter == ' '; }, '_');
      if (part != "-") path += part + '/';
    }
    return path + layout_.columns[column].name;
  }

  /// The value and its two errors. A bin is its centre and half its width.
  [[nodiscard]] std::string position(const Row& row) const {
    const std::vector<std::size_t> axes = columns_with(layout_, Role::abscissa);
    if (axes.size() == 1) return without_fraction(row.cells[axes[0]]) + "\t0\t0";
    const mpq_class low = Exact(row.cells[axes[0]]).rational();
    const mpq_class half = (Exact(row.cells[axes[1]]).rational() - low) / 2;
    return fmt::format("{0}\t{1}\t{1}", Exact(mpq_class(low + half)).str(), Exact(half).str());
  }

  void write_scatter(const std::vector<Row>& rows, std::size_t column) {
    const std::string series = series_name(layout_, rows.front());
    out_ << fmt::format(
        "\nBEGIN YODA_SCATTER2D_V2 {0}\nPath: {0}\nTitle: {1}\nType: Scatter2D\n",
        path(rows.front(), column),
        in_quotes(layout_.columns[column].name + (series.empty() ? "" : ", " + series)));
    out_ << fmt::format("hqshapes_version: {}\nhqshapes_format: {}\n", in_quotes(version()),
                        table_format_version);
    for (auto [name, value] : layout_.facts) {
      std::ranges::replace_if(
          name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
      out_ << fmt::format("hqshapes_{}: {}\n", name, in_quotes(value));
    }
    for (const std::size_t form : columns_with(layout_, Role::form)) {
      std::vector<std::string_view> forms;
      forms.reserve(rows.size());
      for (const Row& row : rows) forms.emplace_back(row.cells[form]);
      out_ << fmt::format("hqshapes_forms: {}\n",
                          in_quotes(fmt::to_string(fmt::join(forms, "; "))));
    }
    out_ << "---\n# xval\txerr-\txerr+\tyval\tyerr-\tyerr+\n";
    for (const Row& row : rows) {
      const Measured cell = measured(layout_, row, column);
      out_ << fmt::format("{0}\t{1}\t{2}\t{2}\n", position(row), cell.value,
                          cell.error.empty() ? "0" : cell.error);
    }
    out_ << "END YODA_SCATTER2D_V2\n";
  }

  const Layout& layout_;
  std::ostream& out_;
  std::map<std::string, std::vector<Row>> pending_;  ///< by the name of their series
};

}  // namespace

std::unique_ptr<Writer> open_yoda(const Layout& layout, std::ostream& out) {
  return std::make_unique<YodaWriter>(layout, out);
}

}  // namespace hqshapes::detail
