#include <fmt/format.h>

#include "evaluate/cross_checks.hpp"
#include "evaluate/physical_calculator.hpp"
#include "numerics/random.hpp"
#include "studies/limit_scan.hpp"
#include "support/numbers.hpp"

// What double and quad keep by themselves, and that nothing wider helps them unannounced.
namespace hqshapes::testing {
namespace {

using detail::Fallback;
using detail::FallbackWatch;

struct FixedType {
  Accuracy alone;
  long digits;
};

std::array<FixedType, 2> both_types() {
  return {{{Accuracy::of_double().without_fallback(), 13},
           {Accuracy::of_quad().without_fallback(), 31}}};
}

/// The digits hold, and the error covers the truth.
void check_kept(const Ball& found, const Ball& truth, long digits) {
  check_close(found, truth, digits);
  CHECK(arb_overlaps(found.get(), truth.get()) != 0);
}

void check_kept(const PerCurrent<Ball>& found, const PerCurrent<Ball>& truth, long digits) {
  for (const Current current : both_currents) check_kept(found[current], truth[current], digits);
}

/// The call is announced each time, is refused if that is forbidden, and gives the right value.
template <class Call>
void check_falls_back(const Shape& shape, const Mass& mass, Method method, const char* reason,
                      const Call& call) {
  CAPTURE(shape.str(), mass.str(), reason);
  const Calculator allowed(shape, mass, Recipe{Accuracy::of_double(), method});
  const PerCurrent<Ball> truth = call(Calculator(shape, mass, Accuracy::of_digits(18)));
  for (int time = 0; time < 2; ++time) {
    const FallbackWatch watch;
    check_kept(call(allowed), truth, 13);
    CHECK_THAT(watch.reason(), mentions(reason));
  }
  const Calculator alone(shape, mass, Recipe{Accuracy::of_double().without_fallback(), method});
  CHECK_THROWS_AS(call(alone), AccuracyError);
}

auto constant_of(Quantity quantity) {
  return [=](const Calculator& calculator) { return calculator.constant(quantity); };
}

auto value_at(const Abscissa& e, Quantity quantity = Quantity::differential) {
  return [=](const Calculator& calculator) { return calculator.at(e, quantity); };
}

}  // namespace

TEST_CASE("by themselves double keeps 13 digits of the coefficients and quad 31", "[types]") {
  // The two in the middle lie on either side of the change to series.
  for (const Mass& mass :
       {Mass("1e-300"), Mass("3e-9"), Mass("0.07"), Mass("0.35355"), Mass("0.35356"),
        Mass::from_velocity("1e-8"), Mass::from_velocity("1e-150")}) {
    for (const Shape& shape : detail::all_shapes("-7/3")) {
      const Calculator balls(shape, mass, Accuracy::of_digits(40));
      for (const auto& [alone, digits] : both_types()) {
        CAPTURE(shape.str(), mass.str(), alone.str());
        const Calculator fixed(shape, mass, alone);
        const PerCurrent<Ball> delta = balls.constant(Quantity::delta);
        check_kept(fixed.constant(Quantity::r1), balls.constant(Quantity::r1), digits);
        for (const DeltaRoute route :
             {DeltaRoute::main_result, DeltaRoute::diagrams, DeltaRoute::unitarity}) {
          check_kept(delta_by(route, fixed), delta, digits);
        }
      }
    }
  }
}

TEST_CASE("so do the form factors and the other constants", "[types]") {
  for (const Mass& mass :
       {Mass("1e-140"), Mass("0.1"), Mass("0.45"), Mass::from_velocity("1e-55")}) {
    for (const auto& [alone, digits] : both_types()) {
      CAPTURE(mass.str(), alone.str());
      const auto truth = detail::form_factor_values(mass, "1/3", Accuracy::of_digits(40));
      const auto found = detail::form_factor_values(mass, "1/3", alone);
      for (std::size_t i = 0; i < found.size(); ++i) check_kept(found.at(i), truth.at(i), digits);
      for (const Shape& shape : detail::all_shapes("1")) {
        CAPTURE(shape.str());
        const Calculator balls(shape, mass, Accuracy::of_digits(40));
        const Calculator fixed(shape, mass, alone);
        std::vector quantities{Quantity::r0, Quantity::plus, Quantity::e_min};
        if (balls.constants().range(1)) quantities.push_back(Quantity::e_max);
        // That of the C-parameter passes through zero.
        if (shape.definition().family != detail::Family::c_parameter)
          quantities.push_back(Quantity::soft_integral);
        for (const Quantity quantity : quantities)
          check_kept(fixed.constant(quantity), balls.constant(quantity), digits);
        check_kept(soft_function_at("1/2", fixed), soft_function_at("1/2", balls), digits);
      }
      const Calculator thrust(Shape("thrust"), Mass("0.1"), alone);
      check_close(soft_integral_by_quadrature(thrust),
                  thrust.constant(Quantity::soft_integral).vector, digits);
    }
  }
}

TEST_CASE("a coefficient in double carries the rounding of double", "[types]") {
  // Rounded once from a ball, its error would be below one unit in the last place.
  const Calculator calculator(Shape("thrust"), Mass("0.2"), Accuracy::of_double());
  CHECK(calculator.constant(Quantity::delta).vector.accurate_bits() < 51);
}

TEMPLATE_TEST_CASE("a running bound covers what underflow loses", "[types]", double, detail::Quad) {
  using Number = detail::Rounded<TestType>;
  using Limits = std::numeric_limits<TestType>;
  const PrecisionScope scope(test_bits);
  const auto check = [](const auto& formula, long exponent) {
    CAPTURE(exponent);
    const Ball third = ldexp(Ball(1) / 3, exponent);
    const Ball found = to_ball(formula(detail::from_ball<Number>(third)));
    // An unknown result is honest, but only near the end of the range.
    if (exponent > Limits::min_exponent + 8) CHECK(isfinite(found));
    CHECK(arb_contains(found.get(), formula(third).centre().get()) != 0);
  };
  for (long above = -Limits::digits - 4; above < 2 * Limits::digits; above += 3) {
    const long exponent = Limits::min_exponent + above;
    check([](const auto& x) { return x / 4 / 4 / 4; }, exponent);
    check([](const auto& x) { return x * x / x; }, exponent / 2);
    check([](const auto& x) { return (x / 7) / (x * 5); }, exponent);
    check([](const auto& x) { return sqrt(x) * log(x); }, exponent);
  }
}

TEST_CASE("closed forms run in the type, and their error covers their rounding", "[types]") {
  detail::Random random(7);
  for (int trial = 0; trial < 24; ++trial) {
    const Mass mass(trial == 0 ? "0" : fmt::format("{:.3f}", random.uniform(0.01, 0.47)));
    const Abscissa e = Abscissa::fraction(fmt::format("{:.3f}", random.uniform(0.02, 0.95)));
    for (const char* name : {"2-jettiness", "heavy-jet-mass", "c-jettiness"}) {
      const Shape shape(name);
      const Calculator balls(shape, mass, Accuracy::of_digits(40));
      for (const Quantity quantity : {Quantity::differential, Quantity::cumulative}) {
        if (is_cumulative(quantity) && shape.definition().family == detail::Family::c_parameter)
          continue;
        for (const auto& [alone, digits] : both_types()) {
          CAPTURE(name, mass.str(), e.number().str(), alone.str());
          const Calculator fixed(shape, mass,
                                 {alone.with(Fallback::unwanted), Method::closed_form});
          const PerCurrent<Ball> found = fixed.at(e, quantity);
          const PerCurrent<Ball> truth = balls.at(e, quantity);
          for (const Current current : both_currents)
            CHECK(arb_overlaps(found[current].get(), truth[current].get()) != 0);
        }
      }
    }
  }
}

TEST_CASE("in the bulk, and at its far ends, the other methods need no wider type", "[types]") {
  const auto check = [](const char* name, const Mass& mass, Method method, const Abscissa& e,
                        Quantity quantity) {
    const Calculator contour(Shape(name), mass, by(Method::contour, 34));
    for (const auto& [alone, digits] : both_types()) {
      CAPTURE(name, mass.str(), alone.str());
      check_kept(Calculator(Shape(name), mass, {alone, method}).at(e, quantity),
                 contour.at(e, quantity), digits - 1);
    }
  };
  const Method closed = Method::closed_form;
  const Abscissa bulk = Abscissa::fraction("0.7");
  check("c-jettiness", Mass("0.1"), closed, bulk, Quantity::differential);
  check("c-parameter", Mass("0"), closed, Abscissa::at("0.01"), Quantity::differential);
  check("2-jettiness", Mass::from_velocity("1e-6"), closed, bulk, Quantity::differential);
  check("2-jettiness", Mass("0.2"), closed, Abscissa::offset("1e-40"), Quantity::cumulative);
  check("heavy-jet-mass", Mass("1e-20"), closed, bulk, Quantity::cumulative);
  check("thrust", Mass("0.2"), Method::slices, bulk, Quantity::differential);
}

TEST_CASE("every use of a wider type is announced, and can be forbidden", "[types]") {
  const Mass mass("0.2");
  const Shape thrust("thrust");
  const Shape angularity("angularity", "E", -1);
  const Method any = Method::automatic;
  check_falls_back(angularity, mass, any, "no closed form", constant_of(Quantity::e_max));
  check_falls_back(angularity, mass, any, "fraction", value_at(Abscissa::fraction("0.5")));
  check_falls_back(Shape("c-parameter"), mass, any, "critical", value_at(Abscissa::at("0.75")));
  check_falls_back(thrust, Mass("1e-60"), any, "m^6", value_at(Abscissa::at("0.1")));
  check_falls_back(Shape("2-jettiness"), Mass::from_velocity("1.927e-29"), any, "underflow",
                   value_at(Abscissa::offset("1e-260")));
  check_falls_back(Shape("c-parameter", "E"), Mass("0.345"), any, "13 digits",
                   constant_of(Quantity::soft_integral));
  check_falls_back(Shape("c-jettiness"), Mass::from_velocity("1e-5"), Method::closed_form,
                   "12 digits", value_at(Abscissa::fraction("0.5")));
  check_falls_back(Shape("2-jettiness"), mass, Method::closed_form, "12 digits",
                   value_at(Abscissa::offset("1e-5"), Quantity::differential_ns));
  check_falls_back(Shape("heavy-jet-mass"), Mass("0.3"), any, "empty", [](const Calculator& c) {
    return c.bin(Abscissa::at("0.33"), Abscissa::at("0.35"));
  });
  const Shape own = Shape::custom("gluon", [](const auto& e) { return e.particles[2].energy; });
  check_falls_back(own, mass, any, "custom", constant_of(Quantity::delta));
  CHECK_NOTHROW(Calculator(own, mass, both_types()[0].alone).constant(Quantity::r1));
}

TEST_CASE("cross sections, moments and non-singular parts are put together in the type",
          "[types]") {
  const Shape shape("2-jettiness");
  const Process top{"t", 700, "172.5", "0.1"};
  const Abscissa e = Abscissa::fraction("0.3");
  const detail::PhysicalCalculator truth(shape, top, Unit::total, {Accuracy::of_digits(20)});
  const detail::PhysicalCalculator fixed(shape, top, Unit::total, {both_types()[0].alone});
  check_kept(fixed.total(), truth.total(), 14);
  check_kept(fixed.at(e, Quantity::cumulative), truth.at(e, Quantity::cumulative), 13);
  check_kept(fixed.base().at(e, Quantity::cumulative_ns),
             truth.base().at(e, Quantity::cumulative_ns), 12);
  check_kept(fixed.base().moment(Quantity::plain_moment, 2),
             truth.base().moment(Quantity::plain_moment, 2), 13);
}

TEST_CASE("a scan of a limit gives a fixed type no help", "[types]") {
  detail::Limit limit = detail::massless_limit(Shape("thrust"), "0.1", {Accuracy::of_double()});
  std::erase_if(limit.series, [](const auto& series) { return series.name != "differential"; });
  const detail::Table table = scan_limit(
      limit, {{"1e-20", "1e-40", "1e-60"}, {Accuracy::of_digits(5)}, {Current::vector}, true});
  const auto digits_in_double = [&](std::size_t row) {
    return std::stoi(table.row(row).cells.at(6));
  };
  CHECK(digits_in_double(1) >= 12);
  // Double cannot hold m⁶ there, so the contour method gives it no result of its own.
  CHECK(digits_in_double(2) == 0);
}

}  // namespace hqshapes::testing
