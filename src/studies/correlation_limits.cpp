#include "studies/correlation_limits.hpp"

namespace hqshapes::detail {
namespace {

void require_ends(const Shape& shape, const Mass& mass) {
  if (!shape.definition().is_correlation())
    throw InputError("only eec has a collinear and a back-to-back end; an event shape has dijet");
  if (mass.is_threshold()) throw InputError("at m = 1/2 there is no radiative tail to follow");
}

}  // namespace

Ball dead_cone(const Ball& rho) {
  // ∫ x^(2k−1) (1 + ρx²)^−n dx, as a hypergeometric function that does not cancel at small ρ.
  const auto integral = [&](int twice_k, int n) {
    const Ball k = Ball(twice_k) / 2;
    return Ball::from(arb_hypgeom_2f1, Ball(n).get(), k.get(), (k + 1).get(), (-rho).get(), 0) /
           twice_k;
  };
  return (integral(4, 1) + integral(6, 1)) / 2 - integral(5, 2);
}

Limit collinear_limit(const Shape& shape, const Mass& mass, const Recipe& recipe) {
  require_ends(shape, mass);
  const auto at = [=](Quantity quantity) {
    return [=](const Exact& e, const Accuracy& accuracy) {
      return Calculator(shape, mass, recipe.with(accuracy)).at(Abscissa::at(e), quantity);
    };
  };
  if (mass.is_zero()) {
    const auto residue = [=](const Exact& e, const Accuracy& accuracy) {
      return scaled(at(Quantity::differential)(e, accuracy), Ball(e));
    };
    const auto three_eighths = [](const Exact& /*e*/, const Accuracy& /*accuracy*/) {
      return for_both(Ball(3) / 8);
    };
    return {"e", 1, {{"e*F", residue, three_eighths, "e*F"}}};
  }
  const auto for_light_quark = [=](const Exact& e, const Accuracy& /*accuracy*/) {
    const Ball m2(mass.squared());
    return for_both(dead_cone(Ball(e) / m2) / m2);
  };
  const auto delta =
      coefficient_at(shape, recipe, Quantity::delta, [=](const Exact& /*e*/) { return mass; });
  return {"e",
          1,
          {{"F", at(Quantity::differential), for_light_quark, "F"},
           {"Sigma", at(Quantity::cumulative), delta, "Sigma"}}};
}

Limit back_to_back_limit(const Shape& shape, const Mass& mass, const Recipe& recipe) {
  require_ends(shape, mass);
  const auto point = [](const Exact& y) {
    return Abscissa::at(Exact(mpq_class(1 - y.rational())));
  };
  const auto residue = [=](const Exact& y, const Accuracy& accuracy) {
    const Calculator calculator(shape, mass, recipe.with(accuracy));
    return scaled(calculator.at(point(y), Quantity::differential), Ball(y));
  };
  if (mass.is_zero()) {
    const auto logarithm = [](const Exact& y, const Accuracy& /*accuracy*/) {
      return for_both(-(2 * log(Ball(y)) + 3) / 4);
    };
    const auto without_logarithm = [](const Ball& value, const Exact& y, Current /*current*/) {
      return value + log(Ball(y)) / 2;
    };
    return {"y", 1, {{"y*F", residue, logarithm, "y*F + log(y)/2", without_logarithm}}};
  }
  const auto coefficient = [=](Quantity quantity) {
    return coefficient_at(shape, recipe, quantity, [=](const Exact& /*y*/) { return mass; });
  };
  const auto subtracted = [=](const Exact& y, const Accuracy& accuracy) -> PerCurrent<Ball> {
    const Calculator calculator(shape, mass, recipe.with(accuracy.with_more_digits(4)));
    const auto [vector, axial] = calculator.bin(point(y), Abscissa::at(1));
    const PerCurrent<Ball> plus = scaled(calculator.constant(Quantity::plus_max), log(Ball(y)));
    return {vector - plus.vector, axial - plus.axial};
  };
  const std::string name = "R1-Sigma-B*log(y)";
  return {"y",
          1,
          {{"y*F", residue, coefficient(Quantity::plus_max), "y*F"},
           {name, subtracted, coefficient(Quantity::delta_max), name}}};
}

}  // namespace hqshapes::detail
