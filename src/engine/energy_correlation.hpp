#pragma once

#include <utility>

#include "distributions/correlation_integrals.hpp"
#include "engine/real_emission.hpp"
#include "engine/running_mass.hpp"

namespace hqshapes::detail {

/// What takes the place of the contours for the energy-energy correlation, whose level lines need
/// no search. The Born term and the loop put half their weight at each end of the range.
class EnergyCorrelation {
 public:
  EnergyCorrelation(const RealEmission& emission, const RunningMass& running_mass,
                    const Accuracy& accuracy)
      : emission_(emission), running_mass_(running_mass), accuracy_(accuracy) {}

  /// For e > 0. At e = 1 nothing is above, and F is infinite.
  [[nodiscard]] LevelIntegrals integrate(const Abscissa& e, const Needs& needs,
                                         const Effort& effort) const;

  /// The coefficients of the delta function and of the plus distribution at one end, for m > 0.
  [[nodiscard]] PerCurrent<Ball> delta(RangeEnd end, const Effort& effort) const;
  [[nodiscard]] PerCurrent<Ball> plus(RangeEnd end, const Effort& effort) const;

 private:
  /// With an exact zero at e = 1.
  [[nodiscard]] Opening<Ball> opening(const Abscissa& e, long bits) const;
  /// Runs compute(integrals, effort) by the method and in the arithmetic that were asked for.
  template <class Computation>
  [[nodiscard]] LevelIntegrals run(const Effort& effort, const Computation& compute) const;
  [[nodiscard]] const PerCurrent<Ball>& shortfall(const CorrelationIntegrals& integrals,
                                                  const Effort& effort) const;
  /// Half of a term at the Born point, that of a running mass included.
  [[nodiscard]] PerCurrent<Ball> at_one_end(const PerCurrent<Ball>& pole,
                                            const Effort& effort) const;
  [[nodiscard]] PerCurrent<Ball> half_total(const Effort& effort) const;
  /// A closed form, in the arithmetic of the effort.
  [[nodiscard]] static PerCurrent<Ball> closed(const Constants& constants, Quantity quantity,
                                               const Effort& effort);

  const RealEmission& emission_;
  const RunningMass& running_mass_;
  Accuracy accuracy_;
  Memo<std::pair<Arithmetic, long>, PerCurrent<Ball>> shortfalls_;
};

}  // namespace hqshapes::detail
