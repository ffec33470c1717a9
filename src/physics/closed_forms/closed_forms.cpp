#include "physics/closed_forms/closed_forms.hpp"

#include <stdexcept>

#include "physics/closed_forms/c_jettiness.hpp"
#include "physics/closed_forms/hemisphere_shapes.hpp"
#include "physics/closed_forms/massless_correlation.hpp"
#include "physics/closed_forms/massless_thrust.hpp"
#include "scalar/quad.hpp"
#include "scalar/rounded.hpp"

namespace hqshapes::detail {
namespace {

template <class T>
using ClosedForm = closed::Terms<T> (*)(const MassConstants<T>& mass, const T& level);

/// Null where there is no closed form.
template <class T>
struct Formulas {
  ClosedForm<T> differential = nullptr;
  ClosedForm<T> above = nullptr;
};

/// Without a mass the schemes coincide, and one of the two hemispheres is massless. JADE is then
/// the thrust.
template <class T>
Formulas<T> massless_formulas(const ShapeDefinition& shape) {
  if (shape.is_correlation())
    return {closed::massless_correlation<T>, closed::massless_correlation_above<T>};
  if (shape.family == Family::c_parameter) return {closed::c_jettiness<T>};
  if (shape.family == Family::broadening || shape.soft_power() != 1) return {};
  if (shape.family == Family::angularity && shape.a != 0) return {};
  return {closed::massless_thrust<T>, closed::massless_thrust_above<T>};
}

template <class T>
Formulas<T> find_formulas(const ShapeDefinition& shape, const Mass& mass) {
  if (shape.is_groomed()) return {};
  if (mass.is_zero()) return massless_formulas<T>(shape);
  if (mass.is_threshold() || shape.scheme != Scheme::M) return {};
  switch (shape.family) {
    case Family::thrust: return {closed::two_jettiness<T>, closed::two_jettiness_above<T>};
    case Family::c_parameter: return {closed::c_jettiness<T>};
    case Family::heavy_jet_mass:
      return {closed::heavy_jet_mass<T>, closed::heavy_jet_mass_above<T>};
    case Family::hemisphere_mass_sum:
      return {closed::hemisphere_mass_sum<T>, closed::hemisphere_mass_sum_above<T>};
    default: return {};
  }
}

template <class T>
PerCurrent<T> evaluate(ClosedForm<T> formula, const ShapeDefinition& shape, const Mass& mass,
                       const T& level) {
  if (formula == nullptr) throw std::logic_error("this distribution has no closed form");
  if (!level.is_positive()) return {T::unknown(), T::unknown()};
  const MassConstants<T> constants(mass);
  return formula(constants, level).per_current(constants, shape.weight.coupling.boson);
}

/// The shape over the variable that its formulas are written in.
int normalisation(const ShapeDefinition& shape) {
  return shape.family == Family::c_parameter && !shape.reduced ? 6 : 1;
}

}  // namespace

bool has_closed_differential(const ShapeDefinition& shape, const Mass& mass) {
  return find_formulas<Ball>(shape, mass).differential != nullptr;
}

bool has_closed_cumulative(const ShapeDefinition& shape, const Mass& mass) {
  return find_formulas<Ball>(shape, mass).above != nullptr;
}

template <class T>
PerCurrent<T> closed_differential(const ShapeDefinition& shape, const Mass& mass, const T& level) {
  const int factor = normalisation(shape);
  const auto [vector, axial] =
      evaluate(find_formulas<T>(shape, mass).differential, shape, mass, level / factor);
  return {vector / factor, axial / factor};
}

template <class T>
PerCurrent<T> closed_above(const ShapeDefinition& shape, const Mass& mass, const T& level) {
  return evaluate(find_formulas<T>(shape, mass).above, shape, mass, level / normalisation(shape));
}

template PerCurrent<Ball> closed_differential(const ShapeDefinition&, const Mass&, const Ball&);
template PerCurrent<Rounded<double>> closed_differential(const ShapeDefinition&, const Mass&,
                                                         const Rounded<double>&);
template PerCurrent<Rounded<Quad>> closed_differential(const ShapeDefinition&, const Mass&,
                                                       const Rounded<Quad>&);
template PerCurrent<Ball> closed_above(const ShapeDefinition&, const Mass&, const Ball&);
template PerCurrent<Rounded<double>> closed_above(const ShapeDefinition&, const Mass&,
                                                  const Rounded<double>&);
template PerCurrent<Rounded<Quad>> closed_above(const ShapeDefinition&, const Mass&,
                                                const Rounded<Quad>&);

}  // namespace hqshapes::detail
