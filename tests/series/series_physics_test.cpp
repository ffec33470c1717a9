#include <nlohmann/json.hpp>

#include "hqshapes/series.hpp"
#include "series/exact_form.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {
namespace {

using Coefficients = std::vector<mpq_class>;
constexpr std::size_t known_terms = 17;

Coefficients product_of(const Coefficients& a, const Coefficients& b) {
  Coefficients product(known_terms);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size() && i + j < known_terms; ++j) product[i + j] += a[i] * b[j];
  }
  return product;
}

/// Of log(1 − factor · x).
Coefficients logarithm_series(int factor) {
  Coefficients terms(known_terms);
  mpq_class power = 1;
  for (std::size_t n = 1; n < known_terms; ++n) terms[n] = -(power *= factor) / n;
  return terms;
}

/// expected[logs][shift + power], from the power −1 to 10.
void check_massless_series(const std::string& shape, const std::vector<Coefficients>& expected,
                           int shift) {
  const Expansion found = series(Shape(shape), {.up_to = 10, .mass = Mass(0)}, {.digits = 50});
  REQUIRE(found.terms.size() == 12 * expected.size());
  for (const SeriesTerm& term : found.terms) {
    const mpq_class& truth =
        expected.at(term.logs).at(shift + term.power.rational().get_num().get_si());
    CAPTURE(term.power.str(), term.logs);
    check_close(ball(term.coefficient.value.str()), ball(Exact(truth)), 50);
    CHECK(term.exact == truth.get_str());
  }
}

using Cells = std::vector<std::vector<std::string>>;

Cells terms_of(const std::string& arguments) {
  const Outcome outcome = run("series " + arguments + " --current V --format json");
  CAPTURE(arguments, outcome.err);
  REQUIRE(outcome.status == 0);
  return nlohmann::json::parse(outcome.out)["rows"];
}

Ball number_from(const std::string& arguments) {
  const std::string text = run("eval " + arguments).out;
  return ball(text.substr(0, text.size() - 1));
}

Ball sum_of(const Cells& terms, const Exact& x) {
  const PrecisionScope scope(test_bits);
  Ball sum;
  for (const auto& term : terms)
    sum += ball(term[2]) * pow(Ball(x), ball(term[0])) * pow(log(Ball(x)), ball(term[1]));
  return sum;
}

}  // namespace

TEST_CASE("massless thrust and the correlation agree with their closed forms", "[series]") {
  const Coefficients geometric(known_terms, 1);
  // τF = (2 − 3τ + 3τ²)/(1 − τ) · log((1 − 2τ)/τ) − (3/2)(1 − 3τ)(1 + τ).
  const Coefficients factor = product_of({2, -3, 3}, geometric);
  Coefficients plain = product_of(factor, logarithm_series(2));
  const Coefficients rest = product_of({mpq_class(3, 2), mpq_class(-9, 2)}, {1, 1});
  for (std::size_t i = 0; i < known_terms; ++i) plain[i] -= rest[i];
  check_massless_series("thrust", {plain, product_of(factor, {-1})}, 1);

  // z⁵F = (3 − 2z)/(4(1 − z)) · (3z(2 − 3z) + 2(3 − 6z + 2z²) log(1 − z)).
  Coefficients bracket = product_of({6, -12, 4}, logarithm_series(1));
  bracket[1] += 6;
  bracket[2] -= 9;
  const Coefficients front = product_of({mpq_class(3, 4), mpq_class(-1, 2)}, geometric);
  check_massless_series("eec", {product_of(front, bracket)}, 5);
}

TEST_CASE("each kind of series sums to the value at a point of its own", "[series]") {
  struct Case {
    std::string series;
    std::string value;  ///< at x = 1e-7
  };
  const std::vector<Case> cases{
      {"dijet cumulative --shape thrust --mass 0.3",
       "cumulative --shape thrust --mass 0.3 --offset 1e-7"},
      {"above differential --shape 2-jettiness --mass 0.2 --at critical:0.1601",
       "differential --shape 2-jettiness --mass 0.2 --at 0.1600001"},
      {"below differential --shape eec --mass 0 --at e-max",
       "differential --shape eec --mass 0 --below-max 1e-7"},
      {"massless differential --formula 2*E3*s13*s23 --at 0.1",
       "differential --formula 2*E3*s13*s23 --at 0.1 --mass 1e-7"},
      {"massless delta --formula E3", "delta --formula E3 --mass 1e-7"},
      {"threshold r1 --angular longitudinal --up-to 4",
       "r1 --angular longitudinal --velocity 1e-7"},
      {"threshold differential --shape broadening --fraction 1/3 --up-to 10",
       "differential --shape broadening --fraction 1/3 --velocity 1e-7"},
      {"mass moment --order 1 --shape thrust --mass 0.25",
       "moment --order 1 --shape thrust --mass 0.2500001"}};
  for (const auto& [arguments, value] : cases) {
    CAPTURE(arguments);
    const bool has_order = contains(arguments, "--up-to");
    const Cells terms = terms_of(arguments + " --no-exact" + (has_order ? "" : " --up-to 2"));
    check_close(sum_of(terms, "1e-7"), number_from(value), 14);
  }
}

TEST_CASE("a series keeps to its side of a critical level that is very close", "[series]") {
  // F of the massless C-parameter jumps at 3/4.
  const std::string point =
      "differential --shape c-parameter --mass 0 --at 0.74" + std::string(38, '9');
  check_close(ball(terms_of("above " + point + " --up-to 0 --no-exact").at(0).at(2)),
              number_from(point), 14);
}

TEST_CASE("a coefficient that is nearly simple gets no false form", "[series]") {
  // R0 = 1 - 6m^4 + ...
  const Cells terms = terms_of("mass r0 --mass 1e-60 --up-to 0");
  CHECK(terms.at(0).at(3) != "1");
  CHECK(contains(run("series mass r0 --mass 0.3").out, "both sides"));
  CHECK(contains(run("series mass differential --shape 2-jettiness --mass 0.2 --at 0.16").out,
                 "only above"));
}

TEST_CASE("the user's constants enter the forms", "[series]") {
  const std::string arguments = "mass e-min --formula E3+m*log(11) --mass 0.2 --up-to 1";
  CHECK(terms_of(arguments).at(1).at(3).empty());
  CHECK(terms_of(arguments + " --constants polylog(2,1/3),log(121)").at(1).at(3) == "1/2*log(121)");
}

TEST_CASE("a series is written in every format", "[series]") {
  const std::string command = "series massless delta --shape thrust --up-to 0 --digits 4 --format ";
  const auto written = [&](const std::string& format) {
    return run(command + format + " --current V").out;
  };
  CHECK(csv_cells(written("csv")) == Cells{{"power", "logs", "coefficient", "exact"},
                                           {"0", "0", "6.225e+00", "-2+5/6*pi^2"},
                                           {"0", "1", "1.000e+00", "1"},
                                           {"0", "2", "4.000e+00", "4"}});
  CHECK(contains(written("text"), "recognised, not derived"));
  CHECK(contains(written("text"), "counts as zero if its coefficient is below"));
  CHECK(contains(written("mathematica"), R"("sum" -> -2+5/6*Pi^2+Log[x]+4*Log[x]^2)"));
  CHECK(contains(written("mathematica"), "{0, 1, 1.000`4*^0, 1}"));
  CHECK(contains(written("latex"), R"($0$ & $0$ & $6.225$ & $-2+\frac{5}{6}\,\pi^{2}$ \\)"));
  CHECK(contains(written("latex"), R"(&& {}+4\,\log^{2} x)"));
  CHECK(contains(written("hepdata"), R"({value: "-2+5/6*pi^2"})"));
  CHECK(contains(run(command + "yoda").out, "/hqshapes/A/2/coefficient"));
  const std::string root = "series above differential --shape 2-jettiness --mass 0.2 --at 0.16";
  CHECK(contains(run(root + " --up-to 1/2 --format yoda").out, "\n0.5\t0\t0\t2.1000"));
}

TEST_CASE("any table is written in LaTeX, and its text stays text", "[series]") {
  const std::string table =
      run("table --formula E3^2 --mass 0.2 --grid list:0,1e-3 --digits 3 --format latex").out;
  CHECK(contains(table, "\n% shape: "));
  CHECK(contains(table, R"(e & differential\_V &)"));
  CHECK(contains(table, R"($0$ & $\infty$ &)"));
  CHECK(contains(table, R"(\times10^{3}$)"));
  const std::string own = run("table --shape thrust --mass 0.2 --digits 8 --format latex").out;
  CHECK(run("validate - --require-digits 7", own).status == 0);
  CHECK(table.ends_with("\\end{tabular}\n"));
}

TEST_CASE("a series that makes no sense is refused with its reason", "[series]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"dijet delta --mass 0.2", "does not depend"},
      {"dijet differential", "needs --mass"},
      {"dijet differential --mass 0.2 --at 0.1", "takes no point"},
      {"above differential --mass 0.2", "needs --at"},
      {"massless delta --mass 0.2", "leave out --mass"},
      {"massless differential --at critical:0.1", "takes no critical level"},
      {"mass delta --mass 0", "massless"},
      {"massless delta --certify", "no proof"},
      {"massless delta --up-to 101", "between -100 and 100"},
      {"massless delta --constants log(-1)", "real number"},
      {"massless delta --constants exp(1)", "at character 1"}};
  for (const auto& [arguments, reason] : cases) {
    const Outcome outcome = run("series " + arguments + " --shape thrust");
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions(reason));
  }
}

TEST_CASE("the dijet limit works without a mass", "[series]") {
  // The constant in the cumulative distribution of thrust is pi^2/6 - 1/2.
  const Outcome outcome = run("limit dijet --shape thrust --mass 0 --current V --digits 10");
  CHECK(contains(outcome.out, "limit of Sigma less its logarithms, V: 1.144934067e+00"));
  CHECK(contains(outcome.out, "limit of offset*F less its logarithms, V: -1.500000000e+00"));
}

TEST_CASE("critical points come with the power that was measured", "[series]") {
  const std::string command = "critical-points --shape 2-jettiness --mass 0.2 --format csv";
  const Cells rows = csv_cells(run(command + " --power --digits 3").out);
  const auto onset = std::ranges::find(rows, "1.60e-01", [](const auto& row) { return row[0]; });
  REQUIRE(onset != rows.end());
  CHECK(onset->back() == "1/2");
  CHECK(contains(run(command).out, "row by row: -1 1/2"));
  CHECK(csv_cells(run(command).out).front().size() == 4);
}

}  // namespace hqshapes::testing
