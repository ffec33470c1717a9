#pragma once

#include <algorithm>
#include <vector>

#include "hqshapes/detail/matrix_element.hpp"
#include "physics/chart.hpp"
#include "program/derivatives.hpp"

// The kinematics as Expressions, for the current GraphScope.
namespace hqshapes::detail {

inline std::vector<Patch<Expression>> recorded_patches(const Mass& mass) {
  const Expression m2(mass.squared());
  const Expression v2(mass.velocity_squared());
  MassConstants<Expression> constants(sqrt(m2), m2, sqrt(v2), v2);
  constants.is_zero = mass.is_zero();
  return cover_phase_space(mass, constants);
}

inline Patch<Expression> recorded_patch(const Mass& mass, PatchId id) {
  const std::vector<Patch<Expression>> patches = recorded_patches(mass);
  return *std::ranges::find(patches, kind_of(id), &Patch<Expression>::kind);
}

/// The event at a point of a patch, with what the matrix element and the measure need.
struct Emission {
  Emission(const Mass& mass, PatchId id, const Point<Expression>& at,
           Boson boson = Boson::photon_or_z)
      : patch(recorded_patch(mass, id)),
        event(patch.event(at[x_axis], at[w_axis])),
        amplitude(patch.mass().m2, patch.mass().v2, boson) {}

  /// |∂(y, z)/∂(x, w)|, as the product of ∂(y, z)/∂(k, sin²(θ/2)) and the patch's own Jacobian.
  [[nodiscard]] Expression area() const {
    const Pair<Expression> k = gradient_of(event.slow.cone.above_rest);
    // Of the two halves of the angle, the chart makes the one that vanishes at w = 0 first.
    if (event.axis == Axis::gluon) static_cast<void>(gradient_of(event.angle.cos2_half));
    const Pair<Expression> angle = gradient_of(event.angle.sin2_half);
    const Expression& momentum = event.slow.momentum;
    return patch.orientation() * (k[w_axis] * angle[x_axis] - k[x_axis] * angle[w_axis]) *
           (4 * momentum) * (momentum / ((event.slow.energy + momentum) * (1 - event.z)));
  }

  Patch<Expression> patch;
  Event<Expression> event;
  MatrixElement<Expression> amplitude;
  Expression s = event.z * (1 - event.z);
  Expression eikonal = square(event.slow.momentum / s) * event.angle.sine2();  ///< p⊥²/s²
};

}  // namespace hqshapes::detail
