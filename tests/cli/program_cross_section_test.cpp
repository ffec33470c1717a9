#include <fmt/format.h>

#include "support/commands.hpp"

namespace hqshapes::testing {
namespace {

const std::string bottom_pairs = "cross-section --flavour b --alpha-s 0.118 ";
const std::string at_the_z = bottom_pairs + "--energy 91.1876 --pole-mass 4.78 ";

}  // namespace

TEST_CASE("polarised beams give the left-right asymmetry of the Z", "[integrands]") {
  const PrecisionScope scope(test_bits);
  // A narrow Z leaves nothing of the photon.
  const auto total = [](const std::string& beams) {
    return printed_column(at_the_z + "--total --z-width 1e-20 --polarisation=" + beams, "total")[0];
  };
  const Ball vector = 1 - 4 * ball("0.2312");
  const Ball asymmetry = 2 * vector / (1 + square(vector));
  const Ball plain = total("0,0");
  check_close(total("-1,0"), plain * (1 + asymmetry), 13);
  check_close(total("-0.8,0.3"), plain * (ball("1.24") + ball("1.1") * asymmetry), 13);
  check_bad_input(at_the_z + "--total --polarisation 1,1", "do not annihilate");
  check_bad_input(at_the_z + "--total --polarisation 80,30", "polarisation");
  check_own_table_passes(at_the_z +
                         "--shape thrust --polarisation 0.8,-0.3 --grid list:0.1 --format csv");
}

TEST_CASE("lists of energies, masses and cuts give the rows of the single runs", "[integrands]") {
  const std::string words = bottom_pairs + "--asymmetry --shape thrust ";
  const auto rows =
      printed_column(words + "--energy 35,91 --pole-mass 0,4.78 --cut 0.1,0.2", "asymmetry");
  REQUIRE(rows.size() == 8);
  check_close(rows[6],
              printed_column(words + "--energy 91 --pole-mass 0 --cut 0.2", "asymmetry")[0], 14);
}

TEST_CASE("the jet rate is what the cumulative cross section leaves", "[integrands]") {
  const PrecisionScope scope(test_bits);
  const std::string words =
      at_the_z + "--shape cambridge --unit total --grid list:0.01 --quantities cumulative,jet-rate";
  check_close(printed_column(words, "cumulative")[0] + printed_column(words, "jet-rate")[0],
              Ball(1), 13);
}

TEST_CASE("the correlation against the angle has its Jacobian", "[integrands]") {
  const PrecisionScope scope(test_bits);
  const std::string words = at_the_z + "--shape eec ";
  // At 90°, e is 1/2, and so is de/dχ.
  check_close(printed_column(words + "--variable chi-degrees --grid list:90", "dsigma_dchi")[0],
              printed_column(words + "--grid list:0.5", "differential")[0] / 2, 13);
}

TEST_CASE("the scale of a running mass may be in GeV, and a huge one is warned of",
          "[integrands]") {
  const std::string words =
      bottom_pairs + "--total --energy 2000 --quark-mass 4.2 --mass-scheme msbar --mass-scale";
  const Outcome in_gev = run(words + "-gev 2");
  CHECK(in_gev.err.empty());
  CHECK_THAT(in_gev.out, mentions("2 GeV") && mentions("0.001"));
  check_close(printed_column(words + "-gev 2", "total")[0],
              printed_column(words + " 0.001", "total")[0], 15);
  CHECK_THAT(run(words + " 2").err, mentions("4000 GeV"));
}

}  // namespace hqshapes::testing
