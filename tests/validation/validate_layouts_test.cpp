#include "support/catch.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "numerics/random.hpp"
#include "support/massless_thrust.hpp"
#include "support/program.hpp"
#include "tables/text.hpp"

// One histogram of massless thrust, as the usual programs would write it.
namespace hqshapes::validate_layouts_test {

using Cells = std::map<std::string, std::string>;

constexpr int bins = 5;

/// In `row`, a name in braces stands for a cell of the bin.
struct Layout {
  std::string head;
  std::string row;
  std::string foot = {};
  std::string options = {};
};

Cells cells_of(int bin) {
  constexpr double width = 0.04;
  const double x = width * (bin + 1);
  const double height = testing::average(testing::thrust, x, width);
  const double error = height * 1e-4;
  const auto real = [](double value) { return fmt::format("{:.6E}", value); };
  return {{"x", real(x)},
          {"low", real(x - width / 2)},
          {"high", real(x + width / 2)},
          {"point", real(testing::thrust(x))},
          {"negative", real(-testing::thrust(x))},
          {"height", real(height)},
          {"fixed", fmt::format("{:.4f}", height)},
          {"error", real(error)},
          {"from", fmt::format("{:.2f}", x - width / 2)},
          {"to", fmt::format("{:.2f}", x + width / 2)},
          {"label", std::to_string(bin)},
          {"pari", fmt::format("{:.5f} E-1", testing::thrust(x))},
          {"sum", real(height * width)},
          {"sum_error", real(error * width)},
          {"squares", real(std::pow(error * width, 2))}};
}

const std::string edges = "Edges(A1): [2.0e-02, 6.0e-02, 1.0e-01, 1.4e-01, 1.8e-01, 2.2e-01]\n";

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long heads take several literals
const std::vector<Layout> layouts{
    {"", "{x} {point}\n"},
    {"", "{x},{point}\n"},
    {"e;F\n", "{x};{point}\n"},
    {"", " {x}{negative}\n", "", "--factor -1"},
    {"", " {x} {point} 2*0.\n", "", "--columns 1,2"},
    {"", " {x} {point} 1.5\n 2.5\n", "", "--columns 1,2"},
    {"tau,F\n", "np.float64({x}),np.float64({point})\n"},
    {"", "(np.float64({x}), np.float64({point}))\n"},
    {"", "tau = {x} F = {point}\n", "", "--columns 3,6"},
    {"[12:00:01] MyCode 2.1\n***********\n* 5 bins *\n alpha_s = 0.118\n iteration 1 gives 8.1 +- "
     "0.2\n"
     " 100000 events\n\n tau dsigma error\n ---------\n",
     "{x} {height} {error}\n", " sum 8.100000E+00 1.000000E-02\n\n done after 12.5 s on 2 cores\n"},
    {"", "{x} {height} +- {error}\n"},
    {"", "{x} {height} 0.01 %\n", "", "--errors 3"},
    {"", "{x} {fixed}(40)\n"},
    {"# other\n0.04 1.5\n0.08 2.5\n\n\n# tau\n", "{x} {point}\n", "\n\n# last\n0.1 1\n",
     "--object tau"},
    {"#labels: tau_lower[1] tau_center[2] tau_upper[3] tot[4] tot_Err[5]\n#neval: 10\n",
     "{low} {x} {high} {height} {error}\n", "#overflow:lower center upper 0.0 0.0\n#nx: 3\n"},
    {"##& xmin & xmax & central value & dy & muR=0.50 muF=1.00 &\n\n"
     "<histogram> 1 \"total rate |TYPE@LO\"\n 0 1 2 3 4\n<\\histogram>\n\n"
     "<histogram> 5 \"tau |X_AXIS@LIN |Y_AXIS@LOG |TYPE@LO\"\n",
     " +{low} +{high} {sum} +{sum_error} +1.0e+00\n", "<\\histogram>\n", "--object tau"},
    {" ( made today\n SET WINDOW Y 2.5 TO 9.\n TITLE TOP \"a; b\"\n set bar size 0. ; set order x "
     "y dy\n",
     "   {x} {height} {error}\n",
     "   PLOT\n BOX 6.25 0.9 SIZE 7.5 1.2\n TITLE 2.8 1.2 \"INT = 8.1\"\n"},
    {"SET ORDER X DX Y DY\n", "{x} 0.02 {height} {error};", "\nHIST\n"},
    {"BEGIN YODA_COUNTER_V2 /_EVTCOUNT\n---\n1 1 1\nEND YODA_COUNTER_V2\n\n"
     "BEGIN YODA_HISTO1D_V2 /A/tau\nPath: /A/tau\nScaledBy: 1.0e-03\nTitle: \n---\n"
     "Total\tTotal\t9 1 1 1 9\nUnderflow\tUnderflow\t1 1 1 1 1\nOverflow\tOverflow\t0 0 0 0 0\n",
     "{low}\t{high}\t{sum}\t{squares}\t1\t1\t1\n", "END YODA_HISTO1D_V2\n"},
    {"BEGIN YODA_HISTO1D_V3 /A/tau\nType: Histo1D\n---\n# Mean: 0.1\n" + edges + "1 1 1 1 1\n",
     "{sum}\t{squares}\t1\t1\t1\n", "0 0 0 0 0\nEND YODA_HISTO1D_V3\n"},
    {"BEGIN YODA_HISTO1D_V3 /RAW/A/tau\nEND YODA_HISTO1D_V3\nBEGIN YODA_ESTIMATE1D_V3 "
     "/A/tau\n---\n" +
         edges + "ErrorLabels: [\"stats\"]\nnan --- ---\n",
     "{height}\t-{error}\t{error}\n", "nan --- ---\nEND YODA_ESTIMATE1D_V3\n", "--object tau"},
    {"BEGIN YODA_SCATTER2D_V2 /tau\n---\n", "{x} 0.02 0.02 {height} {error} {error}\n",
     "END YODA_SCATTER2D_V2\n"},
    {"# BEGIN HISTO1D /A/tau\nTitle=\n# xlow xhigh val errminus errplus\n",
     "{low} {high} {height} {error} {error}\n", "# END HISTO1D\n"},
    {"#: name: Table 1\nTAU,TAU LOW,TAU HIGH,DSIG/DTAU,stat +,stat -,sys +,sys -\n",
     "{x},{low},{high},{height},{error},-{error},0.001%,-0.001%\n"},
    {"comment: none\n---\nname: Table 1\nindependent_variables:\n- header: {name: TAU}\n  values: "
     "[{low: "
     "0.02, high: 0.06}, {low: 0.06, high: 0.1}, {low: 0.1, high: 0.14}, {low: 0.14, high: 0.18}, "
     "{low: "
     "0.18, high: 0.22}]\ndependent_variables:\n- header: {name: DSIG}\n  values:\n",
     "  - value: {height}\n    errors: [{symerror: 0.01%}]\n"},
    {"\\begin{table}\\centering\n\\begin{tabular}{@{}c|c@{}}\\toprule\n$\\tau$ & $F$ \\\\ "
     "\\midrule\n",
     "${x}$ &\n  ${fixed} \\pm 0.004$ \\\\[2pt] % a row\n",
     "\\bottomrule\n\\end{tabular}\\caption{At 91.2 GeV.}\n\\end{table}\n"},
    {"", "{x} & \\num{{point}} \\\\\n"},
    {"data = {", "{{x}, Around[{height}, {error}]},\n", "{0.24, Around[4.02, 0.01]}};"},
    {"Here it is, for 5 points:\n\n```json\n", "{\"tau\": {x}, \"F\": {point}}\n",
     "```\nGood luck!\n"},
    {"[", "[{x}, {point}],\n", "[0.5, 0]]"},
    {"", "{from}-{to} {height} {error}\n", "", "--errors 3"},
    {"tau F err\n", "{from} - {to} {height} {error}\n"},
    {"tau,F,err\n", "{from}-{to},{height},{error}\n"},
    {"", "{from}–{to} {fixed}(40)\n"},
    {"", "{from}--{to} & ${fixed} \\pm 0.004$ \\\\\n"},
    {"     tau      dsigma\n", "{label} {x} {point}\n"},
    {"\"tau\",\"dsigma\"\n", "\"r{label}\",{x},{point}\n"},
    {",tau,dsigma\n", "{label},{x},{point}\n"},
    {"", "{x} {pari}\n", "", "--factor 0.1"},
    {"", "[{x}, {pari}]\n", "", "--factor 0.1"},
    {"<histogram> 0005 \"tau\"\n", "+{low} +{high} {sum} +{sum_error}\n", "<\\histogram>\n"},
    {"BEGIN SCATTER2D /A/tau\nPath=/A/tau\nTitle=a b 1 2\n",
     "{x} 0.02 0.02 {height} {error} {error}\n",
     "END SCATTER2D\n\nBEGIN SCATTER1D /_EVTCOUNT\n1 1 1\nEND SCATTER1D\n"},
};
// NOLINTEND(bugprone-suspicious-missing-comma)

std::string text_of(const Layout& layout, const std::vector<Cells>& table) {
  std::string text = layout.head;
  for (const Cells& cells : table) {
    std::string row = layout.row;
    for (const auto& [name, cell] : cells) {
      const std::string key = "{" + name + "}";
      for (auto at = row.find(key); at != std::string::npos; at = row.find(key))
        row.replace(at, key.size(), cell);
    }
    text += row;
  }
  return text + layout.foot;
}

std::vector<Cells> right_table() {
  std::vector<Cells> table(bins);
  for (int bin = 0; bin < bins; ++bin) table[bin] = cells_of(bin);
  return table;
}

testing::Outcome validate(const std::string& options, const std::string& text) {
  return testing::run(
      "validate - --threads 1 --brief --shape thrust --mass 0 --quantity differential " + options,
      text);
}

/// The value of the row, or in one case of three its abscissa, if it has one that is used.
std::string cell_to_spoil(const Layout& layout, detail::Random& random) {
  const auto has = [&](const std::string& name) {
    return testing::contains(layout.row, "{" + name + "}");
  };
  if (random.below(3) == 0 && (has("low") || has("x"))) return has("low") ? "low" : "x";
  if (has("to") && random.below(3) == 0) return "to";
  for (const char* name : {"point", "negative", "height", "fixed", "pari"}) {
    if (has(name)) return name;
  }
  return "sum";
}

std::string spoilt(std::string cell, detail::Random& random) {
  static const std::vector<std::string> junk{"NaN",    "-Infinity", "************", "", "abc",
                                             "0.0000", "?"};
  const std::size_t point = cell.find('.');
  switch (random.below(7)) {
    case 0: return cell.starts_with('-') ? cell.substr(1) : "-" + cell;
    case 1: cell[point + 1] = cell[point + 1] < '5' ? '9' : '0'; return cell;
    case 2: cell[point - 1 + 2 * random.below(2)] = 'O'; return cell;
    case 3: return cell.insert(point + 1, " 1");
    case 4: return cell + cell;
    default: return random.pick(junk);
  }
}

TEST_CASE("A right table passes in every layout, with all its rows", "[validate]") {
  for (const Layout& layout : layouts) {
    const std::string text = text_of(layout, right_table());
    const testing::Outcome outcome = validate(layout.options, text);
    CAPTURE(text, outcome.out, outcome.err);
    CHECK(outcome.status == 0);
    const bool ends_in_row = layout.row.ends_with(",\n");
    CHECK_THAT(outcome.out, mentions(fmt::format("checked {} rows", bins + (ends_in_row ? 1 : 0))));
  }
}

TEST_CASE("With one value spoilt, no layout passes", "[validate]") {
  detail::Random random(16);
  constexpr int rounds = 24;
  for (const Layout& layout : layouts) {
    for (int round = 0; round < rounds; ++round) {
      std::vector<Cells> table = right_table();
      // The first and the last row are the easiest to lose.
      const std::array<std::size_t, 3> rows{0, bins - 1, random.below(bins)};
      std::string& cell = table[rows.at(round % 3)][cell_to_spoil(layout, random)];
      cell = spoilt(cell, random);
      const std::string text = text_of(layout, table);
      const testing::Outcome outcome = validate(layout.options, text);
      CAPTURE(text, outcome.out);
      CHECK((outcome.status == 1 || outcome.status == 2));
    }
  }
}

TEST_CASE("A range that may as well be two numbers is refused", "[validate]") {
  CHECK_THAT(validate("--columns 1,2 --errors 3 --bin-width 0.05",
                      "0.05-0.10 99.1 0.3\n0.15-0.20 9.1 0.1\n")
                 .err,
             mentions("'0.05-0.10' may be a bin or two numbers"));
}

TEST_CASE("Wrapped rows and a common scale are named", "[validate]") {
  const auto outcome = [](const Layout& layout) {
    return validate(layout.options, text_of(layout, right_table()));
  };
  CHECK_THAT(outcome({"", "{x} {point}\n{height} {error}\n"}).out,
             mentions("may be wrapped over 2 lines") && mentions("FAIL"));
  CHECK_THAT(outcome({"", "{x} {height} {error}\n{point} 1.5 2.5\n", "", "--errors 3"}).err,
             mentions("may be wrapped over 2 lines"));
  CHECK_THAT(outcome({"   1.0e+03 *\n\n", "{x} {point}\n"}).err,
             mentions("line 1: '1.0e+03 *' gives a common scale"));
  Layout scaled{"# in units of 10\n", "{x} {pari}\n"};
  CHECK_THAT(outcome(scaled).out, mentions("line 1 ('# in units of 10') may give a common scale"));
  scaled.options = "--factor 0.1";
  CHECK_THAT(outcome(scaled).out, !mentions("common scale") && mentions("PASS"));
}

TEST_CASE("Files as other programs write them get the right verdict", "[validate]") {
  const std::string folder = HQSHAPES_SOURCE_DIR "/tests/data/other-programs/";
  std::ifstream cases(folder + "cases.tsv");
  int count = 0;
  for (std::string line; std::getline(cases, line); ++count) {
    const std::vector<std::string_view> parts = detail::split(line, '\t');
    const testing::Outcome outcome =
        testing::run(fmt::format("validate {}{} {}", folder, parts.at(0), parts.at(2)));
    CAPTURE(line, outcome.out, outcome.err);
    CHECK(std::to_string(outcome.status) == parts.at(1));
  }
  CHECK(count > 0);
}

TEST_CASE("The report accounts for every line", "[validate]") {
  const Layout layout{"# made on Monday\nthrust\n\n", "{x} {point}\n", "sum 8.1\n",
                      "--range 0.05:"};
  const std::string text = text_of(layout, right_table());
  CHECK_THAT(validate(layout.options, text).out,
             mentions("read 9 lines, and checked 4 rows; comments: line 1\n") &&
                 mentions("as text: line 2 ('thrust'), line 9 ('sum 8.1')\n") &&
                 mentions("as rows outside --range: line 4\n"));
  CHECK_THAT(validate(layout.options + " --format json", text).out,
             mentions(R"("lines_read": 9)") && mentions(R"("rows_checked": 4)") &&
                 mentions(R"({"lines": [9, 9], "reason": "text"})"));
}

}  // namespace hqshapes::validate_layouts_test
