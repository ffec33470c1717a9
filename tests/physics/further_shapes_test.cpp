#include "hqshapes/built_in_shape.hpp"
#include "physics/asymptotes.hpp"
#include "physics/definitions.hpp"
#include "support/cross_checks.hpp"

namespace hqshapes::testing {
namespace {

std::vector<Shape> further_shapes() {
  return detail::further_shapes("7/5", "0.15", "3/2");
}

}  // namespace

TEST_CASE("massless JADE equals the closed form of thrust to 100 digits", "[pieces]") {
  const Calculator jade(Shape("jade"), mass_of(0), by(Method::contour, 101));
  for (const char* y : {"0.01", "0.3"}) {
    const PrecisionScope scope(test_bits);
    const Ball t = ball(y);
    const Ball expected = (3 * t * t - 3 * t + 2) / (t * (1 - t)) * log((1 - 2 * t) / t) -
                          3 * (1 - 3 * t) * (1 + t) / (2 * t);
    check_close(jade.at(Abscissa::at(y), Quantity::differential).vector, expected, 100);
  }
}

TEST_CASE("Cambridge takes the Durham distance of the closest pair", "[pieces]") {
  const Shape formula = Shape::formula(
      "a = min(E1, E2)^2*(1 - c12); b = min(E1, E3)^2*(1 - c13); c = min(E2, E3)^2*(1 - c23);"
      "2*if(c12 > max(c13, c23), a, if(c13 > c23, b, c))");
  const auto sigma = [](const Shape& shape) {
    return Calculator(shape, mass_of("0.3"), Accuracy::of_digits(15))
        .at(Abscissa::at("0.25"), Quantity::cumulative);
  };
  check_close(sigma(Shape("cambridge")), sigma(formula), 14);
  CHECK_FALSE((sigma(Shape("cambridge")).vector - sigma(Shape("durham")).vector).contains_zero());
}

TEST_CASE("the further shapes agree with their definitions, and with their proofs", "[pieces]") {
  Recipe proof{Accuracy::of_digits(12)};
  proof.certify = true;
  for (const Shape& shape : further_shapes()) {
    CAPTURE(shape.str());
    const Mass mass("0.22");
    check_against_monte_carlo(
        shape, mass,
        {Abscissa::fraction(0), Abscissa::fraction("0.05"), Abscissa::fraction("0.3"),
         Abscissa::fraction("0.7"), Abscissa::fraction(1)});
    check_slope_of_sigma(shape, mass, "0.083");
    const Abscissa e = Abscissa::offset("0.083");
    check_close(Calculator(shape, mass, proof).at(e, Quantity::cumulative),
                Calculator(shape, mass, Accuracy::of_digits(14)).at(e, Quantity::cumulative), 11);
  }
}

TEST_CASE("the public formulas of the further shapes equal their definitions", "[pieces]") {
  const PhaseSpace<double> space(0.2);
  for (const Shape& shape : further_shapes()) {
    const BuiltInShape<double> formulas(shape, 0.2);
    for (const auto& [y, z] : {std::pair{0.05, 0.3}, {0.4, 0.2}, {0.5, 0.7}, {0.75, 0.45}}) {
      CAPTURE(shape.str(), y, z);
      const detail::Definition<double> definition(space.momenta(y, z), shape.definition().scheme);
      const bool is_dropped =
          shape.definition().is_groomed() && !definition.passes_soft_drop(0.15, 1.5);
      const double expected =
          is_dropped ? formulas.e_min() : definition.measure(shape.definition(), 1.4);
      // The definition takes a small power of the rounding of the particle on the axis.
      CHECK(std::abs(formulas.value(y, z) - expected) < 1e-8);
    }
  }
}

TEST_CASE("Sigma tends to delta + plus log(e - e_min) for every soft power", "[pieces]") {
  for (const Shape& shape : further_shapes()) {
    CAPTURE(shape.str());
    const Calculator calculator(shape, mass_of("0.3"), Accuracy::of_digits(12));
    const PerCurrent<Ball> delta = calculator.constant(Quantity::delta);
    const PerCurrent<Ball> plus = calculator.constant(Quantity::plus);
    check_close(calculator.at(Abscissa::offset("1e-30"), Quantity::cumulative),
                per_current([&](Current c) { return delta[c] + plus[c] * log(ball("1e-30")); }),
                10);
    if (shape.definition().is_groomed()) continue;
    const PrecisionScope scope(test_bits);
    check_close(Calculator(shape, mass_of("1e-20"), Accuracy::of_digits(15))
                    .constant(Quantity::delta)
                    .vector,
                detail::small_mass_delta(shape.definition(), log(ball("1e-20"))), 14);
  }
}

TEST_CASE("without an angle soft drop leaves a gap above e_min", "[pieces]") {
  const Calculator groomed(Shape("heavy-jet-mass").soft_drop("0.1"), mass_of("0.2"),
                           Accuracy::of_digits(20));
  const Abscissa in_gap = Abscissa::offset("1e-4");
  CHECK(groomed.at(in_gap, Quantity::differential).vector.is_zero());
  CHECK(groomed.at(in_gap, Quantity::cumulative_ns).vector.is_zero());
  check_close(groomed.at(Abscissa::offset(0), Quantity::cumulative),
              groomed.at(in_gap, Quantity::cumulative), 19);
}

TEST_CASE("moments by layers equal those by a product rule", "[pieces]") {
  const Calculator thrust(Shape("thrust"), mass_of("0.2"), Accuracy::of_digits(14));
  const Calculator own(Shape::formula("1 - 2*max(p1, p2, p3)/(p1 + p2 + p3)"), mass_of("0.2"),
                       Accuracy::of_digits(12));
  check_close(own.moment(Quantity::moment, 2), thrust.moment(Quantity::moment, 2), 11);
}

TEST_CASE("the jet rate keeps its digits where Sigma has lost them", "[pieces]") {
  const Abscissa e = Abscissa::fraction("0.999999999999");
  for (const Shape& shape : {Shape("jade"), Shape("durham")}) {
    const Calculator fine(shape, mass_of(0), by(Method::contour, 60));
    const PerCurrent<Ball> total = fine.constant(Quantity::r1);
    const PerCurrent<Ball> sigma = fine.at(e, Quantity::cumulative);
    check_close(Calculator(shape, mass_of(0), Accuracy::of_digits(21)).at(e, Quantity::jet_rate),
                per_current([&](Current c) { return total[c] - sigma[c]; }), 20);
  }
}

TEST_CASE("the names of LEP stand for the broadening and twice it", "[pieces]") {
  const auto sigma = [](const char* name, const char* e) {
    return Calculator(Shape(name), mass_of("0.2"), Accuracy::of_digits(21))
        .at(Abscissa::at(e), Quantity::cumulative);
  };
  check_close(sigma("wide-broadening", "0.1"), sigma("broadening", "0.1"), 20);
  for (const char* name : {"thrust-major", "oblateness"})
    check_close(sigma(name, "0.2"), sigma("broadening", "0.1"), 20);
}

TEST_CASE("JADE in scheme E holds for the lightest quarks and at threshold", "[pieces]") {
  const Shape jade("jade", "E");
  const Accuracy accuracy = Accuracy::of_digits(20);
  const Calculator massless(jade, Mass(0), accuracy);
  const Calculator light(jade, Mass("1e-30"), accuracy);
  for (const Quantity quantity : {Quantity::differential, Quantity::cumulative})
    check_close(light.at(Abscissa::at("0.21"), quantity),
                massless.at(Abscissa::at("0.21"), quantity), 19);
  check_close(light.constant(Quantity::e_max).vector, ball("1/3"), 19);

  const Shape plain = Shape::formula("2*min(E1*E2*(1 - c12), E1*E3*(1 - c13), E2*E3*(1 - c23))");
  for (const char* e : {"0.09", "0.3"}) {
    check_close(
        Calculator(jade, Mass("0.1"), accuracy).at(Abscissa::at(e), Quantity::differential),
        Calculator(plain, Mass("0.1"), accuracy).at(Abscissa::at(e), Quantity::differential), 19);
  }
  check_close(
      Calculator(jade, Mass::from_velocity("1e-12"), accuracy).constant(Quantity::e_max).vector,
      ball("1e-24"), 19);
}

TEST_CASE("a gap above e_min is seen to be empty near threshold", "[pieces]") {
  const Calculator groomed(Shape("heavy-jet-mass").soft_drop("0.0944", 2),
                           Mass::from_velocity("1.67e-20"), Accuracy::of_digits(10));
  CHECK(groomed.bin(Abscissa::at("0.3"), Abscissa::at("0.7")).vector.is_zero());
}

TEST_CASE("near threshold the cut of soft drop is almost a level line", "[pieces]") {
  // Both quarks have the energy 1/2, so the cut is at 1 − cos θ = 1/(2 z_cut).
  const Calculator groomed(Shape("heavy-jet-mass", "E").soft_drop("0.4", 2),
                           Mass::from_velocity("1e-19"), Accuracy::of_digits(20));
  check_close(groomed.constant(Quantity::e_max).vector, ball("5/8"), 19);
}

TEST_CASE("soft drop keeps the stretch of the thrust boundary that is as short as m^2",
          "[pieces]") {
  const int digits = GENERATE(25, 40);
  const Calculator groomed(Shape("heavy-jet-mass").soft_drop("0.1308", 2), Mass("4.39e-11"),
                           Accuracy::of_digits(digits));
  // From the proof.
  check_close(groomed.at(Abscissa::offset("2.57667977e-20"), Quantity::cumulative).vector,
              ball("-1010.88479441530246623307692785368008407944"), digits);
}

TEST_CASE("a contour far shorter than the scales of its patch is not cut short", "[pieces]") {
  const Shape shape = Shape("heavy-jet-mass").soft_drop("0.3958", "0.604");
  const Mass mass = Mass::from_velocity("7.57e-8");
  const Abscissa e = Abscissa::offset("1e-23");
  check_close(Calculator(shape, mass, Accuracy::of_double()).at(e, Quantity::differential).vector,
              Calculator(shape, mass, Accuracy::of_digits(20)).at(e, Quantity::differential).vector,
              13);
}

TEST_CASE("where double loses a level line, a wider type takes over", "[pieces]") {
  const Shape shape = Shape::formula("k = E3*(1 - c13^2); if(min(E1, E2) < 0.233, 2*k, k)");
  const Mass mass("5.45e-14");
  const Abscissa e = Abscissa::offset("2.167e-22");
  check_close(Calculator(shape, mass, Accuracy::of_double()).at(e, Quantity::differential),
              Calculator(shape, mass, Accuracy::of_digits(20)).at(e, Quantity::differential), 13);
}

}  // namespace hqshapes::testing
