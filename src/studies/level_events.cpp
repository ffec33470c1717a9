#include "studies/level_events.hpp"

#include <cmath>
#include <optional>

#include "levelset/topology/distinct_levels.hpp"
#include "numerics/interruption.hpp"
#include "physics/observable_of.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

constexpr long scan_bits = 100;
constexpr long event_digits = 34;
/// Enough for a gap of 10^(−3 · event_digits).
constexpr long event_bits = 400;

/// The levels at one mass, each with the set of the corners of patches that lie on it.
struct Snapshot {
  Snapshot(const Shape& shape, const Mass& at, long bits) : mass(at.given()) {
    const auto topology = enclosed_topology(observable_of(shape.definition(), at));
    for (const auto& [level, points] : distinct_levels(*topology, bits)) {
      levels.push_back(level);
      corners.push_back(0);
      for (const auto& [height, face, box] : points) {
        const auto& [x, w] = *box;
        if (x.is_point() && w.is_point())
          corners.back() |= 1U << (4 * face->patch + 2 * x.sign() + w.sign());
      }
    }
  }

  /// The two neighbours that are closest in ratio: the lower, and the distance to the upper.
  [[nodiscard]] std::optional<std::pair<Ball, Ball>> closest_pair() const {
    std::optional<std::pair<Ball, Ball>> best;
    for (std::size_t i = 1; i < levels.size(); ++i) {
      const Ball gap = levels[i] - levels[i - 1];
      if (!best || (gap / levels[i] - best->second / best->first).is_negative())
        best = {levels[i - 1], gap};
    }
    return best;
  }

  Exact mass;
  std::vector<Ball> levels;
  std::vector<unsigned> corners;
};

/// The gap closes as a power of the distance, so the secant method on its root finds the mass.
/// `near` has the pair, and `other` lies just across the event. Nothing if the gap stays open.
std::optional<LevelEvent> close_the_gap(const Shape& shape, const Snapshot& near,
                                        const Exact& other) {
  const PrecisionScope scope(event_bits);
  const Ball step = Ball(near.mass) - Ball(other);
  const auto pair_at = [&](const Ball& mass, long bits) {
    return Snapshot(shape, Mass(exact_midpoint(mass)), bits).closest_pair();
  };
  constexpr int far_steps = 8;
  Ball last_mass = Ball(near.mass) + far_steps * step;
  Ball mass = Ball(near.mass) + 2 * far_steps * step;
  auto last = pair_at(last_mass, scan_bits);
  auto pair = pair_at(mass, scan_bits);
  if (!last || !pair) return std::nullopt;
  // The distances are as 1 to 2 within 6%, and the powers are whole or half numbers.
  const double power =
      std::round(2.06 * log2_size(Ball(pair->second / last->second).midpoint())) / 2;
  if (power < 1 || power > 3) return std::nullopt;

  const Ball root = 2 / to_ball(2 * power);
  for (int iteration = 0; iteration < 12; ++iteration) {
    const Ball size = pow(pair->second, root).centre();
    const Ball distance = (size * (mass - last_mass) / (size - pow(last->second, root))).centre();
    const Ball event = mass - distance;
    if (!isfinite(event) || (abs(event - Ball(near.mass)) - 4 * abs(step)).is_positive()) break;
    // The error of the secant is about the product of the last two distances.
    const Ball error = abs(distance * (last_mass - event));
    if (error.exponent() < -bits_for_digits(event_digits)) {
      return LevelEvent{rounded_decimal(event, event_digits), pair->first,
                        pair->second / pow(abs(distance), to_ball(power)), power};
    }
    constexpr int margin = 1000;
    last_mass = std::exchange(mass, (event + margin * error * step / abs(step)).centre());
    last = std::exchange(pair, pair_at(mass, 64 - 2 * std::lround(power) * error.exponent()));
    if (!pair) break;
  }
  return std::nullopt;
}

void add_events(const Shape& shape, const Snapshot& low, const Snapshot& high,
                std::vector<LevelEvent>& events) {
  if (low.corners == high.corners) return;
  const mpq_class width = high.mass.rational() - low.mass.rational();
  constexpr int finest = 200'000;
  if (finest * width > 1) {
    const Snapshot middle(shape, Mass(Exact(mpq_class(low.mass.rational() + width / 2))),
                          scan_bits);
    add_events(shape, low, middle, events);
    return add_events(shape, middle, high, events);
  }
  const bool is_born = high.levels.size() > low.levels.size();
  constexpr long most_zones = 20'000;
  const InterruptionScope limited([zones = 0L]() mutable {
    if (++zones > most_zones) throw AccuracyError("the event is degenerate");
  });
  try {
    if (auto event = close_the_gap(shape, is_born ? high : low, (is_born ? low : high).mass))
      events.push_back(*std::move(event));
  } catch (const AccuracyError&) {
    // Where a summit splits in two, the boxes that isolate them multiply as they come closer.
  }
}

}  // namespace

std::vector<LevelEvent> level_events(const Shape& shape) {
  // At m = √7/√32 = 0.46771 the patches change, and with them some levels that mean nothing.
  const std::vector<std::vector<Exact>> scans{
      {"0.01", "0.051", "0.11", "0.16", "0.21", "0.24", "0.27", "0.31", "0.34", "0.37", "0.41",
       "0.44", "0.4677"},
      {"0.4678", "0.485", "0.497"}};
  std::vector<LevelEvent> events;
  for (const std::vector<Exact>& masses : scans) {
    std::optional<Snapshot> last;
    for (const Exact& mass : masses) {
      const Snapshot next(shape, Mass(mass), scan_bits);
      if (last) add_events(shape, *last, next, events);
      last = next;
    }
  }
  return events;
}

std::vector<Ball> distinct_levels(const Shape& shape, const Mass& mass, long bits) {
  return Snapshot(shape, mass, bits).levels;
}

}  // namespace hqshapes::detail
