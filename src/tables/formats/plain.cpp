#include <algorithm>

#include "tables/formats/writer.hpp"

namespace hqshapes::detail {
namespace {

Row titles_of(const Layout& layout) {
  Row titles;
  for (const Column& column : layout.columns) titles.cells.push_back(column.name);
  return titles;
}

/// A spreadsheet splits comments too, and takes a cell that starts with one of = + - @ for a
/// formula of its own. So something goes before such a sign that changes no meaning: two quotes in
/// a command for a shell, and a zero in a formula.
Facts as_text_in_cells(Facts facts) {
  constexpr auto formulas =
      std::to_array<std::string_view>({"shape", "second shape", "weight", "cut", "kernel"});
  for (auto& [name, value] : facts) {
    const bool is_formula = std::ranges::count(formulas, name) > 0;
    const std::string_view filler = name == "command" ? "''" : is_formula ? "0" : "'";
    for (std::size_t at = 0; (at = value.find_first_of(",;", at)) != std::string::npos;) {
      at = value.find_first_not_of(" \"", at + 1);
      if (at != std::string::npos &&
          std::string_view("=+-@").find(value[at]) != std::string_view::npos)
        value.insert(at, filler);
    }
  }
  return facts;
}

class TextWriter final : public Writer {
 public:
  TextWriter(const Layout& layout, std::ostream& out) : layout_(layout), out_(out) {
    // The titles are a comment too, so that plotting programs skip them.
    out << comment_head(layout) << '#' << aligned(titles_of(layout)).substr(1);
  }

  void write(const Row& row) override { out_ << aligned(row); }
  void finish(const Facts& notes) override { out_ << comment_lines(notes); }

 private:
  const std::string& aligned(const Row& row) {
    line_.clear();
    std::string ball;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      std::string_view cell = row.cells[i];
      if (cell.empty()) cell = "-";
      if (cell.starts_with('[')) {
        // A ball stays one word.
        std::erase(ball = cell, ' ');
        cell = ball;
      }
      const std::size_t width = std::max(layout_.columns[i].width, layout_.columns[i].name.size());
      line_.append(2 + width - std::min(width, cell.size()), ' ').append(cell);
    }
    return line_ += '\n';
  }

  const Layout& layout_;
  std::ostream& out_;
  std::string line_;  ///< kept, so that a row allocates nothing
};

class CsvWriter final : public Writer {
 public:
  CsvWriter(const Layout& layout, std::ostream& out)
      : out_(out), forms_(columns_with(layout, Role::form)) {
    out << comment_head({as_text_in_cells(layout.facts), {}, layout.size})
        << joined(titles_of(layout));
  }

  void write(const Row& row) override {
    out_ << (forms_.empty() ? joined(row) : joined(with_quotes(row)));
  }
  void finish(const Facts& notes) override { out_ << comment_lines(as_text_in_cells(notes)); }

 private:
  [[nodiscard]] Row with_quotes(Row row) const {
    for (const std::size_t i : forms_) {
      if (row.cells[i].find(',') != std::string::npos) row.cells[i] = '"' + row.cells[i] + '"';
    }
    return row;
  }

  const std::string& joined(const Row& row) {
    std::size_t size = 0;
    for (const std::string& cell : row.cells) size += cell.size() + 1;
    line_.assign(std::max<std::size_t>(size, 1), ',');
    char* next = line_.data();
    for (const std::string& cell : row.cells) next += cell.copy(next, cell.size()) + 1;
    line_.back() = '\n';
    return line_;
  }

  std::ostream& out_;
  std::vector<std::size_t> forms_;  ///< their columns
  std::string line_;                ///< kept, so that a row allocates nothing
};

}  // namespace

std::unique_ptr<Writer> open_text(const Layout& layout, std::ostream& out) {
  return std::make_unique<TextWriter>(layout, out);
}

std::unique_ptr<Writer> open_csv(const Layout& layout, std::ostream& out) {
  return std::make_unique<CsvWriter>(layout, out);
}

}  // namespace hqshapes::detail
