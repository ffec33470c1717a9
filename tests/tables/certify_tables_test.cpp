#include <fmt/format.h>

#include "evaluate/physical_calculator.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"

// Each ball of a certified table holds at the numbers that are printed beside it.
namespace hqshapes::testing {
namespace {

using PrintedRows = std::vector<std::vector<std::string>>;

PrintedRows certified_rows(const std::string& command) {
  const Outcome outcome = run(command + " --certify --digits 5 --format csv");
  CAPTURE(command, outcome.err);
  REQUIRE(outcome.status == 0);
  PrintedRows rows = csv_cells(outcome.out);
  rows.erase(rows.begin());
  return rows;
}

void check_holds(const std::string& cell, const Ball& truth) {
  Ball printed;
  CAPTURE(cell, scientific(truth, 15));
  REQUIRE(arb_set_str(printed.get(), cell.c_str(), test_bits) == 0);
  CHECK(arb_contains(printed.get(), truth.get()) != 0);
}

Calculator finer_calculator(const char* shape, const Mass& mass) {
  return {Shape(shape), mass, by(Method::contour, 16)};
}

}  // namespace

TEST_CASE("certified values hold at the printed e, on every kind of grid", "[program]") {
  const Calculator finer = finer_calculator("2-jettiness", mass_of("0.2"));
  const std::string grid = GENERATE("range:1/20:19/20:19", "lin:0.1:0.3:13", "log:1e-9:0.1:9",
                                    "list:1/7,2/7,3/11", "fractions:1e-12,1/3,0.999999999999");
  for (const auto& row : certified_rows("table --shape 2-jettiness --mass 0.2 --grid " + grid)) {
    CAPTURE(grid, row[0]);
    const auto values =
        finer.at(Abscissa::at(row[0]), std::array{Quantity::differential, Quantity::cumulative});
    CHECK(values[0].vector.is_positive());
    for (std::size_t i = 0; i < 4; ++i)
      check_holds(row[1 + i], values[i / 2][both_currents[i % 2]]);
  }
}

TEST_CASE("certified values hold at the printed ends of the range", "[program]") {
  const char* mass = GENERATE("0.1", "0.2", "0.3");
  const Calculator finer = finer_calculator("2-jettiness", mass_of(mass));
  for (const Quantity quantity : {Quantity::cumulative, Quantity::cumulative_ns}) {
    const auto rows = certified_rows(
        fmt::format("table --shape 2-jettiness --mass {} --grid fractions:1,1.5 --quantities {}",
                    mass, info(quantity).name));
    for (const auto& row : rows)
      check_holds(row[1], finer.at(Abscissa::at(row[0]), quantity).vector);
    CHECK((ball(rows.at(0)[0]) - finer.constant(Quantity::e_max).vector).is_positive());
  }
  CHECK(run("table --shape c-parameter --mass 0.2 --grid fractions:1 --certify").status == 3);
}

TEST_CASE("certified bins hold between the printed edges", "[program]") {
  const char* mass = GENERATE("0.2", "0.25", "0.3", "1/3");
  const std::string edges =
      GENERATE("range:0:1:8", "fractions:-0.1,0,1,2", "fractions:0.5,0.500000000001", "lin:0:1:7");
  const Calculator finer = finer_calculator("2-jettiness", mass_of(mass));
  for (const auto& row :
       certified_rows(fmt::format("bins --shape 2-jettiness --mass {} --edges {}", mass, edges))) {
    CAPTURE(mass, edges, row[0], row[1]);
    check_holds(row[2], finer.bin(Abscissa::at(row[0]), Abscissa::at(row[1])).vector);
  }
}

TEST_CASE("certified values hold at the printed mass", "[program]") {
  for (const auto& row : certified_rows("coefficients --shape thrust --mass "
                                        "1/3,3/7,4/9,6/13,499/999,499999999999/999999999999")) {
    const Calculator finer = finer_calculator("thrust", mass_of(row[0]));
    REQUIRE_FALSE(finer.mass().is_threshold());
    check_holds(row[3], finer.constant(Quantity::r0).vector);
    check_holds(row[8], finer.constant(Quantity::plus).axial);
  }
}

TEST_CASE("a certified cross section is whole by default, and true as printed", "[program]") {
  const std::string command =
      "cross-section --shape 2-jettiness --flavour t --energy 700 --pole-mass 172.5 --alpha-s 0.1";
  const detail::PhysicalCalculator finer(Shape("2-jettiness"), {"t", 700, "172.5", "0.1"},
                                         Unit::picobarn, by(Method::contour, 16));
  const auto rows = certified_rows(command);
  CHECK(rows.size() == 19);
  for (const auto& row : rows)
    check_holds(row[1], finer.at(Abscissa::at(row[0]), Quantity::differential));
  for (const auto& row : certified_rows(command + " --edges range:0:1:8"))
    check_holds(row[2], finer.bin(Abscissa::at(row[0]), Abscissa::at(row[1])));
}

}  // namespace hqshapes::testing
