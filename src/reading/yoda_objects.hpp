#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reading/lines.hpp"

namespace hqshapes::detail::reading {

struct YodaPoint {
  std::size_t line;
  std::string x, low, high, y, error;
};

/// What stands between BEGIN and END. It refers to the text of the file.
struct YodaObject {
  std::size_t line = 0;
  std::string type;  ///< as in the line BEGIN, without its version
  std::string path;
  std::vector<Line> body;

  /// What follows "name:"; empty if no line starts so.
  [[nodiscard]] std::string_view annotation(std::string_view name) const;
  /// Throws InputError unless it is a Scatter2D or an Estimate1D.
  [[nodiscard]] std::vector<YodaPoint> points() const;
};

/// Throws InputError if one does not end.
std::vector<YodaObject> yoda_objects(std::string_view text);

}  // namespace hqshapes::detail::reading
