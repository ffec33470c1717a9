#pragma once

#include <functional>
#include <istream>
#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace hqshapes::cli {

enum class ExitStatus { done = 0, mismatch = 1, bad_input = 2, inaccurate = 3 };

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
};

/// An option if its name starts with "--", and a flag if it has no `value`; else a positional.
struct Option {
  std::string name;
  std::string value;
  std::string help;
};

using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// What the user typed, by the names of the options.
class Arguments {
 public:
  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] std::optional<std::string> find(std::string_view name) const;
  /// Throws InputError if it was not given.
  [[nodiscard]] const std::string& get(std::string_view name) const;
  [[nodiscard]] std::string get_or(std::string_view name, std::string_view fallback) const;

  /// Throws InputError if both were given.
  void forbid_both(std::string_view first, std::string_view second) const;

 private:
  std::map<std::string, std::string, std::less<>> values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::string epilogue;
  Options options;
  ExitStatus (*run)(const Arguments&, const Console&);
};

Command eval_command();
Command table_command();
Command coefficients_command();
Command sweep_command();
Command shapes_command();

}  // namespace hqshapes::cli
