#include <fmt/format.h>

#include "hqshapes/hqshapes.hpp"
#include "support/commands.hpp"

namespace hqshapes::testing {

TEST_CASE("the kernels e, e^2 and a step give moments and Sigma to 50 digits", "[integrands]") {
  const std::string rest = " --shape 2-jettiness --mass 0.3 --digits 51";
  // One kernel holds all three, so that they share the series of F.
  const auto folded = printed_column(
      "folded --kernel if(x<1,if(e<x,1,0),e^x) --grid list:0.31,1,2" + rest, "folded_A");
  check_close(folded.at(0), evaluated("cumulative --at 0.31 --current A" + rest), 50);
  for (const int order : {1, 2}) {
    check_close(folded.at(order),
                evaluated(fmt::format("plain-moment --order {} --current A", order) + rest), 50);
  }
}

TEST_CASE("so they do with the terms of a running mass, a weight or a limit", "[integrands]") {
  for (const char* subject :
       {"--shape c-jettiness --mass 0.1 --mass-scheme msr --mass-scale 0.02 --current P",
        "--shape thrust --mass 0", "--shape broadening --mass 1e-4 --angular forward-backward",
        "--shape heavy-jet-mass --mass 0.2 --weight 2*E1", "--formula min(E3,0.3) --mass 0.1",
        "--shape eec --mass 0.1"}) {
    const std::string rest = fmt::format(" {} --digits 12", subject);
    CAPTURE(rest);
    check_close(evaluated("folded --kernel e^x --at 2" + rest),
                evaluated("plain-moment --order 2" + rest), 10);
    check_close(evaluated("folded --kernel if(e<x,1,0) --at 0.27" + rest),
                evaluated("cumulative --at 0.27" + rest), 10);
  }
}

TEST_CASE("the Monte Carlo gives the folded values", "[integrands]") {
  for (const char* subject : {"heavy-jet-mass --z-cut 0.1", "2-jettiness --weight 1+E1", "eec"}) {
    const std::string command = fmt::format(
        "mc --shape {} --mass 0.15 --kernel exp(-x*e) --grid log:1:100:3 --events 5e4 --pulls",
        subject);
    CAPTURE(command);
    for (const Ball& pull : printed_column(command, "pull_A"))
      CHECK(std::abs(detail::from_ball<double>(pull)) < 4);
  }
  check_bad_input("mc --shape thrust --mass 0.2 --kernel if(e>0,1,0)", "infrared");
}

TEST_CASE("a narrow peak of a kernel is not missed", "[integrands]") {
  const std::string rest = " --shape thrust --mass 0.2 --at 0.123 --digits 12";
  check_close(evaluated("folded --kernel exp(-(1e9*(x-e))^2)*1e9/sqrt(pi)" + rest),
              evaluated("differential" + rest), 10);
}

TEST_CASE("the Laplace transform tends to its delta and plus terms", "[integrands]") {
  const PrecisionScope scope(test_bits);
  const std::string rest = " --shape thrust --mass 0.2 --digits 14";
  Ball euler;
  arb_const_euler(euler.get(), test_bits);
  check_close(evaluated("folded --kernel exp(-x*e) --at 1e20" + rest),
              evaluated("delta" + rest) - evaluated("plus" + rest) * (log(ball("1e20")) + euler),
              12);
}

TEST_CASE("the leading power and the rest add up, in every form", "[integrands]") {
  const Settings settings{
      .mass_scheme = MassScheme::msbar, .mass_scale = "0.5", .kernel = "exp(-x*e)"};
  const Distribution<double> tau(Shape("2-jettiness"), Mass("0.1"), settings);
  const auto check_sum = [](const auto& of) {
    CHECK(of(Part::scet).axial.value + of(Part::power).axial.value ==
          Approx(of(Part::whole).axial.value).epsilon(1e-10));
  };
  const Abscissa minimum = Abscissa::offset(0);
  const Abscissa e = Abscissa::offset("1e-15");
  check_sum([&](Part part) { return tau.plus_of(part); });
  check_sum([&](Part part) { return tau.delta_of(part); });
  check_sum([&](Part part) { return tau.delta_prime_of(part); });
  check_sum([&](Part part) { return tau.bin_of(part, minimum, Abscissa::at("0.2")); });
  check_sum([&](Part part) { return tau.folded(30, part); });
  const double plus = tau.plus_of(Part::power).axial.value;
  CHECK(1e-15 * tau.differential_power(e).axial.value == Approx(plus).epsilon(1e-9));
  CHECK(tau.cumulative_power(e).axial.value - plus * std::log(1e-15) ==
        Approx(tau.delta_of(Part::power).axial.value).epsilon(1e-9));
  check_bad_input("eval differential-ns --shape thrust --mass 0 --at 0.1", "differential-power");
}

TEST_CASE("interpolants of a folded quantity hold their error", "[integrands]") {
  const Settings settings{.kernel = "1/(1 + 400*(x - e)^2)", .x_range = "0.05:0.25"};
  const Shape shape("2-jettiness");
  const Interpolant curve("folded", shape, Mass("0.25"), Current::vector, settings, 1e-9);
  const MassInterpolant surface("folded", shape, "0.245", "0.252", Current::vector, settings, 1e-5);
  const Distribution<double> engine(shape, Mass("0.25"), settings);
  const double largest = engine.folded("0.17").vector.value;
  for (const double x : {0.05, 0.111, 0.134, 0.2499}) {
    const double value = engine.folded(Exact(mpq_class(x))).vector.value;
    CHECK(std::abs(curve(x) - value) < 2e-9 * largest);
    CHECK(std::abs(surface(x, 0.25) - value) < 2e-5 * largest);
  }
  CHECK(std::isnan(curve(0.26)));
}

TEST_CASE("a kernel without an integral is refused", "[integrands]") {
  const std::string words = "eval folded --shape thrust --mass 0.2 --at 0.1";
  check_bad_input(words, "kernel");
  check_bad_input(words + " --kernel 1/(x-e)", "finite");
  check_bad_input(words + " --kernel log(e)", "finite");
  check_bad_input(words + " --kernel if(e>0,1,0)", "infrared");
  check_bad_input(words + " --kernel E3", "E3");
}

TEST_CASE("a folded table says what it holds", "[integrands]") {
  for (const char* format : {"text", "csv", "json"}) {
    check_own_table_passes(
        fmt::format("folded --shape thrust --mass 0.2 --kernel if(e>x,-e,+1) --grid list:0.1 "
                    "--digits 8 --format {}",
                    format));
  }
  check_own_table_passes("bins --shape thrust --mass 0.2 --part power --edges lin:0:0.2:3");
}

}  // namespace hqshapes::testing
