#include "engine/real_emission.hpp"

#include <algorithm>
#include <cmath>

#include "engine/one_sided_limit.hpp"
#include "engine/refine.hpp"
#include "scalar/rational.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {
namespace {

/// The guard bits have room for a level that is this close to a critical one.
constexpr long usual_closeness = 4;

/// Where a level lies among the critical ones.
struct Placement {
  bool is_tied = false;
  bool is_beyond = false;  ///< above them all
  long closeness = 0;      ///< −log₂ of the relative distance to the nearest that is not tied
};

Placement place(const Ball& level, const Spectrum& spectrum) {
  const PrecisionScope scope(64);
  Placement placement;
  for (const Ball& critical : spectrum.critical_levels()) {
    const Ball distance = level - critical;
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

const Spectrum& RealEmission::spectrum(long bits) const {
  const long rung = spectrum_precision(bits);
  return *wide_spectra_.get(rung,
                            [&] { return make_wide_spectrum(shape_.definition(), mass_, rung); });
}

Ball RealEmission::range(long bits) const {
  if (const std::optional<Ball>& closed = constants_.range(bits)) return *closed;
  if (mass_.is_threshold()) return threshold_range(bits);
  return refine(bits, [&] { return spectrum(PrecisionScope::bits()).critical_levels().back(); });
}

/// The range is linear in the velocity near threshold, or flatter.
Ball RealEmission::threshold_range(long bits) const {
  if (shape_.definition().scheme == Scheme::PQ) return 0;
  const auto at_velocity = [&](long halvings) {
    const Mass mass =
        Mass::from_velocity(Exact(mpq_class(1, mpz_class(1) << static_cast<unsigned>(halvings))));
    return make_wide_spectrum(shape_.definition(), mass, bits + 64)->critical_levels().back();
  };
  const Ball limit = at_velocity(bits + 48);
  const PrecisionScope scope(bits + 64);
  return limit.widened(limit - at_velocity(bits + 32));
}

/// A number that is not equal to an algebraic one of low degree keeps a distance from it that the
/// heights of both bound (Liouville). Two numbers that agree to this many bits count as equal.
long RealEmission::tie_bits(const Abscissa& e) const {
  const mpq_class& a = shape_.definition().a.rational();
  const long mass_bits = height_in_bits(mass_.squared().rational());
  const long powers_of_mass = 4 + std::lround(std::abs(a.get_d()));
  const long bits = 256 + 8 * (height_in_bits(e.number().rational()) + height_in_bits(a)) +
                    powers_of_mass * mass_bits;
  return std::min(bits, most_bits / 2);
}

Ball RealEmission::level(const Abscissa& e, long bits) const {
  for (long precision = bits + 8;; precision *= 2) {
    const PrecisionScope scope(precision);
    Ball number(e.number());
    if (e.kind() == Abscissa::Kind::offset) return number;
    if (e.kind() == Abscissa::Kind::fraction) return number * range(precision);
    Ball difference = number - constants_.minimum(precision);
    if (difference.accurate_bits() >= bits) return difference;
    if (difference.contains_zero() && precision > tie_bits(e)) return 0;
  }
}

LevelIntegrals RealEmission::integrate(const Abscissa& e, long goal_bits, long guard_bits) const {
  for (long bits = goal_bits + guard_bits;;) {
    const Spectrum& candidate = spectrum(bits);
    const Ball height = level(e, candidate.precision());
    const Placement placement = place(height, candidate);
    const long needed =
        goal_bits + std::max(guard_bits, guard_bits + placement.closeness - usual_closeness);
    if (placement.is_tied) {
      if (candidate.precision() > tie_bits(e)) return limit_from_below(e, goal_bits, guard_bits);
      bits = 2 * candidate.precision();
    } else if (placement.is_beyond) {
      return {};
    } else if (candidate.precision() < needed) {
      bits = needed;
    } else {
      return candidate.integrate(height, goal_bits, Radiation::all);
    }
  }
}

LevelIntegrals RealEmission::limit_from_below(const Abscissa& e, long goal_bits,
                                              long guard_bits) const {
  const Spectrum& sharp = spectrum(tie_bits(e));
  const long clearance = place(level(e, sharp.precision()), sharp).closeness;
  const auto below = [&](long halvings) {
    const Spectrum& fine = spectrum(halvings + goal_bits + guard_bits);
    const PrecisionScope scope(fine.precision());
    const Ball height = level(e, fine.precision());
    return fine.integrate(height - ldexp(height, -halvings), goal_bits, Radiation::all);
  };
  return one_sided_limit(below, clearance, goal_bits);
}

std::optional<LevelIntegrals> RealEmission::integrate_fixed(const Ball& level,
                                                            const Accuracy& accuracy) const {
  const Spectrum& fixed = *fixed_spectra_.get(accuracy.arithmetic(), [&] {
    return accuracy.arithmetic() == Arithmetic::fixed_double
               ? make_contour_spectrum<double>(shape_.definition(), mass_)
               : make_quad_spectrum(shape_.definition(), mass_);
  });
  const Placement placement = place(level, fixed);
  if (placement.is_tied) return std::nullopt;
  if (placement.is_beyond) return LevelIntegrals{};
  constexpr long rounding_bits = 8;
  return fixed.integrate(accuracy.deliver(level), accuracy.bits() - rounding_bits, Radiation::all);
}

}  // namespace hqshapes::detail
