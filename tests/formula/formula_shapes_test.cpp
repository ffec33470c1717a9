#include <fmt/format.h>

#include "evaluate/cross_checks.hpp"
#include "evaluate/fallback.hpp"
#include "numerics/random.hpp"
#include "studies/critical_points.hpp"
#include "studies/sample_formulas.hpp"
#include "support/cross_checks.hpp"

namespace hqshapes::testing {

TEST_CASE("each built-in shape as a formula gives the same 50 digits", "[formulas]") {
  const std::array quantities{Quantity::differential, Quantity::cumulative};
  REQUIRE(detail::shapes_as_formulas().size() == 33);
  for (const auto& [shape, text] : detail::shapes_as_formulas()) {
    CAPTURE(text);
    const auto values = [&](const Shape& which) {
      return Calculator(which, mass_of("0.2"), Accuracy::of_digits(51))
          .at(Abscissa::offset("0.07"), quantities);
    };
    const auto found = values(Shape::formula(text));
    const auto expected = values(shape);
    for (std::size_t i = 0; i < found.size(); ++i) check_close(found[i], expected[i], 50);
  }
}

TEST_CASE("a formula that cancels keeps its digits at an offset of 1e-100", "[formulas]") {
  const Shape own = Shape::formula("exp(log(2) + log(1 - max(p1, p2, p3)/(p1 + p2 + p3))) - 1");
  const Abscissa e = Abscissa::offset("1e-100");
  const Calculator built_in(Shape("thrust"), mass_of("0.2"), Accuracy::of_digits(25));
  const PerCurrent<Ball> expected = built_in.at(e, Quantity::differential);
  check_close(
      Calculator(own, mass_of("0.2"), Accuracy::of_digits(21)).at(e, Quantity::differential),
      expected, 20);
  const detail::FallbackWatch watch;
  check_close(Calculator(own, mass_of("0.2"), Accuracy::of_double()).at(e, Quantity::differential),
              expected, 13);
  CHECK_FALSE(watch.reason().empty());
}

TEST_CASE("random formulas agree with the Monte Carlo, and F is the slope of Sigma", "[formulas]") {
  detail::Random random(14);
  for (int trial = 0; trial < 12; ++trial) {
    const Shape shape = Shape::formula(detail::random_formula(random));
    const Mass mass(Exact(fmt::format("{:.2f}", random.uniform(0.05, 0.35))));
    CAPTURE(shape.str(), mass.str());
    check_against_monte_carlo(shape, mass,
                              {Abscissa::at(0), Abscissa::at("0.0213"), Abscissa::at("0.0871"),
                               Abscissa::at("0.2113"), Abscissa::at(9)});
    check_slope_of_sigma(shape, mass, "0.0417");
  }
}

TEST_CASE("every route gives delta where I_e is zero", "[formulas]") {
  const Calculator linear(Shape::formula("2*E3"), mass_of("0.2"), Accuracy::of_digits(21));
  for (const DeltaRoute route : {DeltaRoute::diagrams, DeltaRoute::unitarity})
    check_close(detail::delta_by(route, linear), linear.constant(Quantity::delta), 20);
}

TEST_CASE("the soft power of a formula sets its plus and delta terms", "[formulas]") {
  // Σ¹ of yᵖ at eᵖ is that of y at e.
  const Calculator linear(Shape::formula("2*E3"), mass_of("0.2"), Accuracy::of_digits(21));
  for (const char* power : {"2", "1/3"}) {
    const Calculator raised(Shape::formula(fmt::format("(2*E3)^({})", power)), mass_of("0.2"),
                            Accuracy::of_digits(21));
    const PerCurrent<Ball> plus = linear.constant(Quantity::plus);
    check_close(raised.constant(Quantity::plus),
                per_current([&](Current c) { return plus[c] / ball(power); }), 20);
    check_close(raised.constant(Quantity::delta), linear.constant(Quantity::delta), 20);
  }
}

TEST_CASE("a massless formula whose lines end on a collinear side is the limit", "[formulas]") {
  const auto tail = [](const char* mass) {
    return Calculator(Shape::formula("1 - 2*max(E1, E2)"), mass_of(mass), Accuracy::of_digits(15))
        .at(Abscissa::at("0.05"), Quantity::differential);
  };
  check_close(tail("0"), tail("1e-12"), 14);
}

TEST_CASE("a plateau is a delta function", "[formulas]") {
  const Calculator capped(Shape::formula("min(2*E3, 0.4)"), mass_of("0.2"),
                          Accuracy::of_digits(21));
  const Calculator plain(Shape::formula("2*E3"), mass_of("0.2"), Accuracy::of_digits(21));
  const Abscissa cap = Abscissa::at("0.4");
  check_close(capped.constant(Quantity::e_max).vector, ball("0.4"), 20);
  check_close(capped.bin(cap, Abscissa::at(1)), plain.at(cap, Quantity::jet_rate), 20);
  check_close(capped.bin(Abscissa::at("0.1"), cap), plain.bin(Abscissa::at("0.1"), cap), 20);
  check_close(capped.at(cap, Quantity::cumulative), plain.constant(Quantity::r1), 20);
  CHECK(critical_points(capped, 40, 1).back().singularity == detail::Singularity::delta);
}

TEST_CASE("a plateau inside a closed curve is found, and proved", "[formulas]") {
  const Shape island = Shape::formula("if((E1 - 0.45)^2 + (E2 - 0.41)^2 < 0.0001, 3, E3)");
  check_close(
      Calculator(island, mass_of("0.1"), Accuracy::of_digits(12)).constant(Quantity::e_max).vector,
      ball(3), 11);
  Recipe proof{Accuracy::of_digits(15)};
  const PerCurrent<Ball> rate =
      Calculator(island, mass_of("0.1"), proof).at(Abscissa::at(2), Quantity::jet_rate);
  CHECK(rate.vector.is_positive());
  proof.certify = true;
  check_close(Calculator(island, mass_of("0.1"), proof).at(Abscissa::at(2), Quantity::jet_rate),
              rate, 14);
}

TEST_CASE("a formula that is zero in one half of phase space counts once", "[formulas]") {
  const auto rate = [](const char* text) {
    return Calculator(Shape::formula(text), mass_of("0.2"), Accuracy::of_digits(21))
        .at(Abscissa::at("0.1"), Quantity::jet_rate);
  };
  const PerCurrent<Ball> whole = rate("E3");
  for (const char* text : {"if(E1 < E2, E3, 0)", "if(E2 < E1, E3, 0)"})
    check_close(rate(text), per_current([&](Current c) { return whole[c] / 2; }), 20);
}

TEST_CASE("an unfit formula is refused with the reason", "[formulas]") {
  const auto [text, m, reason] = GENERATE(
      table<const char*, const char*, const char*>({{"sqrt(E3 - 0.1)", "0.2", "not finite"},
                                                    {"E3/(E1 - E1)", "0.2", "not finite"},
                                                    {"1 - c13", "0.2", "not infrared safe"},
                                                    {"E3", "0", "not collinear safe"},
                                                    {"2*max(p1, p2, p3)", "0.2", "smallest"}}));
  CAPTURE(text);
  CHECK_THROWS_WITH(Calculator(Shape::formula(text), mass_of(m), Accuracy::of_digits(8))
                        .at(Abscissa::offset("0.1"), Quantity::differential),
                    mentions(reason));
}

TEST_CASE("a callable with kinks is recorded, and so runs in double and has a proof",
          "[formulas]") {
  const Shape own = Shape::custom("own Durham", [](const auto& event) {
    const auto distance = [&](std::size_t i, std::size_t j) {
      const auto& [a, b] = std::tie(event.particles.at(i), event.particles.at(j));
      const auto cosine = dot(a.momentum, b.momentum) / (norm(a.momentum) * norm(b.momentum));
      return 2 * pow(min(a.energy, b.energy), 2) * (1 - cosine);
    };
    return min(distance(0, 1), min(distance(0, 2), distance(1, 2)));
  });
  const auto value = [](const Shape& shape, const Recipe& recipe) {
    return Calculator(shape, mass_of("0.25"), recipe)
        .at(Abscissa::at("0.27"), Quantity::differential);
  };
  Recipe proof{Accuracy::of_digits(15)};
  const PerCurrent<Ball> expected = value(Shape("durham"), proof);
  check_close(value(own, {Accuracy::of_double()}), expected, 11);
  proof.certify = true;
  check_close(value(own, proof), expected, 14);
}

}  // namespace hqshapes::testing
