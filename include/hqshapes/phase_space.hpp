#pragma once

#include <cmath>
#include <cstddef>

#include "hqshapes/current.hpp"
#include "hqshapes/detail/matrix_element.hpp"
#include "hqshapes/errors.hpp"
#include "hqshapes/momenta.hpp"

namespace hqshapes {

/// The particle along which the thrust axis lies.
enum class ThrustRegion { quark, antiquark, gluon };

/// Three-body kinematics in the paper's coordinates, in the plain arithmetic of `Real`. The gluon
/// has energy y/2, the quark (1 − yz)/2 and the antiquark (1 − y(1 − z))/2, with Q = 1.
/// Functions of (y, z) throw InputError outside the Dalitz region.
template <class Real>
class PhaseSpace {
 public:
  explicit PhaseSpace(const Real& mass, Boson boson = Boson::photon_or_z)
      : m2_(mass * mass), v2_((1 - 2 * mass) * (1 + 2 * mass)), amplitude_(m2_, v2_, boson) {
    if (!(mass >= 0 && 2 * mass <= 1)) throw InputError("the mass over Q runs from 0 to 1/2");
  }

  [[nodiscard]] Real velocity() const { return root(v2_); }
  [[nodiscard]] Real z_min() const { return m2_ / z_max(); }
  [[nodiscard]] Real z_max() const { return (1 + velocity()) / 2; }
  [[nodiscard]] Real y_max(const Real& z) const { return 1 - m2_ / (z * (1 - z)); }

  [[nodiscard]] bool contains(const Real& y, const Real& z) const {
    return z > 0 && z < 1 && y > 0 && y <= y_max(z);
  }

  /// The y above which the gluon has the largest momentum.
  [[nodiscard]] Real y_thrust(const Real& z) const {
    const Real near = 2 * z < 1 ? z : Real(1 - z);
    return v2_ / (root(v2_ + 4 * m2_ * near * near) + near);
  }

  [[nodiscard]] ThrustRegion region(const Real& y, const Real& z) const {
    require_inside(y, z);
    if (y > y_thrust(z)) return ThrustRegion::gluon;
    return 2 * z <= 1 ? ThrustRegion::quark : ThrustRegion::antiquark;
  }

  /// The event lies in the x–z plane, with the gluon along z.
  [[nodiscard]] Momenta<Real> momenta(const Real& y, const Real& z) const {
    const Real across = root(transverse_squared(y, z));
    const Real quark = (1 - y * z) / 2;
    const Real antiquark = (1 - y * (1 - z)) / 2;
    const Real zero = 0 * y;
    Momenta<Real> event{{{{quark, {-across, zero, quark - (1 - z)}},
                          {antiquark, {across, zero, antiquark - z}},
                          {y / 2, {zero, zero, y / 2}}}},
                        {}};
    const auto& leading = event.particles[static_cast<std::size_t>(region(y, z))].momentum;
    const Real length = norm(leading);
    event.thrust_axis = {leading.x / length, zero, leading.z / length};
    return event;
  }

  /// M(y, z): the cross section is σ₀ (C_F α_s/π) M dy dz / y.
  [[nodiscard]] Real matrix_element(Current current, const Real& y, const Real& z) const {
    const Real s = z * (1 - z);
    return y * amplitude_.template over_y<Real>(y, s, transverse_squared(y, z) / (s * s))[current];
  }

  /// A primitive of M/y in y, at fixed z.
  [[nodiscard]] Real primitive(Current current, const Real& y, const Real& z) const {
    const Real s = z * (1 - z);
    return amplitude_.template primitive<Real>(y, s, transverse_squared(y, z) / (s * s))[current];
  }

 private:
  static Real root(const Real& x) {
    using std::sqrt;
    return sqrt(x);
  }

  void require_inside(const Real& y, const Real& z) const {
    if (!contains(y, z)) throw InputError("(y, z) lies outside 0 < y ≤ y_max(z), 0 < z < 1");
  }

  [[nodiscard]] Real transverse_squared(const Real& y, const Real& z) const {
    require_inside(y, z);
    return (y_max(z) - y) * z * (1 - z);
  }

  Real m2_;
  Real v2_;
  detail::MatrixElement<Real> amplitude_;
};

}  // namespace hqshapes
