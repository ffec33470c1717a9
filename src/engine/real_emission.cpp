#include "engine/real_emission.hpp"

#include <algorithm>
#include <cmath>

#include "engine/fixed_range.hpp"
#include "engine/fixed_types.hpp"
#include "engine/layer_cake.hpp"
#include "engine/one_sided_limit.hpp"
#include "engine/refine.hpp"
#include "physics/recording.hpp"
#include "proof/proof.hpp"
#include "scalar/rational.hpp"
#include "scalar/scalar.hpp"
#include "topology/topology.hpp"

namespace hqshapes::detail {
namespace {

/// The guard bits have room for a level that is this close to a critical one.
constexpr long usual_closeness = 4;

/// What a fixed type is expected to lose.
constexpr long rounding_bits = 8;

/// Where a level lies among the critical ones.
struct Placement {
  bool is_tied = false;
  bool is_at_top = false;  ///< tied with the highest
  bool is_beyond = false;  ///< above them all
  long closeness = 0;      ///< −log₂ of the relative distance to the nearest that is not tied
};

Placement place(const Ball& level, const Spectrum& spectrum) {
  const PrecisionScope scope(64);
  Placement placement;
  for (const Ball& critical : spectrum.critical_levels_near(level)) {
    const Ball distance = level - critical;
    placement.is_at_top = distance.contains_zero();
    placement.is_beyond = distance.is_positive();
    if (distance.contains_zero()) {
      placement.is_tied = true;
    } else {
      placement.closeness = std::max(placement.closeness, level.exponent() - distance.exponent());
    }
  }
  return placement;
}

}  // namespace

const std::shared_ptr<const Topology>& RealEmission::topology() const {
  return topology_.get({}, [&] {
    return shape_.definition().is_sampled() ? nullptr
                                            : enclosed_topology(shape_.definition(), mass_);
  });
}

bool RealEmission::has_plateaus() const {
  return shape_.definition().recording && shape_.definition().recording->has_plateaus();
}

const Spectrum& RealEmission::spectrum(long bits) const {
  const long rung = spectrum_precision(bits);
  return *wide_spectra_.get(
      rung, [&] { return make_wide_spectrum(shape_.definition(), mass_, rung, topology()); });
}

Ball RealEmission::range(long bits) const {
  if (const std::optional<Ball>& closed = constants_.range(bits)) return *closed;
  const long rung = precision_rung(bits + 20) - 16;
  return ranges_.get(rung, [&] {
    if (is_certified_) return prove_range(shape_.definition(), mass_, rung);
    if (mass_.is_threshold()) return threshold_range(rung);
    return with_rising_precision(
        rung + 16, most_bits, "e_max did not settle", [&](long& precision) {
          const Ball highest = spectrum(precision).highest_level();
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
    return make_wide_spectrum(at_mass(shape_, mass).definition(), mass, bits + 64)->highest_level();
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
  const long shape_bits = recording ? recording->longest_number() : height_in_bits(a);
  const long bits =
      256 + 8 * (height_in_bits(e.number().rational()) + shape_bits) + powers_of_mass * mass_bits;
  return std::min(bits, most_bits / 2);
}

Ball RealEmission::level(const Abscissa& e, long bits) const {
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
    Ball difference = number - constants_.minimum(precision);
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

const Spectrum* RealEmission::fixed_spectrum(const Effort& effort) const {
  if (effort.arithmetic == Arithmetic::automatic ||
      falls_back_for_samples(accuracy_, shape_.definition()))
    return nullptr;
  const auto make = [&]() -> std::unique_ptr<Spectrum> {
    if (!holds_constants(shape_.definition(), mass_, exponent_range(effort.arithmetic)))
      return nullptr;
    return effort.arithmetic == Arithmetic::fixed_double
               ? make_contour_spectrum<double>(shape_.definition(), mass_, topology())
               : make_quad_spectrum(shape_.definition(), mass_, topology());
  };
  const Spectrum* fixed = fixed_spectra_.get(effort.arithmetic, make).get();
  if (fixed == nullptr)
    fall_back(accuracy_, "m^6, v^6 or a constant of the shape is outside the range of the type");
  return fixed;
}

LevelIntegrals RealEmission::integrate(const Abscissa& e, const Effort& effort, Radiation radiation,
                                       const Needs& needs) const {
  const auto wide = [&] { return integrate_wide(e, effort, radiation, needs); };
  const Spectrum* fixed = fixed_spectrum(effort);
  if (fixed == nullptr) return wide();
  const Ball height = level(e, fixed->precision() + rounding_bits);
  const Placement placement = place(height, *fixed);
  if (placement.is_tied) {
    fall_back(accuracy_, "the type cannot tell this point from a critical one");
    return wide();
  }
  if (placement.is_beyond) return {};
  const long goal = fixed->precision() - rounding_bits;
  try {
    return confirmed(
        accuracy_, [&] { return fixed->integrate(height, goal, radiation, needs.above); }, wide);
  } catch (const RoundingError& error) {
    fall_back(accuracy_, error.what());
    return wide();
  }
}

LevelIntegrals RealEmission::integrate_wide(const Abscissa& e, const Effort& effort,
                                            Radiation radiation, const Needs& needs) const {
  const long usual_bits = effort.goal_bits + effort.guard_bits;
  const auto attempt = [&](long& bits) -> std::optional<LevelIntegrals> {
    const Spectrum& candidate = spectrum(bits);
    const Ball height = level(e, candidate.precision());
    const Placement placement = place(height, candidate);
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
      return candidate.integrate(height, effort.goal_bits, radiation, needs.above);
    }
    return std::nullopt;
  };
  return with_rising_precision(usual_bits, 16 * most_bits,
                               "the point is too close to a critical one", attempt);
}

LevelIntegrals RealEmission::limit_from_below(const Abscissa& e, const Effort& effort,
                                              Radiation radiation, const Needs& needs) const {
  const Spectrum& sharp = spectrum(tie_bits(e) + 1);
  const Placement placement = place(level(e, sharp.precision()), sharp);
  const bool needs_below =
      needs.on || (has_plateaus() ? needs.counts_plateau : !placement.is_at_top);
  const long clearance = std::max(placement.closeness, height_in_bits(mass_.squared().rational()));
  const auto limit_from = [&](int side, const Needs& wanted) {
    const auto beside = [&](long halvings) {
      const Spectrum& fine =
          spectrum(effort.closeness_factor * halvings + effort.goal_bits + effort.guard_bits);
      const PrecisionScope scope(fine.precision());
      const Ball height = level(e, fine.precision());
      return fine.integrate(height + side * ldexp(height, -halvings), effort.goal_bits, radiation,
                            wanted.above);
    };
    return one_sided_limit(beside, level(e, sharp.precision()), wanted, clearance,
                           effort.goal_bits);
  };
  LevelIntegrals result = needs_below ? limit_from(-1, needs) : LevelIntegrals();
  // Σ¹ holds a delta function at its own argument.
  if (needs.above && (has_plateaus() ? !needs.counts_plateau : placement.is_at_top))
    result.above = placement.is_at_top ? PerCurrent<Ball>() : limit_from(1, {.above = true}).above;
  return result;
}

PerCurrent<Ball> RealEmission::moment_by_layers(int order, const Effort& effort) const {
  const Spectrum* fixed = fixed_spectrum(effort);
  const Spectrum& levels =
      fixed != nullptr ? *fixed : spectrum(effort.goal_bits + effort.guard_bits + 16);
  const auto above = [&](const Exact& offset) {
    const auto compute = [&] {
      return integrate(Abscissa::offset(offset), effort, Radiation::all, {.above = true}).above;
    };
    // A memo would keep a fallback from being announced again.
    if (accuracy_.is_fixed()) return compute();
    return layers_.get({offset, effort.goal_bits + effort.guard_bits}, compute);
  };
  return layer_cake_moment(
      above, levels.critical_levels(), order,
      fixed != nullptr ? fixed->precision() - rounding_bits : effort.goal_bits);
}

PerCurrent<Ball> RealEmission::moment(int order, const Effort& effort) const {
  // A product rule needs a shape that is analytic in each patch, and does not cancel. It knows no
  // weights.
  const ShapeDefinition& shape = shape_.definition();
  if (shape.weight.is_oriented() ||
      (shape.recording && (shape.is_custom() || shape.recording->has_guards())))
    return moment_by_layers(order, effort);
  if (const Spectrum* fixed = fixed_spectrum(effort)) {
    PerCurrent<Ball> found = fixed->moment(order, fixed->precision() - rounding_bits);
    if (is_clear_of_underflow(found, effort.arithmetic)) return found;
    fall_back(accuracy_, "the moment is so small that underflow may have spoilt it");
  }
  return spectrum(effort.goal_bits + effort.guard_bits).moment(order, effort.goal_bits);
}

bool RealEmission::is_empty(const Abscissa& low, const Abscissa& high) const {
  fall_back(accuracy_, "the type cannot tell this bin from an empty one");
  constexpr long rough_bits = 32;
  const long tie = std::max(tie_bits(low), tie_bits(high));
  const auto attempt = [&](long& bits) -> std::optional<bool> {
    const Spectrum& candidate = spectrum(bits);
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
    return candidate.integrate((from + to) / 2, rough_bits, Radiation::all).on.vector.is_zero();
  };
  return with_rising_precision(2 * rough_bits, 16 * most_bits,
                               "the edges of the bin did not settle", attempt);
}

}  // namespace hqshapes::detail
