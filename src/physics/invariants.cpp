#include "physics/invariants.hpp"

namespace hqshapes::detail {
namespace {

using formula::Identities;
using formula::Polynomial;

/// The momenta of the faster quark, the slower quark and the gluon in the variables of the
/// Identities. The gaps are p₁ − p₂ and |p₁ − p₃|.
std::array<Polynomial, 3> momenta_in(Axis axis) {
  const Polynomial collinear = Polynomial::variable(Identities::collinear);
  const Polynomial quark_gap = Polynomial::variable(Identities::first_gap);
  const Polynomial gluon_gap = Polynomial::variable(Identities::second_gap);
  const Polynomial fast = collinear + quark_gap + gluon_gap;
  return {fast, fast - quark_gap, axis == Axis::gluon ? fast + gluon_gap : fast - gluon_gap};
}

/// above/below, and its value in the chart.
struct Invariant {
  Polynomial above;
  Polynomial below;
  Term value;
};

/// All of them as polynomials. Since E₁ + E₂ = Q − p₃ and E₁² − E₂² = p₁² − p₂², the energies of
/// the quarks are rational too. θ is the angle between the slower quark and the gluon.
struct Triangle {
  Triangle(Axis axis, bool is_massless)
      : p(momenta_in(axis)),
        unit(is_massless ? sum : sum + Polynomial::variable(Identities::missing_energy)) {}

  /// The sum of the other two momenta less this one.
  [[nodiscard]] Polynomial slack(std::size_t i) const { return sum - two * p.at(i); }
  /// 2 (E₁ + E₂) Eᵢ, for a quark.
  [[nodiscard]] Polynomial scaled_energy(std::size_t i) const {
    return pair * pair + p.at(i) * p.at(i) - p.at(1 - i) * p.at(1 - i);
  }
  /// The law of cosines, for the angle between the other two particles.
  [[nodiscard]] Pair<Polynomial> cosine(std::size_t i) const {
    const Polynomial& a = p.at((i + 1) % 3);
    const Polynomial& b = p.at((i + 2) % 3);
    return {p.at(i) * p.at(i) - a * a - b * b, two * a * b};
  }
  /// 4 (E₁ + E₂)² m².
  [[nodiscard]] Polynomial scaled_mass2() const {
    return scaled_energy(0).raised(2) - (two * pair * p[0]).raised(2);
  }

  Polynomial one{1};
  Polynomial two{2};
  std::array<Polynomial, 3> p;
  Polynomial sum = p[0] + p[1] + p[2];
  Polynomial unit;                ///< Q
  Polynomial pair = unit - p[2];  ///< E₁ + E₂
};

/// Each has one new factor at most. Without a mass many have none, and are passed over.
std::vector<Invariant> invariants_of(const Triangle& t, const Event<Term>& event,
                                     const FormulaVariables<Term>& plain, const Mass& mass) {
  formula::Recorder& recorder = formula::Recorder::current();
  const auto& [fast, slow, gluon] = plain.momentum;
  const auto& [p1, p2, p3] = t.p;
  const Polynomial twice_pair = t.two * t.pair;
  const Polynomial four_p2_p3 = Polynomial(4) * p2 * p3;
  const Term cosine = plain.pair_cosine[0];
  // Near threshold y is small, and enclosures must see how little this varies.
  const Term pair_mass2 =
      is_near_threshold(mass) ? 1 - event.y : recorder.with_lead(event.pair_mass2(), 1, -event.y);
  std::vector<Invariant> all{{p3, t.one, gluon},
                             {p2, t.one, slow},
                             {p1, t.one, fast},
                             {t.sum, t.one, fast + slow + gluon},
                             {t.pair, t.one, 1 - gluon},
                             {p1 + p2, t.one, fast + slow},
                             {p1 + p3, t.one, fast + gluon},
                             {t.sum * t.slack(0), four_p2_p3, event.angle.sin2_half},
                             {t.pair * t.unit - t.scaled_energy(1), t.pair, event.slow.deficit},
                             {t.slack(1) * (p1 + p2), p3, fast + slow + gluon + 2 * slow * cosine},
                             {t.slack(1) * t.slack(2), four_p2_p3, event.angle.cos2_half},
                             {p1 * p1 - p2 * p2, p3, gluon + 2 * slow * cosine},
                             {p1 * p1 - p3 * p3, p2, slow + 2 * gluon * cosine},
                             {t.scaled_energy(0), twice_pair, plain.energy[0]},
                             {t.scaled_energy(1), twice_pair, plain.energy[1]},
                             {t.pair * t.unit - t.scaled_energy(0), t.pair, event.y * event.z},
                             {t.unit - t.two * p3, t.one, pair_mass2}};
  for (std::size_t i = 0; i < 3; ++i)
    all.push_back({t.cosine(i)[0], t.cosine(i)[1], plain.pair_cosine.at(i)});
  if (mass.is_zero()) return all;
  all.push_back({t.pair + p1 + p2, t.one, 1 - gluon + fast + slow});
  for (const std::size_t i : {1, 0}) {
    all.push_back({t.scaled_energy(i) + twice_pair * t.p.at(i), twice_pair,
                   plain.energy.at(i) + plain.momentum.at(i)});
  }
  all.push_back({t.scaled_mass2(), twice_pair.raised(2), Term(mass.squared())});
  return all;
}

}  // namespace

FormulaVariables<Term> declare_invariants(const Event<Term>& event,
                                          const FormulaVariables<Term>& plain, const Mass& mass) {
  formula::Recorder& recorder = formula::Recorder::current();
  const Triangle t(event.axis, mass.is_zero());
  const std::vector<Invariant> invariants = invariants_of(t, event, plain, mass);
  formula::Simplifier& simplifier = recorder.simplify(t.unit);
  for (const auto& [above, below, value] : invariants)
    simplifier.declare(above, below, recorder.form(value));
  const auto fraction = [&](const Polynomial& above, const Polynomial& below) {
    return recorder.term(simplifier.fraction(above, below));
  };

  const Polynomial twice_pair = t.two * t.pair;
  FormulaVariables<Term> variables = plain;
  if (!mass.is_zero()) {
    variables.mass = sqrt(fraction(t.scaled_mass2(), twice_pair.raised(2)));
    const mpq_class four_m2 = 4 * mass.squared().rational();
    simplifier.set_mass_shell(Polynomial(four_m2.get_den()) * t.scaled_mass2() -
                              Polynomial(four_m2.get_num()) * (t.pair * t.unit).raised(2));
  }
  // By Heron's formula, twice the area of the triangle of the momenta.
  const Term area = sqrt(fraction(t.sum * t.slack(0) * t.slack(1) * t.slack(2), {4}));
  for (std::size_t i = 0; i < 3; ++i) {
    variables.momentum.at(i) = fraction(t.p.at(i), t.one);
    variables.energy.at(i) =
        i < 2 ? fraction(t.scaled_energy(i), twice_pair) : variables.momentum.at(i);
    variables.pair_cosine.at(i) = fraction(t.cosine(i)[0], t.cosine(i)[1]);
    variables.pair_sine.at(i) = 2 * area / fraction(t.cosine(i)[1], t.one);
  }
  const std::size_t axis = event.axis == Axis::gluon ? 2 : 0;
  for (std::size_t i = 0; i < 3; ++i) {
    variables.axis_cosine.at(i) = i == axis ? 1 : variables.pair_cosine.at(3 - axis - i);
    variables.axis_sine.at(i) = i == axis ? 0 : variables.pair_sine.at(3 - axis - i);
  }
  return variables;
}

}  // namespace hqshapes::detail
