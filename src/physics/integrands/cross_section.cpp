// The cross section (M/y) dy dz of real emission. Its form is 𝓜 dz, where ∂𝓜/∂y = M/y: eqs. (4.15)
// and (4.20) of Lepenik and Mateu, in the coordinates of a patch.

#include "physics/integrands/phase_space_integrand.hpp"

namespace hqshapes::detail {
namespace {

class CrossSectionIntegrand final : public PhaseSpaceIntegrand {
 public:
  CrossSectionIntegrand(const Mass& mass, Coverage coverage, Boson boson, Radiation radiation)
      : PhaseSpaceIntegrand(mass, coverage), boson_(boson), radiation_(radiation) {}

  /// 𝓜 is taken to vanish on the collinear edge y_max = y + gap, so that lines which hug that edge
  /// cost little.
  [[nodiscard]] Flux flux(PatchId patch, const Point<Expression>& at) const override {
    const Emission gluon(mass(), patch, at, boson_);
    const Expression& y = gluon.event.y;
    const Expression gap = gluon.eikonal * gluon.s;
    const Expression logarithm = gap - (y + gap) * log1p(gap / y);
    return flux_with(gluon, gluon.amplitude.primitive_from_edge(y, gluon.s, gap, logarithm));
  }

  /// The plain primitive has fewer terms that cancel.
  [[nodiscard]] Flux flux_for_proof(PatchId patch, const Point<Expression>& at,
                                    const Expression& /*fraction*/) const override {
    const Emission gluon(mass(), patch, at, boson_);
    return flux_with(gluon, gluon.amplitude.primitive(gluon.event.y, gluon.s, gluon.eikonal));
  }

  /// On all other sides z is constant, or 𝓜 vanishes.
  [[nodiscard]] std::vector<Border> borders(PatchId patch) const override {
    if (kind_of(patch) != PatchKind::resting) return {};
    return {{{patch, x_axis, 1}, patch_id(PatchKind::gluon, is_mirrored(patch))}};
  }

  [[nodiscard]] bool may_cancel() const override { return false; }

  /// The two terms of the logarithm cancel near the collinear edge. That costs at most the rounding
  /// of ∫ y_max dz/s times the soft weight, and that integral is below v³ (2 − (3/2) log₂ m).
  [[nodiscard]] Pair<Ball> form_scale() const override {
    const MassConstants<Ball> constants(mass());
    const Ball integral = constants.v * constants.v2 *
                          (4 - (constants.is_zero ? 0 : 3 * constants.m.exponent())) *
                          multiplicity() / 2;
    const auto [first, second] = MatrixElement(constants.m2, constants.v2, boson_).soft_weight();
    return {integral * first, integral * second};
  }

 private:
  [[nodiscard]] Flux flux_with(const Emission& gluon,
                               const PerCurrent<Expression>& primitive) const {
    const Expression& y = gluon.event.y;
    const PerCurrent<Expression> rate = radiation_ == Radiation::all
                                            ? gluon.amplitude.over_y(y, gluon.s, gluon.eikonal)
                                            : gluon.amplitude.hard_part(y, gluon.s);
    return {times(multiplicity() * gluon.area(), rate),
            {{times(multiplicity() * gluon.patch.orientation(), primitive), gluon.event.z}}};
  }

  Boson boson_;
  Radiation radiation_;
};

}  // namespace

std::unique_ptr<const Integrand> cross_section_integrand(const Mass& mass, Coverage coverage,
                                                         Boson boson, Radiation radiation) {
  return std::make_unique<const CrossSectionIntegrand>(mass, coverage, boson, radiation);
}

}  // namespace hqshapes::detail
