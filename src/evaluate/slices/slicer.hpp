#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "hqshapes/mass.hpp"
#include "hqshapes/phase_space.hpp"
#include "numerics/interruption.hpp"
#include "numerics/root.hpp"
#include "physics/definitions.hpp"

namespace hqshapes::detail {

/// Lines of constant z ≤ 1/2 through the Dalitz region, for one value e of a built-in shape.
template <class T>
class Slicer {
 public:
  Slicer(ShapeDefinition shape, const T& mass, T e);

  [[nodiscard]] const PhaseSpace<T>& phase_space() const { return plain_; }

  /// Where along the slice the shape is above and below e. It changes just where the integrands in
  /// z are not analytic.
  [[nodiscard]] std::string pattern(const T& z) const;

  /// The integrands in z of F and of R₁ − Σ¹, for the vector and then the axial current.
  [[nodiscard]] std::array<T, 4> integrands(const T& z) const;

 private:
  /// The part of a slice in one thrust region, cut at the extrema of the shape. Values are less e.
  struct Segment {
    ThrustRegion region;
    std::vector<Probe<T>> knots;
  };

  [[nodiscard]] std::vector<Segment> segments(const T& z) const;
  [[nodiscard]] Segment segment(const T& z, ThrustRegion region, const T& from, const T& to) const;
  template <class S>
  [[nodiscard]] S surplus(const PhaseSpace<S>& space, const S& y, const S& z,
                          ThrustRegion region) const;
  [[nodiscard]] T slope(const T& y, const T& z, ThrustRegion region) const;

  ShapeDefinition shape_;
  T a_;
  T e_;
  PhaseSpace<T> plain_;
  PhaseSpace<Dual<T>> tracked_;
};

template <class T>
Slicer<T>::Slicer(ShapeDefinition shape, const T& mass, T e)
    : shape_(std::move(shape)),
      a_(from_exact<T>(shape_.a)),
      e_(std::move(e)),
      plain_(mass, shape_.weight.coupling.boson),
      tracked_(mass) {}

template <class T>
template <class S>
S Slicer<T>::surplus(const PhaseSpace<S>& space, const S& y, const S& z,
                     ThrustRegion region) const {
  Momenta<S> event = space.momenta(y, z);
  // On the boundary between two regions, the caller says which one it means.
  const Vector3<S>& leading = event.particles.at(static_cast<std::size_t>(region)).momentum;
  const S length = norm(leading);
  event.thrust_axis = {leading.x / length, S(0), leading.z / length};
  return Definition<S>(event, shape_.scheme).measure(shape_, a_) - e_;
}

template <class T>
T Slicer<T>::slope(const T& y, const T& z, ThrustRegion region) const {
  return surplus<Dual<T>>(tracked_, {y, T(1), T(0)}, z, region).dx;
}

template <class T>
typename Slicer<T>::Segment Slicer<T>::segment(const T& z, ThrustRegion region, const T& from,
                                               const T& to) const {
  // In 1024ths of the way. The shapes turn quickly near the top, where a quark can be slow.
  constexpr std::array samples{1, 256, 512, 768, 896, 992, 1020};
  const auto value = [&](const T& y) { return Probe<T>{y, surplus(plain_, y, z, region)}; };
  const auto steepness = [&](const T& y) { return slope(y, z, region); };
  const auto noise = power_of_two<T>(-precision_bits<T>() / 2);

  Segment result{region, {value(from)}};
  Probe<T> last{from, steepness(from)};
  for (std::size_t i = 0; i <= samples.size(); ++i) {
    const T y = i < samples.size() ? from + (to - from) * samples.at(i) / 1024 : to;
    const Probe<T> next{y, steepness(y)};
    if (last.value * next.value < 0)
      result.knots.push_back(value(find_root(steepness, last, next, noise).value));
    last = next;
  }
  result.knots.push_back(value(to));
  return result;
}

template <class T>
std::vector<typename Slicer<T>::Segment> Slicer<T>::segments(const T& z) const {
  InterruptionScope::poll();
  // The definitions are 0/0 on the very edges.
  constexpr long clear_of_rounding = 3;
  const long bits = precision_bits<T>();
  const auto inset =
      power_of_two<T>(has_variable_precision<T> ? -2 * bits / 3 : clear_of_rounding - bits);
  // The two kinds of number round the edge differently.
  const T top = std::min(plain_.y_max(z), tracked_.y_max(z).value) * (1 - inset);
  const T bottom = top * sqrt(inset);
  const T boundary = plain_.y_thrust(z);
  if (!(boundary < top)) return {segment(z, ThrustRegion::quark, bottom, top)};
  return {segment(z, ThrustRegion::quark, bottom, boundary),
          segment(z, ThrustRegion::gluon, boundary, top)};
}

template <class T>
std::string Slicer<T>::pattern(const T& z) const {
  std::string signs;
  for (const Segment& part : segments(z)) {
    signs += '|';
    for (const Probe<T>& knot : part.knots) {
      const char sign = knot.value > 0 ? '+' : '-';
      if (signs.back() != sign) signs += sign;
    }
  }
  return signs;
}

template <class T>
std::array<T, 4> Slicer<T>::integrands(const T& z) const {
  std::array<T, 4> sums{};
  for (const auto& [region, knots] : segments(z)) {
    const auto residual = [&, side = region](const T& y) { return surplus(plain_, y, z, side); };
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const bool starts_high = knots[i - 1].value > 0;
      const bool ends_high = knots[i].value > 0;
      if (!starts_high && !ends_high) continue;
      T from = knots[i - 1].at;
      T to = knots[i].at;
      if (starts_high != ends_high) {
        T& y = starts_high ? to : from;
        y = find_root(residual, knots[i - 1], knots[i], T(16 * epsilon<T>())).value;
        const T density = 1 / (y * abs(slope(y, z, region)));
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
