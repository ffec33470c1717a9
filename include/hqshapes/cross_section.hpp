#pragma once

#include <memory>
#include <optional>
#include <string>

#include "hqshapes/distribution.hpp"

namespace hqshapes {

namespace detail {
class PhysicalCalculator;
}

/// Masses and widths in GeV.
struct Electroweak {
  Exact alpha = "1/128";
  Exact z_mass = "91.1876";
  Exact z_width = "2.4952";
  Exact sin2_theta_w = "0.2312";
};

/// e⁺e⁻ → γ*, Z → q q̄ at the centre-of-mass energy Q.
struct Process {
  std::string flavour;  ///< d, u, s, c, b or t
  Exact energy;         ///< Q in GeV
  Exact pole_mass;      ///< in GeV; the running mass, if the settings name such a scheme
  Exact alpha_s;
  Electroweak electroweak = {};
  /// Along its own direction of flight, from −1 (left-handed) to 1 (right-handed).
  Exact electron_polarisation = 0;
  Exact positron_polarisation = 0;
};

enum class Unit {
  picobarn,
  total  ///< divided by the total cross section at this order, with no expansion in α_s
};

/// Physical distributions: Born term plus first order, summed over both currents. It behaves as
/// Distribution does; the normalisation of the settings has no effect. With an angular part in
/// the settings all values are of that part, and Unit::total divides by the total of all parts.
/// That total, like total(), knows nothing of a weight or a cut in the settings.
template <class Real>
class CrossSection {
 public:
  CrossSection(const Shape& shape, const Process& process, Unit unit,
               const Settings& settings = {});

  /// σ₀ of each current, for massless quarks, always in pb.
  [[nodiscard]] Result<Real> born_factors() const;
  /// Always in pb.
  [[nodiscard]] Estimate<Real> total() const;

  /// dσ/de away from e_min.
  [[nodiscard]] Estimate<Real> differential(const Abscissa& e) const;
  [[nodiscard]] Estimate<Real> cumulative(const Abscissa& e) const;
  /// The cross section of the events above e.
  [[nodiscard]] Estimate<Real> jet_rate(const Abscissa& e) const;
  /// With the kernel of the settings, and with the Born term.
  [[nodiscard]] Estimate<Real> folded(const Exact& x) const;
  /// Over low ≤ e < high.
  [[nodiscard]] Estimate<Real> bin(const Abscissa& low, const Abscissa& high) const;

  // These two take the axis of the settings, and no angular part. With a cut they count only the
  // events with e up to it.

  /// dσ/d cos θ, where θ is the angle between the electron beam and the axis.
  [[nodiscard]] Estimate<Real> in_angle(const Exact& cosine,
                                        const std::optional<Abscissa>& cut = {}) const;
  /// (3/4) σ_F/σ, with no expansion in α_s.
  [[nodiscard]] Estimate<Real> asymmetry(const std::optional<Abscissa>& cut = {}) const;

 private:
  std::shared_ptr<const detail::PhysicalCalculator> calculator_;
};

}  // namespace hqshapes
