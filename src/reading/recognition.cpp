#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "reading/bin_ranges.hpp"
#include "reading/blocks.hpp"
#include "reading/decoding.hpp"
#include "reading/doubts.hpp"
#include "reading/formats.hpp"
#include "reading/limits.hpp"
#include "reading/measurement.hpp"

// Tells the formats apart by their content, since standard input has no name.
namespace hqshapes::detail::reading {
namespace {

std::string_view after_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with('#') || text.starts_with("//"); text = trimmed(text))
    take_line(text);
  return text;
}

/// Or Python's lists and tuples. A banner may start with a bracket too: "[12:00] started".
bool is_json(std::string_view text) {
  if (take(text, "[") || take(text, "(")) {
    text = trimmed(text);
    const std::size_t end = text.find_first_of(",]\n");
    return !text.empty() &&
           (is_one_of(text[0], "[]({\"") ||
            (end < text.size() && text[end] == ',' && is_numeric(text.substr(0, end))));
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
  if (start == std::string_view::npos || mentions(text.substr(0, start), "\\")) return false;
  if (text[start] == '=') text = trimmed(text.substr(start + 1));
  return text.starts_with('{') || text.starts_with("<|");
}

/// The tables in `part` of the text, if that is JSON, Mathematica or HEPData's YAML.
std::optional<Sections> nested_sections(std::string_view text, std::string_view part) {
  const std::string_view body = after_comments(part);
  Node (*parse)(std::string_view) = nullptr;
  if (has_line(part, "dependent_variables:")) parse = parse_yaml;
  if (is_mathematica(body)) parse = parse_mathematica;
  if (is_json(body)) parse = parse_json;
  if (parse == nullptr) return std::nullopt;
  // Empty lines stand in for all that is above, so that the others keep their numbers.
  const std::string_view start = parse == parse_yaml ? part : body;
  LineCounter lines(text);
  const std::size_t first = lines.line_at(start.data() - text.data());
  Sections sections = tree_sections(
      std::make_shared<const Node>(parse(std::string(first - 1, '\n').append(start))));
  if (sections.size() == 1) {
    sections[0].first = first;
    sections[0].last = lines.line_at(body.data() + body.size() - text.data());
  }
  return sections;
}

/// The nested tables between Markdown's fences. Their lines are blanked in the text.
Sections take_fenced(std::string& text) {
  Sections sections;
  std::size_t fences = 0;
  const char* start = nullptr;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (!trimmed(line).starts_with("```")) continue;
    if (start == nullptr) {
      start = rest.data();
      continue;
    }
    if (++fences > max_fences)
      throw InputError(fmt::format("the file is past the limit of {} fenced blocks", max_fences));
    const std::string_view part(std::exchange(start, nullptr), line.data());
    if (auto found = nested_sections(text, part)) {
      std::ranges::move(*found, std::back_inserter(sections));
      std::ranges::replace_if(
          std::span(text).subspan(part.data() - text.data(), part.size()),
          [](char letter) { return letter != '\n'; }, ' ');
    }
  }
  return sections;
}

Sections sections_of(std::string& text, bool has_object) {
  Sections sections = take_fenced(text);
  const auto rest = [&] {
    if (has_line(text, "BEGIN YODA_") || has_line(text, "# BEGIN YODA_") ||
        has_line(text, "BEGIN SCATTER"))
      return yoda_sections(text, !has_object);
    if (is_hwu(text)) return hwu_sections(text);
    if (auto nested = nested_sections(text, text)) return *std::move(nested);
    if (is_tex(text)) return tex_sections(text);
    return is_topdrawer(text) ? topdrawer_sections(text) : plain_sections(text);
  };
  std::ranges::move(rest(), std::back_inserter(sections));
  std::ranges::stable_sort(sections, {}, &Section::first);
  return sections;
}

}  // namespace

Sheet read_sheet(std::string_view bytes, std::string_view object) {
  std::string text = decoded(bytes);
  const std::string whole = text;
  const Sections sections = sections_of(text, !object.empty());
  const Section& chosen = choose(sections, object);
  const std::optional<std::string> scale = doubt_of_scale(whole, chosen);
  Sheet sheet = chosen.read();
  if (sheet.records.empty() || sheet.width() < 2) throw InputError(std::string(no_table));
  gather_errors(sheet);
  gather_bin_ranges(sheet);
  if (sheet.facts.empty()) sheet.facts = own_head(whole, sheet.records.front().line);
  for (const auto& doubt : {scale, doubt_of_wrapping(sheet)}) {
    if (doubt) sheet.doubts.push_back(*doubt);
  }
  account_for_lines(sheet, whole, sections, chosen);
  return sheet;
}

}  // namespace hqshapes::detail::reading
