#pragma once

#include <utility>

#include "physics/integrands/integrands.hpp"
#include "physics/recorded_chart.hpp"

namespace hqshapes::detail {

/// What the integrands on the patches of phase space share.
class PhaseSpaceIntegrand : public Integrand {
 public:
  PhaseSpaceIntegrand(Mass mass, Coverage coverage) : mass_(std::move(mass)), coverage_(coverage) {}

  [[nodiscard]] Expression finest_on(const PatchSide& side) const override {
    if (side.along == w_axis) return 1;
    const Patch<Expression> patch = recorded_patch(mass_, side.patch);
    return patch.kind() == PatchKind::soft ? patch.mass().z_minus : patch.finest_x();
  }

  /// A primitive from the collinear edge holds log y_max, which is singular this close to the soft
  /// corner.
  [[nodiscard]] std::optional<Expression> finest_on_arc(
      PatchId patch, std::size_t axis, const Point<Expression>& at) const override {
    if (axis != w_axis || kind_of(patch) != PatchKind::soft) return std::nullopt;
    return recorded_patch(mass_, patch).finest_w(at[x_axis]) * sqrt(at[x_axis]) / 2;
  }

  /// z is constant for a quark at rest and on z = 1/2, which leaves the collinear edge and the
  /// thrust boundary. The borders of the integrand count too.
  [[nodiscard]] Closure closure(PatchId patch, const Point<Expression>& at) const override {
    const Emission gluon(mass_, patch, at);
    Closure found{gluon.patch.orientation() * gluon.event.z, {{patch, x_axis, 0}}};
    if (meets_thrust_boundary(patch)) found.sides.push_back({patch, x_axis, 1});
    for (const Border& border : borders(patch)) {
      if (std::ranges::count(found.sides, border.side) == 0) found.sides.push_back(border.side);
    }
    return found;
  }

 protected:
  [[nodiscard]] const Mass& mass() const { return mass_; }
  [[nodiscard]] Coverage coverage() const { return coverage_; }

  /// How many halves of phase space a patch stands for.
  [[nodiscard]] int multiplicity() const { return coverage_ == Coverage::one_half ? 2 : 1; }

  static bool meets_thrust_boundary(PatchId patch) {
    return kind_of(patch) == PatchKind::resting || kind_of(patch) == PatchKind::gluon;
  }

  static Pair<Expression> times(const Expression& factor, const PerCurrent<Expression>& value) {
    return {factor * value.vector, factor * value.axial};
  }

 private:
  Mass mass_;
  Coverage coverage_;
};

}  // namespace hqshapes::detail
