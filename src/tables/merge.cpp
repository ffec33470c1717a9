#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <optional>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "tables/shards.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail {
namespace {

struct ShardFile {
  std::string path;
  std::string identity;  ///< the same for all shards of one run
  Shard shard{"0/1"};
  Layout whole;
  const Format* format = nullptr;
  std::vector<Row> rows;
};

/// The lines before the checksum, if that is right.
std::vector<std::string> verified_lines(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  if (!in) throw InputError("it cannot be read");
  std::string start(std::string_view("# hqshapes ").size(), '\0');
  in.read(start.data(), std::ssize(start));
  if (start != "# hqshapes ") throw InputError("it is not a shard");
  std::vector<std::string> lines;
  Checksum sum;
  for (std::string line; std::getline(in, line);) {
    if (lines.empty()) line.insert(0, start);
    if (line == "# checksum: " + sum.str() && in.peek() == std::ifstream::traits_type::eof())
      return lines;
    sum.add(line + '\n');
    lines.push_back(std::move(line));
  }
  const auto is_shard_fact = [](const std::string& line) { return line.starts_with("# shard: "); };
  throw InputError(std::ranges::any_of(lines, is_shard_fact) ? "it is incomplete or damaged"
                                                             : "it is not a shard");
}

void read_whole(ShardFile& file, std::string_view description, std::string_view titles) {
  const std::vector<std::string_view> words = split(description, ' ');
  const std::vector<std::string_view> names = split(titles, ',');
  if (words.size() != 3 || split(words[2], ',').size() != names.size())
    throw InputError("its head is damaged");
  file.format = &format_named(words[0]);
  file.whole.size = read_count(words[1], "the number of rows", 0, limits::max_grid_points);
  for (const std::string_view column : split(words[2], ',')) {
    const std::vector<std::string_view> parts = split(column, ':');
    if (parts.size() != 3) throw InputError("its head is damaged");
    file.whole.columns.push_back(
        {std::string(names[file.whole.columns.size()]),
         static_cast<Role>(read_count(parts[0], "a role", 0, static_cast<long>(Role::error))),
         static_cast<std::size_t>(
             read_count(parts[1], "a width", 0, 2 * limits::max_number_length)),
         std::string(parts[2])});
  }
}

/// The program's version, from "# hqshapes VERSION, table format N".
std::string read_version(std::string_view first_line) {
  const std::string ending = fmt::format(", table format {}", table_format_version);
  if (!first_line.ends_with(ending))
    throw InputError("its format is not one that this version can read");
  first_line.remove_suffix(ending.size());
  return std::string(split(first_line, ' ').back());
}

/// Not the other facts or the widths of the columns, which may differ from version to version.
std::string identity_of(const ShardFile& file, std::string_view titles) {
  const auto command = std::ranges::find(file.whole.facts, "command", &Facts::value_type::first);
  if (command == file.whole.facts.end()) throw InputError("its head is damaged");
  return fmt::format("{}\n{}\n{} {}", command->second, titles, file.whole.size, file.shard.count);
}

ShardFile read_shard(const std::string& path) {
  const std::vector<std::string> lines = verified_lines(path);
  const std::string shards_version = read_version(lines.front());
  ShardFile file;
  file.path = path;
  auto line = lines.begin() + 1;
  for (; line != lines.end() && line->starts_with("# "); ++line) {
    const std::size_t colon = std::min(line->find(": "), line->size() - 2);
    file.whole.facts.emplace_back(line->substr(2, colon - 2), line->substr(colon + 2));
  }
  Facts& facts = file.whole.facts;
  constexpr std::size_t own_facts = 3;  // whole, shard, rows
  if (line == lines.end() || facts.size() < own_facts) throw InputError("its head is damaged");
  const std::size_t common = facts.size() - own_facts;
  read_whole(file, facts[common].second, *line);
  file.shard = Shard(facts[common + 1].second);
  file.identity = identity_of(file, *line);
  facts.resize(common);

  for (++line; line != lines.end(); ++line) {
    const auto* remark = std::ranges::find_if(
        row_remarks, [&](const RowRemark& known) { return line->starts_with(known.start); });
    if (remark != row_remarks.end() && !file.rows.empty()) {
      file.rows.back().*remark->member = line->substr(remark->start.size());
      continue;
    }
    const std::vector<std::string_view> cells = split(*line, ',');
    if (cells.size() != file.whole.columns.size()) throw InputError("a row is damaged");
    file.rows.push_back({.cells = {cells.begin(), cells.end()}, .version = shards_version});
  }
  if (file.rows.size() != file.shard.size(file.whole.size)) throw InputError("rows are missing");
  return file;
}

/// The run that most of the files belong to.
const ShardFile& typical(const std::vector<ShardFile>& files) {
  std::map<std::string_view, std::size_t> votes;
  for (const ShardFile& file : files) ++votes[file.identity];
  return *std::ranges::max_element(files, {},
                                   [&](const ShardFile& file) { return votes[file.identity]; });
}

void check_complete(const std::vector<ShardFile>& files, std::vector<std::string>& faults) {
  const ShardFile& model = typical(files);
  std::vector<const ShardFile*> holders(model.shard.count);
  for (const ShardFile& file : files) {
    if (file.identity != model.identity) {
      faults.push_back(
          fmt::format("'{}' is foreign: it is not from the run of '{}'", file.path, model.path));
    } else if (const ShardFile* earlier = std::exchange(holders[file.shard.index], &file)) {
      faults.push_back(fmt::format("shard {}/{} is doubled: '{}' and '{}'", file.shard.index,
                                   file.shard.count, earlier->path, file.path));
    }
  }
  for (std::size_t index = 0; index < holders.size(); ++index) {
    if (holders[index] == nullptr)
      faults.push_back(fmt::format("shard {}/{} is missing", index, holders.size()));
  }
}

}  // namespace

Merged merge_shards(const std::vector<std::string>& paths) {
  if (paths.empty()) throw InputError("name the files of the shards");
  std::vector<ShardFile> files;
  std::vector<std::string> faults;
  for (const std::string& path : paths) {
    try {
      files.push_back(read_shard(path));
    } catch (const InputError& error) {
      faults.push_back(fmt::format("'{}': {}", path, error.what()));
    }
  }
  if (!files.empty()) check_complete(files, faults);
  if (!faults.empty())
    throw InputError(fmt::format("cannot merge:\n  {}", fmt::join(faults, "\n  ")));

  // The head comes from the first shard, in whatever order the files were named.
  std::ranges::sort(files, {}, [](const ShardFile& file) { return file.shard.index; });
  const auto rows = std::make_shared<std::vector<Row>>(files.front().whole.size);
  for (ShardFile& file : files) {
    for (std::size_t i = 0; i < file.rows.size(); ++i)
      rows->at(file.shard.row(i)) = std::move(file.rows[i]);
  }
  return {{files.front().whole, [rows](std::size_t index) { return rows->at(index); }},
          files.front().format};
}

}  // namespace hqshapes::detail
