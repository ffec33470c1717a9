#include "hqshapes/hqshapes.h"
#include "hqshapes/hqshapes.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

// Each of the long runs here would take hours.
namespace hqshapes::testing {

TEST_CASE("a time limit ends any command with exit 3", "[program]") {
  const std::string command =
      GENERATE("eval moment --order 1 --shape durham --mass 0.2 --digits 3000",
               "mc --shape thrust --mass 0.2 --events 1e12", "sweep --points 1000000",
               "table --shape thrust --mass 0.2 --grid lin:0.01:0.3:100000000 --format json",
               "moments --shape durham --mass 0.2 --digits 3000 --format yoda");
  CAPTURE(command);
  const Outcome outcome = run(command + " --time-limit 0.2");
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, mentions("the time limit was reached"));
}

TEST_CASE("a time limit must be a positive number", "[program]") {
  const std::string limit = GENERATE("0", "-1", "soon");
  CHECK(run("shapes --time-limit=" + limit).status == 2);
}

TEST_CASE("a table keeps the rows that were done within the time limit", "[program]") {
  const ScratchFolder folder;
  const std::string table = "table --shape thrust --mass 0.2 --format csv --digits 60 --grid lin:";
  REQUIRE(run(table + "0.1:0.2:100000000 --time-limit 1 --output " + folder.path("cut")).status ==
          3);
  CHECK_THAT(folder.read("cut"), mentions("# incomplete: the time limit was reached after"));
  CHECK(folder.has("cut.checkpoint"));
  CHECK(csv_cells(folder.read("cut")).at(1) == csv_cells(run(table + "0.1:0.1:1").out).at(1));
}

TEST_CASE("a time limit of the library ends with its scope", "[interface]") {
  const Distribution<double> thrust(Shape("thrust"), Mass(Exact("0.2")));
  {
    const TimeLimit limit(1e-9);
    CHECK_THROWS_AS(thrust.moment(1), TimeLimitError);
  }
  CHECK(thrust.moment(1).vector.value > 0);

  hqshapes_distribution* handle = nullptr;
  REQUIRE(hqshapes_create("thrust", "0.2", nullptr, &handle) == HQSHAPES_OK);
  double value = 0;
  for (const auto& [seconds, status] : {std::pair{1e-9, HQSHAPES_INACCURATE}, {0.0, HQSHAPES_OK}}) {
    REQUIRE(hqshapes_set_time_limit(seconds) == HQSHAPES_OK);
    CHECK(hqshapes_eval(handle, "moment", 'V', 1, &value, nullptr) == status);
  }
  hqshapes_destroy(handle);
}

TEST_CASE("a terminal shows that a command is alive, and output wipes that", "[program]") {
  std::istringstream in;
  std::ostringstream terminal;
  const std::vector<std::string> words{"eval",     "moment", "--order",      "1",
                                       "--shape",  "durham", "--mass",       "0.2",
                                       "--digits", "3000",   "--time-limit", "2"};
  CHECK(cli::run_program(words, {in, terminal, terminal, true}) == cli::ExitStatus::inaccurate);
  CHECK_THAT(terminal.str(), mentions("\rworking, "));
  CHECK_THAT(terminal.str(), mentions("\r\x1b[Khqshapes: the time limit"));
}

}  // namespace hqshapes::testing
