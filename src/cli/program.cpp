#include "cli/program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <iostream>

#include "cli/status_line.hpp"
#include "cli/subject_options.hpp"
#include "hqshapes/errors.hpp"
#include "hqshapes/time_limit.hpp"
#include "hqshapes/version.hpp"
#include "scalar/environment.hpp"

namespace hqshapes::cli {
namespace {

constexpr std::string_view summary =
    "Event-shape distributions for e+e- -> massive quark pair at first order in alpha_s,\n"
    "to any number of digits.";

constexpr std::string_view epilogue = R"(Examples:
  hqshapes table --shape thrust --mass 0.2 --digits 50
  hqshapes eval differential --shape c-parameter --mass 0.2 --at 0.3 --digits 100
  hqshapes coefficients --shape heavy-jet-mass --mass 0.1,0.2,1/3
  hqshapes table --help

Exit status: 0 done, 1 validate found a mismatch, 2 bad input, 3 the accuracy was not reached.)";

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  const auto add = [&](const char* group, std::vector<Command> members) {
    for (Command& command : members) {
      command.options.push_back({"--time-limit", "SECONDS",
                                 "Then stop with exit 3, and keep the rows that are done", false});
      commands.emplace_back(std::move(command)).group = group;
    }
  };
  add("Compute",
      {eval_command(), table_command(), bins_command(), moments_command(), folded_command(),
       coefficients_command(), cross_section_command(), form_factors_command()});
  add("Explore", {shapes_command(), series_command(), limit_command(), critical_points_command(),
                  dalitz_command()});
  add("Check", {validate_command(), mc_command(), sweep_command()});
  add("Take elsewhere", {export_command(), merge_command()});
  return commands;
}

/// New versions of CLI11 fill paragraphs, which would run the examples and tables together.
void keep_line_breaks(auto& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); }) {
    formatter.enable_description_formatting(false);
    formatter.enable_footer_formatting(false);
  }
}

void declare(CLI::App& app, const Command& command, Arguments& arguments) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary);
  parser->footer(command.epilogue)->group(command.group);
  for (const Option& option : command.options) {
    const auto store = [&arguments, name = option.name](const std::string& value) {
      arguments.add(name, value);
    };
    if (option.name.starts_with("--") && option.value.empty()) {
      parser->add_flag_callback(
          option.name, [store] { store(""); }, option.help);
    } else if (option.value == "...") {
      parser->add_option_function<std::vector<std::string>>(
          option.name,
          [store](const std::vector<std::string>& values) { std::ranges::for_each(values, store); },
          option.help);
    } else {
      parser
          ->add_option_function<std::string>(
              option.alias.empty() ? option.name : option.name + "," + option.alias, store,
              option.help)
          ->type_name(option.value);
    }
  }
  if (command.lacks.empty()) return;
  for (const Option& option : angular_options() + mass_scheme_options() + weight_options()) {
    if (std::ranges::count(command.options, option.name, &Option::name) > 0) continue;
    const auto refuse = [&command, name = option.name](const std::string& /*value*/) {
      throw InputError(fmt::format("{} takes no {}: {}", command.name, name, command.lacks));
    };
    // The empty group keeps it out of the help.
    parser->add_option_function<std::string>(option.name, refuse)->group("");
  }
}

ExitStatus run(const Command& command, const Arguments& arguments, const Console& console) {
  std::optional<TimeLimit> limit;
  if (const auto seconds = arguments.find("--time-limit")) {
    const mpq_class exact = Exact(*seconds).rational();
    limit.emplace(exact > 0 ? std::clamp(exact, mpq_class(1e-9), mpq_class(1e18)).get_d() : 0);
  }
  if (!console.is_terminal) return command.run(arguments, console);
  StatusLine status(console);
  return command.run(arguments, status.console());
}

}  // namespace

ExitStatus run_command(std::vector<std::string> words, const Console& console) {
  CLI::App app{std::string(summary), "hqshapes"};
  app.set_version_flag("--version", fmt::format("hqshapes {}", version()));
  app.footer(std::string(epilogue));
  app.require_subcommand(0, 1);
  keep_line_breaks(*app.get_formatter());
  const std::vector<Command> commands = all_commands();
  std::vector<Arguments> arguments(commands.begin(), commands.end());
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < commands.size(); ++i) {
    declare(app, commands[i], arguments[i]);
    names.push_back(commands[i].name);
  }
  const std::string choice =
      fmt::format("choose a command from {}; see --help", fmt::join(names, ", "));
  if (!words.empty() && !words[0].starts_with('-') && std::ranges::count(names, words[0]) == 0) {
    throw InputError(fmt::format("unknown command '{:.40}': {}", words[0], choice));
  }

  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::Success& request) {
    app.exit(request, console.out, console.err);
    return ExitStatus::done;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{:.200}; see --help", error.what()));
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (app.got_subcommand(commands[i].name)) return run(commands[i], arguments[i], console);
  }
  throw InputError(choice);
}

ExitStatus run_program(std::vector<std::string> words, const Console& console) {
  const detail::EnvironmentScope environment;
  try {
    const ExitStatus status = run_command(std::move(words), console);
    if (!console.out.flush()) throw Error("the output could not be written");
    return status;
  } catch (const AccuracyError& error) {
    console.err << "hqshapes: accuracy not reached: " << error.what() << '\n';
    return ExitStatus::inaccurate;
  } catch (const TimeLimitError& error) {
    console.out.flush();
    console.err << "hqshapes: " << error.what() << '\n';
    return ExitStatus::inaccurate;
  } catch (const std::exception& error) {
    console.err << "hqshapes: " << error.what() << '\n';
    return ExitStatus::bad_input;
  }
}

int run_on_standard_streams(std::vector<std::string> words) {
  // A limit on the size of files then fails a write, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  // With the usual buffer, a long table in double spends a tenth of its time in the system.
  static std::array<char, std::size_t{1} << 16U> buffer;
  if (isatty(STDOUT_FILENO) == 0) std::setvbuf(stdout, buffer.data(), _IOFBF, buffer.size());
  const Console console{std::cin, std::cout, std::cerr, isatty(STDERR_FILENO) != 0};
  return static_cast<int>(run_program(std::move(words), console));
}

}  // namespace hqshapes::cli
