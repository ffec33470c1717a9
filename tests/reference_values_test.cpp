#include <fmt/format.h>

#include "numerics/random.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"
#include "tables/text.hpp"

namespace hqshapes::testing {
namespace {

using Cells = std::vector<std::string>;

constexpr std::array published_masses{"0", "0.01", "0.1", "0.2", "0.3", "0.4", "0.49"};
constexpr std::size_t published_shapes = 22;

struct Published {
  explicit Published(const std::string& name) {
    std::ostringstream bytes;
    bytes << std::ifstream(HQSHAPES_SOURCE_DIR "/reference-values/" + name + ".csv").rdbuf();
    text = bytes.str();
    rows = csv_cells(text);
    REQUIRE(rows.size() > 1);
    rows.erase(rows.begin());
  }

  std::string text;
  std::vector<Cells> rows;
};

/// Runs a command for the shape of a row, and compares the last `count` cells of its last row.
void check_row(const Cells& row, const std::string& command, std::size_t count, long digits) {
  const std::string words =
      fmt::format("{} --shape {} --scheme {} {} --digits {} --format csv", command, row[0], row[1],
                  row[2] == "-" ? "" : "--a=" + row[2], digits + 3);
  CAPTURE(words);
  const Cells fresh = csv_cells(run(words).out).back();
  for (std::size_t i = 1; i <= count; ++i) {
    const std::string& stored = row[row.size() - i];
    const std::string& found = fresh[fresh.size() - i];
    if (stored == found) continue;
    const std::string midpoint = stored[0] == '[' ? stored.substr(1, stored.find(' ') - 1) : stored;
    check_close(ball(found), ball(midpoint), digits - 1);
  }
}

}  // namespace

TEST_CASE("the contour method gives a sample of the proved distributions", "[independent]") {
  detail::Random random(8);
  for (const char* mass : published_masses) {
    const Published table(fmt::format("distributions-m{}", mass));
    CHECK_FALSE(contains(table.text, "nan"));
    const std::string_view grid =
        std::string_view(table.text).substr(table.text.find("fractions:"));
    const auto fractions =
        detail::split(detail::split(grid.substr(0, grid.find(' ')), ':')[1], ',');
    REQUIRE(table.rows.size() == published_shapes * fractions.size());
    for (int trial = 0; trial < 20; ++trial) {
      const std::size_t index = random.below(table.rows.size());
      check_row(table.rows[index],
                fmt::format("table --method contour --mass {} --grid fractions:{}", mass,
                            fractions[index % fractions.size()]),
                4, 50);
    }
  }
}

TEST_CASE("a sample of the other reference values holds at more digits", "[independent]") {
  detail::Random random(9);
  const Published coefficients("coefficients");
  const Published end_points("end-points");
  const Published moments("moments");
  const std::size_t cases = published_shapes * published_masses.size();
  REQUIRE(coefficients.rows.size() == cases);
  REQUIRE(end_points.rows.size() == cases);
  REQUIRE(moments.rows.size() == 5 * cases);
  for (int trial = 0; trial < 20; ++trial) {
    const Cells& row = coefficients.rows[random.below(cases)];
    check_row(row, "coefficients --mass " + row[3], 10, 100);
  }
  for (int trial = 0; trial < 3; ++trial) {
    const Cells& row = end_points.rows[random.below(cases)];
    check_row(row, "table --grid fractions:1 --mass " + row[3], 4, 50);
  }
  const Cells& row = moments.rows[5 * random.below(cases) + 4];
  check_row(row, "moments --mass " + row[3], 2, 30);
}

}  // namespace hqshapes::testing
