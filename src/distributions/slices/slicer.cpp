#include "distributions/slices/slicer.hpp"

#include "physics/definitions.hpp"

namespace hqshapes::detail {

Slicer::Slicer(ShapeDefinition shape, const BigFloat& mass, BigFloat e)
    : shape_(std::move(shape)),
      a_(from_exact<BigFloat>(shape_.a)),
      e_(std::move(e)),
      plain_(mass),
      tracked_(mass) {}

template <class S>
S Slicer::surplus(const PhaseSpace<S>& space, const S& y, const S& z, ThrustRegion region) const {
  Momenta<S> event = space.momenta(y, z);
  // On the boundary between two regions, the caller says which one it means.
  const Vector3<S>& leading = event.particles.at(static_cast<std::size_t>(region)).momentum;
  const S length = norm(leading);
  event.thrust_axis = {leading.x / length, S(0), leading.z / length};
  return Definition<S>(event, shape_.scheme).measure(shape_, a_) - e_;
}

BigFloat Slicer::slope(const BigFloat& y, const BigFloat& z, ThrustRegion region) const {
  return surplus<Tracked>(tracked_, {y, 1, 0}, z, region).dx;
}

Slicer::Segment Slicer::segment(const BigFloat& z, ThrustRegion region, const BigFloat& from,
                                const BigFloat& to) const {
  // In 1024ths of the way. The shapes turn quickly near the top, where a quark can be slow.
  constexpr std::array samples{1, 256, 512, 768, 896, 992, 1020};
  const auto value = [&](const BigFloat& y) {
    return Probe<BigFloat>{y, surplus(plain_, y, z, region)};
  };
  const auto steepness = [&](const BigFloat& y) { return slope(y, z, region); };
  const auto noise = power_of_two<BigFloat>(-precision_bits<BigFloat>() / 2);

  Segment result{region, {value(from)}};
  Probe<BigFloat> last{from, steepness(from)};
  for (std::size_t i = 0; i <= samples.size(); ++i) {
    const BigFloat y = i < samples.size() ? from + (to - from) * samples.at(i) / 1024 : to;
    const Probe<BigFloat> next{y, steepness(y)};
    if (last.value * next.value < 0)
      result.knots.push_back(value(find_root(steepness, last, next, noise).value));
    last = next;
  }
  result.knots.push_back(value(to));
  return result;
}

std::vector<Slicer::Segment> Slicer::segments(const BigFloat& z) const {
  // The definitions are 0/0 on the very edges.
  const auto inset = power_of_two<BigFloat>(-2 * precision_bits<BigFloat>() / 3);
  const BigFloat top = plain_.y_max(z) * (1 - inset);
  const BigFloat bottom = top * sqrt(inset);
  const BigFloat boundary = plain_.y_thrust(z);
  if (!(boundary < top)) return {segment(z, ThrustRegion::quark, bottom, top)};
  return {segment(z, ThrustRegion::quark, bottom, boundary),
          segment(z, ThrustRegion::gluon, boundary, top)};
}

std::string Slicer::pattern(const BigFloat& z) const {
  std::string signs;
  for (const Segment& part : segments(z)) {
    signs += '|';
    for (const Probe<BigFloat>& knot : part.knots) {
      const char sign = knot.value > 0 ? '+' : '-';
      if (signs.back() != sign) signs += sign;
    }
  }
  return signs;
}

std::array<BigFloat, 4> Slicer::integrands(const BigFloat& z) const {
  std::array<BigFloat, 4> sums;
  for (const auto& [region, knots] : segments(z)) {
    const auto residual = [&, side = region](const BigFloat& y) {
      return surplus(plain_, y, z, side);
    };
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const bool starts_high = knots[i - 1].value > 0;
      const bool ends_high = knots[i].value > 0;
      if (!starts_high && !ends_high) continue;
      BigFloat from = knots[i - 1].at;
      BigFloat to = knots[i].at;
      if (starts_high != ends_high) {
        BigFloat& y = starts_high ? to : from;
        y = find_root(residual, knots[i - 1], knots[i], BigFloat(16 * epsilon<BigFloat>())).value;
        const BigFloat density = 1 / (y * abs(slope(y, z, region)));
        sums[0] += density * plain_.matrix_element(Current::vector, y, z);
        sums[1] += density * plain_.matrix_element(Current::axial, y, z);
      }
      sums[2] +=
          plain_.primitive(Current::vector, to, z) - plain_.primitive(Current::vector, from, z);
      sums[3] +=
          plain_.primitive(Current::axial, to, z) - plain_.primitive(Current::axial, from, z);
    }
  }
  return sums;
}

}  // namespace hqshapes::detail
