#include "evaluate/cross_checks.hpp"
#include "evaluate/physical_calculator.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

Recipe running(MassScheme scheme, const Exact& scale, const Accuracy& accuracy) {
  return {.accuracy = accuracy, .mass_scheme = scheme, .mass_scale = scale};
}

/// δm, from its definition.
Ball mass_shift_of(const Recipe& recipe, const Exact& mass) {
  Ball scale(recipe.mass_scale.value());
  if (recipe.mass_scheme == MassScheme::msr) return scale;
  return Ball(mass) * (1 + 3 * log(scale / Ball(mass)) / 2);
}

/// The first-order terms of the running mass, less those of a pole mass of the same value, must be
/// the change of the Born term when the pole mass moves by a small coupling times δm.
void check_against_finite_shift(const Shape& shape, const Exact& mass, const Recipe& recipe) {
  CAPTURE(shape.str(), mass.str(), recipe.mass_scheme, recipe.angular);
  const PrecisionScope scope(200);
  const Ball coupling(Exact("1e-20"));
  Recipe at_pole = recipe;
  at_pole.mass_scheme = MassScheme::pole;
  at_pole.mass_scale.reset();
  const Calculator short_distance(shape, Mass(mass), recipe);
  const Calculator pole(shape, Mass(mass), at_pole);
  const Calculator moved(
      shape, Mass(exact_midpoint(Ball(mass) + coupling * mass_shift_of(recipe, mass))), at_pole);
  const Ball minimum = pole.constants().minimum(200);

  const auto check = [&](const auto& first_order, const auto& observable) {
    const PerCurrent<Ball> with = first_order(short_distance);
    const PerCurrent<Ball> without = first_order(pole);
    const auto born = [&](const Calculator& source, Current current) {
      return source.constants().coefficient(Quantity::r0, 200)[current] *
             observable(source.constants().minimum(200));
    };
    for (const Current current : both_currents) {
      const Ball change = (born(moved, current) - born(pole, current)) / coupling;
      check_close(with[current], without[current] + change, 13);
    }
  };
  const auto one = [](const Ball& /*e*/) { return Ball(1); };
  const auto none = [](const Ball& /*e*/) { return Ball(0); };
  const Abscissa low = Abscissa::offset("0.01");
  const Abscissa high = Abscissa::offset("0.03");
  check([&](const Calculator& c) { return c.constant(Quantity::r1); }, one);
  check([&](const Calculator& c) { return c.at(low, Quantity::cumulative); }, one);
  check([&](const Calculator& c) { return c.at(low, Quantity::jet_rate); }, none);
  check([&](const Calculator& c) { return c.bin(Abscissa::at(-1), low); }, one);
  check([&](const Calculator& c) { return c.bin(low, high); }, none);
  check([&](const Calculator& c) { return c.moment(Quantity::moment, 1); },
        [&](const Ball& e) { return e - minimum; });
  check([&](const Calculator& c) { return c.moment(Quantity::plain_moment, 2); },
        [](const Ball& e) { return e * e; });
  if (shape.definition().is_custom()) return;
  check([&](const Calculator& c) { return c.constant(Quantity::delta); }, one);
  check([&](const Calculator& c) { return c.at(low, Quantity::cumulative_ns); }, none);
}

}  // namespace

TEST_CASE("a finite shift of the pole mass gives the terms of a running mass", "[masses]") {
  const Accuracy accuracy = Accuracy::of_digits(15);
  const Recipe msbar = running(MassScheme::msbar, "0.7", accuracy);
  const Recipe msr = running(MassScheme::msr, "0.03", accuracy);
  check_against_finite_shift(Shape("2-jettiness"), "0.23", msbar);
  check_against_finite_shift(Shape("c-jettiness"), "0.11", msr);
  check_against_finite_shift(Shape("c-jettiness").reduced(), "0.2", msbar);
  check_against_finite_shift(Shape("heavy-jet-mass"), "0.3", msr);
  check_against_finite_shift(Shape("hemisphere-mass-sum"), "0.17", msbar);
  check_against_finite_shift(Shape("thrust", "E"), "0.4", msr);
  check_against_finite_shift(Shape::formula("E3 + m*exp(m)"), "0.2", msbar);
  for (const Angular angular : {Angular::longitudinal, Angular::forward_backward}) {
    Recipe oriented = msbar;
    oriented.angular = angular;
    check_against_finite_shift(Shape("heavy-jet-mass"), "0.27", oriented);
  }
}

TEST_CASE("a cross section is the same in two mass schemes up to the second order", "[masses]") {
  const PrecisionScope scope(200);
  const Recipe msbar = running(MassScheme::msbar, "0.5", Accuracy::of_digits(24));
  const Process process{"t", 500, 160, "1e-12"};
  Process at_pole = process;
  const Ball coupling = Ball(process.alpha_s) * 4 / 3 / detail::pi<Ball>();
  at_pole.pole_mass = exact_midpoint(160 + 500 * coupling * mass_shift_of(msbar, "0.32"));
  const Shape shape("2-jettiness");
  const detail::PhysicalCalculator one(shape, process, Unit::picobarn, msbar);
  const detail::PhysicalCalculator other(shape, at_pole, Unit::picobarn, {msbar.accuracy});
  const Abscissa cut = Abscissa::at("0.3");
  check_close(one.at(cut, Quantity::cumulative), other.at(cut, Quantity::cumulative), 21);
  check_close(one.asymmetry(cut), other.asymmetry(cut), 21);
}

TEST_CASE("the slope of e_min of a formula is that of its built-in twin", "[masses]") {
  const Recipe recipe{.accuracy = Accuracy::of_digits(60), .mass_scheme = MassScheme::msbar};
  const auto delta_prime = [&](const Shape& shape, const Mass& mass) {
    return Calculator(shape, mass, recipe).constant(Quantity::delta_prime);
  };
  for (const Mass& mass : {Mass("0.2"), Mass("1e-30"), Mass::from_velocity("1e-20")}) {
    check_close(delta_prime(Shape::formula("1 - 2*max(p1, p2, p3)"), mass),
                delta_prime(Shape("2-jettiness"), mass), 59);
  }
  CHECK(delta_prime(Shape::formula("E3 + 1/3"), Mass("0.2")).vector.is_zero());
  CHECK_THROWS_AS(delta_prime(Shape::formula("E3 + max(m, 0.2)"), Mass("0.2")), UndefinedError);
}

TEST_CASE("a running mass holds in double and by all routes", "[masses]") {
  const Shape shape("c-jettiness");
  const Mass mass("0.3");
  const Calculator truth(shape, mass, running(MassScheme::msbar, "0.5", Accuracy::of_digits(30)));
  const Calculator fixed(shape, mass,
                         truth.recipe().with(Accuracy::of_double().without_fallback()));
  for (const Quantity quantity : {Quantity::r1, Quantity::delta, Quantity::delta_prime})
    check_close(fixed.constant(quantity), truth.constant(quantity), 13);
  for (const DeltaRoute route : {DeltaRoute::diagrams, DeltaRoute::unitarity})
    check_close(delta_by(route, truth), truth.constant(Quantity::delta), 29);
}

}  // namespace hqshapes::testing
