#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reading/lines.hpp"
#include "reading/sheet.hpp"

namespace hqshapes::detail::reading {

struct YodaPoint {
  std::size_t line;
  std::string x, low, high, y, error;
};

/// What stands between BEGIN and END. It refers to the text of the file.
struct YodaObject {
  std::size_t line = 0;
  std::size_t last_line = 0;
  std::string type;  ///< as in the line BEGIN, without its version
  std::string path;
  std::vector<Line> body;
  /// It is as hqshapes wrote it. YODA drops the head of the file, and rounds every number.
  bool is_original = false;

  /// What follows "name:" or "name="; empty if no line starts so.
  [[nodiscard]] std::string_view annotation(std::string_view name) const;
  [[nodiscard]] bool is_by_hqshapes() const { return !annotation("hqshapes_format").empty(); }
  /// What its annotations say of how hqshapes made it.
  [[nodiscard]] Sheet::Facts own_facts() const;
  /// Whether its axis has labels, such as the orders of moments, in place of bins.
  [[nodiscard]] bool is_discrete() const { return type.ends_with("<I>") || type.ends_with("<S>"); }
  [[nodiscard]] bool is_histogram() const {
    return type == "HISTO1D" || (type.starts_with("BINNEDHISTO") && is_discrete());
  }
  [[nodiscard]] bool is_readable() const {
    return is_histogram() || type == "SCATTER2D" || type == "ESTIMATE1D" ||
           (type.starts_with("BINNEDESTIMATE") && is_discrete());
  }
  /// In a histogram y is the sum of the weights. The rows that are no bins are added to
  /// `omissions`. Throws InputError.
  [[nodiscard]] std::vector<YodaPoint> points(std::vector<Omission>& omissions) const;
};

/// Throws InputError if one does not end.
std::vector<YodaObject> yoda_objects(std::string_view text);

}  // namespace hqshapes::detail::reading
