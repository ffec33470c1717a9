#include "evaluate/fallback.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

std::vector<Shape> shapes_with_leading_power() {
  std::vector shapes{Shape("hemisphere-mass-sum"), Shape("c-jettiness").reduced(),
                     Shape("c-parameter").reduced()};
  for (const char* name : {"thrust", "c-parameter", "heavy-jet-mass"}) {
    for (const char* scheme : {"M", "E", "P", "PQ"}) shapes.emplace_back(name, scheme);
  }
  return shapes;
}

void check_leading_power(const Calculator& calculator, const Exact& offset, long digits) {
  CAPTURE(calculator.shape().str(), calculator.mass().str(), offset.str());
  using enum Quantity;
  const auto values =
      calculator.at(Abscissa::offset(offset),
                    std::array{differential, differential_scet, cumulative, cumulative_scet});
  check_close(values[1], values[0], digits);
  check_close(values[3], values[2], digits);
}

}  // namespace

TEST_CASE("the leading power is what the engine gives at m = 1e-40, and at m = 0", "[powers]") {
  const Recipe recipe = by(Method::contour, 32);
  for (const Shape& shape : shapes_with_leading_power()) {
    const Calculator calculator(shape, Mass("1e-40"), recipe);
    // With and without C's factor 6, they lie below, near and above x = 1.
    for (const char* offset : {"3e-82", "1e-80", "7e-80"})
      check_leading_power(calculator, offset, 31);
    check_leading_power(Calculator(shape, Mass(0), recipe), "1e-40", 31);
  }
}

TEST_CASE("the forward-backward part has the same leading power, the longitudinal none",
          "[powers]") {
  Recipe recipe{.accuracy = Accuracy::of_digits(15), .angular = Angular::forward_backward};
  for (const EventAxis axis : {EventAxis::thrust, EventAxis::quark}) {
    recipe.axis = axis;
    check_leading_power(Calculator(Shape("thrust"), Mass("1e-20"), recipe), "3e-40", 14);
  }
  recipe.angular = Angular::longitudinal;
  const Calculator longitudinal(Shape("thrust"), Mass("0.1"), recipe);
  check_close(longitudinal.at(Abscissa::at("0.1"), Quantity::differential_power),
              longitudinal.at(Abscissa::at("0.1"), Quantity::differential), 14);
}

TEST_CASE("the power corrections keep their digits however small they are", "[powers]") {
  const Shape shape("heavy-jet-mass");
  const Mass mass("1e-40");
  const Abscissa e = Abscissa::offset("2e-80");
  const Calculator fine(shape, mass, by(Method::closed_form, 120));
  using enum Quantity;
  for (const auto& quantities : {std::array{differential, differential_scet, differential_power},
                                 std::array{cumulative, cumulative_scet, cumulative_power}}) {
    const Quantity rest = quantities[2];
    const auto expected = per_current([&](Current current) {
      return fine.at(e, quantities[0])[current] - fine.at(e, quantities[1])[current];
    });
    check_close(Calculator(shape, mass, by(Method::contour, 20)).at(e, rest), expected, 19);
  }

  // Here double has F itself, and none of the digits of the rest.
  const Mass light("1e-9");
  const Abscissa near = Abscissa::offset("1e-18");
  const Calculator strict(shape, light, Accuracy::of_double().without_fallback());
  CHECK_NOTHROW(strict.at(near, differential));
  CHECK_THROWS_AS(strict.at(near, differential_power), AccuracyError);
  const detail::FallbackWatch watch;
  check_close(Calculator(shape, light, Accuracy::of_double()).at(near, differential_power),
              Calculator(shape, light, Accuracy::of_digits(20)).at(near, differential_power), 15);
  CHECK_FALSE(watch.reason().empty());
}

TEST_CASE("the leading power holds in double on both sides of e = m^2", "[powers]") {
  const Calculator fixed(Shape("thrust"), Mass("0.1"), Accuracy::of_double().without_fallback());
  const Calculator truth(Shape("thrust"), Mass("0.1"), Accuracy::of_digits(30));
  for (const char* offset : {"1e-30", "0.0049", "0.0051", "0.0099999999", "0.01", "0.0100001",
                             "0.0149", "0.0151", "0.2"}) {
    CAPTURE(offset);
    const Abscissa e = Abscissa::offset(offset);
    check_close(fixed.at(e, Quantity::differential_scet), truth.at(e, Quantity::differential_scet),
                13);
  }
  const Abscissa e = Abscissa::offset("0.001");
  check_close(fixed.at(e, Quantity::cumulative_scet), truth.at(e, Quantity::cumulative_scet), 13);
}

TEST_CASE("other shapes have no leading power", "[powers]") {
  for (const Shape& shape : {Shape("broadening"), Shape("thrust").soft(), Shape::formula("E3"),
                             Shape("heavy-jet-mass").soft_drop("0.1", 0)}) {
    CHECK_THROWS_AS(Calculator(shape, Mass("0.2"), Accuracy::of_digits(5))
                        .at(Abscissa::at("0.1"), Quantity::cumulative_power),
                    InputError);
  }
}

}  // namespace hqshapes::testing
