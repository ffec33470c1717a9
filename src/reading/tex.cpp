#include <algorithm>
#include <array>

#include "reading/blocks.hpp"
#include "reading/formats.hpp"
#include "tables/text.hpp"

// TeX's tabulars. Their cells are turned into plain text, which then takes the common path.
namespace hqshapes::detail::reading {
namespace {

constexpr auto tabular_openings =
    std::to_array<std::string_view>({"\\begin{tabular", "\\begin{longtable", "\\begin{array"});

/// Removes a group in these brackets, if the text starts with one.
void skip_group(std::string_view& text, char opening, char closing) {
  text = trimmed(text);
  if (!text.starts_with(opening)) return;
  std::size_t end = 1;
  for (long depth = 1; end < text.size() && depth > 0; ++end)
    depth += static_cast<long>(text[end] == opening) - static_cast<long>(text[end] == closing);
  text.remove_prefix(end);
}

/// Removes the name of a command, with the arguments that print nothing, and gives its plain text.
std::string_view take_command(std::string_view& text) {
  static constexpr auto silent = std::to_array<std::string_view>(
      {"hline",  "toprule", "midrule", "bottomrule", "num",  "tablenum", "textbf", "mathbf",
       "mathrm", "text",    "bf",      "rm",         "left", "right",    "quad",   "endhead",
       ",",      ";",       "!",       " ",          "(",    ")"});
  static constexpr auto with_argument = std::to_array<std::string_view>(
      {"phantom", "hphantom", "cline", "cmidrule", "hspace", "noalign", "multicolumn"});
  const std::size_t letters = std::ranges::find_if_not(text, is_letter) - text.begin();
  const std::string_view name = text.substr(0, std::max<std::size_t>(letters, 1));
  text.remove_prefix(name.size());
  if (name == "times" || name == "cdot") return "*";
  if (name == "infty") return "inf";
  if (name == "pm") return "±";
  if (std::ranges::count(with_argument, name) == 0)
    return std::ranges::count(silent, name) > 0 ? "" : name;
  if (name == "cmidrule") skip_group(text, '(', ')');
  if (name == "multicolumn") skip_group(text, '{', '}');
  skip_group(text, '{', '}');
  return "";
}

std::string plain_cell(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char letter = text[0];
    text.remove_prefix(1);
    if (letter == '\\') {
      plain += take_command(text);
    } else if (!is_one_of(letter, "${}~ \t")) {
      plain += letter;
    }
  }
  return plain.starts_with("10^") ? "1*" + plain : plain;
}

std::string_view without_tex_comment(std::string_view line) {
  for (std::size_t i = 0; i < line.size(); i += line[i] == '\\' ? 2 : 1) {
    if (line[i] == '%') return line.substr(0, i);
  }
  return line;
}

template <class Signs>
std::size_t find_any(std::string_view text, const Signs& signs) {
  for (std::size_t at = text.find('\\'); at < text.size(); at = text.find('\\', at + 1)) {
    if (std::ranges::any_of(signs, [&](auto sign) { return text.substr(at).starts_with(sign); }))
      return at;
  }
  return std::string_view::npos;
}

class TexSplitter {
 public:
  /// A file may hold only the rows, to be included in a tabular elsewhere.
  explicit TexSplitter(bool has_only_rows) : is_inside_(has_only_rows) {}

  void add(const Line& line) {
    std::string_view rest = without_tex_comment(line.text);
    while (!trimmed(rest).empty()) rest = is_inside_ ? inside(line, rest) : outside(line, rest);
  }

  SplitLines finish() && {
    end_row();
    return std::move(lines_);
  }

 private:
  /// These two take a piece of the line, and return the rest.
  std::string_view outside(const Line& line, std::string_view rest) {
    const std::size_t start = find_any(rest, tabular_openings);
    lines_.push_back({line.number, line.text, {}, SplitLine::Kind::markup});
    if (start == std::string_view::npos) {
      // Rows outside a tabular are a table too.
      if (!mentions(rest, "\\")) lines_.back() = {line.number, line.text, fields_of(rest, ' ')};
      cells_.add(lines_.back().fields.size(), line.number);
      return {};
    }
    rest.remove_prefix(start + std::string_view("\\begin").size());
    const bool has_width = rest.starts_with("{tabular*") || rest.starts_with("{tabularx");
    skip_group(rest, '{', '}');
    if (has_width) skip_group(rest, '{', '}');
    skip_group(rest, '[', ']');
    skip_group(rest, '{', '}');
    is_inside_ = true;
    return rest;
  }

  std::string_view inside(const Line& line, std::string_view rest) {
    static constexpr std::array<std::string_view, 3> ends{"\\\\", "\\tabularnewline", "\\end{"};
    const std::size_t end = std::min(find_any(rest, ends), rest.size());
    if (!start_ && !plain_cell(rest.substr(0, end)).empty()) start_ = line;
    if (start_) row_.append(rest.substr(0, end)).append(" ");
    last_line_ = line.number;
    rest.remove_prefix(end);
    if (rest.empty()) return rest;
    end_row();
    is_inside_ = take(rest, ends[0]) || take(rest, ends[1]);
    if (is_inside_ && rest.starts_with('[')) skip_group(rest, '[', ']');
    return rest;
  }

  void end_row() {
    if (!start_) return;
    cells_.add(std::ranges::count(row_, '&') + 1, start_->number);
    SplitLine& line = lines_.emplace_back(SplitLine{start_->number, start_->text});
    for (const std::string_view cell : split(row_, '&')) line.fields.push_back(plain_cell(cell));
    line.more_lines = last_line_ - line.number;
    start_.reset();
    row_.clear();
  }

  bool is_inside_;
  std::optional<Line> start_;  ///< of the row so far
  std::size_t last_line_ = 0;
  std::string row_;
  SplitLines lines_;
  CellCounter cells_;
};

}  // namespace

bool is_tex(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (comment_of(line)) continue;
    if (find_any(line, tabular_openings) != std::string_view::npos) return true;
    if (mentions(line, "&") && mentions(line, "\\\\")) return true;
  }
  return false;
}

Sections tex_sections(std::string_view text) {
  TexSplitter splitter(find_any(text, tabular_openings) == std::string_view::npos);
  for (const Line& line : lines_of(text)) splitter.add(line);
  return blocks_of(std::move(splitter).finish(), '&');
}

}  // namespace hqshapes::detail::reading
