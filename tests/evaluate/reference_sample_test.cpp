#include <fmt/format.h>

#include <limits>

#include "hqshapes/scalars.hpp"
#include "numerics/random.hpp"
#include "support/commands.hpp"

// What another processor or compiler could get wrong, in little enough time for an emulator.
namespace hqshapes::testing {
namespace {

/// A random row of a table of the published set.
std::vector<std::string> published_row(const std::string& name, detail::Random& random) {
  std::ostringstream bytes;
  bytes << std::ifstream(HQSHAPES_SOURCE_DIR "/reference-values/" + name + ".csv").rdbuf();
  const auto rows = csv_cells(bytes.str());
  REQUIRE(rows.size() > 1);
  return rows[1 + random.below(rows.size() - 1)];
}

}  // namespace

TEST_CASE("Quad has the digits of binary128, and at least its range", "[portable]") {
  CHECK(std::numeric_limits<Quad>::digits == 113);
#ifdef HQSHAPES_SOFTWARE_QUAD
  CHECK(std::numeric_limits<Quad>::max_exponent > 10'000 * 16384);
#else
  CHECK(std::numeric_limits<Quad>::max_exponent == 16384);
#endif
}

TEST_CASE("every arithmetic and the proof agree with published values", "[portable]") {
  const PrecisionScope scope(test_bits);
  detail::Random random(12);
  for (const char* mass : {"0", "0.01", "0.2", "0.3", "0.49"}) {
    const auto row = published_row(fmt::format("distributions-m{}", mass), random);
    const std::string command = fmt::format(
        "table --shape {} --scheme {} {} --mass {} --grid list:{} --method contour --format csv ",
        row[0], row[1], row[2] == "-" ? "" : "--a=" + row[2], mass, row[3]);
    for (const auto& [accuracy, digits] : {std::pair{"--type double", 9},
                                           {"--type quad", 27},
                                           {"--digits 15", 14},
                                           {"--digits 48", 47},
                                           {"--digits 70", 49},
                                           {"--digits 20 --certify", 19}}) {
      const std::string words = command + accuracy;
      CAPTURE(words);
      const auto fresh = csv_cells(run(words).out).back();
      REQUIRE(fresh.size() > 4);
      for (std::size_t i = 1; i <= 4; ++i) {
        const Ball truth = printed_ball(row[3 + i]);
        Ball value = printed_ball(fresh[i]);
        check_close(value, truth, digits);
        if (fresh.size() > 5) value = value.widened(printed_ball(fresh[4 + i]));
        if (fresh.size() > 5 || fresh[i][0] == '[') CHECK((value - truth).contains_zero());
      }
    }
  }
}

}  // namespace hqshapes::testing
