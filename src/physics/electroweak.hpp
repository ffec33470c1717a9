#pragma once

#include <array>
#include <utility>

#include "hqshapes/cross_section.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

/// The options that set the electroweak inputs, in every command that has them.
inline constexpr std::array<std::pair<const char*, Exact Electroweak::*>, 4> electroweak_options{
    {{"--alpha", &Electroweak::alpha},
     {"--z-mass", &Electroweak::z_mass},
     {"--z-width", &Electroweak::z_width},
     {"--sin2-theta-w", &Electroweak::sin2_theta_w}}};

/// From "P" or "P,P": those of the electrons and of the positrons. Throws InputError.
void set_polarisations(Process& process, std::string_view text);

/// The mass over Q. Throws InputError if anything in the process is out of range.
Mass checked_mass(const Process& process);

/// σ₀ of each current in pb, for massless quarks (Lepenik and Mateu, eq. (3.1); see
/// docs/corrections.md). For the forward-backward part, both are that of the interference.
PerCurrent<Ball> born_factors(const Process& process, Angular angular = Angular::total);

/// What the values of the currents are multiplied by before they are added: the Born factors, but
/// with that of the forward-backward part only once.
PerCurrent<Ball> current_weights(const Process& process, Angular angular);

}  // namespace hqshapes::detail
