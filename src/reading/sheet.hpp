#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hqshapes::detail::reading {

struct Record {
  std::size_t line = 0;  ///< where it starts
  std::vector<std::string> cells;
};

/// A table from a user's file, with its cells as text. It has a record, and all are equally long.
struct Sheet {
  /// How it was made, if hqshapes made it.
  std::map<std::string, std::string, std::less<>> facts;
  std::vector<std::string> names;  ///< of all columns, or empty
  std::vector<Record> records;

  [[nodiscard]] std::size_t width() const { return records.front().cells.size(); }
  /// Empty if it is not stated.
  [[nodiscard]] std::string_view fact(std::string_view name) const;

  /// The column with that name; failing that, with that name in another case. Throws InputError
  /// if there are two.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// By name, or by a number from 1. Throws an InputError that lists the columns.
  [[nodiscard]] std::size_t column(std::string_view name_or_number) const;
  /// For people: its name, or "column 2".
  [[nodiscard]] std::string label(std::size_t column) const;

  /// Throws InputError if it has another length than the first, or is past a limit.
  void add(Record record);
};

/// Recognises the encoding and the format from the bytes. `object` is the path of one of the
/// objects in a YODA file. Throws InputError, with the line where there is one.
Sheet read_sheet(std::string_view bytes, std::string_view object = {});

}  // namespace hqshapes::detail::reading
