#include "hqshapes/hqshapes.hpp"
#include "numerics/random.hpp"
#include "physics/tensor.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

constexpr std::array<std::pair<Angular, EventAxis>, 4> angular_parts{
    {{Angular::longitudinal, EventAxis::thrust},
     {Angular::longitudinal, EventAxis::quark},
     {Angular::forward_backward, EventAxis::thrust},
     {Angular::forward_backward, EventAxis::quark}}};

Recipe about(Angular angular, EventAxis axis, const Accuracy& accuracy) {
  return {.accuracy = accuracy, .angular = angular, .axis = axis};
}

}  // namespace

TEST_CASE("the trace of the hadronic tensor is the matrix element", "[orientation]") {
  detail::Random random(3);
  const auto share = [&] { return Quad(1 + random.below(998)) / 1000; };
  for (int trial = 0; trial < 50; ++trial) {
    const Quad mass = share() / 2;
    const PhaseSpace<Quad> space(mass);
    const Quad z = space.z_min() + share() * space.velocity();
    const Quad y = share() * space.y_max(z);
    const detail::HadronicTensor<Quad> tensor(space.momenta(y, z), mass * mass);
    // du dw = y dy dz.
    for (const Current current : both_currents)
      CHECK(abs(tensor.trace(current) * y * y / space.matrix_element(current, y, z) - 1) < 1e-22);
  }
}

TEST_CASE("the massless totals of the angular parts hold to 100 digits", "[orientation]") {
  const PrecisionScope scope(test_bits);
  const auto total = [](Angular angular, EventAxis axis, const char* mass, long digits) {
    return Calculator(Shape("thrust"), Mass(mass),
                      about(angular, axis, Accuracy::of_digits(digits)))
        .constant(Quantity::r1)
        .vector;
  };
  for (const auto& [axis, known] :
       {std::pair{EventAxis::thrust, 8 * log(Ball(3) / 2) - 3}, {EventAxis::quark, Ball(1) / 2}}) {
    // Soft and collinear gluons add nothing to this part, so its total is all that lies above 0.
    const Calculator contours(Shape("thrust"), Mass(0),
                              about(Angular::longitudinal, axis, Accuracy::of_digits(101)));
    check_close(contours.at(Abscissa::at("1e-104"), Quantity::jet_rate), {known, known}, 100);
    check_close(total(Angular::longitudinal, axis, "0", 101), known, 100);
  }
  // A mass takes the road of the integrals. Its first term is of the order of m.
  check_close(total(Angular::forward_backward, EventAxis::thrust, "1e-34", 31),
              total(Angular::forward_backward, EventAxis::thrust, "0", 31), 30);
  check_close(total(Angular::forward_backward, EventAxis::quark, "1e-12", 10), ball("4e-12"), 9);
  CHECK(total(Angular::forward_backward, EventAxis::quark, "0", 10).is_zero());
}

TEST_CASE("events with a beam have normal pulls against the angular parts", "[orientation]") {
  const Mass mass("0.23");
  std::vector<Abscissa> edges;
  for (int i = 1; i < 8; ++i) edges.push_back(Abscissa::fraction(Exact(mpq_class(i, 8))));
  double chi2 = 0;
  int count = 0;
  std::uint64_t seed = 0;
  for (const auto& [angular, axis] : angular_parts) {
    for (const Shape& shape : {Shape("c-parameter", "E"), Shape("durham"),
                               Shape::formula("E3*(1 + E1) + min(p1, p3)*s13")}) {
      const auto sampled =
          monte_carlo({{shape, edges}}, mass, {60'000, ++seed, 1, angular, axis}).front();
      const Calculator engine(shape, mass, about(angular, axis, Accuracy::of_digits(6)));
      for (std::size_t bin = 0; bin < sampled.size(); ++bin) {
        const auto [value, error] = sampled[bin].vector;
        const double pull =
            (value - detail::from_ball<double>(engine.bin(edges[bin], edges[bin + 1]).vector)) /
            error;
        CAPTURE(shape.str(), angular, axis, bin, value, error);
        CHECK(std::abs(pull) < 4.5);
        chi2 += pull * pull;
        ++count;
      }
    }
  }
  CHECK(std::abs(chi2 - count) < 3.5 * std::sqrt(2.0 * count));
}

TEST_CASE("an angular part reaches its delta and plus terms, in every type", "[orientation]") {
  const PrecisionScope scope(test_bits);
  const Mass mass("0.31");
  const Abscissa bulk = Abscissa::offset("0.05");
  for (const auto& [angular, axis] : angular_parts) {
    CAPTURE(angular, axis);
    const Calculator engine(Shape("broadening"), mass,
                            about(angular, axis, Accuracy::of_digits(33)));
    check_close(engine.at(Abscissa::offset("1e-40"), Quantity::cumulative).vector,
                engine.constant(Quantity::delta).vector +
                    engine.constant(Quantity::plus).vector * log(ball("1e-40")),
                30);
    Recipe proof = about(angular, axis, Accuracy::of_digits(10));
    proof.certify = true;
    check_close(Calculator(engine.shape(), mass, proof).at(bulk, Quantity::cumulative),
                engine.at(bulk, Quantity::cumulative), 10);
    for (const Quantity quantity : {Quantity::differential, Quantity::cumulative}) {
      for (const Accuracy& type : {Accuracy::of_double(), Accuracy::of_quad()}) {
        const Calculator fixed(engine.shape(), mass, engine.recipe().with(type));
        check_close(fixed.at(bulk, quantity), engine.at(bulk, quantity), type.digits() - 6);
      }
    }
  }
}

TEST_CASE("about the quark's direction, few digits of the cumulative reach a tiny offset",
          "[orientation]") {
  const PrecisionScope scope(test_bits);
  const Calculator engine(Shape("hemisphere-mass-sum", "M"), Mass("0.2549"),
                          about(Angular::longitudinal, EventAxis::quark, Accuracy::of_digits(10)));
  check_close(engine.at(Abscissa::offset("1e-74"), Quantity::cumulative).vector,
              engine.constant(Quantity::delta).vector +
                  engine.constant(Quantity::plus).vector * log(ball("1e-74")),
              9);
}

TEST_CASE("a rough rule does not stand where the terms of an angular part cancel",
          "[orientation]") {
  // Σ¹ is 75 digits below its two terms here.
  const auto with = [](long digits) {
    return Calculator(Shape("broadening", "PQ"), Mass("5.74e-41"),
                      about(Angular::longitudinal, EventAxis::quark, Accuracy::of_digits(digits)))
        .at(Abscissa::offset("4.27659848e-80"), Quantity::cumulative)
        .vector;
  };
  check_close(with(8), ball("-3.307507064990594e-76"), 8);
}

TEST_CASE("the form of an angular part may vanish all along a level line or a jump",
          "[orientation]") {
  // It vanishes where the energy of the quark on the axis is constant. That holds on the level line
  // of the jet mass, and on the jump of the formula.
  struct Case {
    Shape shape;
    const char* mass;
    const char* offset;
  };
  const Case point =
      GENERATE(Case{Shape("heavy-jet-mass").soft_drop("0.1", 1), "0.497", "1e-4"},
               Case{Shape::formula("if(max(E1, E2) < 0.499, E3, 0)"), "0.2", "0.0015"});
  const Angular angular = GENERATE(Angular::longitudinal, Angular::forward_backward);
  CAPTURE(point.shape.str(), angular);
  Recipe recipe = about(angular, EventAxis::thrust, Accuracy::of_digits(12));
  const auto cumulative = [&] {
    return Calculator(point.shape, Mass(point.mass), recipe)
        .at(Abscissa::offset(point.offset), Quantity::cumulative);
  };
  const PerCurrent<Ball> estimated = cumulative();
  recipe.certify = true;
  check_close(estimated, cumulative(), 11);
}

TEST_CASE("in the bulk, angular parts need no wider type", "[orientation]") {
  const Shape shape = GENERATE(Shape("thrust"), Shape("c-parameter", "E"), Shape("broadening"));
  const Mass mass(GENERATE("0.0165", "0.2", "0.345"));
  const Accuracy type = GENERATE(Accuracy::of_double(), Accuracy::of_quad());
  for (const auto& [angular, axis] : angular_parts) {
    const Calculator engine(shape, mass, about(angular, axis, type.without_fallback()));
    for (const char* offset : {"0.03", "0.1", "0.21"}) {
      CAPTURE(shape.str(), mass.str(), type.str(), angular, axis, offset);
      CHECK_NOTHROW(engine.at(Abscissa::offset(offset),
                              std::array{Quantity::differential, Quantity::cumulative}));
    }
  }
}

}  // namespace hqshapes::testing
