#include <fmt/format.h>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {

TEST_CASE("options of a prescription are refused where they have no meaning", "[program]") {
  const std::string process = "cross-section --flavour b --energy 91 --pole-mass 5 --alpha-s 0.1 ";
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"eval r1 --mass 0.2 --angular forward-backward --current V", "leave out --current"},
      {"eval r1 --mass 0.2 --axis quark", "needs an angular part"},
      {"eval r1 --mass 0.2 --mass-scale 0.1", "has no scale"},
      {"eval r1 --mass 0.2 --mass-scheme msr", "needs a mass scale"},
      {"eval r1 --mass 0.2 --mass-scheme msbar --mass-scale 0", "must be positive"},
      {"eval r1 --mass 1/2 --mass-scheme msbar", "m < 1/2"},
      {"eval delta --shape thrust --mass 0.2 --angular longitudinal --route diagrams",
       "no angular part"},
      {"eval delta-prime --formula E3 --mass 0.2 --mass-scheme msbar --certify", "no proof"},
      {"form-factors --mass 0.2 --mass-scheme msbar", "on shell"},
      {"critical-points --shape thrust --mass 0.2 --angular longitudinal", "depend only on"},
      {process + "--asymmetry --shape thrust", "give --cut"},
      {process + "--asymmetry --unit pb", "no --unit"},
      {process + "--asymmetry --angular longitudinal", "choose none"},
      {process + "--asymmetry --cos-theta 0", "not both"},
      {process + "--cos-theta 0,2", "between -1 and 1"}};
  for (const auto& [command, reason] : refusals) {
    const Outcome outcome = run(command);
    CAPTURE(command, outcome.err);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK(contains(outcome.err, reason));
  }
}

TEST_CASE("validate takes the prescription from the head, and names a wrong one", "[program]") {
  const Outcome table = run(
      "table --shape thrust --mass 0.2 --angular forward-backward --axis quark --mass-scheme msbar "
      "--grid list:0.05,0.1,0.2 --quantities cumulative --digits 8 --format csv");
  CHECK(csv_cells(table.out).front() == std::vector<std::string>{"e", "cumulative_FB"});
  CHECK(run("validate -", table.out).status == 0);
  CHECK(contains(run("validate - --axis thrust", table.out).out, "(--axis quark)"));
  CHECK(run("validate - --mass-scheme pole", table.out).status == 1);

  for (const std::string part : {"longitudinal", "forward-backward"}) {
    const Outcome bins = run(
        "cross-section --shape 2-jettiness --flavour t --energy 700 --quark-mass 160 --alpha-s 0.1 "
        "--mass-scheme msbar --unit total --edges list:0,0.2,0.3 --digits 8 --angular " +
        part);
    CHECK(run("validate -", bins.out).status == 0);
    CHECK(run("validate - --angular total", bins.out).status == 1);
  }
}

TEST_CASE("a bin that is weighted by e sees the derivative of the delta function", "[program]") {
  const std::string subject =
      " --shape heavy-jet-mass --mass 0.2 --mass-scheme msr --mass-scale 0.1 --current V";
  const std::string moment = run("eval plain-moment --order 1 --digits 6" + subject).out;
  CHECK(run("validate - --quantity bin --weighted --columns 1,3 --edges 1,2" + subject,
            "0 1 " + moment)
            .status == 0);
}

TEST_CASE("shards of different prescriptions do not merge", "[program]") {
  const ScratchFolder folder;
  const std::string table = "table --shape thrust --mass 0.2 --grid list:0.1,0.2 --digits 5 ";
  const std::string first = folder.write("0", run(table + "--mass-scheme msbar --shard 0/2").out);
  const std::string same = folder.write("1", run(table + "--mass-scheme msbar --shard 1/2").out);
  const std::string other = folder.write("2", run(table + "--shard 1/2").out);
  CHECK(run("merge " + first + " " + same).out == run(table + "--mass-scheme msbar").out);
  CHECK(run("merge " + first + " " + other).status == 2);
}

TEST_CASE("angular parts and running masses approach their asymptotes", "[program]") {
  for (const std::string options :
       {"--angular longitudinal --current V", "--angular forward-backward --mass-scheme msbar"}) {
    for (const std::string limit : {"dijet --mass 0.2", "threshold", "massless"}) {
      const auto rows =
          csv_cells(run(fmt::format("limit {} --shape thrust --steps 3 --digits 5 --format csv {}",
                                    limit, options))
                        .out);
      REQUIRE(rows.size() > 3);
      // Each step is two decades. Near threshold three orders of v are known.
      const double fall = limit == "threshold" ? 1e-5 : 0.02;
      for (std::size_t last = 3; last < rows.size(); last += 3) {
        CAPTURE(options, limit, rows[last][0]);
        CHECK(std::abs(std::stod(rows[last][5])) < fall * std::abs(std::stod(rows[last - 1][5])));
        if (limit == "threshold")
          CHECK(std::abs(std::stod(rows[last][5])) < 1e-15 * std::abs(std::stod(rows[last][3])));
      }
    }
  }
}

TEST_CASE("the Monte Carlo adds the term of a running mass to its first bin", "[program]") {
  const auto rows =
      csv_cells(run("mc --shape thrust --mass 0.3 --mass-scheme msr --mass-scale 1 --current A "
                    "--edges list:0,0.1,0.2 --events 2e4 --pulls --format csv")
                    .out);
  REQUIRE(rows.size() == 3);
  for (const std::size_t row : {1, 2}) CHECK(std::abs(std::stod(rows[row].back())) < 4);
}

}  // namespace hqshapes::testing
