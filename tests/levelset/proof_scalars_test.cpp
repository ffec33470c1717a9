#include "support/catch.hpp"

#include <array>
#include <complex>

#include "levelset/proof/strict_dual.hpp"
#include "numerics/random.hpp"

namespace hqshapes::detail {
namespace {

using Complex = std::complex<long double>;

Interval between(const Ball& low, const Ball& high) {
  return hull(Interval(low), Interval(high));
}

Ball around(double centre, double radius) {
  return to_ball(centre).widened(to_ball(radius));
}

bool holds(const Interval& range, const Ball& value) {
  return isfinite(range) && !is_less(range, Interval(value)) && !is_less(Interval(value), range);
}

bool holds(const Disc& disc, const Complex& value) {
  const auto centre = static_cast<long double>(disc.diameter().midpoint());
  return std::abs(value - centre) <= static_cast<long double>(disc.diameter().radius());
}

/// Each operation by itself, so that no slack in another can hide a bound that is too small.
template <class T>
std::array<T, 10> operations(const T& a, const T& b, const T& three) {
  return {a + b,   a - b,  a * b,  a / b,         T(1) / a,
          sqrt(a), log(a), exp(b), pow(b, three), pow(a, sqrt(three))};
}

/// The distance from the centre is greatest on the rim, and often on the real axis.
Complex on_unit_circle(Random& random) {
  if (random.below(2) == 0) return random.below(2) == 0 ? 1 : -1;
  return std::polar(1.0L, static_cast<long double>(random.uniform(-4, 4)));
}

template <class T>
void check_refusals(const T& around_zero, const T& negative) {
  const T half = T(1) / 2;
  for (const T& refused : {1 / around_zero, sqrt(around_zero), sqrt(negative), log(around_zero),
                           log(negative), pow(around_zero, half), pow(negative, half)}) {
    CHECK_FALSE(isfinite(refused));
    CHECK_FALSE(isfinite(0 * refused));
    CHECK_FALSE(isfinite(1 / (1 + square(refused))));
  }
  CHECK(isfinite(1 / negative));
}

}  // namespace

TEST_CASE("interval arithmetic holds the results at the ends, whatever the signs", "[proof]") {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    std::array<Ball, 4> ends;
    for (Ball& end : ends) end = random.below(8) == 0 ? Ball() : to_ball(random.uniform(-2, 2));
    const Interval a = between(ends[0], ends[1]);
    const Interval b = between(ends[2], ends[3]);
    const auto results = [&] {
      const PrecisionScope coarse(8);
      return std::array{a + b, a - b, a * b, a / b, sqrt(a), log(a), pow(a, b)};
    }();
    for (const Ball& x : {ends[0], ends[1]}) {
      for (const Ball& y : {ends[2], ends[3]}) {
        CHECK((holds(results[0], x + y) && holds(results[1], x - y) && holds(results[2], x * y)));
        if (b.sign() != 0) CHECK(holds(results[3], x / y));
        if (a.sign() <= 0) continue;
        CHECK((holds(results[4], sqrt(x)) && holds(results[5], log(x))));
        if (isfinite(results[6])) CHECK(holds(results[6], pow(x, y)));
      }
    }
  }
}

TEST_CASE("discs and Taylor models hold the values at complex points", "[proof]") {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const std::array centres{random.uniform(0.5, 3), random.uniform(-3, 3)};
    const std::array radii{centres[0] * random.uniform(0.01, 0.9),
                           std::abs(centres[1]) * random.uniform(0.01, 0.9)};
    const Ball a = around(centres[0], radii[0]);
    const Ball b = around(centres[1], radii[1]);
    const auto discs = operations<Disc>(Disc(a), Disc(b), 3);
    const auto models =
        operations<TaylorModel>(TaylorModel::variable(a, 0), TaylorModel::variable(b, 1), 3);
    const auto point = [&](std::size_t i) {
      return Complex(centres.at(i)) + Complex(radii.at(i)) * on_unit_circle(random);
    };
    const auto values = operations<Complex>(point(0), point(1), 3);
    for (std::size_t i = 0; i < values.size(); ++i) {
      CAPTURE(trial, i);
      CHECK((isfinite(discs.at(i)) && holds(discs.at(i), values.at(i))));
      CHECK((isfinite(models.at(i)) && holds(models.at(i).disc(), values.at(i))));
    }
  }
}

TEST_CASE("the remainder of a Taylor model covers truncation and rounding", "[proof]") {
  const double radius = GENERATE(0.5, 0.1, 1e-3, 1e-9);
  const TaylorModel z = TaylorModel::variable(around(0.7, 0.7 * radius), 0);
  const TaylorModel three = 3;
  const Ball end = z.coefficient(0) - z.coefficient(1);
  const auto models = operations(z, square(z), three);
  const auto values = operations(end, square(end), Ball(3));
  for (std::size_t i = 0; i < models.size(); ++i) {
    CAPTURE(radius, i);
    const TaylorModel& f = models.at(i);
    Ball polynomial;
    for (std::size_t k = TaylorModel::degree + 1; k-- > 0;) {
      polynomial = f.coefficient(k) - polynomial;
    }
    const Ball remainder = (f - f.polynomial()).disc().diameter();
    CHECK((polynomial + remainder - values.at(i)).contains_zero());
  }
}

TEST_CASE("a Taylor model bounds its derivatives on the inner half", "[proof]") {
  const TaylorModel f =
      1 / (TaylorModel::variable(around(2, 1), 0) + TaylorModel::variable(around(2, 0.5), 1));
  for (const int side : {-1, 0, 1}) {
    const Ball slope = -1 / square(4 + Ball(3 * side) / 4);
    CHECK((f.inner_slope(0) - slope).contains_zero());
    CHECK((f.inner_slope(1) - slope / 2).contains_zero());
  }
}

TEST_CASE("the enclosures refuse poles and cuts, and nothing undoes a refusal", "[proof]") {
  const Ball around_zero = around(0.5, 0.75);
  const Ball negative = around(-2, 0.5);
  check_refusals(Interval(around_zero), Interval(negative));
  check_refusals(Disc(around_zero), Disc(negative));
  check_refusals(TaylorModel::variable(around_zero, 0), TaylorModel::variable(negative, 0));
}

TEST_CASE("a complex ball sees a cut that misses the real axis", "[proof]") {
  const TaylorModel z = TaylorModel::variable(around(0, 1.5), 0);
  CHECK_FALSE(isfinite(sqrt(1 + square(z))));
  CHECK_FALSE(isfinite(sqrt(1 + square(Disc(around(0, 1.5))))));
  CHECK(isfinite(sqrt(3 + square(z))));
}

TEST_CASE("an infinite slope at zero does not pass for a finite one", "[proof]") {
  const Dual<Interval> at_zero(0, 1, 0);
  CHECK_FALSE(isfinite(sqrt(at_zero)));
  CHECK_FALSE(isfinite(pow(at_zero, Interval(1) / 2)));
  const Dual<Interval> power = pow(Dual<Interval>(between(0, 4), 1, 0), Interval(3) / 2);
  CHECK((holds(power.dx, 0) && holds(power.dx, 3) && !holds(power.dx, 4)));
}

}  // namespace hqshapes::detail
