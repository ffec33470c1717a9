#include <fmt/format.h>

#include "hqshapes/hqshapes.h"
#include "hqshapes/hqshapes.hpp"
#include "support/commands.hpp"

namespace hqshapes::testing {

TEST_CASE("the rates of S and P keep their digits at both ends of the masses", "[integrands]") {
  const PrecisionScope scope(test_bits);
  const Ball coulomb = square(detail::pi<Ball>()) / 2;
  check_close(evaluated("r1 --velocity 1e-60 --current P --yukawa pole --digits 50"), coulomb, 49);
  check_close(evaluated("r1 --velocity 1e-60 --current S --yukawa pole --digits 50"),
              coulomb * ball("1e-120"), 49);
  for (const char* current : {"S", "P"}) {
    const std::string light = fmt::format("r1 --mass 1e-40 --current {} ", current);
    check_close(evaluated(light + "--digits 50 --yukawa-scale 2"), ball("17/4") + 3 * log(Ball(2)),
                49);
    check_close(evaluated(light + "--type double --no-fallback"), ball("17/4"), 14);
    for (const char* mass : {"--mass 1e-9", "--velocity 1e-7"}) {
      const std::string delta = fmt::format("delta --shape thrust {} --current {} ", mass, current);
      check_close(evaluated(delta + "--type double"), evaluated(delta + "--digits 20"), 13);
    }
  }
}

TEST_CASE("A_e of S and P follows from the form factors and from unitarity", "[integrands]") {
  for (const char* subject : {"thrust --mass 0.03", "broadening --scheme E --mass 0.41"}) {
    for (const char* current : {"S", "P --yukawa pole", "S --yukawa-scale 0.3"}) {
      const std::string delta =
          fmt::format("delta --shape {} --current {} --digits 25", subject, current);
      check_close(evaluated(delta + " --route diagrams"), evaluated(delta), 23);
      check_close(evaluated(delta + " --route unitarity"), evaluated(delta), 23);
    }
  }
}

TEST_CASE("closed forms and contours agree for S and P", "[integrands]") {
  for (const char* subject :
       {"differential --shape c-jettiness --mass 0.2 --at 0.9",
        "differential --shape c-parameter --mass 0 --at 0.3",
        "differential --shape heavy-jet-mass --mass 0.3 --at 0.2",
        "cumulative --shape 2-jettiness --mass 0.1 --at 0.2",
        "cumulative --shape thrust --mass 0 --at 0.1", "differential --shape eec --mass 0 --at 0.3",
        "cumulative --shape eec --mass 0 --at 0.8"}) {
    for (const char* current : {"S", "P"}) {
      const std::string words = fmt::format("{} --current {} --method ", subject, current);
      CAPTURE(words);
      const Ball closed = evaluated(words + "closed-form --digits 40");
      check_close(evaluated(words + "contour --digits 40"), closed, 38);
      check_close(evaluated(words + "contour --type quad"), closed, 28);
    }
  }
}

TEST_CASE("S and P have proofs", "[integrands]") {
  const PrecisionScope scope(test_bits);
  for (const char* words : {"differential --shape durham --mass 0 --at 0.03 --current S",
                            "cumulative --shape broadening --mass 0.3 --at 0.1 --current P",
                            "cumulative --shape eec --mass 0.1 --at 0.3 --current S",
                            "delta --shape c-parameter --mass 0.2 --current P"}) {
    CAPTURE(words);
    const Ball proved = evaluated(words + std::string(" --certify --digits 12"));
    const Ball estimated = evaluated(words + std::string(" --digits 30"));
    CHECK((proved - estimated).contains_zero());
    check_close(proved, estimated, 11);
  }
}

TEST_CASE("the massless tail of thrust in Higgs decays is the known one", "[integrands]") {
  // The density of a scalar exceeds that of a vector by 1 in the plane of x₁ and x₂. The events
  // above τ fill a triangle of the area (1 − 3τ)²/2.
  const PrecisionScope scope(test_bits);
  const std::string tail = "differential --shape thrust --mass 0 --at 0.1 --digits 30 --current ";
  check_close(evaluated(tail + "S") - evaluated(tail + "V"), ball("2.1"), 27);
}

TEST_CASE("the first moment of the correlation is R_1/2 for every current", "[integrands]") {
  const PrecisionScope scope(test_bits);
  for (const char* current : {"V", "S", "P"}) {
    const std::string rest = fmt::format(" --mass 0.17 --current {} --digits 12", current);
    check_close(2 * evaluated("plain-moment --order 1 --shape eec --scheme P" + rest),
                evaluated("r1" + rest), 10);
  }
}

TEST_CASE("C++ and C give the values of S and P", "[integrands]") {
  const Settings settings{.boson = Boson::higgs, .yukawa_scale = "0.5"};
  const Result<double> sigma =
      Distribution<double>(Shape("thrust"), Mass("0.25"), settings).cumulative(Abscissa::at("1/8"));
  const std::string words = "cumulative --shape thrust --mass 0.25 --at 1/8 --yukawa-scale 0.5";
  check_close(detail::to_ball(sigma.vector.value), evaluated(words + " --current S"), 12);
  check_close(detail::to_ball(sigma.axial.value), evaluated(words + " --current P"), 12);

  hqshapes_distribution* handle = nullptr;
  REQUIRE(hqshapes_create("thrust", "0.25", "yukawa-scale=0.5", &handle) == HQSHAPES_OK);
  double value = 0;
  CHECK(hqshapes_eval(handle, "cumulative", 'P', 0.125, &value, nullptr) == HQSHAPES_OK);
  CHECK(value == sigma.axial.value);
  hqshapes_destroy(handle);
}

TEST_CASE("tables of S and P say what they hold", "[integrands]") {
  check_own_table_passes("table --shape thrust --mass 0.2 --current S,P --yukawa pole");
  check_own_table_passes("bins --shape jade --mass 0.1 --current P --yukawa-scale 0.1 --digits 8");
  check_bad_input("eval r1 --mass 0 --current S --yukawa pole", "msbar");
  check_bad_input("eval r1 --mass 0.1 --current S --angular longitudinal", "angular");
  check_bad_input("eval r1 --mass 0.1 --current V --yukawa pole", "S and P");
}

}  // namespace hqshapes::testing
