#include "evaluate/cross_checks.hpp"

#include "evaluate/soft_limit.hpp"
#include "physics/delta_routes.hpp"
#include "physics/shape_formulas.hpp"

namespace hqshapes::detail {
namespace {

void require_open_range(const Mass& mass, const std::string& what) {
  if (mass.is_zero() || mass.is_threshold()) throw InputError(what + " needs 0 < m < 1/2");
}

template <class Formula>
Ball delivered(const Accuracy& accuracy, const Formula& formula) {
  return accuracy.deliver(refine(accuracy.bits() + 2, formula));
}

template <class T>
PerCurrent<T> delta_along(DeltaRoute route, const Mass& quark_mass, const Coupling& coupling,
                          const T& soft_integral) {
  const MassConstants<T> mass(quark_mass);
  if (coupling.is_higgs()) {
    return route == DeltaRoute::unitarity
               ? higgs_delta_from_unitarity(mass, coupling, soft_integral)
               : higgs_delta_from_diagrams(mass, coupling, mass.m, soft_integral);
  }
  if (route == DeltaRoute::unitarity) return delta_from_unitarity(mass, soft_integral);
  const auto [vector, axial] = delta_from_diagrams(mass, mass.m, soft_integral);
  return {vector.finite, axial.finite};
}

}  // namespace

PerCurrent<Ball> delta_by(DeltaRoute route, const Calculator& calculator) {
  if (route == DeltaRoute::main_result) return calculator.constant(Quantity::delta);
  require_open_range(calculator.mass(), "this route to A_e");
  const Accuracy& accuracy = calculator.accuracy();
  const ShapeDefinition& shape = calculator.shape().definition();
  const Mass& mass = calculator.mass();
  if (calculator.recipe().angular != Angular::total)
    throw InputError("this route to A_e gives only the whole cross section, and no angular part");
  if (shape.event_weight) throw InputError("this route to A_e takes no weight and no cut");
  if (shape.is_custom() && calculator.needs_support_rate())
    throw InputError(
        "this route to A_e needs a shape that is above e_min wherever there is a gluon");
  const auto pole = [&](Arithmetic arithmetic, long bits) {
    if (arithmetic != Arithmetic::automatic && !falls_back_for_custom(accuracy, shape)) {
      const auto value = try_in_type(accuracy, "delta", [&]<class T>(const T& /*type*/) {
        return delta_along(route, mass, shape.weight.coupling,
                           ShapeFormulas<T>(shape, mass).soft_integral());
      });
      if (value) return *value;
    }
    return refine(bits, [&] {
      return delta_along(route, mass, shape.weight.coupling,
                         calculator.constants().evaluate_soft_integral());
    });
  };
  return calculator.deliver(
      calculator.running_mass().shifted(pole, accuracy.arithmetic(), accuracy.bits() + 2));
}

Ball soft_integral_by_quadrature(const Calculator& calculator) {
  require_open_range(calculator.mass(), "I_e by quadrature");
  if (calculator.recipe().certify) throw InputError("I_e by quadrature comes with no proof");
  const Accuracy& accuracy = calculator.accuracy();
  const ShapeDefinition& shape = calculator.shape().definition();
  if (accuracy.is_fixed() && !falls_back_for_custom(accuracy, shape)) {
    const Ball value = numerical_soft_integral(shape, calculator.mass(), accuracy.arithmetic());
    if (keeps(for_coefficients, accuracy, value)) return accuracy.deliver(value);
    fall_back_for_digits(for_coefficients, accuracy, "I_e by quadrature");
  }
  return delivered(accuracy, [&] { return numerical_soft_integral(shape, calculator.mass()); });
}

Ball soft_function_at(const Exact& z, const Calculator& calculator) {
  const Accuracy& accuracy = calculator.accuracy();
  const ShapeDefinition& shape = calculator.shape().definition();
  const Mass& mass = calculator.mass();
  const PrecisionScope scope(accuracy.bits() + 16);
  const SoftDirection<Ball> gluon = exact_direction(mass, z);
  if (!falls_back_for_custom(accuracy, shape)) {
    const auto value = try_in_type(accuracy, "f_e", [&]<class T>(const T& /*type*/) {
      return ShapeFormulas<T>(shape, mass)
          .soft(SoftDirection<T>{from_ball<T>(gluon.z), from_ball<T>(gluon.from_quark),
                                 from_ball<T>(gluon.to_other)});
    });
    if (value) return accuracy.deliver(*value);
  }
  return delivered(accuracy, [&] { return soft_function(shape, mass, z); });
}

void check_form_factor_inputs(const Mass& mass, const Exact& scale) {
  require_open_range(mass, "a form factor");
  if (scale <= 0) throw InputError("the scale mu/Q must be positive");
}

std::array<Ball, 5> form_factor_values(const Mass& mass, const Exact& scale,
                                       const Accuracy& accuracy) {
  check_form_factor_inputs(mass, scale);
  const auto part = [&](const auto& select) {
    const auto formula = [&]<class T>(const T& /*type*/) -> T {
      return select(form_factors(MassConstants<T>(mass), from_exact<T>(scale)));
    };
    const std::optional<Ball> value = try_in_type(accuracy, "a form factor", formula);
    return value ? accuracy.deliver(*value) : delivered(accuracy, [&] { return formula(Ball()); });
  };
  return {part([](const auto& all) { return all.vector.pole; }),
          part([](const auto& all) { return all.vector.finite; }),
          part([](const auto& all) { return all.magnetic; }),
          part([](const auto& all) { return all.axial.finite; }),
          part([](const auto& all) { return all.longitudinal; })};
}

}  // namespace hqshapes::detail
