#include "tables/formats/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "hqshapes/errors.hpp"
#include "hqshapes/version.hpp"

namespace hqshapes::detail {

const Format& format_named(std::string_view name) {
  static constexpr auto formats =
      std::to_array<Format>({{"text", open_text, false},
                             {"csv", open_csv, false},
                             {"json", open_json, false},
                             {"mathematica", open_mathematica, false, true},
                             {"latex", open_latex, false, true},
                             {"yoda", open_yoda, true},
                             {"hepdata", open_hepdata, true}});
  std::vector<std::string_view> known;
  for (const Format& format : formats) {
    if (format.name == name) return format;
    known.push_back(format.name);
  }
  throw InputError(
      fmt::format("unknown format '{:.40}': choose from {}", name, fmt::join(known, ", ")));
}

std::string comment_lines(const Facts& facts) {
  std::string lines;
  for (const auto& [name, value] : facts) lines += fmt::format("# {}: {}\n", name, value);
  return lines;
}

std::string comment_head(const Layout& layout) {
  return fmt::format("# hqshapes {}, table format {}\n{}# rows: {}\n", version(),
                     table_format_version, comment_lines(layout.facts), layout.size);
}

std::string comment_of_values(const Layout& layout) {
  std::string line = "# values:";
  for (const std::size_t column : columns_with(layout, Role::value))
    line += " " + layout.columns[column].name;
  return line + "\n";
}

std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  }
  return quoted + '"';
}

}  // namespace hqshapes::detail
