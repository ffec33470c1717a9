#include <fmt/format.h>

#include "numerics/random.hpp"
#include "support/numbers.hpp"

// What must hold for every shape, in double, in quad and in multiple precision.
namespace hqshapes::testing {
namespace {

struct Trial {
  Accuracy accuracy;
  long digits;  ///< that it is expected to keep
};

template <class Check>
void for_every_shape_and_type(std::uint64_t seed, const Check& check) {
  detail::Random random(seed);
  for (const Shape& shape : detail::all_shapes("-1/2")) {
    for (const Trial& trial : {Trial{Accuracy::of_double(), 12}, Trial{Accuracy::of_quad(), 30},
                               Trial{Accuracy::of_digits(45), 44}}) {
      const Mass mass(fmt::format("{:.3f}", random.uniform(0.03, 0.45)));
      const Exact fraction(fmt::format("{:.3f}", random.uniform(0.03, 0.9)));
      CAPTURE(shape.str(), mass.str(), fraction.str(), trial.accuracy.str());
      check(Calculator(shape, mass, Recipe{trial.accuracy, Method::contour}), trial.digits,
            fraction);
    }
  }
}

Exact tiny(long decades) {
  return {"1e-" + std::to_string(decades)};
}

}  // namespace

TEST_CASE("F is the slope of the cumulative distribution", "[distributions]") {
  for_every_shape_and_type(1, [](const Calculator& calculator, long digits, const Exact& fraction) {
    // A central difference keeps two thirds of the digits.
    const Exact step = tiny(digits / 3 + 2);
    const auto cumulative = [&](int side) {
      return calculator.at(
          Abscissa::fraction(Exact(mpq_class(fraction.rational() + side * step.rational()))),
          Quantity::cumulative);
    };
    const PerCurrent<Ball> high = cumulative(1);
    const PerCurrent<Ball> low = cumulative(-1);
    const PerCurrent<Ball> tail =
        calculator.at(Abscissa::fraction(fraction), Quantity::differential);
    const Ball range = calculator.emission().range(300);
    const PrecisionScope scope(test_bits);
    for (const Current current : both_currents) {
      // On the scale of the distribution, since F is zero in a gap.
      const Ball scale = abs(high[current]) / range;
      check_close(scale + (high[current] - low[current]) / (2 * ball(step) * range),
                  scale + tail[current], 2 * digits / 3 - 2);
    }
  });
}

TEST_CASE("the cumulative distribution rises to R_1 at e_max", "[distributions]") {
  for_every_shape_and_type(2, [](const Calculator& calculator, long digits,
                                 const Exact& /*fraction*/) {
    const PerCurrent<Ball> total = calculator.constant(Quantity::r1);
    const Abscissa below = Abscissa::fraction(Exact(mpq_class(1 - tiny(digits - 1).rational())));
    const auto values =
        calculator.at(below, std::array{Quantity::differential, Quantity::cumulative});
    const Ball range = calculator.emission().range(300);
    for (const Current current : both_currents) {
      // Beside a smooth maximum a fixed type loses up to half its digits, and says so.
      const PrecisionScope scope(test_bits);
      const Ball rest = 2 * values[0][current] * range * ball(tiny(digits - 1));
      CHECK((values[1][current].widened(rest) - total[current]).contains_zero());
      CHECK(reliable_digits(values[1][current]) >= digits / 2);
    }
    check_close(calculator.at(Abscissa::fraction(1), Quantity::cumulative), total, digits);
    CHECK(calculator.at(Abscissa::fraction("1.001"), Quantity::differential).vector.is_zero());
    CHECK(calculator.at(Abscissa::offset("-1e-9"), Quantity::cumulative).axial.is_zero());
  });
}

TEST_CASE("B_plus and A_e emerge at e_min", "[distributions]") {
  for_every_shape_and_type(
      3, [](const Calculator& calculator, long digits, const Exact& /*fraction*/) {
        // The corrections of an angularity go as the power 2/(2 − a).
        const Exact offset = tiny(3 * digits / 2 + 4);
        const auto values = calculator.at(Abscissa::offset(offset),
                                          std::array{Quantity::differential, Quantity::cumulative});
        const PerCurrent<Ball> plus = calculator.constant(Quantity::plus);
        const PerCurrent<Ball> delta = calculator.constant(Quantity::delta);
        check_close(per_current([&](Current c) { return values[0][c] * ball(offset); }), plus,
                    digits - 1);
        check_close(values[1],
                    per_current([&](Current c) { return delta[c] + plus[c] * log(ball(offset)); }),
                    digits - 1);
      });
}

TEST_CASE("N digits agree with 2N", "[distributions]") {
  for_every_shape_and_type(4, [](const Calculator& calculator, long digits, const Exact& fraction) {
    const std::array quantities{Quantity::differential, Quantity::cumulative,
                                Quantity::differential_ns, Quantity::cumulative_ns};
    const Abscissa e = Abscissa::fraction(fraction);
    const auto values = calculator.at(e, quantities);
    const auto finer =
        Calculator(calculator.shape(), calculator.mass(), by(Method::contour, 2 * digits))
            .at(e, quantities);
    check_close(values[0], finer[0], digits);
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (const Current current : both_currents)
        CHECK((values[i][current] - finer[i][current]).contains_zero());
    }
  });
}

TEST_CASE("massless thrust follows the textbook formula", "[distributions]") {
  const PrecisionScope scope(test_bits);
  for (const char* point : {"1e-12", "0.1", "0.33"}) {
    const Ball t = ball(point);
    const Ball expected = (2 * (3 * t * t - 3 * t + 2) * log(1 / t - 2) / (t * (1 - t)) -
                           3 * (1 - 3 * t) * (1 + t) / t) /
                          2;
    for (const Shape& shape : {Shape("thrust"), Shape("thrust", "E"), Shape("2-jettiness"),
                               Shape("heavy-jet-mass", "PQ"), Shape("angularity", "E", 0)}) {
      for (const auto& [accuracy, digits] :
           {Trial{Accuracy::of_double(), 12}, Trial{Accuracy::of_quad(), 30},
            Trial{Accuracy::of_digits(60), 60}}) {
        CAPTURE(shape.str(), point, accuracy.str());
        const Calculator calculator(shape, mass_of(0), Recipe{accuracy, Method::contour});
        check_close(calculator.at(Abscissa::at(point), Quantity::differential),
                    {expected, expected}, digits);
      }
    }
  }
}

}  // namespace hqshapes::testing
