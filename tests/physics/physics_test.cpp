#include "evaluate/cross_checks.hpp"
#include "hqshapes/phase_space.hpp"
#include "numerics/random.hpp"
#include "physics/asymptotes.hpp"
#include "physics/chart.hpp"
#include "physics/definitions.hpp"
#include "physics/event_momenta.hpp"
#include "physics/shape_formulas.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {

TEST_CASE("there are 19 shapes", "[physics]") {
  CHECK(detail::all_shapes(0).size() == 19);
}

TEST_CASE("momenta are conserved and on shell, and the region holds the largest", "[physics]") {
  detail::Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const double m = random.uniform(0, 0.49);
    const PhaseSpace<double> space(m);
    const double z = random.uniform(space.z_min(), space.z_max());
    const double y = random.uniform() * space.y_max(z);
    const auto [quark, antiquark, gluon] = space.momenta(y, z).particles;
    CHECK(std::abs(quark.momentum.z + antiquark.momentum.z + gluon.momentum.z) < 1e-15);
    CHECK(std::abs(quark.energy * quark.energy - dot(quark.momentum, quark.momentum) - m * m) <
          1e-14);
    CHECK(std::abs(antiquark.energy * antiquark.energy -
                   dot(antiquark.momentum, antiquark.momentum) - m * m) < 1e-14);
    const std::array sizes{norm(quark.momentum), norm(antiquark.momentum), norm(gluon.momentum)};
    CHECK(std::ranges::max_element(sizes) - sizes.begin() == static_cast<long>(space.region(y, z)));
  }
  CHECK_THROWS_AS(PhaseSpace<double>(0.2).momenta(0.9, 0.5), InputError);
}

TEST_CASE("the matrix element is the textbook one without a mass, and the slope of its primitive",
          "[physics]") {
  const double y = 0.3;
  const double z = 0.2;
  const double x1 = 1 - y * z;
  const double x2 = 1 - y * (1 - z);
  for (const Current current : both_currents) {
    const double textbook = (x1 * x1 + x2 * x2) / (2 * (1 - x1) * (1 - x2));
    CHECK(std::abs(PhaseSpace<double>(0).matrix_element(current, y, z) / (y * y * textbook) - 1) <
          1e-14);
    const PhaseSpace<detail::Dual<double>> tracked(0.25);
    const double slope = tracked.primitive(current, {y, 1, 0}, z).dx;
    CHECK(std::abs(y * slope / PhaseSpace<double>(0.25).matrix_element(current, y, z) - 1) < 1e-14);
  }
}

TEST_CASE("the stable formulas equal the definitions on four-momenta", "[physics]") {
  using detail::BigFloat;
  const PrecisionScope scope(300);
  detail::Random random(2);
  for (const Shape& shape : detail::all_shapes("-3/4")) {
    for (const char* m : {"0", "0.11", "0.49"}) {
      const detail::ShapeDefinition& definition = shape.definition();
      const detail::ShapeFormulas<BigFloat> formulas(definition, mass_of(m));
      for (const auto& patch : detail::cover_phase_space<BigFloat>(mass_of(m))) {
        const auto event = patch.event(BigFloat(random.uniform()), BigFloat(random.uniform()));
        const BigFloat measured = detail::Definition<BigFloat>(momenta_of(event), definition.scheme)
                                      .measure(definition, BigFloat(-3) / 4);
        CAPTURE(shape.str(), m);
        check_close(Ball(formulas.minimum() + formulas.excess(event)), Ball(measured), 75);
      }
    }
  }
}

TEST_CASE("I_e in closed form equals its quadrature", "[physics][corrections]") {
  for (const char* a : {"-2", "1/2", "1"}) {
    for (const Shape& shape : detail::all_shapes(a)) {
      if (Exact(a) != 1 && shape.definition().family != detail::Family::angularity) continue;
      for (const char* m : {"1e-6", "0.2", "0.42", "0.499999"}) {
        CAPTURE(shape.str(), m);
        const Calculator calculator(shape, mass_of(m), Accuracy::of_digits(40));
        check_close(soft_integral_by_quadrature(calculator),
                    calculator.constant(Quantity::soft_integral).vector, 39);
      }
    }
  }
  const Calculator jet_mass(Shape("heavy-jet-mass"), mass_of("0.2"), Accuracy::of_digits(20));
  check_close(jet_mass.constant(Quantity::soft_integral).vector, ball("-3.0758082754773"), 13);
}

TEST_CASE("each closed e_max is the highest point of the landscape", "[physics][corrections]") {
  for (const Shape& plain : detail::all_shapes("1/2")) {
    for (const Shape& shape : {plain, plain.soft()}) {
      for (const char* m : {"0", "1e-4", "0.03", "0.15", "0.25", "0.33", "0.393", "0.394", "0.45",
                            "0.49", "0.4999", "0.4999999"}) {
        const Calculator calculator(shape, mass_of(m), Accuracy::of_digits(25));
        const std::optional<Ball>& closed = calculator.constants().range(100);
        CAPTURE(shape.str(), m);
        if (closed)
          check_close(*closed, calculator.emission().level_set(120).critical_levels().back(), 28);
      }
    }
  }
}

TEST_CASE("some maxima lie off the symmetric point", "[physics][corrections]") {
  const auto e_max = [](const Shape& shape, const char* m) {
    return Calculator(shape, mass_of(m), Accuracy::of_digits(30)).constant(Quantity::e_max).vector;
  };
  check_close(e_max(Shape("angularity", "E", -1), "0.3"), ball("0.3"), 29);
  check_close(e_max(Shape("angularity", "P", -3), "0.2"), ball("0.07288"), 4);
  check_close(e_max(Shape("c-parameter", "PQ"), "0.4"), ball("0.15756769417379439513037771411202"),
              29);
  // Near threshold a hard gluon at right angles has τ = v²/2, and the symmetric point only v²/3.
  const Calculator slow(Shape("thrust", "PQ"), Mass::from_velocity("1e-12"),
                        Accuracy::of_digits(10));
  check_close(slow.constant(Quantity::e_max).vector, ball("5e-25"), 6);
}

TEST_CASE("the coefficients meet their asymptotes", "[physics][corrections]") {
  const PrecisionScope scope(test_bits);
  const Accuracy accuracy = Accuracy::of_digits(100);
  std::vector<Shape> shapes = detail::all_shapes("-1/2");
  shapes.insert(shapes.end(), {Shape("angularity", "P", 1), Shape("c-parameter").reduced()});
  for (const Shape& shape : shapes) {
    CAPTURE(shape.str());
    const Calculator light(shape, mass_of("1e-50"), accuracy);
    const Ball log_mass = log(ball("1e-50"));
    const Ball delta = detail::small_mass_delta(shape.definition(), log_mass);
    check_close(light.constant(Quantity::delta), {delta, delta}, 95);
    check_close(light.constant(Quantity::plus).axial, detail::small_mass_plus(log_mass), 95);
    check_close(light.constant(Quantity::r1),
                Calculator(shape, mass_of(0), accuracy).constant(Quantity::r1), 95);

    const Calculator slow(shape, Mass::from_velocity("1e-20"), accuracy);
    check_close(slow.constant(Quantity::delta), detail::threshold_delta(ball("1e-20")), 55);
    check_close(slow.constant(Quantity::plus), detail::threshold_plus(ball("1e-20")), 78);
    const Calculator still(shape, mass_of("1/2"), Accuracy::of_digits(20));
    check_close(still.constant(Quantity::delta).vector, slow.constant(Quantity::delta).vector, 19);
    CHECK((still.constant(Quantity::plus).vector.is_zero() &&
           still.constant(Quantity::delta).axial.is_zero()));
    CHECK((abs(still.constant(Quantity::e_max).vector - slow.constant(Quantity::e_max).vector) -
           ball("1e-18"))
              .is_negative());
  }
}

TEST_CASE("the engine's three routes to A_e agree to 100 digits", "[physics][corrections]") {
  for (const Shape& shape : detail::all_shapes("1/3")) {
    const Calculator calculator(shape, mass_of("0.31"), Accuracy::of_digits(101));
    for (const DeltaRoute route : {DeltaRoute::diagrams, DeltaRoute::unitarity}) {
      check_close(delta_by(route, calculator), calculator.constant(Quantity::delta), 100);
    }
  }
}

}  // namespace hqshapes::testing
