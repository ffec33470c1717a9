#include <fmt/format.h>

#include <numeric>

#include "hqshapes/hqshapes.hpp"
#include "support/commands.hpp"

namespace hqshapes::testing {

TEST_CASE("the energies as weights add up to the unweighted result", "[integrands]") {
  const PrecisionScope scope(test_bits);
  for (const char* subject :
       {"r1", "plus --shape thrust", "delta --shape broadening", "moment --order 2 --shape thrust",
        "differential --shape thrust --at 0.13", "cumulative --shape heavy-jet-mass --at 0.13",
        "cumulative --shape thrust --at 0.13 --angular longitudinal",
        "cumulative --shape 2-jettiness --at 0.2 --mass-scheme msbar --current S"}) {
    const std::string words = fmt::format("{} --mass 0.22 --digits 14", subject);
    CAPTURE(words);
    check_close(2 * evaluated(words + " --weight E1") + evaluated(words + " --weight E3"),
                evaluated(words), 11);
  }
}

TEST_CASE("the shape as its own weight gives e F and the moments", "[integrands]") {
  const PrecisionScope scope(test_bits);
  const std::string rest = " --shape c-parameter --scheme E --mass 0.15 --digits 20";
  const std::string weighted = rest + " --weight shape(c-parameter,E)";
  check_close(evaluated("r1" + weighted), evaluated("moment --order 1" + rest), 18);
  const Ball tail = evaluated("differential --at 0.4" + rest) * ball("0.4");
  check_close(evaluated("differential --at 0.4" + weighted), tail, 18);
  const Ball proved = evaluated("differential --at 0.4 --certify" + weighted);
  CHECK((proved - tail.widened(ball("1e-18"))).contains_zero());
  check_close(proved, tail, 18);
}

TEST_CASE("the rate within a cut is Sigma of the shape that is cut on", "[integrands]") {
  for (const char* mass : {"0", "0.01", "0.35"}) {
    const std::string rest = fmt::format(" --mass {} --current A --digits 12", mass);
    CAPTURE(rest);
    check_close(evaluated("r1 --cut shape(broadening)<0.12" + rest),
                evaluated("cumulative --shape broadening --at 0.12" + rest), 10);
  }
}

TEST_CASE("a histogram of two shapes does not depend on their order", "[integrands]") {
  const PrecisionScope scope(test_bits);
  const std::string rest = " --mass 0.2 --current V --digits 10";
  const auto cells = printed_column(
      "bins --shape thrust --edges list:0,0.1,1 --second-shape durham --second-edges 0,0.03,1" +
          rest,
      "bin_V");
  const auto exchanged = printed_column(
      "bins --shape durham --edges list:0,0.03,1 --second-shape thrust --second-edges 0,0.1,1" +
          rest,
      "bin_V");
  REQUIRE(cells.size() == 4);
  for (std::size_t i = 0; i < 4; ++i) check_close(cells[i], exchanged.at(i / 2 + 2 * (i % 2)), 8);
  check_close(std::accumulate(cells.begin(), cells.end(), Ball()), evaluated("r1" + rest), 8);
}

TEST_CASE("Monte Carlo pulls are normal for S, P, a weight and a cut", "[integrands]") {
  const std::vector<MonteCarloSettings> trials{
      {.boson = Boson::higgs},
      {.cut = "shape(c-parameter) < 0.6"},
      {.boson = Boson::higgs, .yukawa = Yukawa::pole, .weight = "1 + E1^2", .cut = "E3 < 0.35"}};
  std::vector<Abscissa> edges;
  for (int i = 0; i <= 10; ++i) edges.push_back(Abscissa::offset(Exact(mpq_class(i, 100))));
  std::uint64_t seed = 0;
  for (MonteCarloSettings trial : trials) {
    std::vector<double> pulls;
    for (const Shape& shape : {Shape("thrust"), Shape("broadening"), Shape("heavy-jet-mass")}) {
      const Distribution<double> exact(
          shape, Mass("0.15"),
          {.boson = trial.boson, .yukawa = trial.yukawa, .weight = trial.weight, .cut = trial.cut});
      for (const Current current : both_currents) {
        trial.events = 100'000;
        trial.seed = ++seed;
        const auto bins = monte_carlo({{shape, edges}}, Mass("0.15"), trial).front();
        for (std::size_t i = 0; i < bins.size(); ++i) {
          const double truth = exact.bin(edges[i], edges[i + 1])[current].value;
          pulls.push_back((bins[i][current].value - truth) / bins[i][current].error);
        }
      }
    }
    const auto count = static_cast<double>(pulls.size());
    const double mean = std::accumulate(pulls.begin(), pulls.end(), 0.0) / count;
    const double variance =
        std::inner_product(pulls.begin(), pulls.end(), pulls.begin(), 0.0) / count;
    CHECK(std::abs(mean) < 3 / std::sqrt(count));
    CHECK(std::abs(variance - 1) < 3 * std::sqrt(2 / count));
  }
}

TEST_CASE("a weight that is not finite or not safe is refused", "[integrands]") {
  const std::string rate = "eval r1 --mass 0.2 --weight ";
  check_bad_input(rate + "1/(E3-0.1)", "finite");
  check_bad_input(rate + "log(E3)", "infrared");
  check_bad_input(rate + "c13", "infrared");
  check_bad_input(rate + "if(c13>0.9,1,0)", "infrared");
  check_bad_input(rate + "shape(trust)", "trust");
  check_bad_input("eval r1 --mass 0 --weight E3", "collinear");
  check_bad_input("eval differential --shape eec --mass 0.2 --at 0.3 --weight E3", "weight");
}

TEST_CASE("shape() is the built-in shape, and a formula may still use the name", "[integrands]") {
  const std::string rest = " --mass 0.2 --at 0.07 --digits 20";
  const Ball sigma = evaluated("cumulative --shape angularity --a 1/2" + rest);
  check_close(evaluated("cumulative --formula shape(angularity,E,1/2)" + rest), sigma, 18);
  check_close(evaluated("cumulative --formula shape=E3;e=shape;x=e;x" + rest),
              evaluated("cumulative --formula E3" + rest), 18);
}

TEST_CASE("a weighted table says what it holds", "[integrands]") {
  check_own_table_passes(
      "table --shape thrust --mass 0.2 --weight max(2*E1,2*E2) --cut E3<0.3 --grid list:0.1,0.2 "
      "--digits 8 --format csv");
}

}  // namespace hqshapes::testing
