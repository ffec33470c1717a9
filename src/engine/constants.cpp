#include "engine/constants.hpp"

#include <fmt/format.h>

#include "engine/refine.hpp"
#include "physics/coefficients.hpp"
#include "physics/shape_formulas.hpp"

namespace hqshapes::detail {

void require_mass(const Mass& mass, std::string_view what) {
  if (!mass.is_zero()) return;
  throw UndefinedError(
      fmt::format("{} does not exist at m = 0: without a mass, collinear gluons make A_e and "
                  "B_plus diverge, as log^2 m and log m",
                  what));
}

const PerCurrent<Ball>& Constants::coefficient(Quantity quantity, long bits) const {
  if (quantity == Quantity::plus || quantity == Quantity::delta) {
    require_mass(mass_, info(quantity).name);
  }
  const long rung = precision_rung(bits);
  return coefficients_.get({quantity, rung},
                           [&] { return refine(rung, [&] { return evaluate(quantity); }); });
}

PerCurrent<Ball> Constants::evaluate(Quantity quantity) const {
  const MassConstants<Ball> mass(mass_);
  if (quantity == Quantity::r0) return born_cross_section(mass);
  if (mass_.is_zero()) return massless_total_correction<Ball>();
  if (mass_.is_threshold()) {
    return quantity == Quantity::plus ? PerCurrent<Ball>{} : threshold_total_correction<Ball>();
  }
  if (quantity == Quantity::r1) return total_correction(mass);
  if (quantity == Quantity::plus) return plus_coefficient(mass);
  return delta_coefficient(mass, ShapeFormulas<Ball>(shape_.definition(), mass_).soft_integral());
}

Ball Constants::soft_integral(long bits) const {
  require_mass(mass_, "I_e");
  if (mass_.is_threshold()) return 0;
  return refine(bits, [&] { return ShapeFormulas<Ball>(shape_.definition(), mass_).soft_integral(); });
}

const Ball& Constants::minimum(long bits) const {
  const long rung = precision_rung(bits);
  return minima_.get(rung, [&] {
    return refine(rung, [&] { return ShapeFormulas<Ball>(shape_.definition(), mass_).minimum(); });
  });
}

const std::optional<Ball>& Constants::range(long bits) const {
  const long rung = precision_rung(bits);
  return ranges_.get(rung, [&]() -> std::optional<Ball> {
    if (!ShapeFormulas<Ball>(shape_.definition(), mass_).maximum()) return std::nullopt;
    return refine(rung, [&] {
      const ShapeFormulas<Ball> formulas(shape_.definition(), mass_);
      return formulas.maximum().value() - formulas.minimum();
    });
  });
}

}  // namespace hqshapes::detail
