#include "tables/notes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "hqshapes/version.hpp"

namespace hqshapes::detail {

void Notes::add(const Row& row) {
  // Keeps the note to a line that other programs can read.
  constexpr std::size_t most_spans = 1000;
  ++rows_;
  if (row.version != version()) other_versions_.insert(row.version);
  if (row.fallback.empty()) return;
  auto& [spans, unlisted_rows] = fallbacks_[row.fallback];
  if (!spans.empty() && spans.back().last + 1 == rows_) {
    spans.back().last = rows_;
  } else if (spans.size() < most_spans) {
    spans.push_back({rows_, rows_});
  } else {
    ++unlisted_rows;
  }
}

Facts Notes::facts() const {
  std::vector<std::string> sentences;
  for (const auto& [reason, rows] : fallbacks_) {
    std::vector<std::string> items;
    for (const auto& [first, last] : rows.spans)
      items.push_back(first == last ? std::to_string(first) : fmt::format("{}-{}", first, last));
    const bool is_one = rows.spans.front().first == rows.spans.back().last;
    std::string place = fmt::format("in {} {}", is_one ? "row" : "rows", fmt::join(items, ", "));
    if (rows.unlisted_rows > 0) place += fmt::format(" and {} later ones", rows.unlisted_rows);
    sentences.push_back(fallback_text(place, reason));
  }
  Facts facts;
  if (!sentences.empty())
    facts.emplace_back("fallback", fmt::to_string(fmt::join(sentences, "; ")));
  if (!other_versions_.empty()) {
    facts.emplace_back("versions", fmt::format("hqshapes {} wrote this table, with rows from {}",
                                               version(), fmt::join(other_versions_, ", ")));
  }
  return facts;
}

std::string fallback_text(std::string_view place, std::string_view reason) {
  return fmt::format("a wider type took over {}: {}", place, reason);
}

}  // namespace hqshapes::detail
