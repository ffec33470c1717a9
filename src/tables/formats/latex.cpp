#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "series/exact_form.hpp"
#include "tables/formats/measured.hpp"
#include "tables/formats/writer.hpp"

namespace hqshapes::detail {
namespace {

/// Lines that start with "#", as comments of TeX.
std::string tex_comments(std::string lines) {
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (at == 0 || lines[at - 1] == '\n') lines[at] = '%';
  }
  return lines;
}

std::string tex_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("#$%&_{}").find(letter) != std::string_view::npos) {
      escaped += {'\\', letter};
    } else if (std::string_view(R"(\^~<>|")").find(letter) != std::string_view::npos) {
      escaped += fmt::format(R"(\texttt{{\char{}}})", static_cast<int>(letter));
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

std::string latex_form(const series::ExactForm& form) {
  return spelled(form, series::Notation::latex);
}

/// A tabular, and after it any sums. It needs no package.
class LatexWriter final : public Writer {
 public:
  LatexWriter(const Layout& layout, std::ostream& out) : layout_(layout), out_(out) {
    std::string alignments;
    std::vector<std::string> titles;
    for (const Column& column : layout.columns) {
      alignments += column.role == Role::key || column.role == Role::form ? 'l' : 'r';
      titles.push_back(tex_text(column.name));
    }
    out << tex_comments(comment_head(layout))
        << fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n", alignments,
                       fmt::join(titles, " & "));
  }

  void write(const Row& row) override {
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < row.cells.size(); ++i) cells.push_back(cell(row, i));
    out_ << fmt::format("{} \\\\\n", fmt::join(cells, " & "));
  }

  void finish(const Facts& notes) override {
    out_ << "\\hline\n\\end{tabular}\n";
    for (const auto& [name, text] : layout_.sums) write_sum(name, series::read_exact_form(text));
    out_ << tex_comments(comment_lines(notes));
  }

 private:
  [[nodiscard]] std::string cell(const Row& row, std::size_t column) const {
    const std::string& text = row.cells[column];
    const Role role = layout_.columns[column].role;
    if (role == Role::key || text.empty()) return tex_text(text);
    if (role == Role::form) return "$" + latex_form(series::read_exact_form(text)) + "$";
    const Measured number = measured(layout_, row, column);
    if (number.value == "nan") return number.value;
    if (!number.is_finite()) return number.value == "inf" ? R"($\infty$)" : R"($-\infty$)";
    const std::string value = series::latex_number(number.value);
    if (!number.is_ball) return "$" + value + "$";
    return fmt::format(R"(${} \pm {}$)", value, series::latex_number(number.error));
  }

  /// One term on each line.
  void write_sum(const std::string& name, const series::ExactForm& sum) {
    using Kind = series::ExactForm::Kind;
    out_ << fmt::format("\n\\begin{{eqnarray*}}\n\\textrm{{{}}}", tex_text(name));
    bool is_first = true;
    for (const auto& term : sum.kind == Kind::sum ? sum.operands : std::vector{sum}) {
      const char* sign = is_first || term.kind == Kind::negation ? "" : "+";
      out_ << (std::exchange(is_first, false) ? " &=& " : " \\\\\n && {}") << sign
           << latex_form(term);
    }
    out_ << "\n\\end{eqnarray*}\n";
  }

  const Layout& layout_;
  std::ostream& out_;
};

}  // namespace

std::unique_ptr<Writer> open_latex(const Layout& layout, std::ostream& out) {
  return std::make_unique<LatexWriter>(layout, out);
}

}  // namespace hqshapes::detail
