#include "evaluate/soft_limit.hpp"

#include "evaluate/fixed_range.hpp"
#include "hqshapes/detail/physics/soft_integrals.hpp"
#include "hqshapes/errors.hpp"
#include "physics/custom_shape.hpp"
#include "physics/shape_formulas.hpp"
#include "physics/soft_edge.hpp"
#include "physics/soft_quadrature.hpp"
#include "scalar/quad.hpp"

namespace hqshapes::detail {
namespace {

ShapeDefinition mirrored(ShapeDefinition shape) {
  shape.mirrored = true;
  return shape;
}

template <class Formulas>
Ball half_integral(const Formulas& formulas, const Mass& mass) {
  const long goal_bits = PrecisionScope::bits() - 24;
  const auto soft = [&](const SoftDirection<BigFloat>& gluon) { return formulas.soft(gluon); };
  Ball integral =
      to_ball(soft_integral_by_quadrature(MassConstants<BigFloat>(mass), soft, goal_bits));
  // It may be zero. A factor in the soft function adds a multiple of this to it.
  const Ball unit = SoftIntegrals<Ball>(MassConstants<Ball>(mass)).of_unit();
  if (2 * (abs(integral) + unit).accurate_bits() < goal_bits) {
    throw AccuracyError("I_e did not converge: the soft function is not smooth");
  }
  return integral;
}

template <class T>
Ball half_integral_in(const ShapeDefinition& shape, const Mass& mass) {
  const ShapeFormulas<T> formulas(shape, mass);
  const auto soft = [&](const SoftDirection<T>& gluon) { return formulas.soft(gluon); };
  const Estimate<T> integral =
      soft_integral_by_quadrature(MassConstants<T>(mass), soft, precision_bits<T>());
  return isfinite(integral.error) ? to_ball(integral) : Ball::unknown();
}

}  // namespace

SoftDirection<Ball> exact_direction(const Mass& mass, const Exact& z) {
  const mpq_class other = 1 - z.rational();
  const Exact product(mpq_class(z.rational() * other - mass.squared().rational()));
  if (product <= 0) throw InputError("the soft function needs z(1 - z) > m^2");
  const Ball near(z.rational() > other ? Exact(other) : z);
  const MassConstants<Ball> constants(mass);
  const Ball to_other = Ball(Exact(mpq_class(abs(z.rational() - other)))) / 2 + constants.v / 2;
  return {near, Ball(product) / to_other, to_other};
}

Ball inverse_soft_power(const ShapeDefinition& shape, const Mass& mass) {
  if (!shape.is_custom()) return shape.is_groomed() ? Ball() : 1 / Ball(shape.soft_power());
  if (shape.recording) return shape.recording->soft_edge()->inverse_power();
  const auto in_half = [&](const ShapeDefinition& half) {
    const std::optional<BigFloat> power = CustomShape(half, mass).soft_power();
    return power ? 1 / Ball(*power).widened(ldexp(Ball(*power), 8 - PrecisionScope::bits()))
                 : Ball();
  };
  Ball inverse = in_half(shape);
  if (!(inverse - in_half(mirrored(shape))).contains_zero()) {
    throw UndefinedError(
        "the shape has one soft power beside the quark and another beside the antiquark, so A_e, "
        "B_plus and the non-singular parts do not exist");
  }
  return inverse;
}

Ball soft_function(const ShapeDefinition& shape, const Mass& mass, const Exact& z) {
  const SoftDirection<Ball> gluon = exact_direction(mass, z);
  const bool is_mirrored = 2 * z.rational() > 1;
  if (!shape.is_custom()) return ShapeFormulas<Ball>(shape, mass).soft(gluon);
  if (shape.recording) {
    const Ball w = sqrt(2 * gluon.from_quark / (gluon.from_quark + gluon.to_other));
    return shape.recording->soft_edge()->soft_function(w, is_mirrored);
  }
  const Ball value(
      CustomShape(is_mirrored ? mirrored(shape) : shape, mass)
          .soft({gluon.z.midpoint(), gluon.from_quark.midpoint(), gluon.to_other.midpoint()}));
  return value.widened(ldexp(value, 16 - PrecisionScope::bits()));
}

Ball numerical_soft_integral(const ShapeDefinition& shape, const Mass& mass) {
  if (!shape.is_custom()) return half_integral(ShapeFormulas<BigFloat>(shape, mass), mass);
  if (shape.recording) return shape.recording->soft_edge()->soft_integral();
  const CustomShape custom(shape, mass);
  if (custom.is_symmetric()) return half_integral(custom, mass);
  return (half_integral(custom, mass) + half_integral(CustomShape(mirrored(shape), mass), mass)) /
         2;
}

Ball numerical_soft_integral(const ShapeDefinition& shape, const Mass& mass, Arithmetic fixed) {
  if (!holds_constants(mass, exponent_range(fixed))) return Ball::unknown();
  return fixed == Arithmetic::fixed_double ? half_integral_in<double>(shape, mass)
                                           : half_integral_in<Quad>(shape, mass);
}

}  // namespace hqshapes::detail
