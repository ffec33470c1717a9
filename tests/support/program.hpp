#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "cli/program.hpp"

namespace hqshapes::testing {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

/// Runs the program in this process, on words that are separated by blanks. One in single quotes
/// may hold blanks.
inline Outcome run(const std::string& words, const std::string& standard_input = "") {
  std::istringstream line(words);
  std::vector<std::string> arguments;
  for (std::string word; line >> std::quoted(word, '\'');) arguments.push_back(word);
  std::istringstream in(standard_input);
  std::ostringstream out;
  std::ostringstream err;
  const cli::ExitStatus status = cli::run_program(arguments, {in, out, err});
  return {static_cast<int>(status), out.str(), err.str()};
}

/// The lines of a CSV table that are not comments, as cells; the titles come first.
inline std::vector<std::vector<std::string>> csv_cells(const std::string& text) {
  std::vector<std::vector<std::string>> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  return rows;
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// A new folder that is removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder() : root_(std::filesystem::temp_directory_path() / "hqshapes-test-XXXXXX") {
    if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
  }

  [[nodiscard]] std::string path(const std::string& name) const { return root_ + "/" + name; }
  [[nodiscard]] bool has(const std::string& name) const {
    return std::filesystem::exists(path(name));
  }

  // NOLINTNEXTLINE(modernize-use-nodiscard): the path is only a convenience
  std::string write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
  }

  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(path(name), std::ios::binary).rdbuf();
    return bytes.str();
  }

 private:
  std::string root_;
};

}  // namespace hqshapes::testing
