// The longitudinal or the forward-backward part of the cross section.
//
// At a fixed energy of the particle on the axis, or a fixed z if that is the gluon, its density is
// a Laurent polynomial in the one variable that is left. The form is the primitive of that, from
// the edge where the gluon runs against that quark. Its terms cancel.

#include "numerics/laurent.hpp"
#include "physics/integrands/phase_space_integrand.hpp"
#include "physics/orientation.hpp"

namespace hqshapes::detail {
namespace {

/// Which quark is the own one of an AxisView, and where the axis lies.
struct Role {
  bool is_slow;
  bool is_along_gluon;
};

/// The density and the primitive on one patch, for one role at a time.
class AngularTerms {
 public:
  AngularTerms(Weight weight, const MassConstants<Expression>& mass)
      : weight_(std::move(weight)), mass_(mass) {}

  /// Per dy dz.
  [[nodiscard]] PerCurrent<Expression> density(const Event<Expression>& event,
                                               const Role& role) const {
    return scaled_density(view_at(event, role), event.y);
  }

  /// ∫ ρ dw at a fixed u, or ∫ ρ y dy at a fixed z, for ρ = dσ/(du dw).
  [[nodiscard]] PerCurrent<Expression> primitive(const Event<Expression>& event,
                                                 const Role& role) const {
    const S own = own_share(event, role);
    const S other = other_share(event, role);
    S edge = 1 + eikonal_of(event) * own * other / event.y;
    Line measure(event.y, 1);
    if (!role.is_along_gluon) {
      // There w = uk/(1 − k), with k = E + P.
      const S k = (1 - event.y * own) / 2 + own_momentum(event, role);
      edge = own * k / (other * (event.y * own + mass_.m2 / k));
      measure = other;
    }
    const auto [vector, axial] = scaled_density(view_along(event, role), event.y);
    const S log_edge = log(edge);
    return {(measure * vector).integral_to_one(edge, log_edge),
            (measure * axial).integral_to_one(edge, log_edge)};
  }

  /// For the slower quark the polynomial is 0/0 at rest, but its integral vanishes there. An
  /// enclosure that reaches so far takes the mean value over the angle, at some fraction of
  /// cos²(θ/2): ∂w/∂sin²(θ/2) = 2Py/(1 − z).
  [[nodiscard]] PerCurrent<Expression> primitive_near_rest(const Event<Expression>& event,
                                                           const Expression& fraction) const {
    const S cos2_half = event.angle.cos2_half * fraction;
    const Event<S> between(event.axis, event.slow, {1 - cos2_half, cos2_half, {}, {}});
    const S length = -2 * event.slow.momentum * event.angle.cos2_half / (1 - between.z);
    const auto [vector, axial] = density(between, {true, false});
    return {length * vector, length * axial};
  }

 private:
  using S = Expression;
  using Line = LaurentPolynomial<S>;

  /// λ dσ/(du dw).
  template <class V>
  [[nodiscard]] PerCurrent<V> scaled_density(const AxisView<V>& view, const S& unit) const {
    const PerCurrent<V> hard = oriented_hard_part(weight_.angular, view, V(mass_.m2));
    if (weight_.is_subtracted) {
      const V rest =
          view.unit * (V(S(S(1) / 2)) * view.sum * view.sum * view.per_own * view.per_other - 1);
      const auto [vector, axial] = born_share(weight_.angular, mass_);
      return {hard.vector - V(vector) * rest, hard.axial - V(axial) * rest};
    }
    const auto [vector, axial] = oriented_soft_factor(weight_.angular, mass_);
    return {hard.vector + V(S(vector / unit)) * view.eikonal,
            hard.axial + V(S(axial / unit)) * view.eikonal};
  }

  /// u/y, and the momentum, of the own quark.
  static S own_share(const Event<S>& event, const Role& role) {
    return role.is_slow ? 1 - event.z : event.z;
  }
  static S other_share(const Event<S>& event, const Role& role) {
    return role.is_slow ? event.z : 1 - event.z;
  }
  static S own_momentum(const Event<S>& event, const Role& role) {
    return role.is_slow ? event.slow.momentum : sqrt(event.fast_momentum2());
  }
  static S eikonal_of(const Event<S>& event) {
    return square(S(event.slow.momentum / (event.z * (1 - event.z)))) * event.angle.sine2();
  }

  /// Completes a view along a quark of momentum P. 4P² = v² − u(2 − u).
  template <class V>
  void set_own_axis(AxisView<V>& view, const Event<S>& event, const Role& role,
                    const S& momentum) const {
    const S own = own_share(event, role);
    view.own_along = momentum;
    view.lag = S(own * (event.y * own - 2) / (2 * momentum + mass_.v));
  }

  /// Completes a view along the gluon, in which (u + w)/λ is `view.sum`, at the z of `event`.
  template <class V>
  void set_gluon_axis(AxisView<V>& view, const Event<S>& event, const Role& role) const {
    const S own = own_share(event, role);
    const S other = other_share(event, role);
    view.across2 = view.eikonal * V(square(S(own * other / event.y))) * view.sum * view.sum;
    view.own_along = V(S((other - own) / 2)) + V(S(own * event.y / 2)) * view.sum;
    view.lag = (2 * view.own_along - V(mass_.v)) * V(S(1 / event.y));
    view.gluon_along = V(S(S(-1) / 2)) * view.sum;
  }

  /// With λ = y.
  [[nodiscard]] AxisView<S> view_at(const Event<S>& event, const Role& role) const {
    const S other = other_share(event, role);
    AxisView<S> view{role.is_along_gluon,
                     event.y,
                     other,
                     S(1),
                     1 / own_share(event, role),
                     1 / other,
                     eikonal_of(event),
                     {},
                     {},
                     {},
                     {}};
    if (role.is_along_gluon) {
      set_gluon_axis(view, event, role);
      return view;
    }
    const S momentum = own_momentum(event, role);
    set_own_axis(view, event, role, momentum);
    view.across2 = event.angle.sine2() / 4;
    view.gluon_along = event.angle.cosine() / 2;
    if (role.is_slow) return view;
    view.across2 = view.across2 * square(S(event.slow.momentum / momentum));
    view.gluon_along = -(event.y / 4 + event.slow.momentum * view.gluon_along) / momentum;
    return view;
  }

  /// The same along the line of integration. t = 1 at the event; w is proportional to t, and so
  /// is u if the axis lies along the gluon.
  [[nodiscard]] AxisView<Line> view_along(const Event<S>& event, const Role& role) const {
    const int power = role.is_along_gluon ? 1 : 0;
    const S own = own_share(event, role);
    const S other = other_share(event, role);
    AxisView<Line> view{role.is_along_gluon,
                        event.y,
                        {other, 1},
                        {},
                        {1 / own, -power},
                        {1 / other, -1},
                        {},
                        {},
                        {},
                        {},
                        {}};
    view.sum = Line(own, power) + view.other;
    const Line both = Line(own, power) * view.other;
    const Line gram = both * (1 - view.unit * view.sum) - Line(mass_.m2) * view.sum * view.sum;
    view.eikonal = gram * square(view.per_own * view.per_other);
    if (role.is_along_gluon) {
      set_gluon_axis(view, event, role);
      return view;
    }
    const S momentum = own_momentum(event, role);
    const S energy = (1 - event.y * own) / 2;
    set_own_axis(view, event, role, momentum);
    view.across2 = gram * Line(1 / square(S(2 * momentum)));
    view.gluon_along = (Line(energy) * view.sum - view.other) * Line(1 / (2 * momentum));
    return view;
  }

  Weight weight_;
  const MassConstants<S>& mass_;
};

class AngularIntegrand final : public PhaseSpaceIntegrand {
 public:
  AngularIntegrand(const Mass& mass, Coverage coverage, Weight weight)
      : PhaseSpaceIntegrand(mass, coverage), weight_(std::move(weight)) {}

  [[nodiscard]] Flux flux(PatchId patch, const Point<Expression>& at) const override {
    return flux_of(patch, at, std::nullopt);
  }

  [[nodiscard]] Flux flux_for_proof(PatchId patch, const Point<Expression>& at,
                                    const Expression& fraction) const override {
    return flux_of(patch, at, fraction);
  }

  /// The form changes from patch to patch, and about the quark's direction it does not vanish on
  /// the collinear edge of the other quark.
  [[nodiscard]] std::vector<Border> borders(PatchId patch) const override {
    std::vector<Border> sides{{{patch, x_axis, 1}}};
    if (weight_.axis == EventAxis::quark)
      sides.push_back({kind_of(patch) == PatchKind::gluon ? PatchSide{patch, w_axis, 1}
                                                          : PatchSide{patch, x_axis, 0}});
    return sides;
  }

  /// Along a side the form has a pole where the gluon is soft, unless that is subtracted.
  [[nodiscard]] Expression finest_on(const PatchSide& side) const override {
    const bool meets_pole =
        kind_of(side.patch) == PatchKind::soft && side.along == x_axis && !weight_.is_subtracted;
    return meets_pole ? 0 : PhaseSpaceIntegrand::finest_on(side);
  }

 private:
  /// The weight is the mean over these. About the thrust axis the two halves of phase space differ
  /// only in the sign of σ_F, where the gluon defines that axis.
  [[nodiscard]] std::vector<Role> roles_in(PatchId patch) const {
    const bool is_thrust = weight_.axis == EventAxis::thrust;
    const bool is_along_gluon = is_thrust && kind_of(patch) == PatchKind::gluon;
    if (is_thrust && (!is_along_gluon || weight_.angular == Angular::longitudinal))
      return {{false, is_along_gluon}};
    if (coverage() == Coverage::both_halves) return {{is_mirrored(patch), is_along_gluon}};
    if (is_along_gluon && !weight_.is_subtracted) return {};
    return {{false, is_along_gluon}, {true, is_along_gluon}};
  }

  [[nodiscard]] Flux flux_of(PatchId patch, const Point<Expression>& at,
                             const std::optional<Expression>& fraction) const {
    const Emission gluon(mass(), patch, at);
    const Event<Expression>& event = gluon.event;
    const AngularTerms terms(weight_, gluon.patch.mass());
    const std::vector<Role> roles = roles_in(patch);
    Flux flux;
    for (const Role& role : roles) {
      const Expression share = Expression(multiplicity()) / static_cast<int>(roles.size());
      const Pair<Expression> density = times(share * gluon.area(), terms.density(event, role));
      for (std::size_t i = 0; i < density.size(); ++i) flux.density[i] += density[i];
      PerCurrent<Expression> primitive = terms.primitive(event, role);
      if (fraction && role.is_slow && !role.is_along_gluon) {
        const PerCurrent<Expression> near_rest = terms.primitive_near_rest(event, *fraction);
        for (const Current current : both_currents)
          primitive[current] = first_finite(primitive[current], near_rest[current]);
      }
      // y dy ∧ dz = dw ∧ du, with u for the fast quark.
      Expression fixed = event.z;
      if (!role.is_along_gluon) fixed = role.is_slow ? -event.slow.deficit : event.y * event.z;
      flux.form.push_back({times(gluon.patch.orientation() * share, primitive), fixed});
    }
    return flux;
  }

  Weight weight_;
};

}  // namespace

std::unique_ptr<const Integrand> angular_integrand(const Mass& mass, Coverage coverage,
                                                   const Weight& weight) {
  return std::make_unique<const AngularIntegrand>(mass, coverage, weight);
}

}  // namespace hqshapes::detail
