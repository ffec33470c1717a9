#include "levelset/proof/explicit_proof.hpp"

#include "levelset/proof/square.hpp"

namespace hqshapes::detail {
namespace {

/// For the many panels, and for the rounding.
constexpr long explicit_guard_bits = 12;

long explicit_precision(long goal_bits) {
  return precision_rung(goal_bits + 3 * explicit_guard_bits);
}

/// A program in both arithmetics. inputs_of(x, t) gives its inputs.
template <class Inputs>
proof::SquareFunction on_square(const Program& program, const Inputs& inputs_of) {
  const auto in = [&]<class S>(std::type_identity<S> /*type*/) {
    return [&program, inputs_of, constants = program.constants<S>()](const S& x, const S& t) {
      Pair<S> values;
      program.run<S, S>(constants, inputs_of(x, t), values);
      return values;
    };
  };
  return {in(std::type_identity<TaylorModel>()), in(std::type_identity<Disc>())};
}

/// dF/dt at the level `start` + x · `step`.
proof::SquareFunction along_leg(const ExplicitLines::Leg& leg, const Ball& start,
                                const Ball& step) {
  return on_square(*leg.density_for_proof,
                   [start, step, rest = Ball(1 - start)]<class S>(const S& x, const S& t) {
                     const S shift = x * S(step);
                     return std::array{t, S(start) + shift, S(rest) - shift};
                   });
}

void add_multiple(Pair<Ball>& sum, const Pair<Ball>& term, const Ball& factor) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

}  // namespace

Pair<Ball> prove_on_level(const ExplicitLines& lines, const Ball& level, long goal_bits) {
  const PrecisionScope scope(explicit_precision(goal_bits));
  Pair<Ball> sum;
  for (const ExplicitLines::Leg& leg : lines.legs)
    add_multiple(
        sum, proof::enclose_line(along_leg(leg, level, 0), 0, goal_bits + explicit_guard_bits), 1);
  return sum;
}

/// In two parts that meet at e = 1/2, each with its fine structure near x = 0.
Pair<Ball> prove_up_to_level(const ExplicitLines& lines, const Ball& level, long goal_bits) {
  const PrecisionScope scope(explicit_precision(goal_bits));
  const long bits = goal_bits + explicit_guard_bits;
  const Ball beyond_half = level - Ball(1) / 2;
  const Ball first = beyond_half.is_positive() ? Ball(1) / 2 : level;
  Pair<Ball> sum;
  for (const ExplicitLines::Leg& leg : lines.legs) {
    add_multiple(sum, proof::enclose_square(along_leg(leg, 0, first), bits), first);
    if (beyond_half.is_positive())
      add_multiple(sum, proof::enclose_square(along_leg(leg, level, -beyond_half), bits),
                   beyond_half);
  }
  return sum;
}

Pair<Ball> prove_areas(const ExplicitLines& lines, long goal_bits) {
  const PrecisionScope scope(explicit_precision(goal_bits));
  const auto as_they_are = [](const auto& x, const auto& w) { return std::array{x, w}; };
  Pair<Ball> sum;
  for (const ExplicitLines::Area& area : lines.areas) {
    const proof::SquareFunction density = on_square(*area.density_for_proof, as_they_are);
    add_multiple(sum, proof::enclose_square(density, goal_bits + explicit_guard_bits), 1);
  }
  return sum;
}

}  // namespace hqshapes::detail
