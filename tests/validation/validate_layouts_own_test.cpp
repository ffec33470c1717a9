#include "support/catch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/program.hpp"

// The tables of hqshapes itself: whole, cut short, and with each number spoilt in turn.
namespace hqshapes::validate_layouts_own_test {

using testing::Outcome;
using testing::run;

Outcome validate(const std::string& text, const std::string& options = "") {
  return run("validate - --threads 1 --brief " + options, text);
}

const std::string process = " --flavour b --energy 60 --alpha-s 0.118 --digits 6 --pole-mass ";

const std::vector<std::string> commands{
    "table --shape heavy-jet-mass --mass 1/3 --grid range:0:1:3 --digits 6 --current V",
    "table --shape thrust --mass 0 --grid list:0,0.1 --type double --current A",
    "coefficients --shape thrust --mass 0,0.2 --digits 6 --current V",
    "mc --shape thrust --mass 0 --edges list:0.1,0.2,0.3 --events 20000 --pulls --current V",
    "cross-section --shape thrust --grid list:0,0.1" + process + "0",
    "cross-section --cos-theta lin:-1:1:2 --unit total --axis quark" + process + "12",
    "cross-section --asymmetry --shape thrust --cut 0.1 --axis quark" + process + "6,12"};

TEST_CASE("A whole table passes, and one that is cut short does not", "[validate]") {
  const std::string command = GENERATE(from_range(commands));
  const std::string format = GENERATE("text", "csv", "json", "mathematica", "yoda", "hepdata");
  const std::string table = run(command + " --format " + format).out;
  CAPTURE(table);
  CHECK(validate(table).status == 0);
  const bool is_nested = format == "json" || format == "mathematica";
  std::string cut =
      table.substr(0, format == "hepdata" ? table.rfind("- header") : table.rfind("\n# fallback"));
  if (format == "yoda") cut.resize(cut.rfind("BEGIN"));
  if (format == "text" || format == "csv") cut.resize(cut.rfind('\n', cut.size() - 2));
  if (is_nested) {
    const std::size_t start = cut.rfind(format == "json" ? ",\n  [" : ",\n  {");
    cut.erase(start, cut.find('\n', start + 2) - start);
  }
  const Outcome outcome = validate(cut);
  CAPTURE(cut, outcome.out, outcome.err);
  // With its only column gone, a file holds no table at all.
  CHECK((outcome.status == 1 ? testing::contains(outcome.out, "cut short") : outcome.status == 2));
}

std::string spoilt(const std::string& cell) {
  if (cell == "nan" || cell == "0") return "0.25";
  if (cell.ends_with("inf")) return cell == "inf" ? "-inf" : "inf";
  return fmt::format("{:.7e}", 0.8 * std::stod(cell));
}

TEST_CASE("A spoilt number fails, unless its column is named as unchecked", "[validate]") {
  const std::string table = run(GENERATE(from_range(commands)) + " --format csv").out;
  const std::string head = table.substr(0, table.find('\n', table.find("# rows")) + 1);
  const auto cells = testing::csv_cells(table);
  for (std::size_t column = 0; column < cells[0].size(); ++column) {
    const std::string& name = cells[0][column];
    // An error is a claim about its value, and not a result.
    if (name.ends_with("_error") || name == "shape" || name == "scheme" || name == "a") continue;
    for (std::size_t row = 1; row < cells.size(); ++row) {
      auto changed = cells;
      changed[row][column] = spoilt(cells[row][column]);
      std::string text = head;
      for (const auto& line : changed) text += fmt::format("{}\n", fmt::join(line, ","));
      const Outcome outcome = validate(text);
      CAPTURE(text, outcome.out);
      CHECK((outcome.status != 0 ||
             (name == "pull_V" && testing::contains(outcome.out, "not checked: pull_V"))));
    }
  }
}

TEST_CASE("A table that says it is incomplete fails", "[validate]") {
  const std::string table = R"({"program": "hqshapes 0.2.0", "facts": {"shape": "thrust"},
    "columns": ["mass", "r0_V"], "rows": [["0", "1.00"]], "notes": {"incomplete": "after 1 of 2 rows"}})";
  CHECK_THAT(validate(table).out, mentions("incomplete: after 1 of 2 rows") && mentions("FAIL"));
}

TEST_CASE("Our head counts in TeX too", "[validate]") {
  const auto table = [](int rows) {
    return fmt::format(
               "% hqshapes 0.2.0, table format 1\n% shape: thrust\n% mass: m = 0\n% rows: {}\n",
               rows) +
           R"(e & differential\_V \\
$0$ & $\infty$ \\
$0.1$ & $2.8421\times10^{1}$ \\)";
  };
  CHECK(validate(table(2)).status == 0);
  CHECK_THAT(validate(table(3)).out, mentions("cut short") && !mentions("common scale"));
}

TEST_CASE("Our names count in any case, and errors that are not used are named", "[validate]") {
  std::string table = run(commands[1]).out;
  table.replace(table.find("cumulative_A "), 12, "CUMULATIVE_a");
  CHECK_THAT(validate(table).out,
             mentions("CUMULATIVE_a: cumulative, axial") && !mentions("not checked"));
  CHECK_THAT(validate(table, "--require-digits 5").out,
             mentions("not checked: differential_A_error"));
}

TEST_CASE("Columns of any file that play no part are named", "[validate]") {
  CHECK_THAT(validate("m R S\n0 1.00 7\n", "--shape thrust --quantity r0 --columns m,R").out,
             mentions("columns not checked: S\n") && mentions("PASS"));
}

}  // namespace hqshapes::validate_layouts_own_test
