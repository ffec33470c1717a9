#include "studies/correlation_limits.hpp"
#include "support/cross_checks.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {
namespace {

Abscissa below_one(const Exact& distance) {
  return Abscissa::at(Exact(mpq_class(1 - distance.rational())));
}

/// One column of the table that a command prints.
std::vector<double> column_of(const std::string& command, const std::string& title) {
  const Outcome outcome = run(command + " --format csv");
  CAPTURE(command, outcome.err);
  REQUIRE(outcome.status == 0);
  const auto rows = csv_cells(outcome.out);
  const auto column = std::ranges::find(rows.front(), title) - rows.front().begin();
  std::vector<double> numbers;
  for (const auto& row : std::span(rows).subspan(1)) numbers.push_back(std::stod(row.at(column)));
  return numbers;
}

void check_validates(const std::string& options, const std::string& rows) {
  const ScratchFolder folder;
  const Outcome outcome =
      run("validate " + folder.write("rows.dat", rows) + " --shape eec " + options);
  CAPTURE(options, rows, outcome.out, outcome.err);
  CHECK(outcome.status == 0);
}

}  // namespace

TEST_CASE("the massless correlation is its closed form to 100 digits", "[correlation]") {
  const PrecisionScope scope(test_bits);
  const Calculator lines(Shape("eec"), Mass(0), by(Method::contour, 101));
  for (const Abscissa& point :
       {Abscissa::at("1e-100"), Abscissa::at("0.37"), below_one("1e-100")}) {
    const Ball e(point.number());
    const Ball known = (3 - 2 * e) / (4 * (1 - e) * pow(e, 5)) *
                       (3 * e * (2 - 3 * e) + 2 * (2 * e * e - 6 * e + 3) * log(1 - e));
    check_close(lines.at(point, Quantity::differential), {known, known}, 100);
  }
}

TEST_CASE("the correlation agrees with its slope, events and its proof", "[correlation]") {
  const std::vector edges{Abscissa::at("0.01"), Abscissa::at("0.3"), Abscissa::at("0.9"),
                          Abscissa::at("0.99")};
  for (const char* scheme : {"E", "P"}) {
    const Shape shape("eec", scheme);
    check_against_monte_carlo(shape, Mass("0.17"), edges);
    const Calculator plain(shape, Mass("0.17"), Accuracy::of_digits(16));
    const Calculator proved(shape, Mass("0.17"),
                            {.accuracy = Accuracy::of_digits(12), .certify = true});
    const Calculator fixed(shape, Mass("0.17"), Accuracy::of_double());
    for (const Quantity quantity : {Quantity::differential, Quantity::cumulative}) {
      check_close(proved.at(edges[1], quantity), plain.at(edges[1], quantity), 12);
      check_close(fixed.at(edges[1], quantity), plain.at(edges[1], quantity), 11);
    }
  }
  check_slope_of_sigma(Shape("eec"), Mass("0.17"), "0.6");
  check_slope_of_sigma(Shape("eec"), Mass(0), "0.6");
}

TEST_CASE("the correlation reaches the terms at both its ends", "[correlation]") {
  const PrecisionScope scope(test_bits);
  const Exact distance("1e-30");
  for (const char* scheme : {"E", "P"}) {
    const Calculator eec(Shape("eec", scheme), Mass("0.3"),
                         {.accuracy = Accuracy::of_digits(14), .mass_scheme = MassScheme::msbar});
    const PerCurrent<Ball> plus = eec.constant(Quantity::plus_max);
    const PerCurrent<Ball> delta = eec.constant(Quantity::delta_max);
    check_close(eec.at(below_one("1e-100"), Quantity::differential),
                per_current([&](Current c) { return plus[c] / ball("1e-100"); }), 13);
    check_close(eec.bin(below_one(distance), Abscissa::at(1)),
                per_current([&](Current c) { return delta[c] + plus[c] * log(ball(distance)); }),
                12);
    check_close(eec.at(Abscissa::at(distance), Quantity::cumulative), eec.constant(Quantity::delta),
                13);
  }
}

TEST_CASE("half of the Born term of the correlation lies at each end", "[correlation]") {
  using Numbers = std::vector<double>;
  for (const std::string accuracy : {"--digits 8", "--digits 8 --scheme P", "--type double"}) {
    const std::string born =
        "cross-section --shape eec --flavour b --energy 30 --pole-mass 5 --alpha-s 0 --unit "
        "total " +
        accuracy;
    CHECK(column_of(born + " --edges list:0,0.5,1", "bin") == Numbers{0.5, 0.5});
    CHECK(column_of(born + " --edges list:-1,0,0.3,0.6,1,2", "bin") == Numbers{0, 0.5, 0, 0.5, 0});
    CHECK(column_of(born + " --edges range:0:1:2", "bin") == Numbers{1});
    CHECK(column_of(born + " --grid list:-1,0.5,1,2", "cumulative") == Numbers{0, 0.5, 1, 1});
  }
}

TEST_CASE("validate knows the Born term at both ends of the correlation", "[correlation]") {
  const std::string born = "--mass 0.2 --current V --unit total --alpha-s 0 --require-digits 6 ";
  const std::string bins = born + "--quantity differential --bins integral ";
  check_validates(bins + "--edges 1,2 --columns 1,3", "0 0.5 0.5000000\n0.5 1 0.5000000\n");
  check_validates(born + "--quantity cumulative", "0.3 0.5000000\n1 1.0000000\n");
  // The last edge, which follows from the centres, is 1 only as far as they are printed.
  check_validates(bins, "0.1666667 0.5000000\n0.5000000 0\n0.8333333 0.5000000\n");
  check_validates(bins + "--edges 1,2 --columns 1,3 --weighted", "0 0.5 0\n0.5 1 0.5000000\n");
}

TEST_CASE("the mean of the correlation is 1/2 in scheme P, by conservation of momentum",
          "[correlation]") {
  // The sum of |p_i| |p_j| cos χ over all pairs is the square of the total momentum.
  const std::string mean =
      "--scheme P --current A --unit total --alpha-s 0.3 --require-digits 5 --quantity "
      "differential --bins integral --edges 1,2 --columns 1,3 --weighted --mass ";
  for (const char* mass : {"0", "0.3"}) check_validates(mean + mass, "0 1 0.500000\n");
}

TEST_CASE("a running mass moves both halves of the Born term in the Monte Carlo", "[correlation]") {
  const std::vector<double> pulls = column_of(
      "mc --shape eec --mass 0.3 --mass-scheme msbar --current A --edges list:0,0.3,0.7,1 "
      "--events 20000 --pulls",
      "pull_A");
  for (const double pull : pulls) CHECK(std::abs(pull) < 5);
}

TEST_CASE("a light quark has the dead cone of its splitting function", "[correlation]") {
  const PrecisionScope scope(200);
  const Calculator light(Shape("eec"), Mass("1e-20"), Accuracy::of_digits(20));
  for (const auto& [e, rho] : {std::pair{"1e-43", "1e-3"}, {"2e-40", "2"}, {"1e-35", "1e5"}}) {
    check_close(light.at(Abscissa::at(e), Quantity::differential).vector * ball("1e-40"),
                detail::dead_cone(ball(rho)), 19);
  }
  check_close(detail::dead_cone(0), Ball(1) / 120, 50);
}

TEST_CASE("a point of the correlation can be given in four ways", "[correlation]") {
  const std::string command = "eval differential --shape eec --mass 0.2 ";
  const Outcome plain = run(command + "--at 1/4");
  REQUIRE(plain.status == 0);
  for (const char* point : {"--below-max 3/4", "--cos-chi 1/2", "--chi-degrees 60"})
    CHECK(run(command + point).out == plain.out);
  CHECK(run("eval differential --shape thrust --mass 0.2 --cos-chi 1/2").status == 2);
  CHECK(run("limit collinear --shape thrust --mass 0.2").status == 2);
  CHECK(contains(run("limit back-to-back --shape eec --mass 0 --digits 6").out, "V: -7.50000e-01"));
}

TEST_CASE("the areas of the correlation converge for a very light quark", "[correlation]") {
  const auto cumulative = [](long digits) {
    const Calculator source(Shape("eec", "E"), Mass("2.151e-8"), Accuracy::of_digits(digits));
    return source.at(Abscissa::at("3.351e-42"), Quantity::cumulative);
  };
  check_close(cumulative(10), cumulative(20), 10);
}

TEST_CASE("in the bulk, the correlation needs no wider type", "[correlation]") {
  const Shape shape("eec", GENERATE("E", "P"));
  const Mass mass(GENERATE("0", "0.0165", "0.052", "0.345"));
  const Calculator in_double(shape, mass, {Accuracy::of_double().without_fallback()});
  const Calculator exact(shape, mass, {Accuracy::of_digits(18)});
  for (const char* at : {"0.001", "0.02", "0.5", "0.98", "0.999"}) {
    CAPTURE(shape.str(), mass.str(), at);
    for (const Quantity quantity : {Quantity::differential, Quantity::cumulative})
      check_close(in_double.at(Abscissa::at(at), quantity), exact.at(Abscissa::at(at), quantity),
                  11);
  }
}

TEST_CASE("the non-singular correlation lacks the pole at e = 1", "[correlation]") {
  const Calculator calculator(Shape("eec"), Mass("0.2"), Accuracy::of_digits(20));
  const Abscissa e = Abscissa::at("0.75");
  const PerCurrent<Ball> tail = calculator.at(e, Quantity::differential);
  const PerCurrent<Ball> plus = calculator.constant(Quantity::plus_max);
  check_close(calculator.at(e, Quantity::differential_ns),
              per_current([&](Current c) { return tail[c] - 4 * plus[c]; }), 18);
}

TEST_CASE("interpolants of the correlation hold up to both ends", "[correlation]") {
  const Shape shape("eec");
  const Distribution<double> engine(shape, Mass("1/8"));
  const Interpolant curve("cumulative", shape, Mass("1/8"), Current::axial, {}, 1e-9);
  const MassInterpolant surface("differential", shape, "0.12", "0.13", Current::axial, {}, 1e-6);
  for (const double e : {1e-200, 1e-7, 0.3, 0.9, 1 - 1e-13, 1.5}) {
    CAPTURE(e);
    const auto [tail, sigma] = engine.at(Abscissa::at(Exact(mpq_class(e))));
    CHECK(curve(e) == Approx(sigma.axial.value).epsilon(1e-9).scale(0));
    CHECK(surface(e, 0.125) == Approx(tail.axial.value).epsilon(1e-6).scale(0));
  }
}

}  // namespace hqshapes::testing
