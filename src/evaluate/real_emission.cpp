#include "evaluate/real_emission.hpp"

#include <algorithm>
#include <cmath>

#include "evaluate/fixed_range.hpp"
#include "evaluate/fixed_types.hpp"
#include "evaluate/layer_cake.hpp"
#include "evaluate/one_sided_limit.hpp"
#include "evaluate/proofs.hpp"
#include "evaluate/refine.hpp"
#include "levelset/problem.hpp"
#include "levelset/proof/explicit_proof.hpp"
#include "levelset/topology/sampled/sampled_topology.hpp"
#include "physics/observable_of.hpp"
#include "physics/recording.hpp"
#include "scalar/rational.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {
namespace {

/// The guard bits have room for a level that is this close to a critical one.
constexpr long usual_closeness = 4;

}  // namespace

const std::shared_ptr<const Topology>& RealEmission::topology() const {
  return topology_.get({}, [&] {
    return shape_.definition().is_sampled()
               ? nullptr
               : enclosed_topology(observable_of(shape_.definition(), mass_));
  });
}

bool RealEmission::has_plateaus() const {
  return shape_.definition().recording && shape_.definition().recording->has_plateaus();
}

const std::shared_ptr<const ExplicitLines>& RealEmission::explicit_lines() const {
  return lines_.get({}, [&] {
    const ShapeDefinition& shape = shape_.definition();
    return shape.is_correlation()
               ? correlation_lines(shape.scheme, mass_, shape.weight.coupling.boson)
               : nullptr;
  });
}

LevelSetSource RealEmission::source(Radiation radiation, long bits) const {
  if (explicit_lines()) return {nullptr, explicit_lines()};
  const ShapeDefinition& shape = shape_.definition();
  return {problems_.get({radiation, shape.is_sampled() ? bits : 0}, [&] {
    auto found = shape.is_sampled() ? sampled_topology(observable_of(shape, mass_)) : topology();
    auto integrand = integrand_for(found->observable(), mass_, shape.weight, radiation);
    return std::make_shared<const Problem>(std::move(found), std::move(integrand));
  })};
}

Ball RealEmission::range(long bits) const {
  if (const std::optional<Ball>& closed = constants_.range(bits)) return *closed;
  const long rung = precision_rung(bits + 20) - 16;
  return ranges_.get(rung, [&] {
    if (is_certified_) return prove_range(shape_.definition(), mass_, rung);
    if (mass_.is_threshold()) return threshold_range(rung);
    return with_rising_precision(
        rung + 16, most_bits, "e_max did not settle", [&](long& precision) {
          const Ball highest = level_set(precision).highest_level();
          precision += 64;
          return highest.accurate_bits() >= rung - 4 ? std::optional(highest) : std::nullopt;
        });
  });
}

/// The range is linear in the velocity near threshold, or flatter.
Ball RealEmission::threshold_range(long bits) const {
  if (shape_.definition().scheme == Scheme::PQ) return 0;
  const auto at_velocity = [&](long halvings) {
    const Mass mass =
        Mass::from_velocity(Exact(mpq_class(1, mpz_class(1) << static_cast<unsigned>(halvings))));
    const Constants constants(shape_, mass);
    return RealEmission(constants.shape(), mass, constants, {accuracy_})
        .level_set(bits + 64)
        .highest_level();
  };
  const Ball limit = at_velocity(bits + 48);
  const PrecisionScope scope(bits + 64);
  return limit.widened(limit - at_velocity(bits + 32));
}

/// A number that is not equal to an algebraic one of low degree keeps a distance from it that the
/// heights of both bound (Liouville).
long RealEmission::tie_bits(const Abscissa& e) const {
  const mpq_class& a = shape_.definition().a.rational();
  const long mass_bits = height_in_bits(mass_.squared().rational());
  const long powers_of_mass = 4 + std::lround(std::abs(a.get_d()));
  const auto& recording = shape_.definition().recording;
  const long shape_bits = recording ? recording->facts().longest_number : height_in_bits(a);
  const long bits =
      256 + 8 * (height_in_bits(e.number().rational()) + shape_bits) + powers_of_mass * mass_bits;
  return std::min(bits, most_bits / 2);
}

Ball RealEmission::level(const Abscissa& e, long bits) const {
  if (!shape_.definition().is_correlation()) return offset_of(e, bits);
  const auto attempt = [&](long precision) -> std::optional<Ball> {
    const PrecisionScope scope(precision);
    Ball offset = offset_of(e, precision);
    if ((1 - offset).accurate_bits() >= bits) return offset;
    return precision > bits + tie_bits(e) ? std::optional(Ball(1)) : std::nullopt;
  };
  return with_rising_precision(bits + 8, 16 * most_bits, "1 - e did not settle", attempt);
}

Ball RealEmission::offset_of(const Abscissa& e, long bits) const {
  if (e.kind() == Abscissa::Kind::chi_degrees) {
    if (!shape_.definition().is_correlation() || e.number() < 0 || e.number() > 180)
      throw InputError("only a point of eec can be given as an angle, from 0 to 180 degrees");
    const PrecisionScope scope(bits + 8);
    Ball sine(Exact(mpq_class(e.number().rational() / 360)));
    arb_sin_pi(sine.get(), sine.get(), PrecisionScope::bits());
    return square(sine);
  }
  const auto attempt = [&](long precision) -> std::optional<Ball> {
    const PrecisionScope scope(precision);
    Ball number(e.number());
    if (e.kind() == Abscissa::Kind::offset) return number;
    if (e.kind() == Abscissa::Kind::fraction) return number * range(precision);
    const Ball& minimum = constants_.minimum(precision);
    if (minimum.is_zero()) return number;
    Ball difference = number - minimum;
    if (difference.accurate_bits() >= bits) return difference;
    if (difference.contains_zero() && precision > tie_bits(e)) return Ball();
    return std::nullopt;
  };
  return with_rising_precision(bits + 8, 16 * most_bits, "e - e_min did not settle", attempt);
}

bool RealEmission::is_below(const Abscissa& low, const Abscissa& high) const {
  if (low.kind() == high.kind()) return low.number() < high.number();
  const long bits = tie_bits(low) + tie_bits(high);
  const PrecisionScope scope(bits);
  return (level(high, bits) - level(low, bits)).is_positive();
}

const LevelSet* RealEmission::fixed_level_set(const Effort& effort, Radiation radiation) const {
  if (effort.arithmetic == Arithmetic::automatic ||
      falls_back_for_samples(accuracy_, shape_.definition()))
    return nullptr;
  const auto holds = [&] {
    return holds_constants(shape_.definition(), mass_, exponent_range(effort.arithmetic));
  };
  if (holds_constants_.get(effort.arithmetic, holds))
    return &level_sets(radiation).fixed(effort.arithmetic);
  fall_back(accuracy_, "m^6, v^6 or a constant of the shape is outside the range of the type");
  return nullptr;
}

template <class Fixed, class Wide>
LevelIntegrals RealEmission::in_type_or_wider(const Effort& effort, Radiation radiation,
                                              const Fixed& fixed, const Wide& wide) const {
  const LevelSet* in_type = fixed_level_set(effort, radiation);
  if (in_type == nullptr) return wide();
  try {
    return confirmed(
        accuracy_, [&] { return fixed(*in_type, in_type->precision() - fixed_rounding_bits); },
        wide);
  } catch (const RoundingError& error) {
    fall_back(accuracy_, error.what());
    return wide();
  }
}

LevelIntegrals RealEmission::sums_of(const LevelSet& level_set, const Ball& level, long goal_bits,
                                     bool needs_above) const {
  LevelIntegrals sums = per_current(level_set.integrate(level, goal_bits, needs_above));
  if (!needs_above || !explicit_lines()) return sums;
  const PrecisionScope scope(level_set.precision() + fixed_rounding_bits);
  const PerCurrent<Ball> areas = per_current(level_set.total(goal_bits));
  for (const Current current : both_currents) sums.above[current] += areas[current];
  return sums;
}

LevelIntegrals RealEmission::integrate(const Abscissa& e, const Effort& effort, Radiation radiation,
                                       const Needs& needs) const {
  if (shape_.definition().is_weighted()) limit_effort(effort);
  if (shape_.definition().is_weighted() && needs.above) {
    const density::Density& all = density(effort);
    return {needs.on ? integrate(e, effort, radiation, {.on = true}).on : PerCurrent<Ball>(),
            all.between(level(e, 2 * all.precision()), std::nullopt)};
  }
  const auto fixed = [&](const LevelSet& level_set, long goal_bits) -> LevelIntegrals {
    const Ball height = level(e, level_set.precision() + fixed_rounding_bits);
    const Placement placement = level_set.place(height);
    if (placement.is_tied)
      throw RoundingError("the type cannot tell this point from a critical one");
    return placement.is_beyond ? LevelIntegrals()
                               : sums_of(level_set, height, goal_bits, needs.above);
  };
  return in_type_or_wider(effort, radiation, fixed,
                          [&] { return integrate_wide(e, effort, radiation, needs); });
}

LevelIntegrals RealEmission::integrate_at(const Ball& level, long bits, long goal_bits,
                                          Radiation radiation, bool needs_above) const {
  return level_sets(radiation).answer(
      bits, [&](const LevelSet& set) { return sums_of(set, level, goal_bits, needs_above); });
}

LevelIntegrals RealEmission::integrate_wide(const Abscissa& e, const Effort& effort,
                                            Radiation radiation, const Needs& needs) const {
  const long usual_bits = effort.goal_bits + effort.guard_bits;
  const auto attempt = [&](const LevelSet& candidate, long& bits) -> std::optional<LevelIntegrals> {
    const Ball height = level(e, candidate.precision());
    const Placement placement = candidate.place(height);
    const long needed =
        usual_bits + effort.closeness_factor * placement.closeness - usual_closeness;
    if (placement.is_tied) {
      if (candidate.precision() > tie_bits(e)) return limit_from_below(e, effort, radiation, needs);
      bits = std::min(2 * candidate.precision(), tie_bits(e) + 1);
    } else if (placement.is_beyond) {
      return LevelIntegrals();
    } else if (candidate.precision() < needed) {
      bits = needed;
    } else {
      return sums_of(candidate, height, effort.goal_bits, needs.above);
    }
    return std::nullopt;
  };
  return level_sets(radiation).with_enough_bits(usual_bits, attempt);
}

LevelIntegrals RealEmission::limit_from_below(const Abscissa& e, const Effort& effort,
                                              Radiation radiation, const Needs& needs) const {
  const LevelSet& sharp = level_set(tie_bits(e) + 1);
  const Placement placement = sharp.place(level(e, sharp.precision()));
  const bool needs_below =
      needs.on || (has_plateaus() ? needs.counts_plateau : !placement.is_at_top);
  const long clearance = std::max(placement.closeness, height_in_bits(mass_.squared().rational()));
  const auto limit_from = [&](int side, const Needs& wanted) {
    const auto beside = [&](long halvings) {
      const long bits = level_set_precision(effort.closeness_factor * halvings + effort.goal_bits +
                                            effort.guard_bits);
      const PrecisionScope scope(bits);
      const Ball height = level(e, bits);
      return integrate_at(height + side * ldexp(height, -halvings), bits, effort.goal_bits,
                          radiation, wanted.above);
    };
    return one_sided_limit(beside, level(e, sharp.precision()), wanted, clearance,
                           effort.goal_bits);
  };
  LevelIntegrals result = needs_below ? limit_from(-1, needs) : LevelIntegrals();
  // The bound of tie_bits holds only for algebraic numbers, so the point may be just above the
  // level.
  const auto& recording = shape_.definition().recording;
  const bool is_top = e.kind() == Abscissa::Kind::fraction && e.number() == 1;
  if (needs.on && recording && !recording->facts().is_algebraic && !is_top) {
    const Ball above = placement.is_at_top ? Ball() : limit_from(1, {.on = true}).on.vector;
    if (!isfinite(above) || !isfinite(result.on.vector) ||
        !(above - result.on.vector).contains_zero())
      throw ProofError("F jumps at a critical level from which this point cannot be told");
  }
  // Σ¹ holds a delta function at its own argument.
  if (needs.above && (has_plateaus() ? !needs.counts_plateau : placement.is_at_top))
    result.above = placement.is_at_top ? PerCurrent<Ball>() : limit_from(1, {.above = true}).above;
  return result;
}

PerCurrent<Ball> RealEmission::total(const Effort& effort) const {
  if (is_certified_) {
    return proved_totals_.get(effort.goal_bits, [&] {
      try {
        return per_current(prove_areas(*explicit_lines(), effort.goal_bits));
      } catch (const AccuracyError& error) {
        throw ProofError(error.what());
      }
    });
  }
  const auto in = [](const LevelSet& level_set, long goal_bits) {
    return LevelIntegrals{{}, per_current(level_set.total(goal_bits))};
  };
  const auto wide = [&] {
    return all_.answer(effort.goal_bits + effort.guard_bits,
                       [&](const LevelSet& set) { return in(set, effort.goal_bits); });
  };
  return in_type_or_wider(effort, Radiation::all, in, wide).above;
}

PerCurrent<Ball> RealEmission::moment_by_layers(int order, const Effort& effort) const {
  const LevelSet* fixed = fixed_level_set(effort, Radiation::all);
  const LevelSet& levels =
      fixed != nullptr ? *fixed : level_set(effort.goal_bits + effort.guard_bits + 16);
  const auto above = [&](const Exact& offset, long spare_bits) {
    constexpr long least_goal = 24;
    Effort own = effort;
    own.goal_bits = std::max(effort.goal_bits - spare_bits, least_goal);
    const auto compute = [&] {
      return integrate(Abscissa::offset(offset), own, Radiation::all, {.above = true}).above;
    };
    // A memo would keep a fallback from being announced again.
    if (accuracy_.is_fixed()) return compute();
    return layers_.get({offset, own.goal_bits + own.guard_bits}, compute);
  };
  return layer_cake_moment(
      above, levels.critical_levels(), order,
      fixed != nullptr ? fixed->precision() - fixed_rounding_bits : effort.goal_bits,
      !shape_.definition().weight.is_oriented());
}

PerCurrent<Ball> RealEmission::moment(int order, const Effort& effort) const {
  // An integral over the patches needs a shape that is analytic in each, and does not cancel.
  const ShapeDefinition& shape = shape_.definition();
  if ((shape.recording && (shape.is_custom() || shape.recording->has_guards())) ||
      (topology() && topology()->observable().facts().has_cone_tip))
    return moment_by_layers(order, effort);
  if (const LevelSet* fixed = fixed_level_set(effort, Radiation::all)) {
    try {
      PerCurrent<Ball> found = per_current(
          fixed->moment(order, orders_at_once_, fixed->precision() - fixed_rounding_bits));
      if (!is_clear_of_underflow(found, effort.arithmetic))
        throw RoundingError("the moment is so small that underflow may have spoilt it");
      if (!shape.weight.is_oriented() || keeps(for_distributions, accuracy_, found)) return found;
      throw RoundingError("the terms of the weight cancel by more than the type can bear");
    } catch (const RoundingError& error) {
      fall_back(accuracy_, error.what());
    }
  }
  return per_current(level_set(effort.goal_bits + effort.guard_bits)
                         .moment(order, orders_at_once_, effort.goal_bits));
}

bool RealEmission::is_empty(const Abscissa& low, const Abscissa& high) const {
  fall_back(accuracy_, "the type cannot tell this bin from an empty one");
  constexpr long rough_bits = 32;
  const long tie = std::max(tie_bits(low), tie_bits(high));
  const auto attempt = [&](long& bits) -> std::optional<bool> {
    const LevelSet& candidate = level_set(bits);
    bits = candidate.precision();
    const PrecisionScope scope(bits);
    const Ball from = level(low, bits);
    const Ball to = level(high, bits);
    for (const Ball& critical : candidate.critical_levels()) {
      const Ball above_from = critical - from;
      const Ball below_to = to - critical;
      if ((above_from.contains_zero() || below_to.contains_zero()) && bits < tie)
        return std::nullopt;
      if ((above_from.is_positive() || (has_plateaus() && above_from.contains_zero())) &&
          below_to.is_positive())
        return false;
    }
    if ((to - from).accurate_bits() < 2 * rough_bits) return std::nullopt;
    return integrate_at((from + to) / 2, bits, rough_bits, Radiation::all, false)
        .on.vector.is_zero();
  };
  return with_rising_precision(2 * rough_bits, 16 * most_bits,
                               "the edges of the bin did not settle", attempt);
}

}  // namespace hqshapes::detail
