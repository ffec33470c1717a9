#include <array>

#include "hqshapes/hqshapes.h"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {

TEST_CASE("a table of a formula or of soft drop names its shape, and validates itself",
          "[program]") {
  const std::string shape = GENERATE(
      "--formula a=E3;if(a<0.2,a,min(a^2,p1))", "--shape heavy-jet-mass --z-cut 0.1 --beta 1",
      "--shape heavy-jet-mass --scheme M,E --z-cut 0.1", "--shape thrust-major,durham");
  const std::string format = GENERATE("csv", "text", "json");
  CAPTURE(shape, format);
  const ScratchFolder folder;
  REQUIRE(run("table " + shape + " --mass 0.2 --grid list:0.07,0.13 --format " + format +
              " --output " + folder.path("table"))
              .status == 0);
  const Outcome outcome = run("validate " + folder.path("table"));
  CAPTURE(outcome.out, outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE("the command that remakes a table quotes its formula", "[program]") {
  const Outcome outcome = run("table --formula a=E3;a*(1+p1) --mass 0.2 --grid list:0.1");
  CHECK_THAT(outcome.out, mentions("--formula 'a=E3;a*(1+p1)'"));
}

TEST_CASE("the head of a CSV table stays text in a spreadsheet, and remakes the table",
          "[program]") {
  std::istringstream in;
  std::ostringstream out;
  cli::run_program({"table", "--formula", "max(E3,\n-E3);", "--mass", "0.2", "--grid",
                    "list:0.1,-1", "--format", "csv"},
                   {in, out, out});
  CHECK_THAT(out.str(), mentions("--formula 'max(E3, ''-E3);' --mass 0.2 --grid list:0.1,''-1"));
  CHECK_THAT(out.str(), mentions("# shape: formula: max(E3, 0-E3);"));
}

TEST_CASE("the default bins hold a plateau at e_max", "[program]") {
  const std::string subject = " --formula min(2*E3,0.4) --mass 0.2 --current V --digits 12";
  const auto rows = csv_cells(run("bins --format csv" + subject).out);
  double sum = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) sum += std::stod(rows[i].back());
  CHECK(std::abs(sum - std::stod(run("eval r1" + subject).out)) < 1e-9);
}

TEST_CASE("the coefficients that exist are printed", "[program]") {
  const Outcome outcome =
      run("coefficients --formula E3*(1-log(E3)) --mass 0.2 --digits 3 --current V --format csv");
  CHECK(outcome.status == 0);
  CHECK(csv_cells(outcome.out).at(1).at(3) == "9.90e-01");
  CHECK(csv_cells(outcome.out).at(1).back() == "nan");
}

TEST_CASE("options that do not go with a formula or with soft drop are refused", "[program]") {
  const std::string options = GENERATE(
      "--formula E3 --shape thrust", "--formula E3 --scheme E", "--formula E3 --soft",
      "--formula E3+", "--formula 1-E3", "--shape thrust --z-cut 0.1",
      "--shape heavy-jet-mass --beta 1", "--shape heavy-jet-mass --z-cut 0.5",
      "--shape durham --soft", "--shape durham --method slices", "--shape angularity --a 2");
  CAPTURE(options);
  CHECK(run("eval cumulative --mass 0.2 --at 0.1 " + options).status == 2);
}

TEST_CASE("a formula that has to be sampled says so", "[program]") {
  const Outcome outcome = run("eval e-min --formula E3*(1-log(E3)) --mass 0.2");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, mentions("samples"));
}

TEST_CASE("C takes a formula and soft drop as the program does", "[interface]") {
  const auto [shape, options, words] = GENERATE(table<const char*, const char*, std::string>(
      {{"formula=min(E3, p2)", "", "--formula min(E3,p2)"},
       {"heavy-jet-mass", "z-cut=0.1,beta=2", "--shape heavy-jet-mass --z-cut 0.1 --beta 2"}}));
  hqshapes_distribution* distribution = nullptr;
  REQUIRE(hqshapes_create(shape, "0.2", options, &distribution) == HQSHAPES_OK);
  std::array<char, 64> text{};
  CHECK(hqshapes_eval_text(distribution, "jet-rate", 'V', "0.1", 20, text.data(), text.size()) ==
        HQSHAPES_OK);
  hqshapes_destroy(distribution);
  CHECK(text.data() + std::string("\n") ==
        run("eval jet-rate --mass 0.2 --at 0.1 --digits 20 " + words).out);
}

}  // namespace hqshapes::testing
