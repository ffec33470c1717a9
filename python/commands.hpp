#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <sstream>
#include <tuple>

#include "cli/program.hpp"
#include "hqshapes/shape.hpp"
#include "reading/measurement.hpp"
#include "unlocked.hpp"

namespace hqshapes::python {

/// A command line. The name of a file need not be valid UTF-8, so its words are bytes.
using Words = std::vector<nanobind::bytes>;

inline std::vector<std::string> strings_of(const Words& words) {
  std::vector<std::string> strings;
  strings.reserve(words.size());
  for (const nanobind::bytes& word : words) strings.emplace_back(word.c_str(), word.size());
  return strings;
}

/// Each is a name and its exact numbers.
using Columns = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// The rows are numbered as the lines of a file with a header.
inline detail::reading::Sheet sheet_of(const Columns& columns) {
  detail::reading::Sheet sheet;
  sheet.is_exact = true;
  for (const auto& [name, cells] : columns) sheet.names.push_back(name);
  for (std::size_t row = 0; row < columns.front().second.size(); ++row) {
    detail::reading::Record record{row + 2, {}};
    for (const auto& [name, cells] : columns) record.cells.push_back(cells.at(row));
    sheet.add(std::move(record));
  }
  if (sheet.records.empty()) throw InputError("the arrays are empty");
  sheet.file_lines = sheet.records.back().line;
  // A text may hold a value with its error.
  gather_errors(sheet);
  return sheet;
}

/// The status, the output and the messages of one command. `validate` checks the columns, if there
/// are any.
inline std::tuple<int, std::string, std::string> run(const Words& given, const Columns& columns) {
  std::vector<std::string> words = strings_of(given);
  detail::EnvironmentScope environment;
  const Unlocked unlocked(environment);
  const auto arrays = columns.empty() ? detail::reading::Sheet() : sheet_of(columns);
  std::istringstream in;
  std::ostringstream out;
  std::ostringstream err;
  cli::Console console{in, out, err};
  if (!columns.empty()) console.arrays = &arrays;
  const cli::ExitStatus status = cli::run_command(std::move(words), console);
  return {static_cast<int>(status), out.str(), err.str()};
}

inline void define_commands(nanobind::module_& module) {
  module.def("run", run);
  module.def("shapes", [] {
    std::vector<std::tuple<std::string, std::vector<std::string>, std::string>> all;
    for (const ShapeInfo& shape : built_in_shapes())
      all.emplace_back(shape.name, shape.schemes, shape.description);
    return all;
  });
  module.def("main",
             [](const Words& words) { return cli::run_on_standard_streams(strings_of(words)); });
}

}  // namespace hqshapes::python
