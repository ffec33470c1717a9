#pragma once

#include <algorithm>
#include <span>

#include "support/numbers.hpp"
#include "support/program.hpp"

// What commands print, as numbers.
namespace hqshapes::testing {

/// A number as the program prints it, or a proved ball.
inline Ball printed_ball(const std::string& text) {
  Ball number;
  CAPTURE(text);
  REQUIRE(arb_set_str(number.get(), text.c_str(), test_bits) == 0);
  return number;
}

/// The result of `hqshapes eval` with these words.
inline Ball evaluated(const std::string& words) {
  const Outcome outcome = run("eval " + words);
  CAPTURE(words, outcome.err);
  REQUIRE(outcome.status == 0);
  return printed_ball(outcome.out.substr(0, outcome.out.size() - 1));
}

/// One column of the table that a command prints.
inline std::vector<Ball> printed_column(const std::string& command, const std::string& title) {
  const Outcome outcome = run(command + " --format csv");
  CAPTURE(command, title, outcome.err);
  REQUIRE(outcome.status == 0);
  const auto rows = csv_cells(outcome.out);
  const auto column = std::ranges::find(rows.front(), title) - rows.front().begin();
  std::vector<Ball> numbers;
  for (const auto& row : std::span(rows).subspan(1))
    numbers.push_back(printed_ball(row.at(column)));
  REQUIRE_FALSE(numbers.empty());
  return numbers;
}

/// The command ends with exit 2, and its message holds `cause`.
inline void check_bad_input(const std::string& command, const std::string& cause) {
  const Outcome outcome = run(command);
  CAPTURE(command);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions(cause));
}

/// `validate` passes the table that the command prints, from its head alone.
inline void check_own_table_passes(const std::string& command) {
  const Outcome table = run(command);
  const Outcome verdict = run("validate -", table.out);
  CAPTURE(command, table.err, verdict.out, verdict.err);
  CHECK(table.status == 0);
  CHECK(verdict.status == 0);
}

}  // namespace hqshapes::testing
