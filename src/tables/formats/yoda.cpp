#include <fmt/format.h>

#include <algorithm>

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
    if (!series_.empty() && series_name(layout_, row) != series_name(layout_, series_.back()))
      write_series();
    series_.push_back(row);
  }

  void finish(const Facts& notes) override {
    if (!series_.empty()) write_series();
    out_ << comment_lines(notes);
  }

 private:
  void write_series() {
    for (const std::size_t column : columns_with(layout_, Role::value)) write_scatter(column);
    series_.clear();
  }

  [[nodiscard]] std::string path(std::size_t column) const {
    std::string path = "/hqshapes/";
    for (const std::size_t key : columns_with(layout_, Role::key)) {
      std::string part = series_.front().cells[key];
      std::ranges::replace_if(
          part, [](char letter) { return letter == '/' || letter == ' '; }, '_');
      if (part != "-") path += part + '/';
    }
    return path + layout_.columns[column].name;
  }

  /// The value and its two errors. A bin is its centre and half its width.
  [[nodiscard]] std::string position(const Row& row) const {
    const std::vector<std::size_t> axes = columns_with(layout_, Role::abscissa);
    if (axes.size() == 1) return row.cells[axes[0]] + "\t0\t0";
    const mpq_class low = Exact(row.cells[axes[0]]).rational();
    const mpq_class half = (Exact(row.cells[axes[1]]).rational() - low) / 2;
    return fmt::format("{0}\t{1}\t{1}", Exact(mpq_class(low + half)).str(), Exact(half).str());
  }

  void write_scatter(std::size_t column) {
    const std::string series = series_name(layout_, series_.front());
    out_ << fmt::format(
        "\nBEGIN YODA_SCATTER2D_V2 {0}\nPath: {0}\nTitle: {1}\nType: Scatter2D\n", path(column),
        in_quotes(layout_.columns[column].name + (series.empty() ? "" : ", " + series)));
    out_ << fmt::format("hqshapes_version: {}\nhqshapes_format: {}\n", in_quotes(version()),
                        table_format_version);
    for (auto [name, value] : layout_.facts) {
      std::ranges::replace_if(
          name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
      out_ << fmt::format("hqshapes_{}: {}\n", name, in_quotes(value));
    }
    out_ << "---\n# xval\txerr-\txerr+\tyval\tyerr-\tyerr+\n";
    for (const Row& row : series_) {
      const Measured cell = measured(layout_, row, column);
      out_ << fmt::format("{0}\t{1}\t{2}\t{2}\n", position(row), cell.value,
                          cell.error.empty() ? "0" : cell.error);
    }
    out_ << "END YODA_SCATTER2D_V2\n";
  }

  const Layout& layout_;
  std::ostream& out_;
  std::vector<Row> series_;
};

}  // namespace

std::unique_ptr<Writer> open_yoda(const Layout& layout, std::ostream& out) {
  return std::make_unique<YodaWriter>(layout, out);
}

}  // namespace hqshapes::detail
