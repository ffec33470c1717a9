#pragma once

#include <vector>

#include "hqshapes/detail/physics/event.hpp"
#include "levelset/face.hpp"
#include "physics/mass_constants.hpp"

namespace hqshapes::detail {

enum class PatchKind {
  soft,     ///< x = 0: no gluon.                      w = 1: z = 1/2.
  slow,     ///< x = 0: level with the symmetric point. w = 1: z = 1/2. Only near threshold.
  resting,  ///< x = 0: the slower quark at rest.      w = 1: the thrust boundary.
  gluon     ///< as `resting`, across that boundary.   x = 1: z = 1/2.
};

/// A shape that tells quark from antiquark has each patch once more, with the two exchanged.
inline PatchId patch_id(PatchKind kind, bool is_mirrored = false) {
  return 2 * static_cast<int>(kind) + static_cast<int>(is_mirrored);
}

inline PatchKind kind_of(PatchId patch) {
  return static_cast<PatchKind>(patch / 2);
}

inline bool is_mirrored(PatchId patch) {
  return patch % 2 == 1;
}

/// A unit square (x, w) that maps rationally onto part of the half z ≤ 1/2 of phase space. x sets
/// the slower quark's momentum and w its angle to the gluon; w = 0 is the collinear boundary.
/// Every shape is analytic inside a patch. All fine structure (soft, collinear, small m, small v)
/// lies at x → 0 or w → 0, where floating-point numbers are dense.
template <class T>
class Patch {
 public:
  /// k − m runs from `start` at x = 0 to start + slope.
  Patch(PatchKind kind, const MassConstants<T>& mass, const T& start, T slope)
      : kind_(kind),
        mass_(mass),
        start_(start),
        slope_(std::move(slope)),
        room_(kind == PatchKind::soft ? T(0) : T(mass.v / 2 + mass.to_threshold - start)) {}

  [[nodiscard]] PatchKind kind() const { return kind_; }
  [[nodiscard]] const MassConstants<T>& mass() const { return mass_; }

  /// The sign of ∂(y, z)/∂(x, w).
  [[nodiscard]] int orientation() const {
    return kind_ == PatchKind::soft || kind_ == PatchKind::gluon ? 1 : -1;
  }

  /// Below this x the kinematics has no more structure.
  [[nodiscard]] T finest_x() const {
    if (kind_ == PatchKind::soft) return T(0);
    return (kind_ == PatchKind::slow ? start_ : mass_.m) / slope_;
  }

  /// The same for w: the dead cone.
  [[nodiscard]] T finest_w(const T& x) const {
    return mass_.is_zero ? T(0) : T(mass_.m / (mass_.m + start_ + slope_ * x));
  }

  template <class S>
  [[nodiscard]] Event<S> event(const S& x, const S& w) const {
    if (kind_ == PatchKind::gluon) return gluon_event(x, w);
    SlowQuark<S> slow = slow_quark<S>(slope_ * x);
    const S widest =
        kind_ == PatchKind::resting ? 1 - boundary_cos2_half(slow) : centre_sin2_half(slow);
    const S sin2_half = square(w) * widest;
    const S cos2_half = 1 - sin2_half;
    return {Axis::fast_quark, std::move(slow), {sin2_half, cos2_half, w, 4 * (widest * cos2_half)}};
  }

 private:
  template <class S>
  [[nodiscard]] SlowQuark<S> slow_quark(const S& shift) const {
    SlowQuark<S> slow(mass_, LightCone<S>{start_ + shift, room_ - shift});
    if (kind_ == PatchKind::soft || mass_.is_zero) return slow;
    // E − m is of second order in k − m. Written so, the derivatives do not cancel near rest.
    const S kinetic = square(slow.cone.above_rest) * slow.minus / (2 * mass_.m2);
    slow.energy = mass_.m + kinetic;
    slow.deficit = 2 * (mass_.to_threshold - kinetic);
    return slow;
  }

  /// cos²(θ/2) on the thrust boundary, where P + y cos θ = 0 (Lepenik and Mateu, eq. (3.9)).
  template <class S>
  static S boundary_cos2_half(const SlowQuark<S>& slow) {
    return (1 - slow.momentum * (1 - slow.energy) / (slow.deficit + square(slow.momentum))) / 2;
  }

  /// sin²(θ/2) on z = 1/2.
  template <class S>
  static S centre_sin2_half(const SlowQuark<S>& slow) {
    return (2 + slow.deficit / slow.momentum) / 4;
  }

  /// w picks a point on z = 1/2, between the top of phase space and the symmetric point; x leads
  /// there from rest, at a fixed fraction of the way to the thrust boundary.
  template <class S>
  [[nodiscard]] Event<S> gluon_event(const S& x, const S& w) const {
    const S w2 = square(w);
    const T quarter = mass_.symmetric_momentum / 4;
    const S reach = mass_.to_threshold + (2 * quarter) * w2;
    const SlowQuark<S> end = slow_quark(reach);
    SlowQuark<S> slow = slow_quark<S>(x * reach);
    const S widest = quarter * boundary_cos2_half(slow) / (end.momentum * boundary_cos2_half(end));
    const S cos2_half = w2 * widest;
    const S sin2_half = 1 - cos2_half;
    return {Axis::gluon, std::move(slow), {sin2_half, cos2_half, w, 4 * (widest * sin2_half)}};
  }

  PatchKind kind_;
  MassConstants<T> mass_;
  T start_;
  T slope_;
  T room_;  ///< z₊ − k at x = 0
};

inline bool is_near_threshold(const Mass& mass) {
  return 8 * mass.velocity_squared().rational() < 1;
}

inline std::size_t patch_count(const Mass& mass) {
  return is_near_threshold(mass) ? 4 : 3;
}

/// The patches that cover z ≤ 1/2, for m < 1/2.
template <class T>
std::vector<Patch<T>> cover_phase_space(const Mass& quark_mass, const MassConstants<T>& mass) {
  const T whole = mass.v / 2 + mass.to_threshold;
  const T symmetric = mass.symmetric_momentum / 2 + mass.to_threshold;
  // Near threshold the symmetric point is far slower than the Born quarks, and needs its own x = 0.
  const bool needs_slow = is_near_threshold(quark_mass);
  const T joint = needs_slow ? T(whole / 2) : symmetric;
  std::vector<Patch<T>> patches{{PatchKind::soft, mass, whole, joint - whole}};
  if (needs_slow) patches.emplace_back(PatchKind::slow, mass, symmetric, joint - symmetric);
  patches.emplace_back(PatchKind::resting, mass, T(0), symmetric);
  patches.emplace_back(PatchKind::gluon, mass, T(0), symmetric);
  return patches;
}

template <class T>
std::vector<Patch<T>> cover_phase_space(const Mass& mass) {
  return cover_phase_space(mass, MassConstants<T>(mass));
}

}  // namespace hqshapes::detail
