#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tables/table.hpp"

namespace hqshapes::detail {

/// A journal of finished rows that survives the death of the process. Each row is one line with a
/// checksum, so a line that was cut short is seen and computed again. Only one run can hold it.
/// `find` and `record` may be called from several threads.
class Checkpoint {
 public:
  /// `identity` is one line that says what is computed. Throws InputError if the file is there and
  /// `resume` is off, if it has another identity, or if it is in use.
  Checkpoint(std::filesystem::path path, const std::string& identity, bool resume);
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  /// A journal with no row in it is removed.
  ~Checkpoint();

  [[nodiscard]] std::optional<Row> find(std::size_t index) const;
  /// Throws Error if the disk refuses.
  void record(std::size_t index, const Row& row);
  /// For when the table is safely written.
  void discard();

 private:
  struct Entry {
    std::size_t index;
    std::uint64_t offset;
    std::size_t length;
  };

  void open(const std::string& identity, bool resume);
  void load(const std::string& head);
  void append(const std::string& text);

  std::filesystem::path path_;
  int file_ = -1;
  std::vector<Entry> entries_;  ///< from earlier runs, by index
  std::atomic<bool> has_rows_ = false;
};

}  // namespace hqshapes::detail
