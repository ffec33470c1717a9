#pragma once

#include <functional>
#include <istream>
#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace hqshapes::detail::reading {
struct Sheet;
}

namespace hqshapes::cli {

enum class ExitStatus { done = 0, mismatch = 1, bad_input = 2, inaccurate = 3 };

class StatusLine;

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  bool is_terminal = false;                        ///< `err` is one
  StatusLine* status = nullptr;                    ///< set on a terminal while a command runs
  const detail::reading::Sheet* arrays = nullptr;  ///< what `validate` takes in place of `in`
};

/// An option if its name starts with "--", and a flag if it has no `value`. Else a positional
/// argument, of which there may be many if its `value` is "...".
struct Option {
  std::string name;
  std::string value;
  std::string help;
  bool affects_result = true;  ///< so it belongs in the command that remakes a table
  std::string alias = {};      ///< another name of an option that has a value
};

using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class Arguments;

struct Command {
  std::string name;
  std::string summary;
  std::string epilogue;
  Options options;
  ExitStatus (*run)(const Arguments&, const Console&);
  /// Why it takes none of the options of a prescription that it lacks.
  std::string lacks = {};
  std::string group = {};  ///< its heading in the help
};

/// What the user typed, by the names of the options.
class Arguments {
 public:
  explicit Arguments(const Command& command) : command_(&command) {}

  void add(const std::string& name, std::string value) {
    values_[name].push_back(std::move(value));
  }

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] std::optional<std::string> find(std::string_view name) const;
  /// Throws InputError if it was not given.
  [[nodiscard]] const std::vector<std::string>& all(std::string_view name) const;
  [[nodiscard]] const std::string& get(std::string_view name) const { return all(name).front(); }
  [[nodiscard]] std::string get_or(std::string_view name, std::string_view fallback) const;

  [[nodiscard]] Arguments without(const std::string& name) const {
    Arguments rest = *this;
    rest.values_.erase(name);
    return rest;
  }

  /// Throws InputError if both were given.
  void forbid_both(std::string_view first, std::string_view second) const;

  /// A command for a shell that gives the same result, with the options in a fixed order.
  [[nodiscard]] std::string remaking_command() const;

 private:
  const Command* command_;
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

Command eval_command();
Command table_command();
Command coefficients_command();
Command moments_command();
Command bins_command();
Command folded_command();
Command cross_section_command();
Command form_factors_command();
Command mc_command();
Command limit_command();
Command series_command();
Command critical_points_command();
Command dalitz_command();
Command validate_command();
Command export_command();
Command merge_command();
Command sweep_command();
Command shapes_command();

}  // namespace hqshapes::cli
