#include "tables/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <fstream>

#include "hqshapes/errors.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail {
namespace {

constexpr std::string_view first_line = "hqshapes checkpoint, format 2\n";
constexpr std::string_view first_line_of_format_1 = "hqshapes checkpoint, format 1\n";
/// The only one that wrote rows without naming itself.
constexpr std::string_view version_of_format_1 = "0.1.0";

/// A row's first field is its index; since format 2 the program's version follows, and then any
/// reason for a fallback, each after a blank.
std::string label_of(std::size_t index, const Row& row) {
  return fmt::format("{} {}{}{}", index, row.version, row.fallback.empty() ? "" : " ",
                     row.fallback);
}

void read_label(std::string_view label, Row& row) {
  const std::vector<std::string_view> words = split(label, ' ');
  row.version = words.size() > 1 ? words[1] : version_of_format_1;
  if (words.size() > 2)
    row.fallback = fmt::to_string(fmt::join(words.begin() + 2, words.end(), " "));
}

std::string last_error() {
  return std::generic_category().message(errno);
}

}  // namespace

Checkpoint::Checkpoint(std::filesystem::path path, const std::string& identity, bool resume)
    : path_(std::move(path)) {
  constexpr mode_t anyone = 0666;
  file_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, anyone);
  if (file_ < 0)
    throw InputError(fmt::format("cannot write '{}': {}", path_.string(), last_error()));
  try {
    open(identity, resume);
  } catch (...) {
    close(file_);
    throw;
  }
}

Checkpoint::~Checkpoint() {
  if (!has_rows_) discard();
  close(file_);
}

void Checkpoint::open(const std::string& identity, bool resume) {
  // Some network file systems have no locks; only a lock that another run holds is an obstacle.
  if (flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(fmt::format("another run is writing '{}'", path_.string()));
  }
  const std::string head = fmt::format("{}{}\n", first_line, identity);
  std::string start(head.size(), '\0');
  start.resize(
      static_cast<std::size_t>(std::max<ssize_t>(pread(file_, start.data(), start.size(), 0), 0)));
  // Each row shows its own format, so an older file just goes on.
  static_assert(first_line.size() == first_line_of_format_1.size());
  if (start.starts_with(first_line_of_format_1)) start.replace(0, first_line.size(), first_line);
  // Up to release 0.2.0 a line break in a formula was written as '?'.
  const auto is_same = [](char kept, char own) {
    return kept == own || (kept == '?' && own == ' ');
  };
  if (!std::equal(start.begin(), start.end(), head.begin(), is_same)) {
    throw InputError(fmt::format("'{}' {}: finish that run or delete the file", path_.string(),
                                 start.starts_with(first_line)
                                     ? "was made with other settings, which its second line gives"
                                     : "is not a checkpoint that this version can read"));
  }
  if (start.size() < head.size()) return append(head.substr(start.size()));
  load(head);
  if (has_rows_ && !resume) {
    throw InputError(fmt::format(
        "'{}' holds finished points of this table: add --resume, or delete it", path_.string()));
  }
}

void Checkpoint::load(const std::string& head) {
  std::ifstream in(path_, std::ios::binary);
  std::uint64_t offset = head.size();
  in.seekg(static_cast<std::streamoff>(offset));
  for (std::string line; std::getline(in, line); offset += line.size() + 1) {
    if (in.eof()) append("\n");
    const std::size_t length = line.rfind('\t');
    if (length == std::string::npos || line.substr(length + 1) != checksum(line.substr(0, length)))
      continue;
    std::size_t index = 0;
    std::from_chars(line.data(), line.data() + length, index);
    entries_.push_back({index, offset, length});
  }
  std::ranges::sort(entries_, {}, &Entry::index);
  has_rows_ = !entries_.empty();
}

std::optional<Row> Checkpoint::find(std::size_t index) const {
  const auto entry = std::ranges::lower_bound(entries_, index, {}, &Entry::index);
  if (entry == entries_.end() || entry->index != index) return std::nullopt;
  std::string line(entry->length, '\0');
  if (pread(file_, line.data(), line.size(), static_cast<off_t>(entry->offset)) != std::ssize(line))
    return std::nullopt;
  const std::vector<std::string_view> fields = split(line, '\t');
  Row row{{fields.begin() + 1, fields.end()}};
  read_label(fields.front(), row);
  return row;
}

void Checkpoint::record(std::size_t index, const Row& row) {
  const std::string line = fmt::format("{}\t{}", label_of(index, row), fmt::join(row.cells, "\t"));
  append(fmt::format("{}\t{}\n", line, checksum(line)));
  has_rows_ = true;
}

void Checkpoint::append(const std::string& text) {
  errno = ENOSPC;  // a short write sets none
  if (write(file_, text.data(), text.size()) != std::ssize(text)) {
    throw Error(
        fmt::format("cannot write '{}': {}. The finished points are kept; go on with --resume",
                    path_.string(), last_error()));
  }
}

void Checkpoint::discard() {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

}  // namespace hqshapes::detail
