#include "physics/integrands/integrands.hpp"

#include "physics/chart.hpp"
#include "physics/stretch.hpp"

namespace hqshapes::detail {

std::unique_ptr<const Integrand> integrand_for(const Observable& observable, const Mass& mass,
                                               const Weight& weight, Radiation radiation) {
  const Coverage coverage = observable.patches().contains(patch_id(PatchKind::soft, true))
                                ? Coverage::both_halves
                                : Coverage::one_half;
  return stretched(weight.is_oriented()
                       ? angular_integrand(mass, coverage, weight)
                       : cross_section_integrand(mass, coverage, weight.coupling.boson, radiation),
                   observable.facts().stretch);
}

}  // namespace hqshapes::detail
