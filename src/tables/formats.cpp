#include "tables/formats.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "hqshapes/version.hpp"
#include "tables/parallel.hpp"

namespace hqshapes::detail {
namespace {

std::string line_of(const std::vector<std::string>& cells, const Table& table, Format format) {
  if (format == Format::csv) return fmt::format("{}\n", fmt::join(cells, ","));
  std::string line;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::size_t width = std::max(table.columns[i].width, table.columns[i].name.size());
    line.append(2 + width - std::min(width, cells[i].size()), ' ').append(cells[i]);
  }
  return line + '\n';
}

std::string header_of(const Table& table, Format format) {
  std::string header =
      fmt::format("# hqshapes {}, table format {}\n", version(), table_format_version);
  for (const auto& [name, value] : table.facts) header += fmt::format("# {}: {}\n", name, value);
  std::vector<std::string> names(table.columns.size());
  std::ranges::transform(table.columns, names.begin(), &Column::name);
  std::string titles = line_of(names, table, format);
  // In text the titles are a comment too, so that plotting programs skip them.
  if (format == Format::text) titles.front() = '#';
  return header + titles;
}

}  // namespace

Format format_named(std::string_view name) {
  if (name == "text") return Format::text;
  if (name == "csv") return Format::csv;
  throw InputError(fmt::format("unknown format '{:.40}': choose from text, csv", name));
}

std::size_t write_table(const Table& table, Format format, int threads, std::ostream& out,
                        const std::function<void(const std::string&)>& report) {
  const auto require_written = [&out] {
    if (!out) throw Error("the table could not be written");
  };
  out << header_of(table, format);
  std::size_t failures = 0;
  map_in_order(
      table.size, threads,
      [&](std::size_t index) {
        Row row = table.row(index);
        return std::pair{line_of(row.cells, table, format), std::move(row.failure)};
      },
      [&](std::size_t /*index*/, const std::pair<std::string, std::string>& result) {
        const auto& [line, failure] = result;
        out << line;
        require_written();
        if (failure.empty()) return;
        ++failures;
        report(failure);
      });
  out.flush();
  require_written();
  return failures;
}

}  // namespace hqshapes::detail
