#include "evaluate/constants.hpp"

#include <fmt/format.h>

#include "evaluate/fixed_types.hpp"
#include "evaluate/oriented_total.hpp"
#include "evaluate/refine.hpp"
#include "evaluate/soft_limit.hpp"
#include "hqshapes/detail/physics/coefficients.hpp"
#include "physics/custom_shape.hpp"
#include "physics/higgs.hpp"
#include "physics/orientation.hpp"
#include "physics/recording.hpp"
#include "physics/scale_bits.hpp"
#include "physics/shape_formulas.hpp"

namespace hqshapes::detail {
namespace {

template <class T>
PerCurrent<T> closed_delta(const MassConstants<T>& mass, const Coupling& coupling,
                           const T& soft_integral) {
  return coupling.is_higgs() ? higgs_delta_coefficient(mass, coupling, soft_integral)
                             : delta_coefficient(mass, soft_integral);
}

template <class T>
PerCurrent<T> closed_constant(Quantity quantity, const ShapeDefinition& shape, const Mass& mass) {
  const MassConstants<T> constants(mass);
  const Coupling& coupling = shape.weight.coupling;
  if (quantity == Quantity::r0) return born_cross_section(constants, coupling.boson);
  if (quantity == Quantity::r1)
    return coupling.is_higgs() ? higgs_total_correction(constants, coupling)
                               : total_correction(constants);
  if (quantity == Quantity::plus) {
    if (shape.is_groomed()) return {T(0), T(0)};
    const auto [vector, axial] = plus_coefficient(constants, coupling.boson);
    const T power = from_exact<T>(shape.soft_power());
    return {vector / power, axial / power};
  }
  if (shape.is_correlation() && (quantity == Quantity::e_min || quantity == Quantity::e_max)) {
    const T end(quantity == Quantity::e_max ? 1 : 0);
    return {end, end};
  }
  const ShapeFormulas<T> formulas(shape, mass);
  if (quantity == Quantity::delta)
    return closed_delta(constants, coupling, formulas.soft_integral());
  T value = quantity == Quantity::soft_integral ? formulas.soft_integral() : formulas.minimum();
  if (quantity == Quantity::e_max) {
    value = shape.soft ? value + formulas.soft_range() : formulas.maximum().value();
  }
  return {value, value};
}

/// Turns a coefficient of the whole cross section into that of an oriented part. R₁ then still
/// lacks its oriented_excess.
template <class T>
PerCurrent<T> oriented(const PerCurrent<T>& whole, Quantity quantity, const Weight& weight,
                       const Mass& mass) {
  if (!weight.is_oriented()) return whole;
  const MassConstants<T> constants(mass);
  if (quantity == Quantity::r0 || quantity == Quantity::plus)
    return oriented_share_of(whole.vector, weight.angular, constants);
  if (quantity == Quantity::r1 && mass.is_zero()) {
    const T value = massless_oriented_correction<T>(weight);
    return {value, value};
  }
  if (quantity == Quantity::r1 || quantity == Quantity::delta)
    return oriented_with_loop(whole.vector, weight.angular, constants);
  return whole;
}

PerCurrent<Ball> with_excess(PerCurrent<Ball> value, Quantity quantity, const Weight& weight,
                             const Mass& mass, Arithmetic arithmetic, bool is_certified = false) {
  if (quantity != Quantity::r1 || !weight.is_oriented() || mass.is_zero() || mass.is_threshold())
    return value;
  const PerCurrent<Ball> excess = oriented_excess(weight, mass, arithmetic, is_certified);
  return {value.vector + excess.vector, value.axial + excess.axial};
}

}  // namespace

const Ball& Constants::inverse_soft_power(long bits) const {
  const long rung = precision_rung(bits + 16);
  return inverse_powers_.get(rung, [&] {
    const PrecisionScope scope(rung);
    return detail::inverse_soft_power(shape_.definition(), mass_);
  });
}

bool Constants::ignores_soft_gluons() const {
  const ShapeDefinition& shape = shape_.definition();
  if (shape.is_correlation()) return !mass_.is_zero();
  return !mass_.is_zero() && !mass_.is_threshold() && shape.recording &&
         !shape.recording->zero_faces().empty() && inverse_soft_power(1).is_zero();
}

void Constants::require_soft_limit(std::string_view what) const {
  if (!mass_.is_zero()) {
    if (shape_.definition().is_sampled()) static_cast<void>(inverse_soft_power(1));
    return;
  }
  throw UndefinedError(
      fmt::format("{} does not exist at m = 0: without a mass, collinear gluons make A_e and "
                  "B_plus diverge, as log^2 m and log m",
                  what));
}

void Constants::require_yukawa() const {
  const Coupling& coupling = shape_.definition().weight.coupling;
  if (coupling.is_higgs() && coupling.yukawa == Yukawa::pole && mass_.is_zero()) {
    throw UndefinedError(
        "with the Yukawa coupling on shell the loop diverges at m = 0, as 3 log m: take the scheme "
        "msbar");
  }
}

void Constants::require_existence(Quantity quantity) const {
  if (quantity == Quantity::r1) require_yukawa();
  if (quantity == Quantity::soft_integral) require_soft_limit("I_e");
  if (quantity == Quantity::plus || quantity == Quantity::delta) {
    require_soft_limit(info(quantity).name);
  }
}

const PerCurrent<Ball>& Constants::coefficient(Quantity quantity, long bits) const {
  require_existence(quantity);
  const Weight& weight = shape_.definition().weight;
  const auto whole = [&]() -> PerCurrent<Ball> {
    if (quantity == Quantity::plus && shape_.definition().is_custom()) {
      const auto [vector, axial] =
          plus_coefficient(MassConstants<Ball>(mass_), weight.coupling.boson);
      const Ball& share = inverse_soft_power(PrecisionScope::bits());
      return {share * vector, share * axial};
    }
    if (quantity == Quantity::delta && shape_.definition().is_custom()) {
      return closed_delta(MassConstants<Ball>(mass_), weight.coupling, evaluate_soft_integral());
    }
    return closed_constant<Ball>(quantity, shape_.definition(), mass_);
  };
  const auto evaluate = [&] {
    return with_excess(oriented(whole(), quantity, weight, mass_), quantity, weight, mass_,
                       Arithmetic::automatic, is_certified_);
  };
  const long rung = precision_rung(bits);
  return coefficients_.get({quantity, rung}, [&] { return refine(rung, evaluate); });
}

const PerCurrent<Ball>& Constants::in_fixed_type(Quantity quantity, Arithmetic fixed) const {
  require_existence(quantity);
  return fixed_.get({quantity, fixed}, [&] {
    const Weight& weight = shape_.definition().weight;
    const PerCurrent<Ball> closed = in_type(fixed, [&]<class T>(const T& /*type*/) {
      return oriented(closed_constant<T>(quantity, shape_.definition(), mass_), quantity, weight,
                      mass_);
    });
    const PrecisionScope scope(2 * precision_bits<Quad>());
    return with_excess(closed, quantity, weight, mass_, fixed);
  });
}

Ball Constants::evaluate_soft_integral() const {
  require_existence(Quantity::soft_integral);
  if (mass_.is_threshold()) return 0;
  if (shape_.definition().is_custom()) return numerical_soft_integral(shape_.definition(), mass_);
  return ShapeFormulas<Ball>(shape_.definition(), mass_).soft_integral();
}

PerCurrent<Ball> Constants::soft_term(const Ball& integral) const {
  const auto [vector, axial] =
      soft_emission_weight(MassConstants<Ball>(mass_), shape_.definition().weight.coupling.boson);
  return oriented(PerCurrent<Ball>{vector * integral, axial * integral}, Quantity::plus,
                  shape_.definition().weight, mass_);
}

Ball Constants::soft_integral(long bits) const {
  if (ignores_soft_gluons())
    throw UndefinedError("the shape does not see a soft gluon, so there is no I_e");
  return refine(bits, [&] {
    Ball integral = evaluate_soft_integral();
    const bool is_hopeless = PrecisionScope::bits() > 2 * bits + scale_bits(mass_);
    if (shape_.definition().is_custom() && integral.contains_zero() && !integral.is_zero() &&
        is_hopeless)
      throw AccuracyError("I_e cannot be told from zero, so it has no significant digit");
    return integral;
  });
}

const Ball& Constants::minimum(long bits) const {
  const long rung = precision_rung(bits);
  return minima_.get(rung, [&] {
    const ShapeDefinition& shape = shape_.definition();
    if (shape.is_correlation()) return Ball();
    if (shape.is_custom() && shape.recording)
      return refine(rung, [&] { return shape.recording->minimum(); });
    if (shape.is_custom()) {
      const PrecisionScope scope(rung + 8);
      const Ball value(CustomShape(shape_.definition(), mass_).minimum());
      return value.widened(ldexp(value, -rung - 4));
    }
    return refine(rung, [&] { return ShapeFormulas<Ball>(shape_.definition(), mass_).minimum(); });
  });
}

const std::optional<Ball>& Constants::range(long bits) const {
  const long rung = precision_rung(bits);
  return ranges_.get(rung, [&]() -> std::optional<Ball> {
    if (shape_.definition().is_custom()) return std::nullopt;
    if (shape_.definition().is_correlation()) return Ball(1);
    if (shape_.definition().soft) {
      return refine(rung,
                    [&] { return ShapeFormulas<Ball>(shape_.definition(), mass_).soft_range(); });
    }
    if (!ShapeFormulas<Ball>(shape_.definition(), mass_).maximum()) return std::nullopt;
    return refine(rung, [&] {
      const ShapeFormulas<Ball> formulas(shape_.definition(), mass_);
      return formulas.maximum().value() - formulas.minimum();
    });
  });
}

}  // namespace hqshapes::detail
