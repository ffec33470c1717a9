#include "physics/electroweak.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {
namespace {

bool is_up_type(const std::string& flavour) {
  if (flavour == "u" || flavour == "c" || flavour == "t") return true;
  if (flavour == "d" || flavour == "s" || flavour == "b") return false;
  throw InputError(fmt::format("unknown flavour '{:.40}': choose from d, u, s, c, b, t", flavour));
}

/// (ħc)² in GeV² pb, from the constants that define the SI.
Ball picobarn_gev2() {
  const Ball planck(Exact("6.62607015e-34"));
  const Ball joule_per_gev(Exact("1.602176634e-10"));
  const Ball metres = planck * 299'792'458 / (2 * pi<Ball>() * joule_per_gev);
  return square(metres) * Ball(Exact("1e40"));
}

}  // namespace

void set_polarisations(Process& process, std::string_view text) {
  const std::size_t comma = text.find(',');
  process.electron_polarisation = text.substr(0, comma);
  if (comma != std::string_view::npos) process.positron_polarisation = text.substr(comma + 1);
}

Mass checked_mass(const Process& process) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw InputError(message);
  };
  const Electroweak& inputs = process.electroweak;
  is_up_type(process.flavour);
  require(process.energy > 0, "the energy Q must be positive");
  require(process.pole_mass >= 0 && 2 * process.pole_mass.rational() <= process.energy.rational(),
          "the quark's mass must lie between 0 and Q/2");
  require(process.alpha_s >= 0 && process.alpha_s <= 1, "alpha_s must lie between 0 and 1");
  require(inputs.alpha > 0 && inputs.alpha < 1, "alpha must lie between 0 and 1, as 1/128 does");
  require(inputs.z_mass > 0 && inputs.z_width >= 0,
          "the Z needs a positive mass and no negative width");
  require(inputs.z_width > 0 || inputs.z_mass != process.energy, "on its pole the Z needs a width");
  require(inputs.sin2_theta_w > 0 && inputs.sin2_theta_w < 1,
          "sin^2(theta_W) must lie between 0 and 1");
  require(abs(process.electron_polarisation.rational()) <= 1 &&
              abs(process.positron_polarisation.rational()) <= 1,
          "a polarisation lies between -1 and 1");
  require(process.electron_polarisation.rational() * process.positron_polarisation.rational() < 1,
          "fully polarised beams of the same helicity do not annihilate");
  return Mass(Exact(mpq_class(process.pole_mass.rational() / process.energy.rational())));
}

PerCurrent<Ball> born_factors(const Process& process, Angular angular) {
  const Electroweak& inputs = process.electroweak;
  const mpq_class& sin2 = inputs.sin2_theta_w.rational();
  const mpq_class isospin(is_up_type(process.flavour) ? 1 : -1, 2);
  const mpq_class charge = isospin + mpq_class(1, 6);
  // Couplings to the Z, times 2 sin θ_W cos θ_W.
  const mpq_class quark = isospin - 2 * charge * sin2;
  const mpq_class mixing = 4 * sin2 * (1 - sin2);

  const mpq_class off_shell =
      1 - square<mpq_class>(inputs.z_mass.rational() / process.energy.rational());
  const mpq_class propagator =
      1 /
      (square(off_shell) + square<mpq_class>(inputs.z_width.rational() / inputs.z_mass.rational()));
  mpq_class vector;
  mpq_class axial;
  mpq_class interference;
  for (const int helicity : {-1, 1}) {
    // An electron annihilates with a positron of the other helicity.
    const mpq_class share = (1 + helicity * process.electron_polarisation.rational()) *
                            (1 - helicity * process.positron_polarisation.rational()) / 2;
    const mpq_class electron = (2 * sin2 - (helicity < 0 ? 1 : 0)) / mixing;
    const mpq_class z_only = square(electron) * propagator;
    const mpq_class mixed = -charge * electron * off_shell * propagator;
    vector += share * (square(charge) + square(quark) * z_only + 2 * quark * mixed);
    axial += share * z_only / 4;
    interference -= share * helicity * 2 * isospin * (mixed + quark * z_only);
  }
  const Ball scale =
      4 * pi<Ball>() * square(Ball(inputs.alpha) / Ball(process.energy)) * picobarn_gev2();
  if (angular == Angular::forward_backward) vector = axial = interference;
  return {scale * Ball(Exact(vector)), scale * Ball(Exact(axial))};
}

PerCurrent<Ball> current_weights(const Process& process, Angular angular) {
  PerCurrent<Ball> weights = born_factors(process, angular);
  if (angular == Angular::forward_backward) weights.axial = 0;
  return weights;
}

}  // namespace hqshapes::detail
