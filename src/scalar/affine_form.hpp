#pragma once

#include <array>

#include "scalar/interval_pair.hpp"

namespace hqshapes::detail {

/// Two affine forms (de Figueiredo and Stolfi, Numerical Algorithms 37, 2004), one in each lane.
/// Each encloses a function of two variables t₀, t₁ ∈ [−1, 1] both in an interval and between the
/// parallel planes centre + slope₀ t₀ + slope₁ t₁ ± error. The planes follow how the terms of a
/// formula cancel, so its overestimation falls as the square of the size of the box.
class AffinePair {
  struct Planes {
    DoublePair centre{};
    std::array<DoublePair, 2> slopes{};
    DoublePair error{};

    [[nodiscard]] DoublePair tilt() const { return pairs::abs(slopes[0]) + pairs::abs(slopes[1]); }
    [[nodiscard]] DoublePair size() const { return pairs::abs(centre) + tilt() + error; }
    [[nodiscard]] Planes swapped() const {
      using pairs::swapped;
      return {swapped(centre), {swapped(slopes[0]), swapped(slopes[1])}, swapped(error)};
    }
    friend Planes operator+(const Planes& a, const Planes& b) {
      return {a.centre + b.centre,
              {a.slopes[0] + b.slopes[0], a.slopes[1] + b.slopes[1]},
              a.error + b.error};
    }
  };

 public:
  /// A sum of at most four products that is yet to be rounded outwards.
  struct Sum {
    explicit Sum(const AffinePair& x) : range(x.range_), planes(x.planes_), size(planes.size()) {}
    Sum(const IntervalPair::Sum& its_range, const Planes& its_planes, DoublePair its_size)
        : range(its_range), planes(its_planes), size(its_size) {}

    friend Sum operator+(const Sum& a, const Sum& b) {
      return {a.range + b.range, a.planes + b.planes, a.size + b.size};
    }
    [[nodiscard]] Sum swapped() const {
      return {range.swapped(), planes.swapped(), pairs::swapped(size)};
    }

    IntervalPair::Sum range;
    Planes planes;
    DoublePair size;  ///< the sum of the absolute values of all that went into the planes
  };

  AffinePair() = default;
  AffinePair(int value) : range_(value), planes_{pairs::both(value)} {}
  /// Any functions with values in these ranges.
  explicit AffinePair(const IntervalPair& range) : range_(range), planes_(level_planes(range)) {}
  explicit AffinePair(const Sum& sum) : AffinePair(IntervalPair(sum.range), sum.planes, sum.size) {}

  /// Variable 0 or 1, stretched over a range.
  static AffinePair variable(const IntervalPair& range, std::size_t index) {
    AffinePair result(range);
    std::swap(result.planes_.slopes.at(index), result.planes_.error);
    return result;
  }

  [[nodiscard]] const IntervalPair& range() const { return range_; }
  [[nodiscard]] AffinePair swapped() const { return {range_.swapped(), planes_.swapped()}; }
  /// max(x, 0). The planes hold for it only where x is not negative.
  [[nodiscard]] AffinePair positive_part() const {
    const IntervalPair range = range_.positive_part();
    return {range, chosen(PairMask(range_.low() >= 0), planes_, level_planes(range))};
  }

  using Operand = const AffinePair&;
  // These four are as for IntervalPair.
  static AffinePair join(Operand a, Operand b) {
    const auto firsts = [](DoublePair p, DoublePair q) { return DoublePair{p[0], q[0]}; };
    const Planes& p = a.planes_;
    const Planes& q = b.planes_;
    return {IntervalPair::join(a.range_, b.range_),
            {firsts(p.centre, q.centre),
             {firsts(p.slopes[0], q.slopes[0]), firsts(p.slopes[1], q.slopes[1])},
             firsts(p.error, q.error)}};
  }
  static Sum product(Operand a, Operand b) {
    return multiplied(IntervalPair::product(a.range_, b.range_), a.planes_, b.planes_);
  }
  static Sum times(Operand derivative, Operand factor) {
    return multiplied(IntervalPair::times(derivative.range_, factor.range_), derivative.planes_,
                      factor.planes_);
  }
  static Sum cross(Operand a, Operand b) {
    return multiplied(IntervalPair::cross(a.range_, b.range_), a.planes_, b.planes_);
  }

  friend AffinePair operator-(Operand a) {
    const Planes& p = a.planes_;
    return {-a.range_, {-p.centre, {-p.slopes[0], -p.slopes[1]}, p.error}};
  }
  friend AffinePair operator+(Operand a, Operand b) {
    return {a.range_ + b.range_, a.planes_ + b.planes_, a.planes_.size() + b.planes_.size()};
  }
  friend AffinePair operator-(Operand a, Operand b) { return a + -b; }
  friend AffinePair operator*(Operand a, Operand b) { return AffinePair(product(a, b)); }
  friend AffinePair squared(Operand a) {
    const Sum sum = product(a, a);
    return {IntervalPair(sum.range).positive_part(), sum.planes, sum.size};
  }

  /// For any k ≥ 0 the convex function 1/|x| + k |x| is at least 2√k, and is greatest at an end of
  /// the range. The k that makes its two ends equal gives the narrowest band.
  friend AffinePair reciprocal(Operand a) {
    const DoublePair first = pairs::abs(a.range_.low());
    const DoublePair last = pairs::abs(a.range_.high());
    const DoublePair k = 1 / (first * last);
    const DoublePair least = 2 * pairs::sqrt(k);
    const DoublePair most = pairs::max(1 / first + k * first, 1 / last + k * last);
    const PairMask is_positive(a.range_.low() > 0);
    return a.linearised(reciprocal(a.range_), -k, is_positive.choose(least, -most),
                        is_positive.choose(most, -least));
  }
  /// Likewise the concave function √x − k x is at most 1/(4k), and is least at an end.
  friend AffinePair sqrt(Operand a) {
    const DoublePair first = pairs::sqrt(a.range_.low());
    const DoublePair last = pairs::sqrt(a.range_.high());
    const DoublePair k = 1 / (first + last);
    const DoublePair least = pairs::min(first - k * a.range_.low(), last - k * a.range_.high());
    return a.linearised(sqrt(a.range_), k, least, 1 / (4 * k));
  }
  friend AffinePair log(Operand a) {
    return a.mapped([](const IntervalPair& x) { return log(x); },
                    [](const IntervalPair& x, const IntervalPair& /*f*/) { return reciprocal(x); });
  }
  friend AffinePair exp(Operand a) {
    return a.mapped([](const IntervalPair& x) { return exp(x); },
                    [](const IntervalPair& /*x*/, const IntervalPair& f) { return f; });
  }
  friend AffinePair pow(Operand base, Operand exponent) {
    const IntervalPair& p = exponent.range_;
    return base.mapped(
        [&](const IntervalPair& x) { return pow(x, p); },
        [&](const IntervalPair& x, const IntervalPair& f) { return p * f * reciprocal(x); });
  }

 private:
  AffinePair(const IntervalPair& range, const Planes& planes) : range_(range), planes_(planes) {}

  /// Rounds the planes outwards, and lets them and the range improve each other. Each term of the
  /// planes has been through at most twelve roundings by ε/2, and the absolute values of the terms
  /// add up to `size`; so 8 ε of that covers them all. As much again covers the four roundings on
  /// the way to the ends of the range.
  AffinePair(const IntervalPair& range, Planes planes, DoublePair size) {
    const DoublePair rounding = 8 * pairs::epsilon * size + pairs::smallest;
    planes.error += rounding;
    const DoublePair reach = planes.tilt() + planes.error + rounding;
    range_ = range.within(planes.centre - reach, planes.centre + reach);
    // Planes that are further apart than the ends of the interval would spoil all that follows.
    // The same test discards planes that have overflowed.
    const Planes level = level_planes(range_);
    planes_ = chosen(PairMask(planes.error < level.error), planes, level);
  }

  static Planes level_planes(const IntervalPair& range) {
    const DoublePair centre = (range.low() + range.high()) / 2;
    const DoublePair radius = pairs::max(range.high() - centre, centre - range.low());
    return {centre, {}, radius * (1 + 2 * pairs::epsilon)};
  }
  static Planes chosen(PairMask is_tilted, const Planes& tilted, const Planes& level) {
    return {is_tilted.choose(tilted.centre, level.centre),
            {is_tilted.keep(tilted.slopes[0]), is_tilted.keep(tilted.slopes[1])},
            is_tilted.choose(tilted.error, level.error)};
  }

  /// The terms of second order go into the error. Since t² lies in [0, 1], half of each term in t₀²
  /// and t₁² can go into the centre instead.
  static Sum multiplied(const IntervalPair::Sum& range, const Planes& a, const Planes& b) {
    using pairs::abs;
    const auto slope = [&](std::size_t i) {
      return a.centre * b.slopes[i] + b.centre * a.slopes[i];
    };
    const DoublePair first = a.slopes[0] * b.slopes[0];
    const DoublePair last = a.slopes[1] * b.slopes[1];
    const DoublePair mixed = a.slopes[0] * b.slopes[1] + a.slopes[1] * b.slopes[0];
    const DoublePair from_errors = a.error * b.size() + b.error * (abs(a.centre) + a.tilt());
    return {range,
            {a.centre * b.centre + (first + last) / 2,
             {slope(0), slope(1)},
             (abs(first) + abs(last)) / 2 + abs(mixed) + from_errors},
            a.size() * b.size()};
  }

  /// f(*this), given its range and the bounds of f(x) − slope · x before their rounding.
  [[nodiscard]] AffinePair linearised(const IntervalPair& image, DoublePair slope, DoublePair least,
                                      DoublePair most) const {
    using pairs::abs;
    const DoublePair reach = pairs::max(abs(range_.low()), abs(range_.high()));
    return {image,
            {slope * planes_.centre + (least + most) / 2,
             {slope * planes_.slopes[0], slope * planes_.slopes[1]},
             abs(slope) * planes_.error + abs(most - least) / 2},
            abs(slope) * (planes_.size() + reach) + abs(least) + abs(most)};
  }

  /// f(*this), for a monotonic f that is convex or concave on the range. Then its distance from the
  /// tangent in the middle is greatest at an end. `derivative` takes x and f(x).
  template <class Function, class Derivative>
  [[nodiscard]] AffinePair mapped(const Function& f, const Derivative& derivative) const {
    const IntervalPair middle = IntervalPair::at(level_planes(range_).centre);
    const IntervalPair at_middle = f(middle);
    const IntervalPair slope = derivative(middle, at_middle);
    IntervalPair image = at_middle;
    IntervalPair offset = at_middle;
    for (const DoublePair& end : {range_.low(), range_.high()}) {
      const IntervalPair at_end = f(IntervalPair::at(end));
      image = hull(image, at_end);
      offset = hull(offset, at_end - slope * (IntervalPair::at(end) - middle));
    }
    const Sum linear =
        Sum(AffinePair(offset)) + product(AffinePair(slope), *this - AffinePair(middle));
    return {image, linear.planes, linear.size};
  }

  IntervalPair range_;
  Planes planes_;
};

}  // namespace hqshapes::detail
