#pragma once

#include <memory>

#include "hqshapes/mass.hpp"
#include "levelset/explicit_lines.hpp"
#include "levelset/integrand.hpp"
#include "levelset/observable.hpp"
#include "physics/shape_definition.hpp"

// What is integrated over phase space, for m < 1/2. The two densities are those of the two currents
// of a Boson. Each integrand has a file of its own in this folder.
namespace hqshapes::detail {

/// Which terms of the matrix element count.
enum class Radiation { all, hard };

/// The patches of an observable cover z ≤ 1/2, and count twice, or they cover both halves.
enum class Coverage { one_half, both_halves };

std::unique_ptr<const Integrand> cross_section_integrand(const Mass& mass, Coverage coverage,
                                                         Boson boson, Radiation radiation);

std::unique_ptr<const Integrand> angular_integrand(const Mass& mass, Coverage coverage,
                                                   const Weight& weight);

/// The one that a weight stands for.
std::unique_ptr<const Integrand> integrand_for(const Observable& observable, const Mass& mass,
                                               const Weight& weight,
                                               Radiation radiation = Radiation::all);

/// The energy-energy correlation. Its integral above a level lacks R₁/2.
std::shared_ptr<const ExplicitLines> correlation_lines(Scheme scheme, const Mass& mass,
                                                       Boson boson);

}  // namespace hqshapes::detail
