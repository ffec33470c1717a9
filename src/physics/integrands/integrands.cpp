#include "physics/integrands/integrands.hpp"

#include "physics/chart.hpp"

namespace hqshapes::detail {

std::unique_ptr<const Integrand> integrand_for(const Observable& observable, const Mass& mass,
                                               const Weight& weight, Radiation radiation) {
  const Coverage coverage = observable.patches().contains(patch_id(PatchKind::soft, true))
                                ? Coverage::both_halves
                                : Coverage::one_half;
  if (weight.is_oriented()) return angular_integrand(mass, coverage, weight);
  return cross_section_integrand(mass, coverage, radiation);
}

}  // namespace hqshapes::detail
