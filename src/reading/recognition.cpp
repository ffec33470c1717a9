#include <algorithm>

#include "hqshapes/errors.hpp"
#include "reading/decoding.hpp"
#include "reading/formats.hpp"
#include "reading/lines.hpp"

// Tells the formats apart by their content, since standard input has no name.
namespace hqshapes::detail::reading {
namespace {

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

bool has_line(std::string_view text, std::string_view start) {
  while (!text.empty()) {
    if (trimmed(take_line(text)).starts_with(start)) return true;
  }
  return false;
}

std::string_view after_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with('#') || text.starts_with("//"); text = trimmed(text))
    take_line(text);
  return text;
}

bool is_json(std::string_view text) {
  if (take(text, "[")) {
    text = trimmed(text);
    return !text.empty() && is_one_of(text[0], "[]{\"-0123456789");
  }
  if (!take(text, "{")) return false;
  // Mathematica's lists start with a brace too, but have no colon after a string.
  text = trimmed(text);
  if (!take(text, "\"")) return false;
  const std::size_t end = text.find('"');
  return end != std::string_view::npos && trimmed(text.substr(end + 1)).starts_with(':');
}

bool is_mathematica(std::string_view text) {
  if (text.starts_with("(*")) return true;
  const std::size_t start = text.find_first_of("={<\n");
  if (start == std::string_view::npos) return false;
  if (text[start] == '=') text = trimmed(text.substr(start + 1));
  return text.starts_with('{') || text.starts_with("<|");
}

/// The lines "# name: value" at the head of a table of hqshapes.
void add_facts(Sheet& sheet, std::string_view text) {
  while (!text.empty() && !text.starts_with("# hqshapes ")) take_line(text);
  while (!text.empty()) {
    std::string_view line = trimmed(take_line(text));
    if (line.empty()) continue;
    if (!take(line, "# ")) return;
    const std::size_t colon = line.find(": ");
    if (colon != std::string_view::npos)
      sheet.facts.emplace(line.substr(0, colon), printable(trimmed(line.substr(colon + 2))));
  }
}

Sheet read_text(std::string_view text, std::string_view object) {
  if (has_line(text, "BEGIN YODA_") || has_line(text, "# BEGIN YODA_"))
    return read_yoda(text, object);
  if (!object.empty()) throw InputError("--object is for YODA files, and this is none");
  const std::string_view body = after_comments(text);
  // Empty lines stand in for the comments, so that the others keep their numbers.
  const auto without_comments = [&] {
    const std::size_t line = LineCounter(text).line_at(body.data() - text.data());
    return std::string(line - 1, '\n').append(body);
  };
  if (is_json(body)) {
    const Node root = parse_json(without_comments());
    return root.find("dependent_variables") != nullptr ? sheet_of_hepdata(root)
                                                       : sheet_of_tree(root);
  }
  if (is_mathematica(body)) return sheet_of_tree(parse_mathematica(without_comments()));
  if (has_line(text, "dependent_variables:")) return sheet_of_hepdata(parse_yaml(text));
  return read_delimited(text);
}

}  // namespace

Sheet read_sheet(std::string_view bytes, std::string_view object) {
  const std::string text = decoded(bytes);
  Sheet sheet = read_text(text, object);
  if (sheet.records.empty() || sheet.width() < 2)
    throw InputError("the file holds no table: no row has two or more numbers");
  add_facts(sheet, trimmed(text));
  return sheet;
}

}  // namespace hqshapes::detail::reading
