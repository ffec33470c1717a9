#include <cstring>
#include <thread>

#include "hqshapes/limits.hpp"
#include "numerics/random.hpp"
#include "scalar/quad.hpp"
#include "scalar/short_float.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::BigFloat;

/// With long runs of ones and zeros, where carries travel far.
BigFloat awkward_number(detail::Random& random, long bits) {
  BigFloat value =
      ldexp(BigFloat(1), static_cast<long>(random.below(4)) * static_cast<long>(random.below(70)));
  const BigFloat unit = value;
  for (std::size_t term = random.below(4); term > 0; --term) {
    const BigFloat part = random.below(2) == 0 ? BigFloat(1) : sqrt(BigFloat(random.uniform()));
    value += (random.below(2) == 0 ? 1 : -1) *
             ldexp(unit * part, -1 - static_cast<long>(random.below(bits)));
  }
  return random.below(2) == 0 ? value : -value;
}

}  // namespace

TEST_CASE("short numbers are printed as MPFR prints them", "[scalar]") {
  const auto by_mpfr = [](const BigFloat& x, long digits, mpfr_rnd_t rounding) {
    std::array<char, 80> text{};
    mpfr_snprintf(text.data(), text.size(), "%.*R*e", static_cast<int>(digits - 1), rounding,
                  x.get());
    return std::string(text.data());
  };
  detail::Random random(5);
  for (int trial = 0; trial < 100'000; ++trial) {
    const long bits = random.pick(std::array{3, 10, 30, 53, 64, 75, 113, 128, 200, 1200});
    const PrecisionScope scope(bits);
    const long reach = random.pick(std::array{4, 40, 1500});
    const long exponent = static_cast<long>(random.below(2 * reach)) - reach;
    // Short significands give ties, and powers of ten give carries through all digits.
    const BigFloat x = random.below(4) == 0 ? pow(BigFloat(10), BigFloat(exponent / 3))
                                            : ldexp(awkward_number(random, bits), exponent);
    if (x == 0) continue;
    const long digits = 1 + static_cast<long>(random.below(random.below(2) == 0 ? 4 : 40));
    REQUIRE(scientific(Ball(x), digits) == by_mpfr(x, digits, MPFR_RNDN));
    const PrecisionScope radius_scope(64);
    const Ball uncertain = Ball().widened(Ball(x));
    REQUIRE(error_text(uncertain) == by_mpfr(uncertain.radius(), 2, MPFR_RNDU));
    const Ball value = Ball(x).widened(ldexp(Ball(x), -static_cast<long>(random.below(80))));
    const Ball printed = value.widened(ldexp(value, 3 - detail::bits_for_digits(digits)));
    REQUIRE(error_text_at_digits(value, digits) == by_mpfr(printed.radius(), 2, MPFR_RNDU));
  }
}

TEST_CASE("numbers are read exactly", "[scalar]") {
  CHECK(Exact("0.2").rational() == mpq_class(1, 5));
  CHECK(Exact("-2.5E+2/3").rational() == mpq_class(-250, 3));
  CHECK(Exact(".5") == Exact("1/2"));
  for (const char* text : {"0.2", "1/3", "-1.25e-40", "12", "0", "0.00012"})
    CHECK(Exact(text).str() == text);
}

TEST_CASE("malformed and oversized numbers are refused", "[scalar]") {
  for (const char* text : {"", "abc", "1e", "0,2", "1/0", "1/2/3", "nan", "0x10", "1 ", "1e1001",
                           "1e-1001", "1e99999999999999999999"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(Exact(text), InputError);
  }
  CHECK_THROWS_AS(Exact("0." + std::string(limits::max_number_length, '1')), InputError);
}

TEMPLATE_TEST_CASE("a short float stays within its epsilon of MPFR", "[scalar]",
                   detail::ShortFloat<2>, detail::ShortFloat<4>) {
  detail::Random random(TestType::bits);
  for (int trial = 0; trial < 5000; ++trial) {
    const PrecisionScope own(TestType::bits);
    const BigFloat a = awkward_number(random, TestType::bits);
    const BigFloat b = awkward_number(random, TestType::bits);
    if (a == 0 || b == 0) continue;
    const TestType x(a);
    const TestType y(b);
    const PrecisionScope wide(3 * TestType::bits);
    const auto holds = [](const TestType& found, const BigFloat& exact) {
      return abs(static_cast<BigFloat>(found) - exact) <=
             ldexp(abs(exact), 1 - detail::precision_bits<TestType>());
    };
    CAPTURE(trial);
    REQUIRE(
        (holds(x + y, a + b) && holds(x - y, a - b) && holds(x * y, a * b) && holds(x / y, a / b)));
    REQUIRE((holds(sqrt(abs(x)), sqrt(abs(a))) && holds(3 * x, 3 * a) && holds(x / 4, a / 4)));
    REQUIRE(((x <=> y) == (a <=> b) && x - TestType(a) == 0 && x / TestType(a) == 1));
  }
}

TEST_CASE("a short float passes NaN on", "[scalar]") {
  using Short = detail::ShortFloat<2>;
  const Short nan = Short(1) / Short(0);
  for (const Short& value :
       {nan + 1, 0 - nan, nan * Short(0), -nan, nan / 2, sqrt(Short(-1)), log(Short(0))}) {
    CHECK_FALSE(isfinite(value));
    CHECK_FALSE((value < 0 || value >= 0));
  }
}

TEST_CASE("a printed ball covers the rounding of its midpoint", "[scalar]") {
  CHECK(ball_text(ball("2/3"), 3) == "[6.67e-01 +/- 3.4e-04]");
  CHECK(ball_text(Ball(0), 3) == "[0 +/- 0]");
  CHECK(scientific(ball("-0.99996"), 4) == "-1.000e+00");
  CHECK(scientific(Ball(250), 1) == "2e+02");
}

TEST_CASE("a precision belongs to one scope of one thread", "[scalar][threads]") {
  const long outside = PrecisionScope::bits();
  {
    const PrecisionScope scope(1000);
    long elsewhere = 0;
    std::thread([&] { elsewhere = PrecisionScope::bits(); }).join();
    CHECK(elsewhere != 1000);
  }
  CHECK(PrecisionScope::bits() == outside);
}

TEST_CASE("the functions of quad are right to one unit in the last place", "[scalar]") {
  using detail::Quad;
  // Quad is a built-in type on some systems.
  using std::atan, std::exp, std::ldexp, std::log, std::pow;
  const PrecisionScope scope(300);
  detail::Random random(3);
  const auto check = [](const auto& function, const Quad& x, const Quad& y) {
    const Ball truth = function(detail::to_ball(x), detail::to_ball(y));
    const Ball miss = detail::to_ball<Quad>(function(x, y)) / truth - 1;
    CHECK((ldexp(Ball(1), -112) - abs(miss)).is_positive());
  };
  for (int trial = 0; trial < 200; ++trial) {
    const Quad x = ldexp(Quad(random.uniform(1, 2)) / 3, -static_cast<int>(random.below(60)));
    const Quad y = Quad(random.uniform(-60, 60)) / 7;
    check([](const auto& a, const auto& /*b*/) { return log(1 - a); }, 1 - (1 - x), y);
    check([](const auto& /*a*/, const auto& b) { return exp(b); }, x, y);
    check([](const auto& /*a*/, const auto& b) { return atan(b); }, x, y);
    check([](const auto& a, const auto& b) { return pow(a, b); }, x, y);
  }
}

#ifndef HQSHAPES_SOFTWARE_QUAD
TEST_CASE("the quick sum and product of quads equal those of the compiler", "[scalar]") {
  namespace binary128 = detail::binary128;
  using binary128::Bits;
  using detail::Quad;
  const auto bits_of = [](const Quad& x) {
    Bits bits = 0;
    std::memcpy(&bits, static_cast<const void*>(&x), sizeof(bits));
    return bits;
  };
  detail::Random random(5);
  // Runs of equal bits bring about ties, carries and deep cancellations.
  const auto draw = [&](int octaves) {
    Quad x = 1;
    for (std::size_t runs = random.below(8); runs > 0; --runs)
      x += ldexp(Quad(random.pick(std::array{-0.5, 0.5, random.uniform()})),
                 -static_cast<int>(random.below(116)));
    return ldexp(random.below(2) == 0 ? x : Quad(-x),
                 static_cast<int>(random.below(octaves)) - octaves / 2);
  };
  constexpr int trials = 100'000;
  int answers = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const int octaves = random.pick(std::array{1, 3, 40, 260, 32700});
    const Quad a = draw(octaves);
    const Quad b = draw(octaves);
    for (const auto& [found, expected] :
         {std::pair(binary128::sum(bits_of(a), bits_of(b)), Quad(a + b)),
          std::pair(binary128::product(bits_of(a), bits_of(b)), Quad(a * b))}) {
      if (found && *found != bits_of(expected)) FAIL("trial " << trial);
      answers += found ? 1 : 0;
    }
  }
  CHECK(answers > 9 * (2 * trials) / 10);
}
#endif

}  // namespace hqshapes::testing
