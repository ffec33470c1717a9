#include "reading/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "reading/lines.hpp"
#include "reading/number.hpp"

namespace hqshapes::detail::reading {

std::optional<std::string> doubt_of_scale(std::string_view text, const Section& table) {
  static constexpr auto signs = std::to_array<std::string_view>(
      {"scalefactor", "commonfactor", "commonscale", "unitsof1", "multipliedby", "scaledby",
       "times10", "times1e", "×10", "x10^", "x10*", "x1e", "*1e", "(*10", "[10^", "(10^"});
  std::optional<std::string> doubt;
  for (std::size_t number = 1; number <= table.last; ++number) {
    const std::string_view line = trimmed(take_line(text));
    if (line.ends_with(" *") && is_number(trimmed(line.substr(0, line.size() - 1)))) {
      refuse(number, excerpt(line) +
                         " gives a common scale for the numbers below it: print them in full, as "
                         "MATLAB does after 'format long g'");
    }
    if (doubt || number >= table.first) continue;
    std::string squeezed = lower_case(line);
    std::erase(squeezed, ' ');
    // YODA has already applied its ScaledBy, and a formula of hqshapes may hold any product.
    if (squeezed.starts_with("scaledby") || mentions(squeezed, "formula")) continue;
    if (std::ranges::any_of(signs, [&](auto sign) { return mentions(squeezed, sign); })) {
      doubt = fmt::format("line {} ({}) may give a common scale, which only --factor applies",
                          number, excerpt(line));
    }
  }
  return doubt;
}

std::optional<std::string> doubt_of_wrapping(const Sheet& sheet) {
  constexpr std::size_t most_lines = 4;
  constexpr std::size_t fewest_rows = 3;
  constexpr std::size_t sample_size = 120;
  std::vector<Exact> firsts;
  for (const auto& [line, cells] : sheet.records) {
    if (firsts.size() == sample_size) break;
    if (!is_number(cells.front())) return std::nullopt;
    firsts.push_back(read_number(cells.front(), line).value().value);
  }
  const auto is_in_order = [&](std::size_t step) {
    for (std::size_t i = step; i < firsts.size(); i += step) {
      if (firsts[i] == firsts[i - step] ||
          (firsts[i] > firsts[i - step]) != (firsts[step] > firsts[0]))
        return false;
    }
    return true;
  };
  if (is_in_order(1) || !sheet.facts.empty()) return std::nullopt;
  for (std::size_t lines = 2; lines <= most_lines; ++lines) {
    if (sheet.records.size() % lines != 0 || firsts.size() < fewest_rows * lines) continue;
    // A key such as the mass repeats itself, and the rest of a wrapped row does not.
    if (is_in_order(lines) && firsts[0] != firsts[1]) {
      return fmt::format(
          "each row may be wrapped over {} lines, which are read as rows of their own: if so, "
          "print "
          "one row to a line",
          lines);
    }
  }
  return std::nullopt;
}

}  // namespace hqshapes::detail::reading
