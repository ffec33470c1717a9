#include "studies/critical_points.hpp"
#include "studies/sweep.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {

TEST_CASE("a slice of the sweep finds no fault", "[extremes]") {
  for (std::uint64_t index = 0; index < 56; ++index) {
    // The search for its masses takes seconds for each shape; the tests of the topology stand in.
    if (detail::regime_names.at(index % detail::regime_names.size()) == "close-levels") continue;
    const detail::SweepCase point = detail::sweep_case(2, index);
    CAPTURE(point.options());
    CHECK(examine(point, 8).fault.empty());
  }
}

TEST_CASE("an angular part keeps its logarithm along a side, far down", "[extremes]") {
  Recipe recipe{Accuracy::of_digits(14)};
  recipe.angular = Angular::longitudinal;
  const Calculator source(Shape("heavy-jet-mass"), mass_of("0.2769"), recipe);
  const Exact offset("1e-120");
  const PrecisionScope scope(test_bits);
  check_close(source.at(Abscissa::offset(offset), Quantity::cumulative).vector,
              source.constant(Quantity::delta).vector +
                  source.constant(Quantity::plus).vector * log(ball(offset)),
              12);
}

TEST_CASE("the levels of an angularity with a nearly level ridge are found", "[extremes]") {
  const auto levels = [](const char* v) {
    const Calculator source(Shape("angularity", "E", "1.5091"), Mass::from_velocity(Exact(v)),
                            Accuracy::of_digits(10));
    return source.emission().level_set(100).critical_levels();
  };
  // At threshold the highest has both quarks at the cosine a - 1, where sin^(2-a) (1 + cos)^(a-1)
  // peaks.
  const PrecisionScope scope(test_bits);
  const Ball cosine = ball("0.5091");
  check_close(levels("1.153e-6").back(),
              pow(1 - square(cosine), (1 - cosine) / 2) * pow(1 + cosine, cosine), 9);
}

TEST_CASE("an arc that doubles cannot resolve is traced", "[extremes]") {
  const auto tail = [](const char* m) {
    return Calculator(Shape("jade", "E"), mass_of(m), Accuracy::of_digits(10))
        .at(Abscissa::fraction("0.854"), Quantity::differential);
  };
  check_close(tail("5.041e-47"), tail("0"), 9);
}

TEST_CASE("in double F keeps 12 digits down to an offset of 1e-100", "[extremes]") {
  const Abscissa e = Abscissa::offset("1e-100");
  for (const char* a : {"-20", "1/2"}) {
    for (const Shape& shape : detail::all_shapes(a)) {
      CAPTURE(shape.str());
      const Calculator calculator(shape, mass_of("0.2"), Accuracy::of_double());
      const PerCurrent<Ball> tail = calculator.at(e, Quantity::differential);
      check_close(
          tail,
          Calculator(shape, mass_of("0.2"), Accuracy::of_digits(16)).at(e, Quantity::differential),
          12);
      // What cancels is reported as lost.
      if (Exact(a) > 0)
        CHECK(reliable_digits(calculator.at(e, Quantity::differential_ns).vector) == 0);
    }
  }
}

TEST_CASE("contours that end in the soft corner give the closed non-singular parts", "[extremes]") {
  const std::array quantities{Quantity::differential_ns, Quantity::cumulative_ns};
  for (const char* m : {"1e-8", "0.2", "0.49"}) {
    const auto values = [&](Method method) {
      return Calculator(Shape("2-jettiness"), mass_of(m), by(method, 30))
          .at(Abscissa::offset("1e-100"), quantities);
    };
    const auto found = values(Method::contour);
    const auto expected = values(Method::closed_form);
    for (std::size_t i = 0; i < found.size(); ++i) check_close(found[i], expected[i], 29);
  }
}

TEST_CASE("near threshold the E-scheme C-parameter is followed along its narrow ridge",
          "[extremes]") {
  // The two lines beside the ridge close in as the root of the distance to C = 3/4.
  const Calculator calculator(Shape("c-parameter", "E"), Mass::from_velocity("4.435e-22"),
                              Accuracy::of_digits(12));
  const auto tail = [&](const char* distance) {
    return calculator
        .at(Abscissa::at(Exact(mpq_class(mpq_class(3, 4) - Exact(distance).rational()))),
            Quantity::differential)
        .vector;
  };
  check_close(tail("1.83525e-21"), 10 * tail("1.83525e-19"), 11);
}

TEST_CASE("a thin contour that is shorter than the last digit of a double is resolved",
          "[extremes]") {
  // Near threshold the jump of the E-scheme C-parameter at e_max goes as v⁶. At the larger velocity
  // its contours are still long.
  const auto tail = [](const char* v, const Abscissa& e) {
    return Calculator(Shape("c-parameter", "E"), Mass::from_velocity(v), Accuracy::of_digits(8))
        .at(e, Quantity::differential)
        .vector;
  };
  check_close(tail("1e-11", Abscissa::fraction(1)),
              ball("1e-48") * tail("1e-3", Abscissa::at("0.749999999999999999999999")), 5);
}

TEST_CASE("at the end point the quantities keep their order and their values", "[extremes]") {
  const Calculator calculator(Shape("c-parameter"), mass_of("0.2"), Accuracy::of_digits(20));
  const std::array quantities{Quantity::cumulative_ns, Quantity::differential, Quantity::cumulative,
                              Quantity::differential_ns};
  const auto found = calculator.at(Abscissa::fraction(1), quantities);
  const auto beside = calculator.at(Abscissa::at("0.749999999999999999999999"), quantities);
  for (std::size_t i = 0; i < found.size(); ++i) check_close(found[i], beside[i], 19);
}

TEST_CASE("the end point is the same as a number and as a fraction", "[extremes]") {
  // The non-singular cumulative distribution cancels here, by a power of the velocity.
  const Calculator calculator(Shape("c-parameter", "E"), Mass::from_velocity("1e-12"),
                              Accuracy::of_digits(12));
  const std::array quantities{Quantity::cumulative_ns, Quantity::differential};
  const auto found = calculator.at(Abscissa::at("0.75"), quantities);
  for (std::size_t i = 0; i < found.size(); ++i) {
    check_close(found[i], calculator.at(Abscissa::fraction(1), quantities[i]), 11);
  }
}

TEST_CASE("the cumulative distribution on a critical level equals its closed form", "[extremes]") {
  const auto at = [](Method method, const char* e) {
    return Calculator(Shape("heavy-jet-mass"), mass_of("0.2"), {Accuracy::of_digits(30), method})
        .at(Abscissa::at(e), Quantity::cumulative);
  };
  for (const char* e : {"0.16", "0.19", "0.25"}) {
    check_close(at(Method::contour, e), at(Method::closed_form, e), 29);
  }
}

TEST_CASE("a tip that rounding blurs is taken again at a higher precision", "[extremes]") {
  const Calculator calculator(Shape("c-parameter", "E"), Mass::from_velocity("3.944e-28"),
                              Accuracy::of_digits(15));
  const Ball tail = calculator.at(Abscissa::at("0.75"), Quantity::differential).vector;
  // Towards threshold the end point's F tends to 5πv⁶/6.
  const PrecisionScope scope(test_bits);
  check_close(tail, 5 * detail::pi<Ball>() * pow(ball("3.944e-28"), Ball(6)) / 6, 14);
}

TEST_CASE("an underflow in a fixed type costs no digits unseen", "[extremes]") {
  const auto check = [](const Accuracy& fixed, const Mass& mass, const char* offset) {
    CAPTURE(mass.str(), offset);
    const auto tail = [&](const Accuracy& accuracy) {
      return Calculator(Shape("2-jettiness"), mass, accuracy)
          .at(Abscissa::offset(offset), Quantity::differential);
    };
    check_close(tail(fixed), tail(Accuracy::of_digits(20)), 12);
  };
  for (const char* offset : {"1e-250", "1e-260", "1.532e-278"}) {
    check(Accuracy::of_double(), Mass::from_velocity("1.927e-29"), offset);
  }
  check(Accuracy::of_double(), Mass("1e-170"), "1e-200");
  check(Accuracy::of_double(), Mass::from_velocity("1e-70"), "1e-80");
}

TEST_CASE("a moment that is too small for double is refused", "[extremes]") {
  const Calculator calculator(Shape("2-jettiness"), Mass::from_velocity("1e-20"),
                              Accuracy::of_double());
  CHECK_THROWS_AS(calculator.moment(Quantity::moment, 20), AccuracyError);
}

TEST_CASE("fixed types follow a contour that hugs the collinear edge", "[extremes]") {
  const auto at = [](const Accuracy& accuracy, Quantity quantity) {
    return Calculator(Shape("angularity", "E", "-1"), mass_of("0.49"), accuracy)
        .at(Abscissa::at("0.43"), quantity);
  };
  for (const Quantity quantity : {Quantity::differential, Quantity::cumulative}) {
    const PerCurrent<Ball> expected = at(Accuracy::of_digits(35), quantity);
    check_close(at(Accuracy::of_double(), quantity), expected, 12);
    check_close(at(Accuracy::of_quad(), quantity), expected, 30);
  }
}

TEST_CASE("double refuses no point of an ordinary table", "[extremes]") {
  for (const Shape& shape : detail::all_shapes("-20")) {
    for (const char* mass : {"0.3", "0.45", "0.49"}) {
      const Calculator calculator(shape, mass_of(mass), Accuracy::of_double());
      for (int step = 0; step < 40; ++step) {
        const Exact fraction(mpq_class(mpq_class(39 + 998 * step) / 39000));
        CAPTURE(shape.str(), mass, fraction.str());
        CHECK_NOTHROW(calculator.at(Abscissa::fraction(fraction), Quantity::differential));
      }
    }
  }
}

TEST_CASE("the error of double covers its rounding near threshold", "[extremes]") {
  const auto check = [](const Shape& shape, const char* mass, const char* fraction) {
    const auto tail = [&](const Accuracy& accuracy) {
      return Calculator(shape, mass_of(mass), accuracy)
          .at(Abscissa::fraction(fraction), Quantity::differential)
          .vector;
    };
    CAPTURE(shape.str());
    CHECK(arb_contains(tail(Accuracy::of_double()).get(), tail(Accuracy::of_digits(20)).get()));
  };
  check(Shape("thrust", "PQ"), "0.49999", "0.999");
  check(Shape("angularity", "E", "-5"), "0.499", "0.999");
  check(Shape("angularity", "E", "-20"), "0.499", "34969/39000");
}

TEST_CASE("a fixed type refuses what it cannot hold", "[extremes]") {
  const Calculator calculator(Shape("thrust"), mass_of("0.2"), Accuracy::of_double());
  CHECK_THROWS_AS(calculator.at(Abscissa::offset("1e-400"), Quantity::differential), AccuracyError);
}

TEST_CASE("exactly on a special point F is the limit from below", "[extremes]") {
  const PrecisionScope scope(test_bits);
  const Ball shoulder = 128 * detail::pi<Ball>() * sqrt(Ball(3)) / 243;
  for (const Method method : {Method::contour, Method::automatic}) {
    const auto tail = [&](const Shape& shape, const char* m, const char* e) {
      return Calculator(shape, mass_of(m), by(method, 25))
          .at(Abscissa::at(e), Quantity::differential)
          .vector;
    };
    check_close(tail(Shape("c-parameter"), "0", "0.75"), shoulder, 25);
    CHECK(tail(Shape("c-parameter"), "0", "0.750000000000000000000000000000000000000000001")
              .is_zero());
    CHECK(tail(Shape("thrust"), "0.2", "1/3").is_zero());
    CHECK(tail(Shape("heavy-jet-mass"), "0.3", "0.36").is_zero());
    check_close(tail(Shape("thrust", "E"), "0.2", "0.2"),
                tail(Shape("thrust", "E"), "0.2", "0.199999999999999999999999999999"), 24);
    CHECK_THROWS_AS(tail(Shape("heavy-jet-mass"), "0.3", "0.09"), UndefinedError);
  }
}

TEST_CASE("critical points are named by how F behaves there", "[extremes]") {
  const auto kinds = [](const Shape& shape, const char* m) {
    std::string names;
    for (const auto& point :
         critical_points(Calculator(shape, mass_of(m), Accuracy::of_digits(10)), 50, 2)) {
      names += scientific(point.level, 3) + " " + std::string(name_of(point.singularity)) + "; ";
    }
    return names;
  };
  CHECK(kinds(Shape("thrust"), "0") == "0 peak; 3.33e-01 kink; ");
  CHECK(kinds(Shape("c-parameter"), "0.2") == "0 peak; 7.50e-01 jump; ");
  // The gap runs from ρ = 0.326 to 4m² = 0.36, and ρ_min is 0.09.
  CHECK(kinds(Shape("heavy-jet-mass"), "0.3") ==
        "0 peak; 1.71e-01 kink; 2.36e-01 kink; 2.70e-01 kink; 3.39e-01 kink; 4.37e-01 kink; ");
}

}  // namespace hqshapes::testing
