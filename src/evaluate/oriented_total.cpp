#include "evaluate/oriented_total.hpp"

#include "evaluate/level_integrals.hpp"
#include "evaluate/level_sets.hpp"
#include "evaluate/type_range.hpp"
#include "levelset/problem.hpp"
#include "levelset/proof/proof.hpp"
#include "physics/integrands/integrands.hpp"
#include "physics/observable_of.hpp"

namespace hqshapes::detail {

PerCurrent<Ball> oriented_excess(Weight weight, const Mass& mass, Arithmetic arithmetic,
                                 bool is_certified) {
  weight.is_subtracted = true;
  // Only its patches matter.
  const auto any_shape = observable_of({}, mass);
  auto integrand = integrand_for(*any_shape, mass, weight);
  if (is_certified) return per_current(prove_total(*any_shape, *integrand));
  const auto problem =
      std::make_shared<const Problem>(enclosed_topology(any_shape), std::move(integrand));
  const LevelSets sets([&](long /*bits*/) { return LevelSetSource{problem}; });
  if (arithmetic == Arithmetic::automatic) {
    const long goal = PrecisionScope::bits();
    return per_current(sets.answer(goal + 2 * fixed_rounding_bits,
                                   [&](const LevelSet& set) { return set.total(goal); }));
  }
  try {
    if (holds_constants(mass, exponent_range(arithmetic))) {
      const LevelSet& set = sets.fixed(arithmetic);
      return per_current(set.total(set.precision() - fixed_rounding_bits));
    }
  } catch (const AccuracyError&) {
    // The caller announces a wider type.
  }
  return {Ball::unknown(), Ball::unknown()};
}

}  // namespace hqshapes::detail
