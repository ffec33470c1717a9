#include <algorithm>

#include "reading/blocks.hpp"

namespace hqshapes::detail::reading {
namespace {

bool is_units(const Fields& fields) {
  return std::ranges::all_of(
      fields, [](const std::string& field) { return field.empty() || is_one_of(field[0], "[(-"); });
}

std::optional<Header> header_in_text(const SplitLine& line, std::size_t width) {
  if (line.kind != SplitLine::Kind::text) return std::nullopt;
  const Fields& names = line.fields;
  if (names.size() != width || is_units(names) || std::ranges::any_of(names, is_number))
    return std::nullopt;
  return Header{line.number, names};
}

/// NNLOJET writes "#labels: tau_lower[1] tau_center[2] ...", with other comments below it.
std::optional<Header> header_in_labels(const SplitLine& line, std::size_t width) {
  std::string_view text = trimmed(comment_of(line.text).value_or(""));
  if (!take(text, "labels:")) return std::nullopt;
  Fields names = fields_of(text, ' ');
  for (std::string& name : names) {
    if (name.ends_with(']')) name.resize(std::min(name.rfind('['), name.size()));
  }
  if (names.size() != width) return std::nullopt;
  return Header{line.number, std::move(names)};
}

std::optional<Header> header_in_last_comment(std::span<const SplitLine> lead, std::size_t width,
                                             char separator) {
  for (std::size_t i = lead.size(); i > 0; --i) {
    const SplitLine& line = lead[i - 1];
    const std::string_view text = trimmed(comment_of(line.text).value_or(""));
    if (text.find_first_not_of(" \t-=#") == std::string_view::npos) continue;
    for (const char each : {separator, ' '}) {
      Fields names = fields_of(text, each);
      if (names.size() == width && count_numeric(names) == 0)
        return Header{line.number, std::move(names)};
    }
    break;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Header> header_of(std::span<const SplitLine> lead, std::size_t width,
                                char separator) {
  for (const SplitLine& line : lead) {
    if (auto labels = header_in_labels(line, width)) return labels;
  }
  std::optional<Header> comment = header_in_last_comment(lead, width, separator);
  // A line of a banner may have as many words by chance, so a comment outranks a far one.
  for (std::size_t i = lead.size(); i > 0; --i) {
    const SplitLine& line = lead[i - 1];
    if (auto header = header_in_text(line, width)) return header;
    const bool ends_paragraph = line.blanks_above > 0 || line.kind == SplitLine::Kind::rule;
    if (ends_paragraph && comment && comment->line >= line.number) break;
  }
  return comment;
}

Sheet::Facts own_head(std::string_view text, std::size_t line) {
  std::string_view head;
  for (std::size_t above = 1; above < line; ++above) {
    if (is_own_head(take_line(text))) head = text;
  }
  Sheet::Facts facts;
  while (!head.empty()) {
    std::string_view fact = trimmed(take_line(head));
    if (fact.empty()) continue;
    if (!take(fact, "# ") && !take(fact, "% ")) break;
    const std::size_t colon = fact.find(": ");
    if (colon != std::string_view::npos)
      facts.emplace(fact.substr(0, colon), printable(trimmed(fact.substr(colon + 2))));
  }
  return facts;
}

}  // namespace hqshapes::detail::reading
