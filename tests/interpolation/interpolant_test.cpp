#include <cmath>
#include <limits>

#include "hqshapes/hqshapes.hpp"
#include "numerics/random.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {
namespace {

double engine_value(const Calculator& engine, double e, Quantity quantity) {
  return detail::from_ball<double>(engine.at(Abscissa::at(Exact(mpq_class(e))), quantity).axial);
}

/// Random points of the range, and points on both sides of each critical level, down to 1e-14.
std::vector<double> telling_points(const Calculator& engine, detail::Random& random) {
  const auto minimum = detail::from_ball<double>(engine.constant(Quantity::e_min).vector);
  const auto maximum = detail::from_ball<double>(engine.constant(Quantity::e_max).vector);
  std::vector<double> points{minimum - 0.1, maximum + 0.1};
  for (int i = 0; i < 12; ++i) points.push_back(minimum + random.uniform() * (maximum - minimum));
  const PrecisionScope scope(128);
  std::vector<double> levels{0};
  for (const Ball& level : engine.emission().level_set(64).critical_levels())
    levels.push_back(detail::from_ball<double>(level));
  for (const double level : levels) {
    for (const int side : {-1, 1})
      points.push_back(minimum + level + side * std::pow(10, -2 - 12 * random.uniform()));
  }
  return points;
}

}  // namespace

TEST_CASE("an interpolant keeps its relative error beside every level", "[interpolation]") {
  detail::Random random(5);
  const Mass mass("0.21");
  for (const Shape& shape :
       {Shape("c-parameter"), Shape("2-jettiness"), Shape("thrust", "E"), Shape("durham", "P")}) {
    const Calculator engine(shape, mass, Accuracy::of_digits(16));
    const Interpolant tail("differential", shape, mass, Current::axial);
    CHECK(tail.measured_error() <= 1e-12);
    for (const double e : telling_points(engine, random)) {
      CAPTURE(shape.str(), e);
      const double truth = engine_value(engine, e, Quantity::differential);
      CHECK(std::abs(tail(e) - truth) <= 1e-12 * truth);
    }
    CHECK(std::isnan(tail(std::numeric_limits<double>::infinity())));
  }
}

TEST_CASE("an interpolant holds down to the least doubles", "[interpolation]") {
  const Shape shape("thrust");
  const Calculator engine(shape, Mass("0.2"), Accuracy::of_digits(16));
  const Interpolant sigma("cumulative", shape, Mass("0.2"), Current::axial);
  for (const double e : {1e-3, 1e-17, 1e-60, 1e-300})
    CHECK(sigma(e) == Approx(engine_value(engine, e, Quantity::cumulative)).epsilon(1e-12));
}

TEST_CASE("an interpolant over masses follows the levels", "[interpolation]") {
  detail::Random random(6);
  const Shape shape("heavy-jet-mass");
  const MassInterpolant tail("differential", shape, "0.19", "0.21", Current::axial);
  for (int trial = 0; trial < 6; ++trial) {
    const double mass = 0.19 + 0.02 * random.uniform();
    const Calculator engine(shape, Mass(Exact(mpq_class(mass))), Accuracy::of_digits(16));
    for (const double e : telling_points(engine, random)) {
      CAPTURE(mass, e);
      const double truth = engine_value(engine, e, Quantity::differential);
      CHECK(std::abs(tail(e, mass) - truth) <= 1e-10 * truth);
    }
  }
  CHECK(std::isnan(tail(0.1, 0.18)));
  CHECK(std::isnan(tail(0.1, 0.22)));
}

TEST_CASE("an interpolated table holds within the errors that it states", "[interpolation]") {
  const std::string table =
      "table --shape c-parameter --mass 0.2 --grid lin:-0.01:0.8:37 --format csv ";
  const auto truth = csv_cells(run(table + "--digits 24").out);
  const auto fixed = csv_cells(run(table + "--method interpolate --type double").out);
  const auto digits = csv_cells(run(table + "--method interpolate --digits 20").out);
  REQUIRE(fixed.size() == 38);
  REQUIRE(digits.size() == 38);
  const PrecisionScope scope(test_bits);
  for (std::size_t row = 1; row < truth.size(); ++row) {
    for (std::size_t column = 1; column <= 4; ++column) {
      CAPTURE(row, column);
      const Ball miss = ball(fixed[row][column]) - ball(truth[row][column]);
      CHECK(miss.widened(ball(fixed[row][column + 4])).contains_zero());
      CHECK(std::stod(fixed[row][column + 4]) < 1e-9);
      check_close(ball(digits[row][column]), ball(truth[row][column]), 19);
    }
  }
}

TEST_CASE("what cannot be interpolated or named is refused", "[interpolation]") {
  const std::string command = "export differential --shape thrust --current V --language c ";
  for (const char* rest :
       {"--mass 0.2 --name 2x", "--mass 0.2 --name f();", "--mass 0.2 --name double",
        "--mass 0.2 --name f --tolerance 1e-17", "--mass 0.5 --name f",
        "--mass-range 0.2:0.1 --name f", "--mass-range 0:0.1 --name f"}) {
    CAPTURE(rest);
    CHECK(run(command + rest).status == 2);
  }
  CHECK(run("table --shape thrust --mass 0.2 --method interpolate --certify").status == 2);
  CHECK_THROWS_AS(Interpolant("delta", Shape("thrust"), Mass("0.2"), Current::vector), InputError);
}

}  // namespace hqshapes::testing
