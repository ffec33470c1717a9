#include "support/catch.hpp"

#include <cmath>

#include "hqshapes/distribution.hpp"
#include "hqshapes/errors.hpp"
#include "hqshapes/scalars.hpp"
#include "hqshapes/validate.hpp"

namespace hqshapes::validate_callable_test {

template <class Real>
Real thrust(const Real& tau) {
  using std::log;
  return (3 * tau * tau - 3 * tau + 2) / (tau * (1 - tau)) * log((1 - 2 * tau) / tau) -
         3 * (1 - 3 * tau) * (1 + tau) / (2 * tau);
}

template <class Real>
Validator<Real> massless_thrust(const Settings& settings = {}) {
  return {Shape("thrust"), Mass(0), Current::vector, DistributionKind::differential, settings};
}

TEMPLATE_TEST_CASE("A callable keeps the digits of its type", "[validate]", double, Quad, Mpfr) {
  using Real = TestType;
  const int most = std::same_as<Real, Mpfr> ? 40 : std::numeric_limits<Real>::digits10;
  const auto validator = massless_thrust<Real>({.digits = 40});
  const Comparison<Real> worst = validator.worst(thrust<Real>, Real(1) / 64, Real(1) / 4);
  CHECK(worst.digits >= most - 1);
  CHECK(worst.digits <= most);
  // F(1/4) lies between 1 and 10.
  const auto shifted = [](const Real& e) { return thrust(e) + Real(3e-8); };
  CHECK(validator.compare(shifted, Real(1) / 4).digits == 8);
}

TEST_CASE("The search finds where a formula cancels", "[validate]") {
  // Both terms vanish at 1/3, where the logarithm is that of a number near 1.
  const Comparison<double> worst =
      massless_thrust<double>().worst(thrust<double>, 0.01, 0.33333333);
  CHECK(worst.digits < 11);
  CHECK(worst.e > 0.3333);
  CHECK(worst.value == thrust(worst.e));
}

TEST_CASE("The search closes in on a fault between its first points", "[validate]") {
  constexpr double centre = 0.12345;
  const auto bumpy = [](double e) {
    return thrust(e) * (1 + 1e-13 / (std::abs(e - centre) + 1e-9));
  };
  const Comparison<double> worst = massless_thrust<double>().worst(bumpy, 0.05, 0.3);
  CHECK(std::abs(worst.e - centre) < 1e-8);
  CHECK(worst.digits <= 5);
}

TEST_CASE("Every range that fails is found, and a point that throws is named", "[validate]") {
  const auto validator = massless_thrust<double>();
  const auto patchy = [](double e) {
    return thrust(e) * (e > 0.1 && e < 0.12 ? 1.001 : 1) + (e > 0.2 ? 1e-6 : 0);
  };
  const auto ranges = validator.failures(patchy, 0.05, 0.25, 10);
  REQUIRE(ranges.size() == 2);
  CHECK(std::abs(ranges[0].from - 0.1) + std::abs(ranges[0].to - 0.12) < 1e-4);
  CHECK(std::abs(ranges[1].from - 0.2) + std::abs(ranges[1].to - 0.25) < 1e-4);
  CHECK((ranges[0].worst.digits == 3 && ranges[1].worst.digits >= 6));
  CHECK(validator.failures(thrust<double>, 0.05, 0.25, 12).empty());
  CHECK_THROWS_AS(validator.failures(patchy, 0.05, 0.25, 16), InputError);

  const auto throwing = [](double e) {
    return e < 0.25 ? thrust(e) : throw std::range_error("far");
  };
  CHECK_THROWS_WITH(validator.failures(throwing, 0.05, 0.25, 10),
                    "the function threw at e = 2.5000000000000000e-01: far");
  CHECK_THROWS_AS(validator.worst(throwing, 0.05, 0.25), std::range_error);
}

TEST_CASE("A value that is not finite has no digits, and bad requests throw", "[validate]") {
  const auto validator = massless_thrust<double>();
  const auto broken = [](double e) { return e > 0.2 && e < 0.21 ? std::nan("") : thrust(e); };
  const Comparison<double> worst = validator.worst(broken, 0.1, 0.3);
  CHECK(worst.digits == 0);
  CHECK(std::isnan(worst.value));
  CHECK_THROWS_AS(validator.compare(thrust<double>, 0), UndefinedError);
  CHECK_THROWS_AS(validator.compare(thrust<double>, HUGE_VAL), InputError);
  CHECK_THROWS_AS(validator.compare({}, 0.1), InputError);
  CHECK_THROWS_AS(validator.worst(thrust<double>, 0.3, 0.1), InputError);
}

TEST_CASE("The kind, the current and the norm are those asked for", "[validate]") {
  const Shape shape("heavy-jet-mass");
  const Settings settings{.normalisation = Normalisation::alpha_s_over_2pi};
  const Distribution<double> source(shape, Mass("0.25"), settings);
  const auto function = [&](double e) {
    return source.cumulative_ns(Abscissa::at(Exact(mpq_class(e)))).axial.value;
  };
  const auto digits = [&](Current current, DistributionKind kind) {
    return Validator<double>(shape, Mass("0.25"), current, kind, settings)
        .compare(function, 0.2)
        .digits;
  };
  CHECK(digits(Current::axial, DistributionKind::cumulative_ns) >= 12);
  CHECK(digits(Current::vector, DistributionKind::cumulative_ns) < 3);
  CHECK(digits(Current::axial, DistributionKind::cumulative) < 3);
}

}  // namespace hqshapes::validate_callable_test
