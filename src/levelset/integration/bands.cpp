#include "levelset/integration/bands.hpp"

#include <bit>

#include "levelset/problem.hpp"
#include "scalar/lanes.hpp"

namespace hqshapes::detail {
namespace {

/// A band is named by the exponent of its levels and this many bits after the leading one.
constexpr int least_band_bits = 3;
constexpr int most_band_bits = 11;

/// Beyond this, products in doubles could leave their range.
constexpr long most_band_octaves = 200;

/// No critical level lies within this many half-widths of the centre. So a Chebyshev series in the
/// level gains at least log₂(3 + √8) = 2.5 bits with each term.
constexpr int least_clearance = 3;

/// A contour that cannot be stored for a band that is this many times halved is not worth it.
constexpr int most_storing_failures = 3;

/// For the first look at the critical levels. The search goes that far in any case.
constexpr long first_look_bits = 12;

}  // namespace

Bands::Bands(const Problem& problem)
    : problem_(problem),
      uses_lanes_(lanes_are_available() && !problem.observable().sampler()),
      functions_(problem.programs()),
      probe_([&problem](FunctionId id) -> const Program& {
        return problem.observable().program(id);
      }) {}

const Band* Bands::of(const Ball& level) const {
  constexpr int fraction_bits = std::numeric_limits<double>::digits - 1;
  if (problem_.observable().sampler() || std::abs(level.exponent()) > most_band_octaves ||
      level.accurate_bits() < 2 * most_band_bits)
    return nullptr;
  const auto pattern = std::bit_cast<std::uint64_t>(from_ball<double>(level));
  int failures = 0;
  for (int bits = least_band_bits; bits <= most_band_bits; ++bits) {
    const std::uint64_t half = std::uint64_t{1} << static_cast<unsigned>(fraction_bits - bits - 1);
    const std::uint64_t lowest = pattern & ~(2 * half - 1);
    const auto make_entry = [&] {
      const auto centre = std::bit_cast<double>(lowest + half);
      return make(centre, centre - std::bit_cast<double>(lowest), failures);
    };
    // Keys in rising order would make a list of the memo's tree (Knuth's multiplicative hash).
    const Entry& entry = entries_.get(((lowest + half) >> 32U) * 0x9E3779B97F4A7C15, make_entry);
    if (!entry.is_halved) return entry.band ? &*entry.band : nullptr;
    failures = entry.failures;
  }
  return nullptr;
}

auto Bands::make(double centre, double half_width, int failures) const -> Entry {
  const PrecisionScope scope(precision_bits<double>() + 16);
  const Interval wide = Interval::between(centre - least_clearance * half_width,
                                          centre + least_clearance * half_width);
  const auto is_close = [&](const Interval& level) {
    return !is_less(level, wide) && !is_less(wide, level);
  };
  Band band;
  double clearance = centre;
  try {
    const Topology& topology = problem_.topology();
    std::vector<Interval> near;
    // A cut through a closed line depends on the precision, so the second look has that of the
    // contacts.
    for (const long bits : {first_look_bits, precision_bits<double>()}) {
      near = topology.critical_levels_near(wide, bits);
      if (std::ranges::any_of(near, is_close)) return {std::nullopt, true, failures};
    }
    band.contacts = topology.contacts(wide, precision_bits<double>());
    band.placement.is_beyond = !near.empty();
    const HeldFlags held;
    for (const Interval& level : near) {
      const auto [low, high] = level.in_doubles();
      clearance = std::min(clearance, std::max(low - centre, centre - high));
      band.placement.is_beyond = band.placement.is_beyond && high < centre;
    }
  } catch (const AccuracyError&) {
    // The topology may still be able to answer for a single level.
    return {};
  }
  band.placement.closeness = exponent_of(centre) - exponent_of(clearance - half_width);
  if (band.placement.is_beyond || !uses_lanes_) return {std::move(band)};
  auto stored =
      store_contour(problem_, functions_, probe_, {centre, half_width, clearance, band.contacts});
  if (auto* contour = std::get_if<StoredContour>(&stored)) {
    band.contour = std::move(*contour);
  } else if (std::get<StoringFailure>(stored) == StoringFailure::too_wide &&
             failures < most_storing_failures) {
    return {std::nullopt, true, failures + 1};
  }
  return {std::move(band)};
}

}  // namespace hqshapes::detail
