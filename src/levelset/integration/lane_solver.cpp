#include "levelset/integration/lane_solver.hpp"

#include <algorithm>

namespace hqshapes::detail {
namespace {

constexpr int most_newton_steps = 10;

/// The rounding of a height must move a point by less than 2 to minus this power of its distance
/// from a critical one, or Newton's steps may end on another line.
constexpr long least_clearance_bits = 16;

}  // namespace

long LaneSolver::first_bits() const {
  const LaneRange range = LaneScope::current().range;
  const long needed = arc_.conditioning + least_clearance_bits;
  return std::min(LaneFormat::for_bits(needed, range).bits(), PrecisionScope::bits());
}

/// A point is on the line if its height is off by no more than the noise, and what the rounding of
/// its coordinate makes. `margin` gets doubles that are negative where it is not.
auto LaneSolver::judge(std::span<const Lanes, newton_outputs> newton, const Lanes& unknown,
                       const Lanes& margin) const -> Verdict {
  const long bits = PrecisionScope::bits();
  // Doubles may lack the range for digits, so these are measured in units of the noise.
  const bool is_scaled = newton[1].format().has_digits;
  const long unit = arc_.level_exponent + arc_.lost_bits + 1 - bits;
  const Lanes residual = newton[1].doubles(is_scaled ? -unit : 0);
  const Lanes pull = newton[2].doubles(is_scaled ? -arc_.level_exponent : 0);
  const double noise = is_scaled ? arc_.noise : arc_.noise * power_of_two<double>(unit);
  const double per_pull = arc_.sign * power_of_two<double>(is_scaled ? -arc_.lost_bits : 1 - bits);
  bool is_on_flank = unknown.parts().fraction.least() > 0;
  double least_margin = noise;
  double largest = 0;
  for (int group = 0; group < LaneScope::current().groups; ++group) {
    const Lanes::Row& residuals = *residual.source().group(group);
    const Lanes::Row& pulls = *pull.source().group(group);
    Lanes::Row& margins = margin.target().rows[group];
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      const double allowed = per_pull * pulls[lane];
      margins[lane] = noise + allowed - std::abs(residuals[lane]);
      is_on_flank &= arc_.sign * pulls[lane] > 0 && !std::isnan(margins[lane]);
      least_margin = std::min(least_margin, margins[lane]);
      largest = std::max(largest, std::abs(residuals[lane]));
    }
  }
  if (!is_on_flank) return Verdict::lost;
  if (least_margin >= 0) return Verdict::on_line;
  // One more step squares the relative residual, and multiplies it by about 2^conditioning.
  const long reached = bits - (exponent_of(largest) - exponent_of(noise));
  return 2 * reached > bits + arc_.conditioning + 4 ? Verdict::nearly_on_line : Verdict::off_line;
}

bool LaneSolver::run_until(Verdict enough, const Program& program, Inputs& at,
                           std::span<Lanes> outputs) const {
  const std::span<const Lanes, newton_outputs> newton =
      outputs.first(program.output_count()).last<newton_outputs>();
  Lanes& unknown = at[1 - arc_.axis];
  const Lanes margin = Lanes::blank({});
  Verdict last = Verdict::off_line;
  for (int step = 0; step < most_newton_steps; ++step) {
    program.run(at, outputs);
    const Verdict verdict = judge(newton, unknown, margin);
    if (verdict == Verdict::on_line || verdict == Verdict::lost) return verdict == Verdict::on_line;
    const Lanes next = unknown - newton[1] / newton[0];
    // A lane that has arrived stays, or rounding could keep them from all arriving together.
    unknown = last == Verdict::nearly_on_line ? choose_by_sign(margin, next, unknown) : next;
    if (verdict == enough) return true;
    last = verdict;
  }
  return false;
}

bool LaneSolver::run_on_line(const Program& program, Inputs& at, std::span<Lanes> outputs) const {
  return run_until(Verdict::on_line, program, at, outputs);
}

auto LaneSolver::solve(Inputs& at) const -> std::optional<RoughSlope> {
  std::array<Lanes, newton_outputs> newton;
  if (!run_on_line(*arc_.newton, at, newton)) return std::nullopt;
  return RoughSlope{newton[0], PrecisionScope::bits() - arc_.conditioning};
}

/// A step with a rough slope needs only the residual, and gains the bits of that slope. If that
/// would take too many, the solution at half the precision comes first.
bool LaneSolver::widen(RoughSlope rough, Inputs& at) const {
  const long useful = PrecisionScope::bits() - arc_.conditioning;
  long steps = (useful - 1) / rough.bits;
  // Steps in sums of doubles are cheap, as each runs at only the precision that it reaches.
  if (steps > (rough.bits <= LaneFormat().bits() ? kernels::most_terms : 2)) {
    const long half = useful / 2 + arc_.conditioning;
    // A format that falls short by a bit or two keeps them all the same.
    const long cheapest = LaneFormat::for_bits(half - 4, LaneScope::current().range).bits();
    const PrecisionScope scope(std::min(cheapest, half + 8));
    const std::optional<RoughSlope> finer = widen(rough, at) ? solve(at) : std::nullopt;
    if (!finer) return false;
    rough = *finer;
    steps = 1;
  }
  Lanes& unknown = at[1 - arc_.axis];
  for (long step = 1; step <= steps; ++step) {
    const long reach = (step + 1) * rough.bits + arc_.conditioning;
    const long cheapest = LaneFormat::for_bits(reach - 8, LaneScope::current().range).bits();
    const PrecisionScope scope(step < steps ? std::min(cheapest, PrecisionScope::bits())
                                            : PrecisionScope::bits());
    Lanes residual;
    arc_.residual->run(at, {&residual, 1});
    unknown = unknown - residual / rough.slope;
  }
  return true;
}

bool LaneSolver::approach(Inputs& at) const {
  const long first = first_bits();
  if (first == PrecisionScope::bits()) {
    std::array<Lanes, newton_outputs> newton;
    return run_until(Verdict::nearly_on_line, *arc_.newton, at, newton);
  }
  const std::optional<RoughSlope> rough = [&] {
    const PrecisionScope scope(first);
    return solve(at);
  }();
  return rough && widen(*rough, at);
}

}  // namespace hqshapes::detail
