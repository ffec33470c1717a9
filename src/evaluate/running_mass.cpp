#include "evaluate/running_mass.hpp"

#include "evaluate/fixed_types.hpp"
#include "evaluate/minimum_slope.hpp"
#include "evaluate/refine.hpp"

namespace hqshapes::detail {
namespace {

/// dR₀/dm.
template <class T>
PerCurrent<T> born_slope(const MassConstants<T>& mass, const Weight& weight) {
  const Angular angular = weight.angular;
  if (weight.coupling.is_higgs()) return {-12 * mass.m * mass.v, -4 * mass.m / mass.v};
  if (angular == Angular::forward_backward) return {-8 * mass.m, -8 * mass.m};
  if (angular == Angular::longitudinal) return {4 * mass.m * (1 - 6 * mass.m2) / mass.v, T(0)};
  return {-24 * mass.m * mass.m2 / mass.v, -12 * mass.m * mass.v};
}

}  // namespace

RunningMass::RunningMass(const Constants& constants, Mass mass, const Recipe& recipe)
    : constants_(constants),
      mass_(std::move(mass)),
      recipe_(recipe),
      shifts_(recipe.mass_scheme == MassScheme::msbar ? !mass_.is_zero() : recipe.mass_scale > 0) {
  const std::optional<Exact>& scale = recipe.mass_scale;
  if (recipe.mass_scheme == MassScheme::pole && scale)
    throw InputError("the pole mass has no scale: choose the mass scheme msbar or msr");
  if (recipe.mass_scheme == MassScheme::msbar && scale && *scale <= 0)
    throw InputError("the scale mu/Q of the msbar mass must be positive");
  if (recipe.mass_scheme == MassScheme::msr && (!scale || *scale < 0))
    throw InputError("the msr mass needs a mass scale R/Q, which must not be negative");
  if (shifts_ && mass_.is_threshold()) {
    throw UndefinedError(
        "a running mass needs m < 1/2: at threshold the Born term has no expansion in the mass");
  }
}

template <class T>
T RunningMass::mass_shift(const MassConstants<T>& mass) const {
  if (!recipe_.mass_scale) return mass.m;
  T scale = from_exact<T>(*recipe_.mass_scale);
  if (recipe_.mass_scheme == MassScheme::msr) return scale;
  return mass.m * (1 + 3 * log(scale / mass.m) / 2);
}

template <class T>
PerCurrent<T> RunningMass::plus_born_shift(const PerCurrent<Ball>& pole) const {
  const MassConstants<T> mass(mass_);
  const T shift = mass_shift(mass);
  const auto [vector, axial] = born_slope(mass, constants_.shape().definition().weight);
  return {from_ball<T>(pole.vector) + shift * vector, from_ball<T>(pole.axial) + shift * axial};
}

Ball RunningMass::mass_shift() const {
  return shifts_ ? mass_shift(MassConstants<Ball>(mass_)) : Ball();
}

PerCurrent<Ball> RunningMass::born_shift() const {
  return shifts_ ? plus_born_shift<Ball>({}) : PerCurrent<Ball>();
}

PerCurrent<Ball> RunningMass::shifted(const PoleValue& pole, Arithmetic arithmetic,
                                      long bits) const {
  if (!shifts_) return pole(arithmetic, bits);
  if (arithmetic != Arithmetic::automatic) {
    const auto sum = [&]<class T>(const T& /*type*/) {
      return plus_born_shift<T>(pole(arithmetic, bits));
    };
    if (auto value = try_in_type(recipe_.accuracy, "the sum with the running mass's term", sum))
      return *std::move(value);
  }
  return refine(bits, [&] {
    return plus_born_shift<Ball>(pole(Arithmetic::automatic, PrecisionScope::bits()));
  });
}

PerCurrent<Ball> RunningMass::delta_prime(Arithmetic arithmetic, long bits) const {
  if (!shifts_) return {};
  const ShapeDefinition& shape = constants_.shape().definition();
  if (shape.is_custom() && recipe_.certify)
    throw InputError("delta-prime of this shape is a numerical derivative, and has no proof");
  const auto custom_slope = [&](long wanted) -> const Ball& {
    const long rung = precision_rung(wanted);
    return custom_slopes_.get(rung,
                              [&] { return numerical_minimum_slope(constants_, mass_, rung); });
  };
  const auto product = [&]<class T>(const T& /*type*/, const PerCurrent<Ball>& born) {
    const MassConstants<T> mass(mass_);
    const T slope =
        shape.is_custom() ? from_ball<T>(custom_slope(bits + 8)) : minimum_slope(shape, mass);
    const T factor = -mass_shift(mass) * slope;
    return PerCurrent<T>{factor * from_ball<T>(born.vector), factor * from_ball<T>(born.axial)};
  };
  if (arithmetic != Arithmetic::automatic && !falls_back_for_custom(recipe_.accuracy, shape)) {
    auto value = try_in_type(recipe_.accuracy, "delta-prime", [&](const auto& type) {
      return product(type, constants_.in_fixed_type(Quantity::r0, arithmetic));
    });
    if (value) return *std::move(value);
  }
  return refine(bits, [&] {
    return product(Ball(), constants_.coefficient(Quantity::r0, PrecisionScope::bits()));
  });
}

}  // namespace hqshapes::detail
