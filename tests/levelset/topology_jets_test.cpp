#include <vector>

#include "levelset/topology/paired_jet.hpp"
#include "levelset/topology/power_law.hpp"
#include "numerics/random.hpp"
#include "support/numbers.hpp"

// The enclosures in doubles, against Arb's intervals at points of the box.
namespace hqshapes::testing::jets {
namespace {

using detail::AffinePair;
using detail::FloatInterval;
using detail::Interval;
using detail::IntervalPair;
using detail::Pair;
using detail::topology::Jet;
using detail::topology::PairedJet;
using detail::topology::PowerLaw;

constexpr long exact_bits = 600;

/// Applies an operation to two earlier results. The first two results are x and w.
struct Operation {
  std::size_t kind;
  std::size_t first;
  std::size_t second;
  Ball constant;
};

template <class S>
S apply(const Operation& operation, const S& a, const S& b) {
  const auto constant = detail::from_ball<S>(operation.constant);
  switch (operation.kind) {
    case 0: return a + b;
    case 1: return a - b;
    case 2: return a * b;
    case 3: return a / b;
    case 4: return a * a;
    case 5: return constant * a;
    case 6: return constant - a;
    case 7: return constant / a;
    case 8: return a / constant;
    case 9: return sqrt(a);
    case 10: return log(a);
    case 11: return exp(a);
    default: return pow(a, constant);
  }
}

template <class S>
std::vector<S> results(const std::vector<Operation>& program, const S& x, const S& w) {
  std::vector<S> all{x, w};
  for (const Operation& step : program)
    all.push_back(apply(step, all[step.first], all[step.second]));
  return all;
}

std::vector<Operation> random_program(detail::Random& random) {
  std::vector<Operation> program;
  for (std::size_t known = 2; known < 10; ++known) {
    program.push_back({random.below(13), random.below(known), random.below(known),
                       Ball(2 * static_cast<long>(random.below(12)) - 7) / 6});
  }
  return program;
}

/// From a single point to many octaves, and down to where products underflow.
Interval random_side(detail::Random& random) {
  const double high = std::ldexp(random.uniform(), -random.pick(std::array{0, 0, 0, 20, 520}));
  const double width = random.pick(std::array{0.0, 1e-15, 1e-8, 1e-3, 0.1, 0.99, 1.0});
  return Interval::between(high * (1 - width), high);
}

template <class P>
std::vector<PairedJet<P>> on_box(const std::vector<Operation>& program, const P& x, const P& w) {
  constexpr auto depth = PairedJet<P>::Depth::mixed;
  return results(program, PairedJet<P>::variable(x, 0, depth), PairedJet<P>::variable(w, 1, depth));
}

/// Counts the comparisons, since one with an unknown interval shows nothing.
struct Tally {
  void add(const IntervalPair& pair, std::size_t lane, const Interval& exact) {
    const auto bounds = static_cast<Interval>(pair[lane]);
    if (!isfinite(bounds) || !isfinite(exact)) return;
    ++known;
    if (is_less(bounds, exact) || is_less(exact, bounds)) ++wrong;
  }
  template <class P>
  void add(const PairedJet<P>& jet, const Jet<Interval>& exact) {
    for (const std::size_t lane : detail::both_axes) {
      add(jet.value.range(), lane, exact.value);
      add(jet.slope.range(), lane, exact.slope[lane]);
      add(jet.pure.range(), lane, exact.curvature.at(2 * lane));
      add(jet.mixed.range(), lane, exact.curvature[1]);
    }
  }
  void add(const PowerLaw<IntervalPair>& law, const Jet<Interval>& exact,
           const Pair<Interval>& at) {
    for (const std::size_t lane : detail::both_axes) {
      add(law.value, lane, exact.value);
      add(law.change, lane, exact.slope[lane] * at[lane]);
      add(law.exponent, lane, exact.slope[lane] * at[lane] / exact.value);
    }
  }

  long known = 0;
  long wrong = 0;
};

IntervalPair between(double low, double high) {
  return hull(IntervalPair::at(detail::pairs::both(low)),
              IntervalPair::at(detail::pairs::both(high)));
}

}  // namespace

TEST_CASE("jets in doubles enclose random formulas on the whole box", "[topology]") {
  constexpr int trials = 400;
  const PrecisionScope scope(exact_bits);
  detail::Random random(5);
  Tally tally;
  for (int trial = 0; trial < trials; ++trial) {
    const std::vector<Operation> program = random_program(random);
    const Pair<Interval> box{random_side(random), random_side(random)};
    const IntervalPair x{FloatInterval(box[0])};
    const IntervalPair w{FloatInterval(box[1])};
    const auto plain = on_box(program, x, w);
    const auto affine = on_box(program, AffinePair::variable(x, 0), AffinePair::variable(w, 1));
    using Law = PowerLaw<IntervalPair>;
    const auto laws = results(program, Law::variable(x, IntervalPair::join(1, 0)),
                              Law::variable(w, IntervalPair::join(0, 1)));
    for (const Interval& at_x : {box[0].lower(), box[0].midpoint(), box[0].upper()}) {
      for (const Interval& at_w : {box[1].lower(), box[1].midpoint(), box[1].upper()}) {
        const auto exact =
            results(program, Jet<Interval>::variable(at_x, 0), Jet<Interval>::variable(at_w, 1));
        for (std::size_t i = 2; i < exact.size(); ++i) {
          if (!isfinite(exact[i].value)) continue;
          tally.add(plain[i], exact[i]);
          tally.add(affine[i], exact[i]);
          tally.add(laws[i], exact[i], {at_x, at_w});
        }
      }
    }
    CAPTURE(trial);
    REQUIRE(tally.wrong == 0);
  }
  CHECK(tally.known > 1000L * trials);
}

TEST_CASE("pairs of intervals keep zeros and signs, and report overflow", "[topology]") {
  const IntervalPair tiny = between(0, 0x1p-600);
  CHECK((tiny * tiny).low()[0] == 0);
  CHECK((tiny * tiny).high()[0] > 0);
  CHECK((tiny * -tiny).low()[0] < 0);
  CHECK((tiny * -tiny).high()[0] == 0);
  CHECK((1 - between(0.5, 1)).low()[0] == 0);
  CHECK(squared(between(-1, 2)).low()[0] == 0);

  const IntervalPair huge = between(1, 0x1p600);
  CHECK(!isfinite((huge * huge)[0]));
  CHECK(!isfinite(reciprocal(tiny)[0]));
  CHECK(!isfinite(sqrt(between(-1, 1))[0]));
  CHECK(!isfinite((0 * IntervalPair::unknown())[0]));
  CHECK(IntervalPair(IntervalPair::times(0, IntervalPair::unknown())).is_zero());

  // An unknown lane leaves the other alone.
  const IntervalPair inverse = reciprocal(IntervalPair::join(0, 4));
  CHECK(!isfinite(inverse[0]));
  CHECK(inverse[1].sign() == 1);
}

TEST_CASE("affine forms overestimate by the square of the size of the box", "[topology]") {
  constexpr double side = 1e-4;
  const AffinePair x = AffinePair::variable(between(2, 2 + side), 0);
  for (const AffinePair& zero :
       {x * reciprocal(x) - 1, squared(sqrt(x)) - x, exp(log(x)) - x, pow(x, 3) - x * squared(x)}) {
    CHECK(zero.range().low()[0] <= 0);
    CHECK(zero.range().high()[0] >= 0);
    CHECK(zero.range().high()[0] - zero.range().low()[0] < 10 * side * side);
  }
}

}  // namespace hqshapes::testing::jets
