#include "levelset/critical_levels.hpp"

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
    for (const CriticalLevel& level : topology_.critical_levels(bits_))
      heights.push_back(level.height);
    return blurred(std::move(heights));
  });
}

Placement CriticalLevels::place(const Ball& level) const {
  const PrecisionScope scope(64);
  Placement placement;
  for (const Ball& critical : near(level)) {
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

std::vector<Ball> CriticalLevels::near(const Ball& level) const {
  const PrecisionScope scope(bits_ + spare_level_bits);
  const Interval levels(level.widened(critical_blur * rounding_ * level));
  return blurred(topology_.critical_levels_near(levels, bits_));
}

Ball CriticalLevels::highest() const {
  return blurred({topology_.highest_level(bits_)}).front();
}

std::vector<Contacts> CriticalLevels::contacts(const Ball& level, long lost_bits) const {
  const PrecisionScope scope(bits_ + spare_level_bits);
  return topology_.contacts(
      Interval(level.widened(ldexp(contact_blur * rounding_ * level, lost_bits))), bits_);
}

bool CriticalLevels::is_clear(const Ball& level, long lost_bits) const {
  const PrecisionScope scope(bits_ + spare_level_bits);
  const Ball wide = level.widened(ldexp(critical_blur * rounding_ * level, lost_bits));
  return std::ranges::none_of(
      near(level), [&](const Ball& critical) { return (critical - wide).contains_zero(); });
}

}  // namespace hqshapes::detail
