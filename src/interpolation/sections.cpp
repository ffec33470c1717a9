#include "interpolation/sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "interpolation/flank.hpp"
#include "levelset/topology/distinct_levels.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail::interpolation {
namespace {

/// Samples come within 2^−72 of a level. And a gap that closes as the square of the distance from
/// a mass must still show one double away from it.
constexpr long section_bits = 140;
/// A level that is idle at one mass counts as idle at all, so that test is a hard one.
constexpr long spare_idle_bits = 50;
constexpr int most_sections = 3000;

int place_of(const CriticalLevel& level) {
  const auto side = [](const Interval& span) { return span.is_point() ? span.sign() : 2; };
  return 9 * level.face->patch + 3 * side((*level.box)[x_axis]) + side((*level.box)[w_axis]);
}

struct PlacedLevels {
  PlacedLevels(const Topology& topology, long bits) {
    const PrecisionScope scope(bits + 16);
    for (const auto& [level, points] : distinct_levels(topology, bits)) {
      if (!levels.empty())
        closeness = std::max(closeness, level.exponent() - (level - levels.back()).exponent());
      levels.push_back(level);
      places.emplace_back();
      for (const CriticalLevel& point : points) places.back().insert(place_of(point));
    }
  }

  std::vector<Ball> levels;
  std::vector<Places> places;
  long closeness = 0;  ///< −log₂ of the least relative gap
};

}  // namespace

bool Section::is_like(const Section& other) const {
  return std::ranges::equal(places, other.places, [](const Places& a, const Places& b) {
    return std::ranges::any_of(a, [&](int place) { return b.contains(place); });
  });
}

bool Sections::is_idle(const Probe& probe, const std::vector<Ball>& levels, std::size_t index,
                       const Places& places) {
  if (singular_.contains(places)) return false;
  if (std::ranges::includes(idle_, places)) return true;
  if (!probe.is_smooth_across(levels, index, bits_of(request_.tolerance) + spare_idle_bits)) {
    singular_.insert(places);
    return false;
  }
  idle_.insert(places.begin(), places.end());
  return true;
}

std::unique_ptr<Section> Sections::make(const Exact& mass) {
  if (++made_ > most_sections) {
    throw AccuracyError(
        fmt::format("{} masses do not resolve the range; it got as far as m = {:.15g}",
                    most_sections, mass.rational().get_d()));
  }
  auto section = std::make_unique<Section>(request_.target(), Mass(mass));
  const Probe& probe = section->probe;
  if (request_.shape.definition().is_correlation()) {
    // At every mass it is analytic between e = 0 and 1.
    section->levels = {0, 1};
    section->places = {{0}};
    return section;
  }
  const auto& topology = probe.emission().topology();
  if (!topology)
    throw InputError("a range of masses needs a shape that can be recorded; see docs/formulas.md");
  PlacedLevels all(*topology, section_bits);
  constexpr long usual_closeness = 20;
  const long bits = section_bits + (all.closeness > usual_closeness ? all.closeness : 0);
  if (bits > section_bits) all = PlacedLevels(*topology, bits);

  const PrecisionScope scope(2 * bits);
  if (!request_.takes_offsets) section->origin = probe.minimum(bits).centre();
  section->levels = {0};
  for (std::size_t i = 0; i < all.levels.size(); ++i) {
    if (i + 1 < all.levels.size() && is_idle(probe, all.levels, i, all.places[i])) continue;
    section->levels.push_back(all.levels[i].centre());
    section->places.push_back(all.places[i]);
  }
  return section;
}

const Section& Sections::at(double origin, const Wide& step) {
  const Exact mass(mpq_class(mpq_class(origin) + exact_midpoint(to_ball(step)).rational()));
  if (!kept_.contains(mass)) kept_.emplace(mass, make(mass));
  return *kept_.at(mass);
}

double Sections::last_like(double low, double unlike) {
  const Section& first = at(low);
  while (std::nextafter(low, unlike) < unlike) {
    const double middle = low + (unlike - low) / 2;
    (make(Exact(mpq_class(middle)))->is_like(first) ? low : unlike) = middle;
  }
  return low;
}

}  // namespace hqshapes::detail::interpolation
