#include "distributions/critical_levels.hpp"

#include <algorithm>
#include <cmath>

namespace hqshapes::detail {
namespace {

/// In roundings. Closer than this to a critical level, a line can no longer be followed.
constexpr int critical_blur = 256;
/// Safely more than one rounding, and safely less than the above.
constexpr int contact_blur = 32;
/// So that our own arithmetic adds nothing to the widths.
constexpr long spare_level_bits = 16;

}  // namespace

std::vector<Ball> CriticalLevels::blurred(std::vector<Interval> levels) const {
  const PrecisionScope scope(bits_ + spare_level_bits);
  std::ranges::sort(
      levels, [](const Interval& a, const Interval& b) { return is_less(a.lower(), b.lower()); });
  // Neighbouring searches find the same level.
  std::vector<Interval> distinct;
  for (const Interval& level : levels) {
    if (distinct.empty() || is_less(distinct.back(), level)) distinct.push_back(level);
    distinct.back() = hull(distinct.back(), level);
  }
  std::vector<Ball> balls;
  for (const Interval& level : distinct) {
    const Ball ball = level.ball();
    balls.push_back(ball.widened(critical_blur * rounding_ * ball));
  }
  return balls;
}

const std::vector<Ball>& CriticalLevels::all() const {
  return all_.get(bits_, [&] {
    std::vector<Interval> heights;
    for (const CriticalLevel& level : topology_->critical_levels(bits_))
      heights.push_back(level.height);
    return blurred(std::move(heights));
  });
}

/// In double, asking the topology anew for each row would be a tenth of a table's time.
auto CriticalLevels::band_of(const Ball& level) const -> const Band* {
  constexpr int band_bits = 7;
  constexpr long most_octaves = 16;
  const long exponent = level.exponent();
  if (bits_ > precision_bits<double>() || std::abs(exponent) > most_octaves ||
      level.accurate_bits() < bits_ / 2)
    return nullptr;
  const auto number = static_cast<long>(
      std::ldexp(from_ball<double>(level), band_bits - static_cast<int>(exponent)));
  const auto make = [&]() -> std::optional<Band> {
    const PrecisionScope scope(bits_ + spare_level_bits);
    const Ball width = ldexp(Ball(1), exponent - band_bits);
    const Ball centre = number * width + width / 2;
    std::vector<Ball> near = find_near(centre);
    const auto is_close = [&](const Ball& critical) {
      return (critical - centre.widened(2 * width)).contains_zero();
    };
    if (std::ranges::any_of(near, is_close)) return std::nullopt;
    // More than half a width, for the rounding of a level at the band's edge.
    return Band{std::move(near),
                topology_->contacts(Interval(centre.widened(5 * width / 8)), bits_)};
  };
  // Keys in rising order would make a list of the memo's tree (Knuth's multiplicative hash).
  const std::uint64_t key =
      static_cast<std::uint64_t>(exponent * (2L << band_bits) + number) * 0x9E3779B97F4A7C15;
  const std::optional<Band>& band = bands_.get(key, make);
  return band ? &*band : nullptr;
}

std::vector<Ball> CriticalLevels::near(const Ball& level) const {
  const Band* band = band_of(level);
  return band != nullptr ? band->near : find_near(level);
}

std::vector<Ball> CriticalLevels::find_near(const Ball& level) const {
  const PrecisionScope scope(bits_ + spare_level_bits);
  const Interval levels(level.widened(critical_blur * rounding_ * level));
  return blurred(topology_->critical_levels_near(levels, bits_));
}

Ball CriticalLevels::highest() const {
  return blurred({topology_->highest_level(bits_)}).front();
}

std::vector<Contacts> CriticalLevels::contacts(const Ball& level, long lost_bits) const {
  if (const Band* band = lost_bits == 0 ? band_of(level) : nullptr) return band->contacts;
  const PrecisionScope scope(bits_ + spare_level_bits);
  return topology_->contacts(
      Interval(level.widened(ldexp(contact_blur * rounding_ * level, lost_bits))), bits_);
}

bool CriticalLevels::is_clear(const Ball& level, long lost_bits) const {
  const PrecisionScope scope(bits_ + spare_level_bits);
  const Ball wide = level.widened(ldexp(critical_blur * rounding_ * level, lost_bits));
  return std::ranges::none_of(
      near(level), [&](const Ball& critical) { return (critical - wide).contains_zero(); });
}

}  // namespace hqshapes::detail
