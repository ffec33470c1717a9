#pragma once

#include <memory>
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
  Exact pole_mass;      ///< in GeV
  Exact alpha_s;
  Electroweak electroweak = {};
};

enum class Unit {
  picobarn,
  total  ///< divided by the total cross section at this order, with no expansion in α_s
};

/// Physical distributions: Born term plus first order, summed over both currents. It behaves as
/// Distribution does; the normalisation of the settings has no effect.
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
  /// Over low ≤ e < high.
  [[nodiscard]] Estimate<Real> bin(const Abscissa& low, const Abscissa& high) const;

 private:
  std::shared_ptr<const detail::PhysicalCalculator> calculator_;
};

}  // namespace hqshapes
