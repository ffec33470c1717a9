#include "support/program.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {

TEST_CASE("eval prints one number and nothing else", "[program]") {
  CHECK(run("eval e-max --shape thrust --mass 0.2 --digits 5").out == "3.3333e-01\n");
  CHECK(run("eval e-max --shape c-parameter --reduced --mass 1/7 --digits 1").out == "1e-01\n");
  CHECK(run("eval differential --shape angularity --a -1/2 --mass 0.2 --at 0.9").out == "0\n");
  CHECK(run("eval r0 --shape thrust --velocity 1e-30 --current A --digits 3").out == "1.00e-90\n");
  const Outcome fixed = run("eval r0 --shape thrust --mass 0.3 --current A --type double");
  CHECK((fixed.out == "5.1200000000000001e-01\n" && contains(fixed.err, "estimated error")));
}

TEST_CASE("the total cross section needs no shape", "[program]") {
  // v (1 + 2m²) with v = 0.8, and 3/4.
  CHECK(run("eval r0 --mass 0.3 --digits 4").out == "9.440e-01\n");
  CHECK(run("eval r1 --mass 0 --digits 4").out == "7.500e-01\n");
  CHECK(contains(run("eval r1 --mass 0.3 --scheme E").err, "--shape"));
  CHECK(contains(run("eval delta --mass 0.3").err, "--shape"));
}

TEST_CASE("bad input gets status 2 and a message that says what would be right", "[program]") {
  const std::string thrust = " --shape thrust --mass 0.2";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "choose a command"},
      {"tabel", "table"},
      {"eval r1 --shape trust --mass 0.2", "thrust"},
      {"eval r1 --shape broadening --scheme M --mass 0.2", "P, E, PQ"},
      {"eval r1 --shape angularity --mass 0.2", "parameter a"},
      {"eval r1 --shape angularity --a 2 --mass 0.2", "below 2"},
      {"eval r1 --shape thrust --mass 4.8", "from 0 to 1/2"},
      {"eval r1 --shape thrust --mass 0,2", "such as 0.2"},
      {"eval r1 --shape thrust", "--mass"},
      {"eval r2" + thrust, "r1"},
      {"eval r1 --at 0.1" + thrust, "takes no --at"},
      {"eval differential" + thrust, "needs --at"},
      {"eval differential --at 0" + thrust, "diverges"},
      {"eval differential --offset 1e-5000" + thrust, "limit"},
      {"eval differential --at 0.1 --method closed-form" + thrust, "no closed form"},
      {"eval delta --shape thrust --mass 0", "m = 0"},
      {"eval r1 --digits 0" + thrust, "from 1 to"},
      {"eval r1 --digits 99999999999999999999" + thrust, "from 1 to"},
      {"eval r1 --digits 9 --type quad" + thrust, "not both"},
      {"eval r1 --current X" + thrust, "V (vector)"},
      {"eval r1 --colour red" + thrust, "--colour"},
      {"table --grid lin:0:1" + thrust, "lin:FROM:TO:POINTS"},
      {"table --grid log:0:1:5" + thrust, "positive"},
      {"table --grid lin:0:1:1000000000" + thrust, "100000000"},
      {"table --quantities r1" + thrust, "does not depend on e"},
      {"table --quantities cumulative-ns --shape thrust --mass 0.1,0", "m = 0"},
      {"table --format xls" + thrust, "csv"},
      {"table --threads 0" + thrust, "from 1 to"},
      {"table --resume" + thrust, "--output"},
      {"table --shard 2/2" + thrust, "from 0 to 1"},
      {"table --plot a.gif" + thrust, ".svg"},
      {"table --output /no/such/folder/table.txt" + thrust, "cannot write"},
      {"bins --edges list:0.2,0.1" + thrust, "rising"},
      {"limit infrared" + thrust, "dijet"}};
  for (const auto& entry : cases) {
    const Outcome outcome = run(entry.first);
    CAPTURE(entry.first, outcome.err);
    CHECK((outcome.status == 2 && outcome.out.empty() && contains(outcome.err, entry.second)));
  }
}

TEST_CASE("one point gives the same digits on any number of threads", "[program][threads]") {
  const std::string point = "eval differential --shape c-parameter --mass 0 --at 0.3 --digits 170 ";
  const std::string contour = run(point + "--method contour --threads 3").out;
  CHECK(contour == run(point + "--method contour --threads 1").out);
  CHECK(contour.substr(0, 168) == run(point + "--method closed-form").out.substr(0, 168));
}

TEST_CASE("the examples in the help texts run", "[program]") {
  CHECK(run("--version").out.starts_with("hqshapes 0."));
  CHECK(contains(run("shapes").out, "hemisphere-mass-sum"));
  int count = 0;
  for (const std::string command :
       {"", "eval", "table", "coefficients", "moments", "bins", "cross-section", "form-factors",
        "mc", "limit", "critical-points", "folded"}) {
    std::istringstream help(run(command + " --help").out);
    constexpr std::string_view prompt = "  hqshapes ";
    for (std::string line; std::getline(help, line);) {
      if (!line.starts_with(prompt)) continue;
      CAPTURE(line);
      CHECK(run(line.substr(prompt.size())).status == 0);
      ++count;
    }
  }
  CHECK(count >= 20);
}

TEST_CASE("a table is the same on any number of threads", "[program][threads]") {
  for (const std::string command :
       {"table --shape thrust,c-parameter --mass 0.1,0.3 --grid lin:0.05:0.3:6",
        "mc --mass 0.1 --events 5e4 --shape thrust"}) {
    const Outcome one = run(command + " --threads 1");
    CHECK((one.status == 0 && one.out == run(command + " --threads 5").out));
  }
}

TEST_CASE("CSV has the promised columns, and marks divergences", "[program]") {
  const auto rows = csv_cells(
      run("table --shape heavy-jet-mass --mass 0.2 --grid lin:0:0.12:4 --digits 4 --format csv")
          .out);
  REQUIRE(rows.size() == 5);
  CHECK(rows[0] == std::vector<std::string>{"e", "differential_V", "differential_A", "cumulative_V",
                                            "cumulative_A"});
  CHECK(rows[1] == std::vector<std::string>{"0", "0", "0", "0", "0"});
  CHECK(rows[2] == std::vector<std::string>{"0.04", "inf", "inf", "-inf", "-inf"});
  CHECK(rows[3][4] + "\n" ==
        run("eval cumulative --shape heavy-jet-mass --mass 0.2 --at 0.08 --digits 4 --current A")
            .out);
}

TEST_CASE("an error column covers the value as it is printed", "[program]") {
  // There the cumulative distribution is a closed form, which is right to the last bit.
  const std::string table =
      "table --shape thrust --mass lin:0.1:0.4:30 --grid list:0.9 --quantities cumulative "
      "--current V --format csv ";
  const auto rounded = csv_cells(run(table + "--type double").out);
  const auto exact = csv_cells(run(table + "--digits 30").out);
  REQUIRE(rounded.size() == 31);
  for (std::size_t i = 1; i < rounded.size(); ++i) {
    const mpq_class miss = Exact(rounded[i][2]).rational() - Exact(exact[i][2]).rational();
    CHECK(abs(miss) <= Exact(rounded[i][3]).rational());
  }
}

TEST_CASE("a logarithmic grid prints enough of e to fix the offset", "[program]") {
  const auto rows = csv_cells(
      run("table --shape 2-jettiness --mass 0.2 --grid log:1e-40:1e-39:3 --format csv").out);
  const std::string again =
      run("eval differential --shape 2-jettiness --mass 0.2 --at " + rows.at(2)[0]).out;
  check_close(ball(again.substr(0, again.size() - 1)), ball(rows[2][1]), 14);
}

TEST_CASE("lists of shapes and masses get columns of their own", "[program]") {
  const auto rows = csv_cells(
      run("coefficients --shape all --a=-1,1/2 --mass 0,1/3 --digits 3 --format csv").out);
  REQUIRE(rows.size() == 1 + 2 * 22);
  CHECK(std::vector(rows[44].begin(), rows[44].begin() + 4) ==
        std::vector<std::string>{"angularity", "PQ", "0.5", "3.33333e-01"});
  CHECK(rows[43].back() == "nan");
}

TEST_CASE("a limit scan extrapolates to the known value, within its error", "[program]") {
  const std::string out =
      run("limit dijet --shape broadening --mass 0.2 --current A --steps 5").out;
  const Calculator calculator(Shape("broadening"), mass_of("0.2"), Accuracy::of_digits(20));
  for (const auto& entry : {std::pair{"offset*F, A: ", Quantity::plus},
                            std::pair{"log(offset), A: ", Quantity::delta}}) {
    std::istringstream fact(out.substr(out.find(entry.first) + std::string(entry.first).size()));
    std::string value;
    std::string error;
    fact >> value >> error >> error;
    CHECK((ball(value).widened(ball(error)) - calculator.constant(entry.second).axial)
              .contains_zero());
    CHECK(Exact(error) < Exact("1e-6"));
  }
}

}  // namespace hqshapes::testing
