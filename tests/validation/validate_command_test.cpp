#include "support/catch.hpp"

#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "hqshapes/distribution.hpp"
#include "numerics/random.hpp"
#include "support/massless_thrust.hpp"
#include "support/program.hpp"

namespace hqshapes::validate_command_test {

using testing::average;
using testing::Outcome;
using testing::run;
using testing::thrust;

const std::string massless = " --shape thrust --mass 0 --quantity differential --columns 1,2 ";
const std::string massive =
    " --shape heavy-jet-mass --mass 0.25 --quantity differential --columns 1,2 ";

double jet_mass(const Exact& e, const char* scheme = "M", Current current = Current::vector) {
  const Distribution<double> source(Shape("heavy-jet-mass", scheme), Mass("0.25"));
  return source.differential(Abscissa::at(e))[current].value;
}

/// Rows at 0.08, 0.1, … 0.26.
std::string rows_of(const std::function<std::string(double)>& rest) {
  std::string text;
  for (int i = 8; i <= 26; i += 2) text += fmt::format("{} {}\n", i / 100.0, rest(i / 100.0));
  return text;
}

std::string table_of(const std::function<double(double)>& f, int digits = 15) {
  return rows_of([&](double e) { return fmt::format("{:.{}e}", f(e), digits - 1); });
}

std::string jet_table(double factor, const char* scheme = "M", Current current = Current::vector) {
  return table_of(
      [=](double e) { return factor * jet_mass(fmt::format("{}", e), scheme, current); });
}

Outcome validate(const std::string& options, const std::string& table) {
  return run("validate - --threads 1" + options, table);
}

TEST_CASE("A right table passes, and one wrong digit is found", "[validate]") {
  CHECK(validate(massless + "--require-digits 12", table_of(thrust)).status == 0);
  const std::string table = table_of([](double e) { return thrust(e) + (e == 0.2 ? 3e-8 : 0); });
  const Outcome outcome = validate(massless + "--require-digits 9", table);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, mentions("worst: 8 correct digits at line 7 (e = 0.2)"));
  CHECK(validate(massless + "--require-digits 8", table).status == 0);
}

TEST_CASE("Digits that are not printed cannot be required", "[validate]") {
  const std::string table = table_of(thrust, 6);
  CHECK(validate(massless, table).status == 0);
  CHECK(validate(massless + "--require-digits 6", table).status == 0);
  const Outcome outcome = validate(massless + "--require-digits 10", table);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, mentions("all printed digits are right") && !mentions("WRONG"));
}

TEST_CASE("A row that is not finite fails", "[validate]") {
  const std::string row = GENERATE("0.3 NaN", "0.3 -Infinity", "0.3 *****", "NaN 1.5", "0 1e300");
  const Outcome outcome = validate(massless + "--require-digits 3", table_of(thrust) + row);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, mentions("10 of 11 rows pass"));
}

TEST_CASE("Rounded abscissae are told from lost digits", "[validate]") {
  // The values are taken at `true_digits` of e, which is printed with 9.
  const auto table = [](int true_digits, double factor) {
    std::string text;
    for (int i = 0; i < 12; ++i) {
      const double e = 0.0625 + 1e-7 * std::pow(std::numbers::pi, i);
      const double value = jet_mass(fmt::format("{:.{}e}", e, true_digits - 1));
      text += fmt::format("{:.8e} {:.14e}\n", e, i == 2 ? factor * value : value);
    }
    return text;
  };
  const std::string options = massive + "--require-digits 8";
  const Outcome rounded = validate(options, table(17, 1));
  // Near e_min such an abscissa confirms only two digits, and the user must accept that.
  CHECK(rounded.status == 1);
  CHECK_THAT(rounded.out, mentions("the rounding of the abscissa explains") && !mentions("WRONG"));
  CHECK(validate(options + " --rounding yes", table(17, 1)).status == 0);
  CHECK(validate(massive, table(17, 1)).status == 0);
  CHECK_THAT(validate(options, table(17, 1.001)).out, mentions("WRONG"));
  CHECK_THAT(validate(options, table(9, 1 + 1e-6)).out, mentions("WRONG"));
  CHECK(validate(options + " --rounding no", table(17, 1)).status == 1);
  CHECK(validate(options, table(17, 1.001)).status == 1);
  // Rounding could hide this error, but the other rows show that there was none.
  CHECK(validate(options, table(9, 1 + 1e-6)).status == 1);
  CHECK(validate(options + " --rounding yes", table(9, 1 + 1e-6)).status == 0);
}

TEST_CASE("Abscissae that print as e_min or below it may be rounded too", "[validate]") {
  const Distribution<double> source(Shape("heavy-jet-mass"), Mass("1/3"));
  std::string table;
  for (int power = 2; power <= 12; ++power) {
    const auto value = source.differential(Abscissa::offset(fmt::format("1e-{}", power)));
    table += fmt::format("{:.7e} {:.14e}\n", 1.0 / 9 + std::pow(10, -power), value.vector.value);
  }
  const std::string options =
      " --shape heavy-jet-mass --mass 1/3 --quantity differential --require-digits 10 --rounding "
      "yes";
  CHECK(validate(options, table).status == 0);
  CHECK(validate(options, table + "1.1111111e-01 1.0e+3\n").status == 1);
}

TEST_CASE("A pass has the digits that were required", "[validate]") {
  // The points are doubles, printed with 17 digits, and the values have 45.
  const auto table = [](const char* factor) {
    std::string text;
    for (const double e : {0.05, 0.1, 0.2}) {
      const std::string value =
          run("eval differential --shape thrust --mass 0 --current V --digits 45 --at " +
              Exact(mpq_class(e)).str())
              .out;
      const mpq_class spoilt =
          Exact(value.substr(0, value.size() - 1)).rational() * Exact(factor).rational();
      text += fmt::format("{:.16e} {}\n", e, Exact(spoilt).str());
    }
    return text;
  };
  const std::string options = massless + "--require-digits 40";
  CHECK(validate(options, table("1")).status == 0);
  CHECK(validate(options, table("1.00000000000000000001")).status == 1);
  // Rounded abscissae do not make up for digits that the values lack.
  std::string coarse;
  for (int i = 1; i < 8; ++i) coarse += fmt::format("{:.5e} {:.7e}\n", i / 23.0, thrust(i / 23.0));
  CHECK(validate(massless + "--rounding yes --require-digits 8", coarse).status == 0);
  CHECK(validate(massless + "--rounding yes --require-digits 12", coarse).status == 1);
}

TEST_CASE("nan and inf pass only where no finite value exists", "[validate]") {
  const auto status = [](const std::string& options, const char* row) {
    return validate(options + " --require-digits 3", row).status;
  };
  for (const char* row : {"0 inf", "0 NaN", "0 Infinity"}) CHECK(status(massless, row) == 0);
  for (const char* row : {"0 -inf", "0.001 inf", "-0.1 nan"}) CHECK(status(massless, row) == 1);
  const std::string ninth = " --shape heavy-jet-mass --mass 1/3 --quantity cumulative";
  CHECK(status(ninth, "0.1111111 -inf") == 0);
  for (const char* row : {"0.1111111 inf", "0.1111112 -inf", "0.11 -inf"})
    CHECK(status(ninth, row) == 1);
}

TEST_CASE("The correlation may be given against its angle", "[validate]") {
  const Distribution<double> source(Shape("eec"), Mass(0));
  const auto z = [](double chi) { return Abscissa::at(Exact(mpq_class((1 - std::cos(chi)) / 2))); };
  const double degree = std::numbers::pi / 180;
  const std::string options = " --shape eec --mass 0 --quantity differential --require-digits 9 ";
  for (const auto& [name, unit] : {std::pair{"chi", 1.0}, {"chi-degrees", degree}}) {
    std::string points;
    std::string bins = "low high y\n";
    for (const double chi : {0.5, 1.5, 2.5}) {
      const double tail = source.differential(z(chi)).vector.value;
      points += fmt::format("{} {}\n", chi / unit, tail * std::sin(chi) / 2 * unit);
      bins += fmt::format("{} {} {}\n", chi / unit, (chi + 0.5) / unit,
                          source.bin(z(chi), z(chi + 0.5)).vector.value * unit / 0.5);
    }
    const std::string angle = options + "--abscissa " + name;
    CHECK(validate(angle + " --weighted", points).status == 0);
    CHECK(validate(angle + " --weighted", bins).status == 0);
    CHECK_THAT(validate(angle, points).out, mentions("per unit of the abscissa (--weighted)"));
  }
  // Each end holds half of the Born term, also where pi is rounded down.
  CHECK(validate(" --shape eec --mass 0.1 --unit total --alpha-s 0 --quantity bin --abscissa chi",
                 "low high y\n0.00000 1.50000 0.5\n1.50000 3.14159 0.5\n")
            .status == 0);
  const double tail = source.bin(Abscissa::at("0.1"), Abscissa::at("0.4")).vector.value;
  CHECK(validate(options + "--abscissa cos-chi --weighted",
                 fmt::format("low high y\n0.2 0.8 {}\n", tail / 0.6))
            .status == 0);
  CHECK_THAT(validate(massless + "--abscissa chi", "0.1 1\n").err, mentions("only a point of eec"));
}

TEST_CASE("Another code's distribution in the angle is checked, also in bins", "[validate]") {
  // A photon alone makes massless quarks as 1 + cos², and the Z is far too heavy to count.
  const std::string options =
      " --cos-theta --flavour u --energy 10 --pole-mass 0 --alpha-s 0 --z-mass 1e9 --unit total "
      "--require-digits 9";
  CHECK(validate(options, "-1 0.75\n0.5 0.46875\n").status == 0);
  CHECK(validate(options, "-1 0.75\n0.5 0.46876\n").status == 1);
  CHECK(validate(options, "low high y\n-1 0 0.5\n0 0.5 0.40625\n").status == 0);
  CHECK(validate(options + " --bins integral", "low high y\n0 0.5 0.203125\n").status == 0);
  CHECK_THAT(validate(options, "1.5 0.75\n").err, mentions("line 1: a cosine lies between"));
  CHECK_THAT(validate(options + " --shape thrust", "1 0.75\n").err, mentions("--cut"));
}

TEST_CASE("A small common factor is not taken for rounding", "[validate]") {
  std::string table;
  for (int i = 0; i < 14; ++i) {
    const std::string e = fmt::format("{:.6f}", 0.1 + i / 103.0);
    table += fmt::format("{} {:.14e}\n", e, thrust(std::stod(e)) * (1 + 1e-6));
  }
  CHECK(validate(massless + "--require-digits 10", table).status == 1);
  CHECK(validate(massless + "--require-digits 10 --rounding yes", table).status == 0);
}

TEST_CASE("A typed abscissa excuses nothing but its nearest double", "[validate]") {
  const std::string typed = "0.062500000001";
  const auto table = [&](const Exact& e) {
    return jet_table(1) + fmt::format("{} {:.14e}\n", typed, jet_mass(e));
  };
  const std::string options = massive + "--require-digits 10";
  CHECK(validate(options, table(Exact(mpq_class(std::stod(typed))))).status == 0);
  CHECK(validate(options, table("0.0625000000011")).status == 1);
}

TEST_CASE("The usual mistakes are named", "[validate]") {
  const auto check = [](const std::string& options, const std::string& table, const char* cause) {
    const Outcome outcome = validate(options + "--brief --require-digits 8", table);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.out, mentions(cause));
  };
  const Distribution<double> source(Shape("heavy-jet-mass"), Mass("0.25"));
  const double r0 = source.r0().vector.value;
  const double total = r0 + 4.0 / 3 * 0.118 / std::numbers::pi * source.r1().vector.value;
  check(massive, jet_table(8.0 / 3), "times 2 * C_F");
  check(massive, jet_table(1 / std::numbers::pi), "times 1/pi");
  check(massive, jet_table(1 / r0), "times 1/R_0");
  check(massive, jet_table(1 / total), "1/R for the total cross section R with alpha_s = 0.118");
  check(massive, jet_table(1, "M", Current::axial), "axial current (--current A)");
  check(massive, jet_table(2, "E"), "(--scheme E), and the values are the true ones times 2");
  check(massless, table_of([](double e) { return e * thrust(e); }), "(--weighted)");
  check(massless, table_of([](double e) { return (2 + e) * thrust(e); }), "no constant factor");
  check(massless + "--bins average ", table_of(thrust), "at the bin centres");
  check(massless, fmt::format("0.9 {}\n0.8 {}\n", thrust(0.1), thrust(0.2)), "1 - e");
  const std::string c = " --shape c-parameter --mass 0 ";
  check(c + "--quantity differential --columns 1,2 ",
        run("table" + c + "--reduced --grid lin:0.02:0.1:3").out, "C/6, not C");
}

TEST_CASE("Other abscissae, weights and norms are taken", "[validate]") {
  std::string table;
  for (const double l : {1.5, 2.5, 7.0})
    table += fmt::format("{} {}\n", l, 8.0 / 3 * std::exp(-l) * thrust(std::exp(-l)));
  const std::string options = massless + "--require-digits 12 --abscissa minus-log --weighted";
  CHECK(validate(options + " --norm as/2pi", table).status == 0);
  CHECK(validate(options, table).status == 1);
  const auto weighted = [](double e) { return e * thrust(e); };
  CHECK(validate(massless + "--require-digits 10 --weighted --bins average",
                 table_of([&](double e) { return average(weighted, e, 0.02); }))
            .status == 0);
}

TEST_CASE("Logarithms of the offset, factors and ranges are taken", "[validate]") {
  const auto table = [](double base, bool is_weighted) {
    std::string text;
    for (const int power : {-4, -3, -2}) {
      const double offset = std::pow(base, power);
      const double value = jet_mass(fmt::format("{}", 0.0625 + offset));
      text += fmt::format("{} {}\n", power, is_weighted ? offset * value : value);
    }
    return text;
  };
  const std::string options = massive + "--require-digits 10 --abscissa ";
  CHECK(validate(options + "log10-offset", table(10, false)).status == 0);
  CHECK(validate(options + "log-offset --weighted", table(std::numbers::e, true)).status == 0);
  CHECK_THAT(validate(options + "log10", table(10, false)).out, mentions("log10-offset"));
  const std::string spoilt = table(10, false) + "-1 1.5\n";
  CHECK(validate(options + "log10-offset --range -4:-2", spoilt).status == 0);
  CHECK(validate(options + "log10-offset --range -3:", spoilt).status == 1);
  CHECK(validate(options + "e --factor -1/3", jet_table(-1.0 / 3)).status == 0);
  CHECK(validate(options + "e --norm cf-as/2pi", jet_table(2)).status == 0);
  CHECK(validate(options + "e --norm cf-as/2pi", jet_table(1)).status == 1);
  // The Born term has no coupling.
  CHECK(validate(" --shape thrust --quantity r0 --norm cf-as/2pi", "0 1.000\n").status == 0);
}

TEST_CASE("Distributions over their total are checked", "[validate]") {
  // At m = 0 the total is 1 + alpha_s/pi, and what is not above 0.1 lies in the first bin.
  const double above = average(thrust, (0.1 + 1.0 / 3) / 2, 1.0 / 3 - 0.1);
  const auto table = [&](double born, double slope) {
    const double tail = slope * above * (1.0 / 3 - 0.1);
    return fmt::format("low high y\n0 0.1 {}\n0.1 0.5 {}\n", born - tail, tail);
  };
  const double a = 0.118 / std::numbers::pi;
  const std::string bins = " --shape thrust --quantity bin --require-digits 8 --unit total ";
  const std::string normalised = table(1, 4.0 / 3 * a / (1 + a));
  CHECK(validate(bins + "--mass 0 --alpha-s 0.118", normalised).status == 0);
  CHECK(validate(bins + "--mass 0 --alpha-s 0.119", normalised).status == 1);
  CHECK(
      validate(bins + "--flavour u --energy 91 --pole-mass 0 --alpha-s 0.118", normalised).status ==
      0);
  CHECK(validate(bins + "--mass 0", table(0, 1)).status == 0);
  CHECK(validate(bins + "--mass 0", table(0.75, 1)).status == 1);
  CHECK(validate(bins + "--mass 0", "low high y\n0 0.5 0\n").status == 0);
  const double r0 = std::pow(0.75, 1.5);
  CHECK(validate(massive + "--unit total --current A --require-digits 12",
                 jet_table(1 / r0, "M", Current::axial))
            .status == 0);
}

TEST_CASE("Weighted bins over the whole range add up to the first moment", "[validate]") {
  const Distribution<double> source(Shape("heavy-jet-mass"), Mass("0.25"));
  const std::string table = fmt::format("0 {:.8e} 1\n", source.plain_moment(1).vector.value);
  CHECK(validate(massive + "--require-digits 8 --weighted --bins integral --edges 1,3", table)
            .status == 0);
}

TEST_CASE("Monte Carlo tables are held to their errors", "[validate]") {
  const auto histogram = [](double quoted, double bump) {
    detail::Random random(11);
    return rows_of([&](double e) {
      constexpr double sigma = 1e-3;
      const double noise = std::sqrt(-2 * std::log(random.uniform())) *
                           std::cos(2 * std::numbers::pi * random.uniform());
      const double pull = noise + (e == 0.2 ? bump : 0);
      return fmt::format("{:.8e} {}", average(thrust, e, 0.02) + sigma * pull, quoted * sigma);
    });
  };
  const std::string options = massless + "--errors 3 --brief";
  CHECK(validate(options, histogram(1, 0)).status == 0);
  const Outcome bumped = validate(options, histogram(1, 12));
  CHECK(bumped.status == 1);
  CHECK_THAT(bumped.out, mentions("1 outlier") && mentions("line 7 (e = 0.2)"));
  CHECK(validate(options + " --max-chi2 40", histogram(1, 12)).status == 0);
  CHECK_THAT(validate(options, histogram(0.1, 0)).out, mentions("the errors are too small"));
  const std::string noisy = rows_of([](double e) {
    const double value = 8.0 / 3 * average(thrust, e, 0.02);
    return fmt::format("{} {}", value, value / 20);
  });
  CHECK_THAT(validate(options, noisy).out, mentions("times 2 * C_F"));
  const std::string centres = rows_of([](double e) { return fmt::format("{} 1e-3", thrust(e)); });
  CHECK_THAT(validate(options, centres).out, mentions("at the bin centres") && mentions("FAIL"));
}

TEST_CASE("All that hqshapes writes passes, and fails for another norm", "[validate]") {
  const std::string command = GENERATE(
      "table --shape 2-jettiness --mass 0.2 --grid range:0.2:1:3 --digits 25",
      "table --shape thrust,angularity --a 1/2 --mass 1/3,0.2 --grid list:0.1 --type double",
      "bins --shape heavy-jet-mass --mass 1/3 --edges range:0:1:4 --digits 12",
      "bins --shape thrust --mass 0 --edges lin:0:0.5:4 --current V",
      "bins --shape thrust --mass 0.2 --edges lin:0:0.5:4 --type double",  // with a note at its
                                                                           // foot
      "coefficients --shape thrust --velocity 0.2,1/3 --digits 30",
      "moments --shape heavy-jet-mass --mass 0.2 --orders 1 --digits 6 --current A",
      "cross-section --shape thrust --flavour b --energy 30 --pole-mass 4.5 --alpha-s 0.2 "
      "--grid lin:0.1:0.4:3 --z-mass 60 --digits 20",
      "cross-section --shape 2-jettiness --flavour t --energy 700 --pole-mass 172.5 --alpha-s 0.1 "
      "--edges range:0:1:3 --unit total",
      "mc --shape heavy-jet-mass --mass 1/3 --edges range:0:1:5 --events 20000");
  const std::string format = GENERATE("text", "csv", "json", "mathematica", "yoda", "hepdata");
  CAPTURE(command, format);
  const bool has_coupling = command.starts_with("cross-section");
  const std::string table =
      run(command + (has_coupling ? "" : " --norm as/pi") + " --format " + format).out;
  CHECK(validate("", table).status == 0);
  if (format == "csv")
    CHECK(validate(has_coupling ? " --alpha-s 0.15" : " --norm as/2pi", table).status == 1);
}

TEST_CASE("A ball must hold the true value", "[validate]") {
  const auto table = [](const char* radius) {
    return fmt::format("0.1 [{:.14e} +/- {}]\n", thrust(0.1) + 1e-9, radius);
  };
  CHECK(validate(massless + "--require-digits 5", table("2e-9")).status == 0);
  CHECK(validate(massless + "--require-digits 5", table("5e-10")).status == 1);
}

TEST_CASE("Masses may come from a column", "[validate]") {
  const std::string table =
      fmt::format("m,e,F\n0,0.1,{}\n0.25,0.1,{}\n", thrust(0.1), jet_mass("0.1"));
  const std::string options =
      " --shape heavy-jet-mass --quantity differential --columns e,F --require-digits 10 ";
  CHECK(validate(options + "--mass-column m", table).status == 0);
  CHECK(validate(options + "--mass 0", table).status == 1);
  CHECK_THAT(validate(options + "--mass 0 --mass-column m", table).out,
             mentions("not checked") && mentions("PASS"));
  const auto born = [](double m) { return std::pow(1 - 4 * m * m, 1.5); };
  CHECK(validate(" --shape thrust --quantity r0 --current A --require-digits 12", table_of(born))
            .status == 0);
}

TEST_CASE("Bad requests get status 2 and a cause", "[validate]") {
  const auto [options, table,
              message] = GENERATE(Catch::Generators::table<std::string, std::string, std::string>({
      {massless, "0.1 1\n0.2 x\n", "line 2: 'x' is not a number"},
      {massless + "--errors 3", "0.1 1 1\n0.2 1 -1\n", "line 2: the error is negative"},
      {massless + "--errors 3", "0.1 1 1\n0.2 1 1\n0.4 1 1\n", "not evenly spaced"},
      {massless + "--max-chi2 2", "0.1 1\n", "needs a column of errors"},
      {massless + "--abscissa log", "-1e9 1\n", "line 1: e is past the limit"},
      {" --shape thrust --quantity r0", "0.1 1\n0.7 1\n", "line 2: the mass 0.7 is out of range"},
      {" --shape thrust --mass 0 --quantity differential --columns 1,2,3", "0.1 1 1\n", "--errors"},
      {" --shape thrust --mass 0 --quantity differential --columns e,G", "e F\n0.1 1\n",
       "'e', 'F'"},
      {massless + "--range 0.2:0.3", "0.1 1\n", "no row of the file lies inside --range"},
      {massless + "--range 0.3:0.2", "0.1 1\n", "from the smaller number"},
      {massless + "--range 0.3", "0.1 1\n", "FROM:TO"},
      {massless + "--factor 0", "0.1 1\n", "must not be 0"},
      {massless + "--alpha-s 0.1", "0.1 1\n", "--flavour is missing"},
      {massless + "--unit total --alpha-s 0.1 --norm as/pi", "0.1 1\n", "--norm is for"},
      {" --mass 0 --quantity differential", "0.1 1\n", "--shape is missing"},
  }));
  const Outcome outcome = validate(options, table);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, mentions(message));
}

TEST_CASE("The report goes to a file as JSON, and names stay text", "[validate]") {
  const testing::ScratchFolder folder;
  const std::string path = folder.write("in.txt", "e F\x1b\"\\\n" + table_of(thrust) + "0.3 NaN\n");
  const std::string command = "validate " + path + massless + "--require-digits 9 --format json";
  CHECK(run(command + " --output " + folder.path("out.json")).status == 1);
  CHECK_THAT(folder.read("out.json"),
             mentions(R"("name": "F?\"\\")") && mentions(R"("failed_rows": 1)") &&
                 mentions(R"({"status": "not-finite", "lines": [12, 12])"));
  CHECK(run(command + " --output " + path).status == 2);
  CHECK(run(command + " --plot out.gif").status == 2);
}

}  // namespace hqshapes::validate_command_test
