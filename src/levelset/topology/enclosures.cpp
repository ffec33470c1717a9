#include "levelset/topology/enclosures.hpp"

#include <algorithm>
#include <tuple>

#include "levelset/topology/paired_jet.hpp"
#include "levelset/topology/power_law.hpp"
#include "numerics/memo.hpp"
#include "scalar/disc.hpp"
#include "scalar/series.hpp"

namespace hqshapes::detail::topology {
namespace {

Interval as_interval(const IntervalPair& pair, std::size_t lane) {
  const double low = pair.low()[lane];
  return std::isnan(low) ? Interval::unknown() : Interval::between(low, pair.high()[lane]);
}

template <class P>
Jet<Interval> as_intervals(const PairedJet<P>& jet) {
  Jet<Interval> result(as_interval(jet.value.range(), 0));
  for (const std::size_t axis : both_axes) {
    result.slope[axis] = as_interval(jet.slope.range(), axis);
    result.curvature.at(2 * axis) = as_interval(jet.pure.range(), axis);
  }
  result.curvature[1] = as_interval(jet.mixed.range(), 0);
  return result;
}

template <class P>
Pair<PairedJet<P>> paired_coordinates(const Box& box, const Directions& directions, Order order) {
  using Depth = typename PairedJet<P>::Depth;
  const Depth second = directions == both_directions ? Depth::mixed : Depth::pure;
  Pair<PairedJet<P>> at;
  for (const std::size_t axis : both_axes) {
    P range{IntervalPair(FloatInterval(box[axis]))};
    if constexpr (std::same_as<P, AffinePair>) range = AffinePair::variable(range.range(), axis);
    at[axis] = directions[axis] ? PairedJet<P>::variable(
                                      range, axis, order == Order::first ? Depth::slope : second)
                                : PairedJet<P>(range);
  }
  return at;
}

Pair<Jet<Interval>> wide_coordinates(const Box& box, const Directions& directions, Order order) {
  Pair<Jet<Interval>> at;
  for (const std::size_t axis : both_axes) {
    at[axis] =
        directions[axis] ? Jet<Interval>::variable(box[axis], axis) : Jet<Interval>(box[axis]);
    at[axis].has_curvature = order == Order::second;
  }
  return at;
}

/// A function of t is analytic, and within `spread` of a constant, for complex |t| ≤ 2^octaves.
struct CauchyBound {
  long octaves = 0;
  Interval spread;

  /// Bounds a derivative d ≤ 2 of all the terms from t^length on, for |t| ≤ 1. By Cauchy's estimate
  /// the coefficient of tᵏ is at most spread · qᵏ with q = 2^−octaves, so the bound is the sum of
  /// spread · kᵈ qᵏ. With q ≤ 1/4 and k ≥ 4 each of its terms is below (5/4)²/4 < 2/3 of the one
  /// before, so the sum is less than three times the first.
  [[nodiscard]] Interval tail(long length, int derivative) const {
    const Interval size =
        3 * natural_power(Interval(length), derivative) * ldexp(spread, -length * octaves);
    return hull(-size, size);
  }
};

/// The range for |t| ≤ 1 of a derivative of the first `length` terms.
Interval polynomial_range(const Series& series, long length, int derivative) {
  Ball range;
  for (long k = derivative; k < length; ++k) {
    Ball term = series.coefficient(k);
    for (int i = 0; i < derivative; ++i) term *= k - i;
    range = k == derivative ? term : range.widened(term);
  }
  return Interval(range);
}

}  // namespace

/// The constants of each function in each scalar, made when a precision is first needed.
struct Enclosures::Evaluator {
  template <class S>
  [[nodiscard]] S value(FunctionId f, const Pair<S>& at) const {
    const Program& program = observable.program(f);
    return program.value(std::get<Cache<S>>(caches).get({f, precision_bits<S>()},
                                                        [&] { return program.constants<S>(); }),
                         at);
  }

  template <class S>
  using Cache = Memo<std::pair<FunctionId, long>, std::vector<S>>;

  const Observable& observable;
  std::tuple<Cache<PairedJet<IntervalPair>>, Cache<PairedJet<AffinePair>>, Cache<Jet<Interval>>,
             Cache<PowerLaw<IntervalPair>>, Cache<PowerLaw<Interval>>, Cache<Disc>, Cache<Series>>
      caches{};
};

Enclosures::Enclosures(const Observable& observable)
    : observable_(observable), evaluator_(new Evaluator{observable}) {}

Enclosures::~Enclosures() = default;

Jet<Interval> Enclosures::jet(FunctionId f, const Box& box, const Directions& directions, long bits,
                              Order order) const {
  const PrecisionScope scope(bits);
  Jet<Interval> result;
  if (bits > hardware_bits) {
    result = evaluator_->value(f, wide_coordinates(box, directions, order));
  } else if (box[x_axis].is_point() && box[w_axis].is_point()) {
    result = as_intervals(
        evaluator_->value(f, paired_coordinates<IntervalPair>(box, directions, order)));
  } else {
    result =
        as_intervals(evaluator_->value(f, paired_coordinates<AffinePair>(box, directions, order)));
  }
  if (order == Order::first) result.curvature.fill(Interval::unknown());
  return result;
}

Exponents Enclosures::power_law(FunctionId f, const Box& box, long bits) const {
  const PrecisionScope scope(bits);
  const auto extent = [&](std::size_t axis) { return box[axis].is_point() ? 0 : 1; };
  Exponents result;
  if (bits > hardware_bits) {
    using Law = PowerLaw<Interval>;
    for (const std::size_t axis : both_axes) {
      Law law = evaluator_->value(
          f, place(axis, Law::variable(box[axis], extent(axis)), Law(box[1 - axis])));
      result.value = std::move(law.value);
      result.exponent[axis] = std::move(law.exponent);
      result.change[axis] = std::move(law.change);
    }
    return result;
  }
  using Law = PowerLaw<IntervalPair>;
  const auto coordinate = [&](std::size_t axis) {
    const Pair<int> exponents = place(axis, extent(axis), 0);
    return Law::variable(IntervalPair(FloatInterval(box[axis])),
                         IntervalPair::join(exponents[x_axis], exponents[w_axis]));
  };
  const Law law = evaluator_->value(f, Pair<Law>{coordinate(x_axis), coordinate(w_axis)});
  result.value = as_interval(law.value, 0);
  for (const std::size_t axis : both_axes) {
    result.exponent[axis] = as_interval(law.exponent, axis);
    result.change[axis] = as_interval(law.change, axis);
  }
  return result;
}

Jet<Interval> Enclosures::series_jet(FunctionId f, const Box& box, std::size_t axis,
                                     long bits) const {
  const PrecisionScope scope(bits);
  const Ball centre = box[axis].midpoint().ball();
  const Interval radius = (box[axis] - box[axis].midpoint()).magnitude();
  const Ball across = box[1 - axis].ball();
  CauchyBound bound;
  for (long octaves = 2; octaves < 2 * bits; octaves += (octaves + 1) / 2) {
    const Disc disc(centre.widened(ldexp(radius.ball(), octaves)));
    const Disc range = evaluator_->value(f, place(axis, disc, Disc(across)));
    if (!isfinite(range)) break;
    bound = {octaves, Interval(range.diameter()).width()};
  }
  Jet<Interval> result(Interval::unknown());
  result.slope[axis] = result.curvature.at(2 * axis) = Interval::unknown();
  if (bound.octaves == 0) return result;

  // Terms are added until the rest is small against the slope, or against its rounding.
  constexpr long margin_bits = 4;
  const long longest = std::max(bits / bound.octaves, 3L) + 1;
  for (long length = 4;; length = std::min(3 * length, longest)) {
    const Series along = Series::variable(centre, radius.ball(), length);
    const Series series = evaluator_->value(f, place(axis, along, Series(across)));
    const Interval slope = polynomial_range(series, length, 1);
    if (length < longest &&
        is_less(slope.magnitude(), ldexp(bound.tail(length, 1).upper(), margin_bits))) {
      continue;
    }
    result.value = polynomial_range(series, length, 0) + bound.tail(length, 0);
    result.slope[axis] = (slope + bound.tail(length, 1)) / radius;
    result.curvature.at(2 * axis) =
        (polynomial_range(series, length, 2) + bound.tail(length, 2)) / square(radius);
    return result;
  }
}

}  // namespace hqshapes::detail::topology
