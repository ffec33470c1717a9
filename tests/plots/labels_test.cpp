#include "plots/legend.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace hqshapes::testing {
namespace {

/// How often the picture shows just that text.
int times_shown(const std::string& picture, const std::string& text) {
  const std::string element = ">" + text + "<";
  int count = 0;
  for (std::size_t at = 0; (at = picture.find(element, at)) != std::string::npos; ++at) ++count;
  return count;
}

std::string picture_of(const std::string& command) {
  const ScratchFolder folder;
  const Outcome outcome = run(command + " --plot " + folder.path("p.svg"));
  CAPTURE(command, outcome.err);
  REQUIRE(outcome.status == 0);
  return folder.read("p.svg");
}

}  // namespace

TEST_CASE("a plot carries the symbols of its shape and quantity", "[program]") {
  const auto picture = [](const std::string& command) {
    return picture_of(command + " --grid lin:0.1:0.2:3 --digits 3");
  };
  const std::string thrust = picture("table --shape thrust --mass 0.1,0.2");
  for (const char* label : {">τ<", "F(τ)", "Σ¹(τ)", ">m/Q = 0.2<"}) CHECK(contains(thrust, label));
  CHECK(contains(picture("table --shape c-parameter --scheme P,E --mass 0.1"), "F(C)"));
  CHECK(contains(picture("table --shape thrust,broadening --mass 0.1"), "F(e)"));
  CHECK(
      contains(picture("cross-section --shape heavy-jet-mass --flavour b --energy 91 --pole-mass 5 "
                       "--alpha-s 0.1"),
               "dσ/dρ [pb]"));
}

TEST_CASE("a figure has one legend, with only what differs between its curves", "[program]") {
  const std::string table = picture_of(
      "table --shape thrust --scheme P,E --mass 0.1,1/3 --grid list:0.1,0.2 --digits 12");
  for (const char* text : {"thrust", "scheme P, m/Q = 0.1", "scheme E, m/Q = 0.3333", "V", "A"}) {
    CAPTURE(text);
    CHECK(times_shown(table, text) == 1);
  }
  const std::string limit =
      picture_of("limit dijet --shape thrust --mass 0.2 --current A --fixed-types --steps 3");
  for (const char* text : {"A; thrust, scheme P; m/Q = 0.2", "offset*F", "asymptote", "quad"}) {
    CAPTURE(text);
    CHECK(times_shown(limit, text) == 1);
  }
  const std::string many =
      picture_of("table --shape thrust --mass lin:0.01:0.4:40 --grid list:0.1,0.2 --type double");
  for (const char* text : {"m/Q = 0.01", "m/Q = 0.4", "40 colours in all"})
    CHECK(times_shown(many, text) == 1);
  CHECK(times_shown(many, "m/Q = 0.02") == 0);
}

TEST_CASE("a label has one colour in all panels", "[program]") {
  const auto curve = [](const char* label, int colour) {
    return detail::Curve{label, {{0, 0}}, detail::Stroke::solid, colour};
  };
  const detail::Plot plot = detail::with_legend(
      {"", {{"x", "y", {curve("low", 0), curve("high", 1)}}, {"x", "y", {curve("high", 0)}}}});
  CHECK(plot.legend.size() == 2);
  CHECK(plot.panels[1].curves[0].colour == plot.panels[0].curves[1].colour);
}

TEST_CASE("a physical plot names the energy and the coupling", "[program]") {
  for (const char* kind : {"--shape thrust --grid list:0.1,0.2 --pole-mass 5",
                           "--cos-theta 0,1 --pole-mass 5", "--asymmetry --pole-mass 4,5"}) {
    const std::string picture = picture_of(
        std::string("cross-section --flavour b --energy 91 --alpha-s 0.118 --digits 3 ") + kind);
    CHECK(contains(picture, "Q = 91 GeV"));
    CHECK(contains(picture, "αₛ = 0.118"));
  }
  const std::string scan = picture_of(
      "cross-section --total --flavour t --energy 400,500 --pole-mass 170 --alpha-s 0.1 "
      "--polarisation=-0.8,0 --digits 3");
  for (const char* text :
       {"Q [GeV]", "σ [pb]", "flavour t, pole mass 170", "polarisation -0.8 for"}) {
    CAPTURE(text);
    CHECK(contains(scan, text));
  }
}

TEST_CASE("any text in a plot stays text, and a long one is cut", "[program]") {
  const ScratchFolder folder;
  const std::string text = "a_1^2 @x <b> & \\n \"' `echo b`\n; exit";
  const detail::Curve curve{text, {{0, 0}, {1, 1}}};
  detail::draw({text + std::string(5000, 'x'), {{text, text, {curve}, false, text}}},
               folder.path("p.svg"));
  const std::string picture = folder.read("p.svg");
  CHECK(times_shown(picture, "a_1^2 @x &lt;b> &amp; \\n \"’ ’echo b’ ; exit") >= 4);
  CHECK(contains(picture, "x…"));
  CHECK(!contains(picture, std::string(100, 'x')));
}

TEST_CASE("tables in every format, and submissions, say what to cite", "[program]") {
  const std::string command =
      "table --shape thrust --mass 0.2 --grid list:0.1 --digits 3 --format ";
  for (const char* format : {"text", "csv", "json", "mathematica", "latex", "yoda", "hepdata"}) {
    CAPTURE(format);
    CHECK(contains(run(command + format).out, "arXiv:1912.08211"));
  }
  const ScratchFolder folder;
  REQUIRE(run(command + "hepdata --output " + folder.path("record/")).status == 0);
  CHECK(contains(folder.read("record/submission.yaml"), "Please cite C. Lepenik and V. Mateu"));
}

}  // namespace hqshapes::testing
