#include "physics/custom_shape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "hqshapes/errors.hpp"
#include "numerics/rising_precision.hpp"
#include "physics/event_momenta.hpp"
#include "physics/unfit_shape.hpp"

namespace hqshapes::detail {
namespace {

constexpr long guard_bits = 40;
constexpr long probing_bits = 64;

long smallness(const BigFloat& x) {
  return x == 0 ? 0 : std::max(-exponent_of(x), 0L);
}

Box point_at(const Tracked& x, const Tracked& w) {
  return {Interval(Ball(x.value)), Interval(Ball(w.value))};
}

bool agree(const BigFloat& a, const BigFloat& b, long bits) {
  return abs(a - b) <= ldexp(abs(b), -bits);
}

/// The limit of at_distance(δ) as δ → 0, from δ = 2^-halvings and its squares. Nothing if it
/// diverges or is too slow.
template <class Function>
std::optional<Tracked> limit_at_zero(const Function& at_distance, long halvings) {
  constexpr int most_squarings = 5;
  const auto at = [&] { return at_distance(power_of_two<BigFloat>(-halvings)); };
  Tracked far = at();
  for (int squaring = 0; squaring < most_squarings; ++squaring) {
    halvings *= 2;
    Tracked near = at();
    if (agree(far.value, near.value, PrecisionScope::bits())) return near;
    const long fall = exponent_of(far.value) - exponent_of(near.value);
    if (fall > halvings / 32) return Tracked();
    if (fall < -halvings / 32) break;
    far = std::move(near);
  }
  return std::nullopt;
}

}  // namespace

CustomShape::CustomShape(ShapeDefinition shape, const Mass& mass)
    : shape_(std::move(shape)), mass_(mass) {
  if (mass.is_threshold()) throw InputError("a custom shape needs a mass below 1/2");
  const PrecisionScope scope(probing_bits);
  const MassConstants<BigFloat> constants(mass);
  scale_bits_ = smallness(constants.m * constants.v);
  starts_at_zero_ = minimum() == 0;
  require_infrared_safety();
}

Event<Tracked> CustomShape::event(PatchKind patch, const Tracked& x, const Tracked& w) const {
  const auto& patches =
      patches_.get(PrecisionScope::bits(), [&] { return cover_phase_space<BigFloat>(mass_); });
  return std::ranges::find(patches, patch, &Patch<BigFloat>::kind)->event(x, w);
}

Tracked CustomShape::inside(PatchKind patch, const Tracked& x, const Tracked& w,
                            Origin origin) const {
  constexpr int most_doublings = 5;
  const long wanted = PrecisionScope::bits() + guard_bits;
  // Angles and momenta usually enter squared, and may be found from differences.
  const long hidden = 2 * (smallness(x.value) + smallness(w.value) + scale_bits_);
  const long first = wanted + hidden + guard_bits;
  const long last = first << most_doublings;
  return with_rising_precision(first, last, "", [&](long bits) -> std::optional<Tracked> {
    const PrecisionScope scope(precision_rung(bits));
    Momenta<Tracked> momenta = momenta_of(event(patch, x, w));
    if (shape_.mirrored) std::swap(momenta.particles[0], momenta.particles[1]);
    Tracked value = shape_.observable(momenta);
    if (!isfinite(value.value))
      refuse_as_not_finite(shape_, mass_, patch_id(patch, shape_.mirrored), point_at(x, w));
    if (origin == Origin::minimum) value = value - minimum();
    if (exponent_of(value.value) > wanted + hidden / 2 - bits) return value;
    return bits == last ? std::optional(Tracked()) : std::nullopt;
  });
}

Tracked CustomShape::excess(PatchKind patch, const Tracked& x, const Tracked& w) const {
  if (x.value == 0 && patch == PatchKind::soft) return {};
  std::optional<Tracked> height;
  if (x.value != 0 && w.value != 0) {
    height = inside(patch, x, w, Origin::minimum);
  } else {
    const long scales = smallness(x.value) + smallness(w.value) + 2 * scale_bits_;
    height = limit_at_zero(
        [&](const BigFloat& distance) {
          return inside(patch, x.value == 0 ? x + distance : x, w.value == 0 ? w + distance : w,
                        Origin::minimum);
        },
        PrecisionScope::bits() + guard_bits + 2 * scales);
  }
  if (!height) refuse_shape(shape_, "has no limit on an edge of phase space");
  if (height->value < 0)
    refuse_as_not_least(shape_, mass_, patch_id(patch, shape_.mirrored), point_at(x, w));
  return *std::move(height);
}

BigFloat CustomShape::soft_limit(const BigFloat& w) const {
  const auto limit = limit_at_zero(
      [&](const BigFloat& distance) { return inside(PatchKind::soft, distance, w, Origin::zero); },
      PrecisionScope::bits() + guard_bits + 4 * scale_bits_);
  if (!limit) refuse_shape(shape_, "is not infrared safe: it has no limit as the gluon gets soft");
  return limit->value;
}

BigFloat CustomShape::minimum() const {
  if (starts_at_zero_) return 0;
  return minima_.get(PrecisionScope::bits(), [&] { return soft_limit(BigFloat(5) / 8); });
}

void CustomShape::require_infrared_safety() const {
  for (const int eighths : {1, 3, 7}) {
    if (!agree(soft_limit(BigFloat(eighths) / 8), minimum(), probing_bits - 8))
      refuse_shape(shape_, sees_soft_direction);
  }
  if (!mass_.is_zero()) return;
  for (const PatchKind patch : {PatchKind::soft, PatchKind::resting}) {
    if (excess(patch, BigFloat(5) / 8, 0).value != 0) refuse_shape(shape_, not_collinear_safe);
  }
}

void CustomShape::refuse_soft_limit(std::string_view reason) const {
  throw UndefinedError(fmt::format(
      "the shape '{:.200}' {}, so f_e, A_e, B_plus and the non-singular parts do not exist",
      shape_.name, reason));
}

std::optional<BigFloat> CustomShape::soft_power_along(const BigFloat& w) const {
  const auto height = [&](const BigFloat& x) {
    return inside(PatchKind::soft, x, w, Origin::minimum).value;
  };
  const long halvings = PrecisionScope::bits() + guard_bits + 4 * scale_bits_;
  if (height(power_of_two<BigFloat>(-halvings)) == 0) return std::nullopt;
  const auto power = limit_at_zero(
      [&](const BigFloat& distance) {
        const PrecisionScope scope(PrecisionScope::bits() + guard_bits);
        return Tracked(log(height(2 * distance) / height(distance)) / log(BigFloat(2)));
      },
      halvings);
  if (!power || !(power->value > 0))
    refuse_soft_limit("does not go as a power of the energy of a soft gluon");
  return power->value;
}

std::optional<BigFloat> CustomShape::soft_power() const {
  return powers_.get(PrecisionScope::bits(), [&] {
    auto power = soft_power_along(BigFloat(5) / 8);
    const PrecisionScope scope(std::min(PrecisionScope::bits(), probing_bits));
    // Evenly, and ever closer to the quark and to the plane between the hemispheres.
    constexpr int count = 23;
    std::vector<BigFloat> directions;
    for (int index = 1; index < count; ++index) directions.push_back(BigFloat(index) / count);
    for (const long octaves : {6L, 12L, 24L, 48L}) {
      directions.push_back(power_of_two<BigFloat>(-octaves - scale_bits_));
      directions.push_back(1 - power_of_two<BigFloat>(-octaves));
    }
    for (const BigFloat& w : directions) {
      const auto other = soft_power_along(w);
      if (power.has_value() != other.has_value() ||
          (power && !agree(*power, *other, PrecisionScope::bits() - 8)))
        refuse_soft_limit("has a soft power that depends on the direction of the gluon");
    }
    return power;
  });
}

BigFloat CustomShape::soft(const SoftDirection<BigFloat>& gluon) const {
  // An error of the power is magnified by the logarithm of a tiny height.
  const auto in_more_bits = [](const auto& compute) {
    const PrecisionScope scope(PrecisionScope::bits() + guard_bits);
    return compute();
  };
  const std::optional<BigFloat> power = in_more_bits([&] { return soft_power(); });
  if (!power) refuse_soft_limit("does not see a soft gluon");
  const BigFloat w = sqrt(2 * gluon.from_quark / (gluon.from_quark + gluon.to_other));
  const auto slope = limit_at_zero(
      [&](const BigFloat& distance) {
        const BigFloat height = inside(PatchKind::soft, distance, w, Origin::minimum).value;
        return in_more_bits([&] {
          return Tracked(pow(height, BigFloat(1 / *power))) / event(PatchKind::soft, distance, w).y;
        });
      },
      PrecisionScope::bits() + guard_bits + 4 * (scale_bits_ + smallness(w)));
  if (!slope || !(slope->value > 0))
    refuse_soft_limit("has a soft power that depends on the direction of the gluon");
  return slope->value;
}

bool CustomShape::is_symmetric() const {
  const PrecisionScope scope(std::max(PrecisionScope::bits(), probing_bits));
  ShapeDefinition other = shape_;
  other.mirrored = !other.mirrored;
  const CustomShape mirror(other, mass_);
  for (const PatchKind patch : {PatchKind::soft, PatchKind::resting, PatchKind::gluon}) {
    for (int index = 0; index < 36; ++index) {
      const BigFloat x = BigFloat(2 * (index / 6) + 1) / 13;
      const BigFloat w = BigFloat(2 * (index % 6) + 1) / 12;
      if (!agree(mirror.inside(patch, x, w, Origin::zero).value,
                 inside(patch, x, w, Origin::zero).value, PrecisionScope::bits())) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace hqshapes::detail
