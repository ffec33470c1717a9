#include <fmt/format.h>

#include "support/commands.hpp"
#include "tables/text.hpp"

namespace hqshapes::testing {

TEST_CASE("the program gives the values of an independent one", "[independent]") {
  std::ifstream file(HQSHAPES_SOURCE_DIR "/tests/data/independent-values.tsv");
  std::string line;
  REQUIRE(std::getline(file, line));
  int rows = 0;
  while (std::getline(file, line)) {
    const auto cells = detail::split(line, '\t');
    // Moments are slow, so only some of them run.
    if (++rows % 7 != 0 && cells[4] == "moment") continue;
    const auto option = [](std::string_view name, std::string_view value) {
      return value == "-" ? std::string() : fmt::format(" --{}{}", name, value);
    };
    const std::string command = fmt::format("eval {} --shape {} --scheme {} --mass {} --digits {}",
                                            cells[4], cells[0], cells[1], cells[3], cells[7]) +
                                option("a=", cells[2]) + option("current=", cells[5]) +
                                option("", cells[6]);
    CAPTURE(command);
    const Outcome outcome = run(command);
    REQUIRE(outcome.status == 0);
    check_close(ball(outcome.out.substr(0, outcome.out.size() - 1)), ball(cells[8]),
                std::stol(std::string(cells[7])) - 2);
  }
  CHECK(rows > 1000);
}

TEST_CASE("so it does for Higgs decays, weights and kernels", "[independent]") {
  std::ifstream file(HQSHAPES_SOURCE_DIR "/tests/data/independent-integrands.tsv");
  std::string line;
  REQUIRE(std::getline(file, line));
  int rows = 0;
  for (; std::getline(file, line); ++rows) {
    const auto cells = detail::split(line, '\t');
    CAPTURE(line);
    check_close(evaluated(fmt::format("{} --digits {}", cells[0], cells[1])), ball(cells[2]),
                std::stol(std::string(cells[1])) - 2);
  }
  CHECK(rows > 100);
}

}  // namespace hqshapes::testing
