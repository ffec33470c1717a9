#include "engine/cross_checks.hpp"

#include "engine/soft_limit.hpp"
#include "physics/delta_routes.hpp"

namespace hqshapes::detail {
namespace {

void require_open_range(const Mass& mass, const std::string& what) {
  if (mass.is_zero() || mass.is_threshold()) throw InputError(what + " needs 0 < m < 1/2");
}

template <class Formula>
Ball delivered(const Accuracy& accuracy, const Formula& formula) {
  return accuracy.deliver(refine(accuracy.bits() + 2, formula));
}

}  // namespace

PerCurrent<Ball> delta_by(DeltaRoute route, const Calculator& calculator) {
  if (route == DeltaRoute::main_result) return calculator.constant(Quantity::delta);
  require_open_range(calculator.mass(), "this route to A_e");
  return calculator.deliver(refine(calculator.accuracy().bits() + 2, [&]() -> PerCurrent<Ball> {
    const MassConstants<Ball> mass(calculator.mass());
    const Ball integral = calculator.constants().soft_integral(PrecisionScope::bits());
    if (route == DeltaRoute::unitarity) return delta_from_unitarity(mass, integral);
    const auto [vector, axial] = delta_from_diagrams(mass, mass.m, integral);
    return {vector.finite, axial.finite};
  }));
}

Ball soft_integral_by_quadrature(const Calculator& calculator) {
  require_open_range(calculator.mass(), "I_e by quadrature");
  if (calculator.recipe().certify) throw InputError("I_e by quadrature comes with no proof");
  return delivered(calculator.accuracy(), [&] {
    return numerical_soft_integral(calculator.shape().definition(), calculator.mass());
  });
}

Ball soft_function_at(const Exact& z, const Calculator& calculator) {
  return delivered(calculator.accuracy(), [&] {
    return soft_function(calculator.shape().definition(), calculator.mass(), z);
  });
}

void check_form_factor_inputs(const Mass& mass, const Exact& scale) {
  require_open_range(mass, "a form factor");
  if (scale <= 0) throw InputError("the scale mu/Q must be positive");
}

std::array<Ball, 5> form_factor_values(const Mass& mass, const Exact& scale,
                                       const Accuracy& accuracy) {
  check_form_factor_inputs(mass, scale);
  const auto part = [&](const auto& select) {
    return delivered(accuracy, [&]() -> Ball {
      return select(form_factors(MassConstants<Ball>(mass), Ball(scale)));
    });
  };
  return {part([](const auto& all) { return all.vector.pole; }),
          part([](const auto& all) { return all.vector.finite; }),
          part([](const auto& all) { return all.magnetic; }),
          part([](const auto& all) { return all.axial.finite; }),
          part([](const auto& all) { return all.longitudinal; })};
}

}  // namespace hqshapes::detail
