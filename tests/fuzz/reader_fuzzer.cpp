// A libFuzzer entry for the readers of `hqshapes validate`. docs/maintaining.md says how to build
// it.

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "hqshapes/errors.hpp"
#include "reading/error_bars.hpp"
#include "reading/sheet.hpp"

/// Any bytes give an InputError, or a sheet with rows of one length, on lines that the file has.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace reading = hqshapes::detail::reading;
  try {
    const reading::Sheet sheet =
        reading::read_sheet({reinterpret_cast<const char*>(data), size}, size % 2 == 0 ? "" : "1");
    if (!sheet.names.empty() && sheet.names.size() != sheet.width()) std::abort();
    for (const reading::Record& record : sheet.records) {
      if (record.cells.size() != sheet.width() || record.line > sheet.file_lines) std::abort();
    }
    for (const reading::Record& record : sheet.records) {
      for (const std::string& cell : record.cells) reading::read_error(cell, "1", record.line);
    }
  } catch (const hqshapes::InputError&) {
    return 0;
  }
  return 0;
}
