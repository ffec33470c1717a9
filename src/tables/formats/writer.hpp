#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <string_view>

#include "tables/table.hpp"

namespace hqshapes::detail {

/// Raised with every change to what a stored table holds, other than a further fact or note.
inline constexpr int table_format_version = 1;

/// Writes one table in one format. The head is written on construction.
class Writer {
 public:
  Writer() = default;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  virtual ~Writer() = default;

  virtual void write(const Row& row) = 0;
  /// `notes` are the facts that are known only after the last row.
  virtual void finish(const Facts& notes) = 0;
};

/// `layout` and `out` must outlive the writer.
using WriterFactory = std::unique_ptr<Writer> (*)(const Layout& layout, std::ostream& out);

struct Format {
  std::string_view name;
  WriterFactory open;
  bool holds_rows;             ///< it keeps all rows in memory until the end
  bool has_fractions = false;  ///< it can write 1/3
};

/// Throws an InputError that lists the names.
const Format& format_named(std::string_view name);

std::unique_ptr<Writer> open_text(const Layout& layout, std::ostream& out);
std::unique_ptr<Writer> open_csv(const Layout& layout, std::ostream& out);
std::unique_ptr<Writer> open_json(const Layout& layout, std::ostream& out);
std::unique_ptr<Writer> open_mathematica(const Layout& layout, std::ostream& out);
std::unique_ptr<Writer> open_latex(const Layout& layout, std::ostream& out);
std::unique_ptr<Writer> open_yoda(const Layout& layout, std::ostream& out);
std::unique_ptr<Writer> open_hepdata(const Layout& layout, std::ostream& out);

/// One line "# name: value" for each.
std::string comment_lines(const Facts& facts);

/// How the submission.yaml of hqshapes starts.
inline constexpr std::string_view submission_mark = "# Written by hqshapes";

/// The submission.yaml that makes a HEPData submission of a folder with the table in `data_file`.
std::string hepdata_submission(const Layout& layout, std::string_view data_file);

/// The versions and the facts, as lines that start with "# ".
std::string comment_head(const Layout& layout);
/// For formats that write one column after another, so that a reader can tell if one is missing.
std::string comment_of_values(const Layout& layout);

/// In double quotes, with escapes that JSON, YAML and Mathematica all read.
std::string in_quotes(std::string_view text);

}  // namespace hqshapes::detail
