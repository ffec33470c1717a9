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

/// Lines of the file that are not checked.
struct Omission {
  static constexpr std::string_view comments = "comments";

  std::size_t first = 0;
  std::size_t last = 0;
  std::string_view reason;  ///< a literal
  std::string text = {};    ///< an excerpt of the first, where the reason does not say enough
};

/// Extends the last entry if it ends just before `line`, for the same reason.
void leave_out(std::vector<Omission>& omissions, std::size_t line, std::string_view reason);

/// What a format says of the values in its bins.
enum class BinContent { unstated, usually_integrals, integrals };

/// A table from a user's file, with its cells as text. It has a record, and all are equally long.
struct Sheet {
  using Facts = std::map<std::string, std::string, std::less<>>;

  /// How it was made, if hqshapes made it.
  Facts facts;
  std::vector<std::string> names;  ///< of all columns, or empty
  std::vector<Record> records;
  BinContent bin_content = BinContent::unstated;
  bool has_rounded_abscissae = false;  ///< this is known, and need not be inferred
  /// The cells were never printed: they are a caller's numbers, as fractions.
  bool is_exact = false;
  bool dash_is_gap = false;  ///< a value "-" says that there are no data, and is no fault

  std::size_t file_lines = 0;
  std::size_t header_line = 0;  ///< 0 if the names have no line of their own
  std::vector<Omission> omissions;
  std::vector<std::string> notes;   ///< on choices that the reader made
  std::vector<std::string> doubts;  ///< on how the file is meant, to be shown if it fails

  [[nodiscard]] std::size_t width() const { return records.front().cells.size(); }
  /// Empty if it is not stated.
  [[nodiscard]] std::string_view fact(std::string_view name) const;

  /// The column with that name; failing that, with that name in another case. Throws InputError
  /// if there are two.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// By name, or by a number from 1. Throws an InputError that lists the columns.
  [[nodiscard]] std::size_t column(std::string_view name_or_number) const;
  /// Whether the first column holds no measured numbers, but whole ones or words.
  [[nodiscard]] bool starts_with_labels() const;
  /// For people: its name, or "column 2".
  [[nodiscard]] std::string label(std::size_t column) const;

  /// Throws InputError if it has another length than the first, or is past a limit.
  void add(Record record);

  /// After the last, so that the others keep their numbers. `cell_of` takes a Record.
  template <class Cell>
  void add_column(std::string name, const Cell& cell_of) {
    names.resize(width());
    names.push_back(std::move(name));
    for (Record& record : records) record.cells.push_back(cell_of(record));
  }
};

/// Recognises the encoding and the format from the bytes. `object` is the name or the number of
/// one of several tables. Throws InputError, with the line where there is one.
Sheet read_sheet(std::string_view bytes, std::string_view object = {});

}  // namespace hqshapes::detail::reading
