#pragma once

#include "physics/closed_forms/terms.hpp"

// The scheme-M shapes that depend only on the energy of the particle along the thrust axis
// (Lepenik and Mateu, section 5). For 0 < m < 1/2.
namespace hqshapes::detail::closed {

Terms<Ball> heavy_jet_mass(const MassConstants<Ball>& mass, const Ball& level);
Terms<Ball> heavy_jet_mass_above(const MassConstants<Ball>& mass, const Ball& level);
Terms<Ball> hemisphere_mass_sum(const MassConstants<Ball>& mass, const Ball& level);
Terms<Ball> hemisphere_mass_sum_above(const MassConstants<Ball>& mass, const Ball& level);
Terms<Ball> two_jettiness(const MassConstants<Ball>& mass, const Ball& level);
Terms<Ball> two_jettiness_above(const MassConstants<Ball>& mass, const Ball& level);

}  // namespace hqshapes::detail::closed
