#include "formula/jumps.hpp"

#include <algorithm>

namespace hqshapes::detail::formula {
namespace {

/// Whether it is zero wherever the atom is: it has that factor, and no pole that could cancel it.
bool vanishes_with(Recorder& recorder, Term term, std::size_t atom) {
  const Atoms& atoms = recorder.atoms();
  const Monomial value = recorder.monomial(term);
  Monomial zeros{1};
  for (const auto& [index, exponent] : value.powers) {
    if (exponent > 0) zeros.multiply(index, exponent);
    if (exponent < 0 && atoms.sign_of(Monomial::of(index)) == 0) return false;
  }
  return value.is_zero() || atoms.for_sign(zeros).powers.contains(atom);
}

/// Two branches that lie on the two sides of a curve still do not meet there if another curve
/// parts them, if one needs g > 0 and the other h > 0 where g + h is zero on the curve, or if
/// enclosures show that no point is on the rims of both.
bool may_meet(Recorder& recorder, const Branch& a, const Branch& b, const Condition& curve) {
  for (const Condition& first : a.conditions) {
    for (const Condition& second : b.conditions) {
      if (first.node == curve.node || second.node == curve.node) continue;
      if (first.node == second.node && first.sign != second.sign) return false;
      if (first.node == second.node || !first.sides || !second.sides) continue;
      // Only gaps with a side in common are tried.
      for (const auto& [lower, upper] :
           {std::pair{*first.sides, *second.sides}, std::pair{*second.sides, *first.sides}}) {
        if (recorder.monomial(lower[1]) == recorder.monomial(upper[0]) &&
            vanishes_with(recorder, upper[1] - lower[0], curve.atom))
          return false;
      }
    }
  }
  if (!recorder.simplifies()) return true;
  constexpr long most_boxes = 300;
  std::vector<Condition> both = a.conditions;
  both.insert(both.end(), b.conditions.begin(), b.conditions.end());
  recorder.cases().resume(both);
  return recorder.cases().search(std::nullopt, most_boxes).kind !=
         topology::RegionFinding::Kind::empty;
}

bool values_agree_on(Recorder& recorder, std::span<const Branch> branches, const Condition& curve) {
  const auto has = [&](const Branch& branch, int sign) {
    return std::ranges::any_of(branch.conditions, [&](const Condition& condition) {
      return condition.node == curve.node && condition.sign == sign;
    });
  };
  for (const Branch& a : branches) {
    for (const Branch& b : branches) {
      if (has(a, 1) && has(b, -1) && !vanishes_with(recorder, a.value - b.value, curve.atom) &&
          may_meet(recorder, a, b, curve))
        return false;
    }
  }
  return true;
}

}  // namespace

/// Min, max and abs are continuous, and so is every other operation where no divisor vanishes. A
/// curve for which that argument fails is a kink only if the values on its two sides agree on it.
std::set<NodeId> find_jumps(Recorder& recorder, std::span<const Branch> branches,
                            bool are_as_computed) {
  std::set<NodeId> tried;
  std::set<NodeId> jumps;
  for (const Branch& branch : branches) {
    for (const Condition& condition : branch.conditions) {
      const bool is_kink = are_as_computed && condition.comparison == Comparison::kink &&
                           !recorder.may_divide_by_zero();
      if (!is_kink && tried.insert(condition.node).second &&
          !values_agree_on(recorder, branches, condition))
        jumps.insert(condition.node);
    }
  }
  return jumps;
}

NodeId ratio_of(Recorder& recorder, const Condition& condition) {
  Atoms& atoms = recorder.atoms();
  const auto is_positive = [&](Term term) { return atoms.sign_of(recorder.monomial(term)) > 0; };
  // The quotient of two positive sides varies on the same scales as they do. It will not do if it
  // is 1 elsewhere too.
  if (condition.sides && std::ranges::all_of(*condition.sides, is_positive)) {
    const auto& [smaller, larger] = *condition.sides;
    const Term excess = (larger - smaller) / (smaller + larger);
    const bool has_other_zeros =
        recorder.form(excess).whole.powers != Pair<mpq_class>{0, 0} ||
        std::ranges::any_of(recorder.monomial(excess).powers, [&](const auto& power) {
          return atoms[power.first].may_vanish &&
                 (power.first != condition.atom || power.second != 1);
        });
    if (!recorder.simplifies() || !has_other_zeros)
      return recorder.algebra().node_of(recorder.form(2 * larger / (smaller + larger)).whole);
  }
  Algebra& algebra = recorder.algebra();
  const Form guard = Form::plain({condition.sign, {0, 0}, condition.node});
  return algebra.node_of(algebra.sum(algebra.number(1), guard).whole);
}

}  // namespace hqshapes::detail::formula
