#include "physics/closed_forms/closed_forms.hpp"

#include <stdexcept>

#include "physics/closed_forms/c_jettiness.hpp"
#include "physics/closed_forms/hemisphere_shapes.hpp"
#include "physics/closed_forms/massless_thrust.hpp"

namespace hqshapes::detail {
namespace {

using Formula = closed::Terms<Ball> (*)(const MassConstants<Ball>& mass, const Ball& level);

/// Null where there is no closed form.
struct Formulas {
  Formula differential = nullptr;
  Formula above = nullptr;
};

/// Without a mass the schemes coincide, and one of the two hemispheres is massless.
Formulas massless_formulas(const ShapeDefinition& shape) {
  if (shape.family == Family::c_parameter) return {closed::c_jettiness};
  if (shape.family == Family::broadening) return {};
  if (shape.family == Family::angularity && shape.a != 0) return {};
  return {closed::massless_thrust, closed::massless_thrust_above};
}

Formulas find_formulas(const ShapeDefinition& shape, const Mass& mass) {
  if (mass.is_zero()) return massless_formulas(shape);
  if (mass.is_threshold() || shape.scheme != Scheme::M) return {};
  switch (shape.family) {
    case Family::thrust: return {closed::two_jettiness, closed::two_jettiness_above};
    case Family::c_parameter: return {closed::c_jettiness};
    case Family::heavy_jet_mass: return {closed::heavy_jet_mass, closed::heavy_jet_mass_above};
    case Family::hemisphere_mass_sum:
      return {closed::hemisphere_mass_sum, closed::hemisphere_mass_sum_above};
    default: return {};
  }
}

PerCurrent<Ball> evaluate(Formula formula, const Mass& mass, const Ball& level) {
  if (formula == nullptr) throw std::logic_error("this distribution has no closed form");
  if (!level.is_positive()) return {Ball::unknown(), Ball::unknown()};
  const MassConstants<Ball> constants(mass);
  return formula(constants, level).per_current(constants);
}

/// The shape over the variable that its formulas are written in.
int normalisation(const ShapeDefinition& shape) {
  return shape.family == Family::c_parameter && !shape.reduced ? 6 : 1;
}

}  // namespace

bool has_closed_differential(const ShapeDefinition& shape, const Mass& mass) {
  return find_formulas(shape, mass).differential != nullptr;
}

bool has_closed_cumulative(const ShapeDefinition& shape, const Mass& mass) {
  return find_formulas(shape, mass).above != nullptr;
}

PerCurrent<Ball> closed_differential(const ShapeDefinition& shape, const Mass& mass,
                                     const Ball& level) {
  const int factor = normalisation(shape);
  const auto [vector, axial] =
      evaluate(find_formulas(shape, mass).differential, mass, level / factor);
  return {vector / factor, axial / factor};
}

PerCurrent<Ball> closed_above(const ShapeDefinition& shape, const Mass& mass, const Ball& level) {
  return evaluate(find_formulas(shape, mass).above, mass, level / normalisation(shape));
}

}  // namespace hqshapes::detail
