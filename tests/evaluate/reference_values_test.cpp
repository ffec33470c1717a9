#include <fmt/format.h>

#include "numerics/random.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {
namespace {

using Cells = std::vector<std::string>;

constexpr std::array published_masses{"0", "0.01", "0.1", "0.2", "0.3", "0.4", "0.49"};
constexpr std::size_t published_shapes = 22;
constexpr std::size_t published_points = 15;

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
    if (stored[0] != '[') {
      check_close(ball(found), ball(stored), digits - 1);
      continue;
    }
    const PrecisionScope scope(test_bits);
    Ball proved;
    CAPTURE(stored, found);
    REQUIRE(arb_set_str(proved.get(), stored.c_str(), test_bits) == 0);
    const Ball last_digit = ball(found) * pow(Ball(10), Ball(-digits - 2));
    CHECK((proved - ball(found).widened(last_digit)).contains_zero());
    check_close(ball(found), proved, digits - 1);
  }
}

}  // namespace

TEST_CASE("the contour method lies in a sample of the proved balls, at their e", "[independent]") {
  detail::Random random(8);
  for (const char* mass : published_masses) {
    const Published table(fmt::format("distributions-m{}", mass));
    CHECK_FALSE(contains(table.text, "nan"));
    REQUIRE(table.rows.size() == published_shapes * published_points);
    for (int trial = 0; trial < 20; ++trial) {
      const Cells& row = table.rows[random.below(table.rows.size())];
      check_row(row, fmt::format("table --method contour --mass {} --grid list:{}", mass, row[3]),
                4, 50);
    }
  }
}

TEST_CASE("so it does for the further shapes", "[independent]") {
  detail::Random random(10);
  for (const auto& [name, options] : {std::pair{"shapes", ""},
                                      {"soft-drop-beta0", "--z-cut 0.1"},
                                      {"soft-drop-beta1", "--z-cut 0.1 --beta 1"},
                                      {"soft-drop-beta2", "--z-cut 0.1 --beta 2"}}) {
    const Published table(fmt::format("further-{}", name));
    CHECK_FALSE(contains(table.text, "nan"));
    for (int trial = 0; trial < 10; ++trial) {
      const Cells& row = table.rows[random.below(table.rows.size())];
      check_row(row,
                fmt::format("table --method contour {} --mass {} --grid list:{}", options, row[3],
                            row[4]),
                4, 50);
    }
  }
}

TEST_CASE("and for angular parts, the leading power, the correlation and S and P",
          "[independent]") {
  detail::Random random(11);
  const auto check = [&](const std::string& name, const std::string& options, int count,
                         long digits) {
    const Published table("further-" + name);
    CHECK_FALSE(contains(table.text, "nan"));
    const Cells& row = table.rows[random.below(table.rows.size())];
    check_row(
        row,
        fmt::format("table --method contour {} --mass {} --grid list:{}", options, row[3], row[4]),
        count, digits);
  };
  for (const char* axis : {"thrust", "quark"}) {
    for (const auto& [part, count] : {std::pair{"longitudinal", 4}, {"forward-backward", 2}})
      check(fmt::format("{}-{}", part, axis), fmt::format("--angular {} --axis {}", part, axis),
            count, 50);
  }
  check("leading-power", "--quantities differential-power,cumulative-power", 4, 50);
  check("eec", "", 4, 30);
  check("higgs", "--current S,P", 4, 50);
  const Cells row = Published("further-higgs-coefficients").rows.back();
  check_row(row, "coefficients --current S,P --mass " + row[3], 10, 50);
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
