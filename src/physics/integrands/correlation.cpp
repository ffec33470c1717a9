// The energy-energy correlation. Each pair of particles is an observable (1 − cos χ)/2 with a
// weight, and its level lines are known in closed form.

#include "physics/integrands/integrands.hpp"
#include "physics/recorded_chart.hpp"

namespace hqshapes::detail {
namespace {

/// The angle χ between two particles. Both e and 1 − e are carried, because either can be tiny.
struct Opening {
  Expression sin2_half;  ///< e
  Expression cos2_half;  ///< 1 − e
};

/// The events in which a pair has a given angle lie on a line that is known in closed form. It runs
/// along the light-cone momentum k of a quark, and is cut into legs. Each has a parameter t from 0
/// to 1, with all its fine structure near t = 0.
enum class Leg {
  // A quark and the gluon. At k = 1 − m the other quark is at rest, if these two are back to back.
  up_from_rest,
  down_from_other_at_rest,
  up_from_other_at_rest,
  down_from_soft,
  // The two quarks, by the slower one.
  pair_from_rest,
  pair_from_symmetric
};

std::vector<Leg> legs_at(const Mass& mass) {
  using enum Leg;
  std::vector legs{up_from_rest, down_from_other_at_rest, pair_from_rest, pair_from_symmetric};
  if (!mass.is_zero()) legs.insert(legs.end(), {up_from_other_at_rest, down_from_soft});
  return legs;
}

/// The integrands of the energy-energy correlation, for m < 1/2.
class Correlation {
 public:
  using S = Expression;

  Correlation(Scheme scheme, const Mass& mass, Boson boson)
      : weighs_energy_(scheme == Scheme::E || mass.is_zero()),
        mass_(recorded_patches(mass).front().mass()),
        amplitude_(mass_.m2, mass_.v2, boson),
        last_stretch_(mass_.m * mass_.soft_gap) {}

  /// dF/dt.
  [[nodiscard]] PerCurrent<S> on_leg(Leg leg, const Opening& chi, const S& t) const {
    const S& half = mass_.to_threshold;
    const S near_soft = last_stretch_ / 2;
    switch (leg) {
      case Leg::up_from_rest:
        return with_gluon({t * half, last_stretch_ + (2 - t) * half}, chi, half);
      case Leg::down_from_other_at_rest:
        return with_gluon({(2 - t) * half, last_stretch_ + t * half}, chi, half);
      case Leg::up_from_other_at_rest:
        return with_gluon({2 * half + t * near_soft, (2 - t) * near_soft}, chi, near_soft);
      case Leg::down_from_soft:
        return with_gluon({2 * half + (2 - t) * near_soft, t * near_soft}, chi, near_soft);
      case Leg::pair_from_rest:
      case Leg::pair_from_symmetric: break;
    }
    const LightCone<S> end = symmetric_pair(chi);
    const S length = end.above_rest / 2;
    const S from_rest = leg == Leg::pair_from_rest ? t : 2 - t;
    const S from_end = leg == Leg::pair_from_rest ? 2 - t : t;
    return with_other_quark({from_rest * length, end.below_soft + from_end * length}, chi, length);
  }

  /// Below this t a leg has no more structure, or none that adds more than `negligible` squared.
  [[nodiscard]] S finest_on(Leg leg, const Opening& chi, const S& negligible) const {
    const S kink = sqrt(chi.cos2_half) + negligible * mass_.m;
    switch (leg) {
      case Leg::up_from_rest:
      case Leg::pair_from_rest: return mass_.is_zero ? S(1) : S(mass_.m / mass_.to_threshold);
      case Leg::down_from_other_at_rest:
        return weighs_energy_ ? S(mass_.m + chi.cos2_half)
                              : roughly_least(kink, mass_.m + chi.cos2_half);
      case Leg::up_from_other_at_rest:
        return weighs_energy_ ? S(1) : S(kink * mass_.to_threshold / last_stretch_);
      case Leg::down_from_soft: return (mass_.z_minus + chi.cos2_half) / last_stretch_;
      case Leg::pair_from_symmetric: break;
    }
    const LightCone<S> end = symmetric_pair(chi);
    return roughly_least(end.below_soft / end.above_rest, 1) * (mass_.v2 + chi.cos2_half) / 2;
  }

  /// The cross section per dx dw, in both halves of phase space, times what the particles paired
  /// with themselves lack of the weight 1/2. With Δ for the difference of the quarks' weights and g
  /// for the gluon's, that is g − 3g²/2 − Δ²/2.
  [[nodiscard]] PerCurrent<S> shortfall(const Emission& gluon) const {
    const Event<S>& event = gluon.event;
    // Both weights over y.
    S share = S(1) / 2;
    S difference = S(1) / 2 - event.z;
    if (!weighs_energy_) {
      const S quarks = event.slow.momentum + sqrt(event.fast_momentum2());
      share = 1 / (2 * quarks + event.y);
      difference = difference * share * (2 - event.y) / quarks;
    }
    const S second_order = 3 * square(share) + square(difference);
    return times(amplitude_.at(event.y, gluon.s, gluon.eikonal),
                 gluon.area() * (2 * share - event.y * second_order));
  }

 private:
  /// Within a factor of two.
  static S roughly_least(const S& a, const S& b) { return 1 / (1 / a + 1 / b); }

  static PerCurrent<S> times(const PerCurrent<S>& value, const S& factor) {
    return {value.vector * factor, value.axial * factor};
  }

  /// Four ordered pairs have a quark and the gluon. `length` is dk/dt.
  [[nodiscard]] PerCurrent<S> with_gluon(const LightCone<S>& cone, const Opening& chi,
                                         const S& length) const {
    const SlowQuark<S> quark(mass_, cone);
    const S& momentum = quark.momentum;
    const S z = quark.minus + 2 * (momentum * chi.sin2_half);
    const S other_z = quark.deficit + quark.minus + 2 * (momentum * chi.cos2_half);
    const S y = quark.deficit / other_z;
    const S s = z * other_z;
    S weight = quark.energy;
    if (!weighs_energy_) {
      const S other = sqrt(square(S(momentum - y / 2)) + 2 * (momentum * y * chi.cos2_half));
      weight = momentum / square(S(momentum + other + y / 2));
    }
    const S eikonal = 4 * square(S(momentum / s)) * (chi.sin2_half * chi.cos2_half);
    const S area = 4 * square(momentum) / ((mass_.m + cone.above_rest) * other_z);
    return times(amplitude_.at(y, s, eikonal), 2 * length * area * weight);
  }

  /// Where both quarks have the same momentum: E + P cos(χ/2) = 1/2.
  [[nodiscard]] LightCone<S> symmetric_pair(const Opening& chi) const {
    const S& v = mass_.v;
    const S cosine = sqrt(chi.cos2_half);
    const S root = mass_.is_zero ? S(1) : S(sqrt(mass_.v2 + 4 * mass_.m2 * chi.cos2_half));
    return {(2 * mass_.to_threshold + mass_.v2 / (root + 2 * mass_.m * cosine)) / (2 + 2 * cosine),
            v * (1 + v) * cosine / (cosine + v + v * cosine + root)};
  }

  /// Two ordered pairs, in two halves of phase space. The faster quark's z₊ − k is the smaller root
  /// of a quadratic, whose coefficients are sums of positive terms. Its discriminant is not, and
  /// loses a factor v².
  [[nodiscard]] PerCurrent<S> with_other_quark(const LightCone<S>& cone, const Opening& chi,
                                               const S& length) const {
    const SlowQuark<S> slow(mass_, cone);
    const S per_k = 1 / (mass_.m + cone.above_rest);
    const S swing = 2 * (slow.momentum * chi.cos2_half);
    const S constant =
        mass_.z_plus * (mass_.z_minus * square(cone.below_soft) * per_k + swing * mass_.v);
    const S linear =
        slow.deficit * mass_.v / 2 + mass_.m2 * cone.below_soft * per_k + swing * mass_.z_plus;
    const S root =
        sqrt(square(slow.deficit) / 4 - 2 * mass_.m2 * swing * slow.momentum * chi.sin2_half);
    const S below_soft = constant / (linear + root);
    const SlowQuark<S> fast(mass_, {cone.above_rest + cone.below_soft - below_soft, below_soft});

    const S y = slow.deficit + fast.deficit;
    const S s = (slow.deficit / y) * (fast.deficit / y);
    const S momenta = slow.momentum * fast.momentum;
    const S weight = weighs_energy_ ? S(slow.energy * fast.energy)
                                    : S(momenta / square(S(slow.momentum + fast.momentum + y / 2)));
    const S strength = square(S(momenta / y));
    const S eikonal = 16 * (strength * chi.cos2_half / square(s)) * chi.sin2_half;
    return times(amplitude_.at(y, s, eikonal), 32 * length * weight * strength * per_k / root);
  }

  bool weighs_energy_;
  MassConstants<S> mass_;
  MatrixElement<S> amplitude_;
  S last_stretch_;  ///< z₊ − (1 − m)
};

/// record() gives the outputs.
template <class Record>
std::unique_ptr<const Program> program_of(Program::Style style, const Record& record) {
  program::Graph graph;
  const GraphScope scope(graph);
  const auto [first, second] = record();
  return std::make_unique<const Program>(graph, std::array{first.node(), second.node()}, style);
}

/// A leg or an area.
template <class Part, class Density, class Finest>
Part part_of(const Density& density, const Finest& finest) {
  return {program_of(Program::Style::cheapened, density),
          program_of(Program::Style::as_written, density),
          program_of(Program::Style::cheapened, finest)};
}

}  // namespace

std::shared_ptr<const ExplicitLines> correlation_lines(Scheme scheme, const Mass& mass,
                                                       Boson boson) {
  auto lines = std::make_shared<ExplicitLines>();
  const auto chi = [] { return Opening{Expression::input(1), Expression::input(2)}; };
  for (const Leg leg : legs_at(mass)) {
    lines->legs.push_back(part_of<ExplicitLines::Leg>(
        [&] { return Correlation(scheme, mass, boson).on_leg(leg, chi(), Expression::input(0)); },
        [&] {
          return Pair<Expression>{
              Correlation(scheme, mass, boson).finest_on(leg, chi(), Expression::input(0)), 0};
        }));
  }
  const std::vector<Patch<Ball>> patches = cover_phase_space<Ball>(mass);
  for (const Patch<Ball>& patch : patches) {
    // Without a mass, momentum conservation takes the place of the areas.
    if (mass.is_zero()) break;
    const PatchId id = patch_id(patch.kind());
    lines->areas.push_back(part_of<ExplicitLines::Area>(
        [&] {
          return Correlation(scheme, mass, boson).shortfall({mass, id, Expression::coordinates()});
        },
        [&] {
          const Patch<Expression> recorded = recorded_patch(mass, id);
          return Pair<Expression>{recorded.finest_x(),
                                  recorded.finest_w(Expression::input(x_axis))};
        }));
  }
  lines->finest_level = patches.front().mass().z_minus;
  // About a hundred operations on positive terms, and the discriminant of with_other_quark.
  lines->rounding = 16 + 8 / patches.front().mass().v2;
  return lines;
}

}  // namespace hqshapes::detail
