#include <fmt/format.h>

#include "numerics/random.hpp"
#include "series/exact_form.hpp"
#include "series/recognition.hpp"
#include "studies/series_constants.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::series::Notation;
using detail::series::read_exact_form;
using detail::series::Recogniser;

Ball to_digits(const Ball& value, long digits) {
  return value.widened(ldexp(value, -detail::bits_for_digits(digits)));
}

Recogniser usual_recogniser(const Exact& mass) {
  const detail::SeriesSubject subject(Shape("thrust"), {.mass = Mass(mass)},
                                      {Accuracy::of_digits(10)});
  return {constants_for(subject), detail::series::least_confirming_digits};
}

}  // namespace

TEST_CASE("random numbers get no exact form", "[series]") {
  detail::Random random(5);
  Recogniser recognise = usual_recogniser(0);
  const PrecisionScope scope(test_bits);
  long false_forms = 0;
  for (int i = 0; i < 3000; ++i) {
    const Ball number = exp(Ball(detail::BigFloat(random.uniform(-8, 8))));
    // A third of them agree with a simple form in the digits that the search sees, and in more.
    const long digits = 32 + static_cast<long>(random.below(30));
    const Ball near_miss = (i % 17 + 1 + detail::pi<Ball>() / 3) *
                           (1 + pow(Ball(10), 2 + static_cast<long>(random.below(25)) - digits));
    false_forms += recognise(to_digits(i % 3 == 0 ? near_miss : number, digits)) ? 1 : 0;
  }
  CHECK(false_forms == 0);
}

TEST_CASE("exact forms are recognised once there are digits to confirm them", "[series]") {
  Recogniser recognise = usual_recogniser("0.2");
  const PrecisionScope scope(test_bits);
  for (const std::string form :
       {"-4848107684/455625", "77/2-4*pi^2", "-11/6*pi", "1/3+zeta(3)", "-18/5+19/2*log(3)",
        "2/7*sqrt(21)-3*log((5+sqrt(21))/(5-sqrt(21)))", "1/1000000000000000000000"}) {
    CAPTURE(form);
    const Ball value = value_of(read_exact_form(form));
    const auto found = recognise(to_digits(value, 70));
    REQUIRE(found);
    check_close(value_of(read_exact_form(found->form)), value, 300);
    CHECK_FALSE(recognise(to_digits(value, 30)));
  }
}

TEST_CASE("exact forms have their values and their spellings", "[series]") {
  const PrecisionScope scope(test_bits);
  const auto value = [](std::string_view text) { return value_of(read_exact_form(text)); };
  check_close(value("polylog(2,1/2) + log(2)^2/2"), value("zeta(2)/2"), 100);
  check_close(value("polylog(3,-1)"), value("-3/4*zeta(3)"), 100);
  check_close(value("4*atan(1)*2^-1"), value("pi/2"), 100);
  check_close(value("catalan"), ball("0.915965594177219"), 14);
  const auto form = read_exact_form("-3/2*log(x)^2+(1-pi)*x^(-1/2)/(2*sqrt(3))+1.50e-03");
  CHECK(spelled(form, Notation::plain) == "-3/2*log(x)^2+(1-pi)*x^(-1/2)/(2*sqrt(3))+1.50e-03");
  CHECK(spelled(form, Notation::mathematica) ==
        "-3/2*Log[x]^2+(1-Pi)*x^(-1/2)/(2*Sqrt[3])+1.50`3*^-3");
  CHECK(spelled(read_exact_form("1/2*log(3)^2-polylog(2,1/4)"), Notation::latex) ==
        R"(\frac{1}{2}\,\log^{2} 3-\mathrm{Li}_{2}\!\left(\frac{1}{4}\right))");
  for (const char* bad : {"", "2+", "exp(1)", "zeta(1)", "polylog(2)", "(1", "1 2", "\\input"})
    CHECK_THROWS_AS(read_exact_form(bad), InputError);
}

}  // namespace hqshapes::testing
