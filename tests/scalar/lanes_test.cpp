#include "support/lanes.hpp"

#include "numerics/random.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::BigFloat;
using detail::LaneRange;
using detail::Lanes;
using detail::LaneScope;

Ball lane_of(const Lanes& x, std::size_t lane) {
  return Ball(x.at<BigFloat>(lane));
}

/// Positive, of mixed sizes, and often at the edge between two digits.
Lanes random_lanes(detail::Random& random) {
  return Lanes::generate([&](std::size_t /*lane*/) {
    const BigFloat root = sqrt(BigFloat(random.uniform(0.01, 1)));
    if (random.below(8) == 0) return BigFloat(1) / 2 + ldexp(root - 1, -long(random.below(99)) - 2);
    return ldexp(root, random.below(2) == 0 ? 0 : static_cast<long>(random.below(130)) - 126);
  });
}

}  // namespace

TEST_CASE("lanes stay within their epsilon of Arb", "[scalar]") {
  if (!require_lanes()) return;
  const LaneRange range = GENERATE(LaneRange::of_double, LaneRange::unbounded);
  const long bits = GENERATE(53L, 84L, 100L, 151L, 202L, 222L, 1050L, detail::most_lane_bits);
  const PrecisionScope own(bits);
  detail::Random random(bits);
  for (long trial = 0; trial < 1 + 4000 / bits; ++trial) {
    const LaneScope scope(range, 2);
    const Lanes x = random_lanes(random);
    const Lanes y = random_lanes(random);
    const std::array results{x + y,  x - y, x * y, x / y,      sqrt(x), exp(0 - x),
                             log(x), 3 / x, x / 7, abs(x - y), log1p(x)};
    const PrecisionScope fine(bits + 400);
    for (std::size_t lane = 0; lane < Lanes::size(); ++lane) {
      const Ball a = lane_of(x, lane);
      const Ball b = lane_of(y, lane);
      const std::array exact{a + b,  a - b, a * b, a / b,      sqrt(a),         exp(-a),
                             log(a), 3 / a, a / 7, abs(a - b), detail::log1p(a)};
      std::array scales = exact;
      scales[1] = scales[9] = a + b;
      scales[5] = (1 + a) * exp(-a);
      scales[6] = 1 + abs(log(a));
      // It keeps its relative accuracy at a tiny argument, to a few roundings.
      scales[10] = 4 * exact[10];
      for (std::size_t i = 0; i < results.size(); ++i) {
        CAPTURE(range, bits, trial, lane, i);
        REQUIRE(
            (ldexp(scales[i], 1 - bits) - abs(lane_of(results[i], lane) - exact[i])).is_positive());
      }
    }
  }
}

TEST_CASE("lanes divide by a difference as well as its rounding allows, or give NaN", "[scalar]") {
  if (!require_lanes()) return;
  const long bits = GENERATE(202L, 400L);
  const PrecisionScope own(bits);
  const LaneScope scope(LaneRange::of_double, 1);
  detail::Random random(4);
  for (long cancelled = 0; cancelled < bits - 2; ++cancelled) {
    const auto root = [&] { return sqrt(BigFloat(random.uniform(0.3, 1))); };
    const auto x = Lanes::broadcast(root());
    const Lanes y = x * Lanes::generate([&](std::size_t lane) {
                      return 1 + ldexp(root(), -cancelled / static_cast<long>(lane + 1));
                    });
    const Lanes inverse = 1 / (y - x);
    CAPTURE(bits, cancelled);
    if (bits == 202 && cancelled > 40 && std::isnan(inverse.doubles().at<double>(0))) continue;
    const PrecisionScope fine(3 * bits);
    for (const long lane : {0, 2}) {
      const Ball error = lane_of(inverse, lane) * (lane_of(y, lane) - lane_of(x, lane)) - 1;
      REQUIRE(isfinite(error));
      REQUIRE(error.exponent() < cancelled / (lane + 1) + 4 - bits);
    }
  }
}

TEST_CASE("lanes keep their value from one precision to another", "[scalar]") {
  if (!require_lanes()) return;
  const LaneScope scope(LaneRange::of_double, 3);
  const long from = GENERATE(100L, 202L, 500L);
  const long to = GENERATE(53L, 100L, 151L, 500L);
  detail::Random random(from + to);
  const PrecisionScope first(from);
  const Lanes x = random_lanes(random);
  // What is left after a cancellation stands in the last terms.
  const Lanes small = (x + ldexp(x, -80)) - x;
  const PrecisionScope second(to);
  const Lanes tripled = 3 * small;
  const PrecisionScope fine(1000);
  for (std::size_t lane = 0; lane < Lanes::size(); ++lane) {
    const Ball ratio = lane_of(tripled, lane) / lane_of(small, lane);
    CAPTURE(from, to, lane);
    CHECK((ldexp(Ball(8), -std::min(from, to)) - abs(ratio - 3)).is_positive());
  }
}

TEST_CASE("digits in lanes have no bound on their range, and pass zero and NaN on", "[scalar]") {
  if (!require_lanes()) return;
  const PrecisionScope own(130);
  const LaneScope scope(LaneRange::unbounded, 1);
  const Lanes tiny = ldexp(Lanes(3), -100'000);
  check_close(lane_of(log(tiny * tiny), 0), log(ldexp(Ball(9), -200'000)), 36);
  CHECK((lane_of((tiny - tiny) * 5 + tiny, 0) - ldexp(Ball(3), -100'000)).is_zero());
  const Lanes spoilt = tiny / (0 * tiny);
  for (const Lanes& value :
       {spoilt + 1, 1 - spoilt * tiny, 1 / spoilt, sqrt(0 - tiny), exp(spoilt)})
    CHECK(std::isnan(value.doubles().at<double>(0)));
}

TEST_CASE("the functions of doubles in lanes give NaN outside their range", "[scalar]") {
  if (!require_lanes()) return;
  const PrecisionScope own(53);
  const LaneScope scope(LaneRange::of_double, 1);
  for (const Lanes& value : {log(Lanes(0)), log(Lanes(-1)), log(Lanes(1e-310)), exp(Lanes(-800)),
                             exp(Lanes(800)), ldexp(Lanes(1), -1100)}) {
    CHECK(std::isnan(value.at<double>(0)));
    CHECK(std::isnan(value.least()));
  }
}

}  // namespace hqshapes::testing
