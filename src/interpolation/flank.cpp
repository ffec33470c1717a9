#include "interpolation/flank.hpp"

#include <fmt/format.h>

#include "physics/recording.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail::interpolation {
namespace {

/// Interpolation triples the errors of the samples, and a check may use half of the tolerance.
constexpr long spare_sample_bits = 3;
/// An asymptote carries the errors of its rungs a long way.
constexpr long spare_rung_bits = 20;

/// The depths, in octaves, at which an asymptote is looked for.
constexpr std::array rung_depths{56, 80, 112, 160, 224, 320, 448, 640};
/// A non-singular part loses a bit to cancellation in each octave, so it ends sooner.
constexpr int deepest_subtraction = 320;
/// A flank that ends above this depth is cheaper to sample.
constexpr int least_depth_for_asymptote = 128;

}  // namespace

Flank::Flank(const Probe& probe, Ball level, Ball stride, Wide floor, double tolerance)
    : probe_(&probe),
      level_(std::move(level)),
      stride_(std::move(stride)),
      width_(abs(from_ball<Wide>(stride_))),
      floor_(std::move(floor)),
      tolerance_(tolerance) {}

Ball Flank::level_at(const Wide& u) const {
  const long closeness = level_.is_zero() ? 0 : level_.exponent() - exponent_of(distance(u)) + 1;
  const PrecisionScope scope(std::max(closeness, 0L) + 80);
  return level_.centre() + to_ball(u) * stride_.centre();
}

std::string Flank::place(const Wide& u) const {
  return fmt::format("e - e_min = {:.9g}, m = {:.15g}", from_ball<double>(level_at(u)),
                     std::sqrt(probe_->mass().squared().rational().get_d()));
}

long Flank::structured_depth() const {
  // The checks of a cell come closer to the level than such a scale.
  constexpr long moderate_octaves = 20;
  // In x³ + c x² the terms cross at a height of c³.
  constexpr long usual_power = 3;
  const auto& recording = probe_->emission().shape().definition().recording;
  const long octaves = recording && level_.is_zero() ? recording->facts().farthest_scale : 0;
  return octaves > moderate_octaves ? usual_power * (octaves + moderate_octaves / 2) : 0;
}

Sample Flank::measure(const Wide& u, long bits) const {
  const Ball value = probe_->at(level_at(u), bits).front();
  if (!isfinite(value)) throw AccuracyError("the quantity is not finite at " + place(u));
  const PrecisionScope scope(64);
  return {from_ball<Wide>(value), from_ball<Wide>(Ball(value.radius()))};
}

std::optional<Asymptote> Flank::find_asymptote() const {
  const Quantity quantity = probe_->target().quantities.front();
  const long bits = bits_of(tolerance_);
  // Above a scale such as a tiny m², a quantity can follow another law for many octaves.
  const auto is_final = [&](const Asymptote& form) {
    if (is_non_singular(quantity) && form.power() <= (is_cumulative(quantity) ? 0 : -1))
      return false;
    const Sample lowest = measure(floor_, bits + spare_sample_bits);
    return abs(form.at(floor_).value - lowest.value) <= tolerance_ / 4 * abs(lowest.value);
  };
  std::vector<Asymptote::Rung> rungs;
  for (const int depth : rung_depths) {
    const Wide u = ldexp(Wide(1), -depth);
    if (u < floor_) break;
    if (depth < structured_depth()) continue;
    if (is_non_singular(quantity) && depth > deepest_subtraction + structured_depth()) {
      throw AccuracyError(fmt::format(
          "{} of this shape nears its limit at e_min too slowly to be interpolated: interpolate "
          "{}, and subtract",
          info(quantity).name, is_cumulative(quantity) ? "cumulative" : "differential"));
    }
    rungs.push_back({static_cast<Wide>(depth), measure(u, bits + spare_rung_bits).value});
    if (auto form = Asymptote::through(rungs, floor_, tolerance_ / 16); form && is_final(*form))
      return form;
  }
  return std::nullopt;
}

Sample Flank::at(const Wide& u) {
  if (level_.is_zero() && stride_.is_positive() && exponent_of(u) <= -rung_depths.front() &&
      exponent_of(floor_) <= -least_depth_for_asymptote) {
    if (!asymptote_) asymptote_ = find_asymptote();
    if (const auto& form = *asymptote_; form && u <= form->reach()) return form->at(u);
  }
  if (!samples_.contains(u)) samples_[u] = measure(u, bits_of(tolerance_) + spare_sample_bits);
  return samples_[u];
}

}  // namespace hqshapes::detail::interpolation
