#include <numeric>

#include "evaluate/slices/slices.hpp"
#include "hqshapes/monte_carlo.hpp"
#include "numerics/gauss_legendre.hpp"
#include "physics/closed_forms/closed_forms.hpp"
#include "support/numbers.hpp"

// Independent methods against the contour method.
namespace hqshapes::testing {

TEST_CASE("closed forms equal the contour method to 100 digits across every change of topology",
          "[methods][corrections]") {
  const std::vector<std::pair<const char*, const char*>> cases{{"heavy-jet-mass", "0.1"},
                                                               {"heavy-jet-mass", "0.3"},
                                                               {"heavy-jet-mass", "0.42"},
                                                               {"hemisphere-mass-sum", "0.3"},
                                                               {"thrust", "0.2"},
                                                               {"thrust", "0.42"},
                                                               {"thrust", "0"},
                                                               {"c-parameter", "0"},
                                                               {"c-parameter", "0.2"},
                                                               {"c-parameter", "0.3"},
                                                               {"c-parameter", "0.42"}};
  for (const auto& entry : cases) {
    const Shape shape(entry.first, "M");
    const Calculator contour(shape, mass_of(entry.second), by(Method::contour, 101));
    const Calculator closed(shape, mass_of(entry.second), by(Method::closed_form, 101));
    std::vector quantities{Quantity::differential};
    if (shape.definition().family != detail::Family::c_parameter)
      quantities.push_back(Quantity::cumulative);
    Exact last = 0;
    for (const Ball& critical : contour.emission().level_set(120).critical_levels()) {
      const Exact level = rounded_decimal(critical, 8);
      if (std::exchange(last, level) == level) continue;
      for (const char* factor : {"0.9999", "1.0001"}) {
        const Abscissa e =
            Abscissa::offset(Exact(mpq_class(level.rational() * Exact(factor).rational())));
        CAPTURE(shape.str(), entry.second, e.number().str());
        const auto expected = closed.at(e, quantities);
        const auto found = contour.at(e, quantities);
        for (std::size_t i = 0; i < found.size(); ++i) check_close(found[i], expected[i], 100);
      }
    }
  }
}

TEST_CASE("slices agree with the contour method on every shape", "[methods]") {
  constexpr long goal_bits = 42;
  for (const Shape& shape : detail::all_shapes("1/2")) {
    for (const auto& point : {std::pair{"0.15", "0.3"}, std::pair{"0.3", "0.8"}}) {
      CAPTURE(shape.str(), point.first);
      const Calculator contour(shape, mass_of(point.first), by(Method::contour, 20));
      const Abscissa e = Abscissa::fraction(point.second);
      const PrecisionScope scope(200);
      const Ball value = contour.constants().minimum(200) + contour.emission().level(e, 200);
      const detail::LevelIntegrals sliced =
          integrate_by_slices(shape.definition(), contour.mass(), value, goal_bits);
      const detail::LevelIntegrals expected =
          contour.emission().integrate(e, {70, 12}, detail::Radiation::all);
      check_close(sliced.on, expected.on, 11);
      check_close(sliced.above, expected.above, 11);
    }
  }
}

TEST_CASE("Monte Carlo pulls are those of a unit normal", "[methods]") {
  std::vector<Abscissa> edges;
  for (int i = 0; i <= 8; ++i) edges.push_back(Abscissa::fraction(Exact(mpq_class(i, 9))));
  std::vector<double> pulls;
  std::uint64_t seed = 0;
  for (const Shape& shape : detail::all_shapes("-1")) {
    for (const char* m : {"0", "0.1", "0.2"}) {
      // Each histogram has its own events, so that the pulls are independent.
      const auto bins =
          monte_carlo({{shape, edges}}, mass_of(m), {.events = 100'000, .seed = ++seed}).front();
      const Calculator exact(shape, mass_of(m), Accuracy::of_double());
      const Current current = both_currents.at(seed % 2);
      for (std::size_t i = 0; i < bins.size(); ++i) {
        const auto truth = detail::from_ball<double>(exact.bin(edges[i], edges[i + 1])[current]);
        pulls.push_back((bins[i][current].value - truth) / bins[i][current].error);
      }
    }
  }
  const auto count = static_cast<double>(pulls.size());
  const double mean = std::accumulate(pulls.begin(), pulls.end(), 0.0) / count;
  const double variance =
      std::inner_product(pulls.begin(), pulls.end(), pulls.begin(), 0.0) / count;
  CHECK(std::abs(mean) < 3 / std::sqrt(count));
  CHECK(std::abs(variance - 1) < 3 * std::sqrt(2 / count));
}

TEST_CASE("the massless mean C-parameter is (4 pi^2 - 33)/2", "[methods]") {
  const PrecisionScope scope(test_bits);
  const Ball expected = (4 * square(detail::pi<Ball>()) - 33) / 2;
  for (const auto& trial :
       {std::pair{Accuracy::of_double(), 13}, std::pair{Accuracy::of_digits(40), 40}}) {
    const Calculator calculator(Shape("c-parameter"), mass_of(0), trial.first);
    check_close(calculator.moment(Quantity::moment, 1), {expected, expected}, trial.second);
  }
}

TEST_CASE("plain moments follow from displaced ones", "[methods][corrections]") {
  const Calculator calculator(Shape("heavy-jet-mass"), mass_of("0.2"), Accuracy::of_digits(15));
  const auto displaced = [&](long order) { return calculator.moment(Quantity::moment, order); };
  const auto second = displaced(2);
  const auto first = displaced(1);
  const auto total = calculator.constant(Quantity::r1);
  check_close(calculator.moment(Quantity::plain_moment, 2), per_current([&](Current c) {
                return second[c] + ball("0.08") * first[c] + ball("0.0016") * total[c];
              }),
              14);
}

TEST_CASE("a bin is the integral of F, and an empty one is exactly zero",
          "[methods][corrections]") {
  const Shape shape("heavy-jet-mass");
  const Mass mass("0.3");
  const PrecisionScope scope(200);
  const auto by_gauss = [&](const Exact& low, const Exact& high) {
    const Ball width = ball(high) - ball(low);
    PerCurrent<Ball> sum;
    for (const auto& [node, weight] : detail::gauss_legendre<Ball>(24)) {
      for (const Ball& e : {ball(low) + width * node, ball(high) - width * node}) {
        const auto tail = closed_differential(shape.definition(), mass, e - ball("0.09"));
        for (const Current current : both_currents) sum[current] += width * weight * tail[current];
      }
    }
    return sum;
  };
  for (const Method method : {Method::contour, Method::automatic}) {
    const Calculator calculator(shape, mass, by(method, 30));
    const auto bin = [&](const Exact& low, const Exact& high) {
      return calculator.bin(Abscissa::at(low), Abscissa::at(high));
    };
    // One between each two critical points.
    for (const auto& [low, high] : {std::pair{"0.15", "0.17"}, std::pair{"0.28", "0.3"},
                                    std::pair{"0.38", "0.4"}, std::pair{"0.46", "0.48"}}) {
      check_close(bin(low, high), by_gauss(low, high), 29);
    }
    check_close(calculator.bin(Abscissa::at(0), Abscissa::offset("1e-40")),
                per_current([&](Current c) {
                  return calculator.constant(Quantity::delta)[c] +
                         calculator.constant(Quantity::plus)[c] * log(ball("1e-40"));
                }),
                28);
    CHECK((bin(0, "0.09").axial.is_zero() && bin("0.33", "0.36").axial.is_zero() &&
           bin("0.6", 1).axial.is_zero()));
    CHECK_THROWS_AS(calculator.bin(Abscissa::at("0.2"), Abscissa::offset("0.11")), InputError);
  }
}

TEST_CASE("a very narrow bin keeps its digits", "[methods]") {
  const Calculator calculator(Shape("broadening"), mass_of("0.2"), Accuracy::of_digits(20));
  const Abscissa low = Abscissa::at("0.1");
  const auto content = calculator.bin(low, Abscissa::at("0.1000000000000000000000000000001"));
  check_close(per_current([&](Current c) { return content[c] * ball("1e31"); }),
              calculator.at(low, Quantity::differential), 19);
}

TEST_CASE("the hard and soft parts of the jet mass have elementary forms", "[methods]") {
  // With f = z the contour is y = d/z, from the edge of phase space to z = 1/2.
  const PrecisionScope scope(test_bits);
  const Ball d = ball("0.05");
  const Ball m2 = ball("0.04");
  const Ball z = (1 + d - sqrt(square(1 - d) - 4 * m2)) / 2;
  // 2 ∫ dz/z [−(1 + 2m²)/s + y/(2s) − y], with s = z(1 − z).
  const auto primitive = [&](const Ball& x) {
    const Ball logit = log(x / (1 - x));
    return 2 *
           (-(1 + 2 * m2) * (logit - 1 / x) + d / 2 * (logit - 1 / x - 1 / (2 * x * x)) + d / x);
  };
  const Abscissa e = Abscissa::offset("0.05");
  // The soft part is what B_plus counts beyond the end of the contour: 2 (1 + 2m²)/d times
  // −∫ dz (s − m²)/s² from z₋.
  const auto eikonal = [&](const Ball& x) {
    return (1 - 2 * m2) * log(x / (1 - x)) + m2 * (1 - 2 * x) / (x * (1 - x));
  };
  const Ball soft = 2 * (1 + 2 * m2) * (eikonal((1 - sqrt(1 - 4 * m2)) / 2) - eikonal(z)) / d;
  for (const Shape& shape : {Shape("heavy-jet-mass"), Shape("heavy-jet-mass").soft()}) {
    const Calculator calculator(shape, mass_of("0.2"), Accuracy::of_digits(30));
    check_close(calculator.at(e, Quantity::differential_ns_hard).vector,
                primitive(ball("1/2")) - primitive(z), 29);
    check_close(calculator.at(e, Quantity::differential_ns_soft).vector, soft, 29);
  }
}

TEST_CASE("a soft version shares the singular terms of its shape", "[methods]") {
  for (const Shape& shape : detail::all_shapes("1/2")) {
    CAPTURE(shape.str());
    const Calculator soft(shape.soft(), mass_of("0.23"), Accuracy::of_digits(15));
    const Calculator plain(shape, mass_of("0.23"), Accuracy::of_digits(15));
    const Abscissa e = Abscissa::offset("1e-34");
    check_close(soft.at(e, Quantity::cumulative), plain.at(e, Quantity::cumulative), 14);
  }
}

}  // namespace hqshapes::testing
