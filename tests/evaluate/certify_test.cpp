#include "hqshapes/hqshapes.h"
#include "support/numbers.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {
namespace {

/// From "[mid +/- rad]".
Ball read_printed_ball(const std::string& text) {
  const PrecisionScope scope(test_bits);
  Ball value;
  REQUIRE(arb_set_str(value.get(), text.substr(0, text.find(']') + 1).c_str(), test_bits) == 0);
  return value;
}

}  // namespace

TEST_CASE("certified balls are tight, and hold the value at many more digits", "[program]") {
  for (const std::string point :
       {"differential --shape thrust --scheme E --mass 0.2 --at 0.25",
        "cumulative --shape broadening --mass 0 --at 0.1",
        "differential-ns --shape c-parameter --mass 0.3 --offset 1e-9 --current A",
        "cumulative-ns --shape heavy-jet-mass --mass 0.2 --at 0.19",
        "e-max --shape angularity --a -3 --scheme P --mass 0.2",
        "delta --shape c-jettiness --velocity 1e-9 --norm as/2pi"}) {
    CAPTURE(point);
    const Ball proved = read_printed_ball(run("eval " + point + " --digits 12 --certify").out);
    const std::string finer = run("eval " + point + " --digits 50").out;
    CHECK(arb_contains(proved.get(), ball(finer.substr(0, finer.size() - 1)).get()) != 0);
    CHECK(reliable_digits(proved) >= 10);
  }
}

TEST_CASE("certified bins over the whole range hold R_1", "[program]") {
  const auto rows = csv_cells(
      run("bins --shape thrust --mass 0.1 --edges range:0:1:4 --certify --format csv").out);
  REQUIRE(rows.size() == 4);
  const PrecisionScope scope(test_bits);
  const Ball sum =
      read_printed_ball(rows[1][2]) + read_printed_ball(rows[2][2]) + read_printed_ball(rows[3][2]);
  CHECK((sum - Calculator(Shape("thrust"), mass_of("0.1"), Accuracy::of_digits(40))
                   .constant(Quantity::r1)
                   .vector)
            .contains_zero());
}

TEST_CASE("where there is no proof the program says so", "[program]") {
  for (const std::string shape :
       {"c-parameter --mass 0.2 --at 0.75", "heavy-jet-mass --mass 0.3 --at 0.36"}) {
    const Outcome outcome = run("eval differential --certify --shape " + shape);
    CHECK((outcome.status == 3 && outcome.out.empty()));
  }
  for (const std::string request :
       {"moment --order 1", "differential --at 0.1 --soft", "r1 --type double"}) {
    CHECK(run("eval " + request + " --certify --shape thrust --mass 0.2").status == 2);
  }
}

TEST_CASE("the C interface reports each kind of failure", "[program]") {
  hqshapes_distribution* shape = nullptr;
  CHECK(hqshapes_create("thrust", "0.2", "schema=E", &shape) == HQSHAPES_BAD_INPUT);
  CHECK(contains(hqshapes_message(), "scheme="));
  CHECK(hqshapes_create(nullptr, "0.2", nullptr, &shape) == HQSHAPES_BAD_INPUT);
  REQUIRE(hqshapes_create("heavy-jet-mass", "v=0.8", "offset,norm=as/pi", &shape) == HQSHAPES_OK);

  double value = 0;
  CHECK((hqshapes_eval(shape, "differential", 'V', 0, &value, nullptr) == HQSHAPES_UNDEFINED &&
         std::isnan(value)));
  CHECK(hqshapes_eval(shape, "differential", 'V', 1e-310, &value, nullptr) == HQSHAPES_INACCURATE);
  CHECK(hqshapes_eval(shape, "moment", 'V', 1.5, &value, nullptr) == HQSHAPES_BAD_INPUT);
  CHECK(hqshapes_eval(shape, "r1", 'X', 0, &value, nullptr) == HQSHAPES_BAD_INPUT);
  CHECK((hqshapes_bin(shape, 'A', 0.25, 0.26, &value, nullptr) == HQSHAPES_OK && value == 0));

  std::array<char, 60> text{};
  CHECK(hqshapes_eval_text(shape, "e-min", 'V', nullptr, 100, text.data(), text.size()) ==
        HQSHAPES_BAD_INPUT);
  CHECK(hqshapes_bin_text(shape, 'A', "0", "1", 20, text.data(), text.size()) == HQSHAPES_OK);
  CHECK(text.data() + std::string("\n") ==
        run("eval r1 --shape thrust --mass 0.3 --current A --norm as/pi --digits 20").out);
  hqshapes_destroy(shape);
}

}  // namespace hqshapes::testing
