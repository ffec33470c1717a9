#pragma once

#include <array>
#include <cmath>

namespace hqshapes {

template <class Real>
struct Vector3 {
  Real x{}, y{}, z{};
};

template <class Real>
Real dot(const Vector3<Real>& a, const Vector3<Real>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class Real>
Vector3<Real> cross(const Vector3<Real>& a, const Vector3<Real>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <class Real>
Real norm(const Vector3<Real>& a) {
  using std::sqrt;
  return sqrt(dot(a, a));
}

template <class Real>
struct FourMomentum {
  Real energy{};
  Vector3<Real> momentum;
};

/// A final state in its rest frame, in units of Q.
template <class Real>
struct Momenta {
  using Scalar = Real;

  std::array<FourMomentum<Real>, 3> particles;  ///< quark, antiquark, gluon
  Vector3<Real> thrust_axis;                    ///< of unit length
};

}  // namespace hqshapes
