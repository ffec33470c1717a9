#include <fmt/format.h>

#include "hqshapes/interpolant.hpp"
#include "physics/recording.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"
#include "tables/text.hpp"

namespace hqshapes::testing {
namespace {

Calculator formula_at(const std::string& text, const Exact& mass, bool is_proved = false) {
  Recipe recipe{Accuracy::of_digits(16)};
  recipe.certify = is_proved;
  return {Shape::formula(text), Mass(mass), recipe};
}

const detail::Recording& recording_of(const Calculator& source) {
  return *source.shape().definition().recording;
}

}  // namespace

TEST_CASE("formulas that mislead samples give the right value, or a refusal that is allowed",
          "[facts]") {
  std::ifstream file(HQSHAPES_SOURCE_DIR "/tests/data/formula-traps.tsv");
  std::string line;
  REQUIRE(std::getline(file, line));
  int values = 0;
  while (std::getline(file, line)) {
    const auto cells = detail::split(line, '\t');
    CAPTURE(line);
    const Outcome outcome = run(fmt::format("eval {} --digits {}", cells[0], cells[1]));
    if (outcome.status != 0 || cells[2] == "-") {
      CHECK(cells[3].find(std::to_string(outcome.status)) != std::string_view::npos);
      continue;
    }
    ++values;
    const std::size_t start = outcome.out.find_first_not_of('[');
    check_close(ball(outcome.out.substr(start, outcome.out.find_first_of(" \n") - start)),
                ball(cells[2]), std::stol(std::string(cells[1])) - 1);
  }
  CHECK(values > 25);
}

TEST_CASE("the identities of the kinematics settle comparisons before any search", "[facts]") {
  const std::string text =
      GENERATE("max(E3*s13, E3)", "min(E3, p1*s12)", "if(p2*s12 < p3*s13, E1*E3, E3)",
               "min(p2*s12 + p3*s13, p1*s12 + p3*s23, p1*s13 + p2*s23)", "if(E3 < 0.6, E3, 7)",
               "if(E1^2 - p1^2 > 0.04, 1, E3)");
  CAPTURE(text);
  CHECK_FALSE(recording_of(formula_at(text, "0.2")).has_guards());
}

TEST_CASE("a jet mass as a formula loses nothing to its e_min", "[facts]") {
  const Shape own = Shape::formula(
      "if(p3 > max(p1, p2), (E1 + E2)^2 - p3^2, (min(E1, E2) + E3)^2 - max(p1, p2)^2)");
  const auto tail = [](const Shape& shape) {
    return Calculator(shape, Mass::from_velocity(Exact("1.845e-8")), Accuracy::of_digits(10))
        .at(Abscissa::offset("1e-80"), Quantity::differential);
  };
  check_close(tail(own), tail(Shape("heavy-jet-mass")), 9);
}

TEST_CASE("only the ways through comparisons that can occur count", "[facts]") {
  std::string stairs = "1";
  for (int step = 1; step <= 12; ++step) stairs += fmt::format(" + if(E3 > {}/40, 1, 0)", step);
  const Calculator source = formula_at("E3*(" + stairs + ")", "0.2");
  // Above the last step the factor is 13.
  check_close(source.at(Abscissa::at("4.16"), Quantity::jet_rate),
              formula_at("E3", "0.2").at(Abscissa::at("0.32"), Quantity::jet_rate), 15);
}

TEST_CASE("a curve is a kink if the values agree on it, however it is written", "[facts]") {
  const auto [text, jumps] =
      GENERATE(table<const char*, bool>({{"if(E3 < 0.2, E3, 2*E3 - 0.2)", false},
                                         {"E3*(2 + abs(E3 - 0.2)/(E3 - 0.2))", true},
                                         {"E3*max(min((E3 - 0.2)/0, 2), 1)", true}}));
  const Calculator source = formula_at(text, "0.2");
  CHECK(recording_of(source).faces().front().guards.at(0).jump.has_value() == jumps);
}

TEST_CASE("JADE written with nested ifs has a proof", "[facts]") {
  const Calculator nested = formula_at(
      "a = 2*E1*E2*(1 - c12); b = 2*E1*E3*(1 - c13); c = 2*E2*E3*(1 - c23);"
      "if(a < b, if(a < c, a, c), if(b < c, b, c))",
      "0.2", true);
  const Calculator built_in(Shape("jade"), mass_of("0.2"), Accuracy::of_digits(16));
  for (const char* e : {"0.05", "0.21"}) {
    check_close(nested.at(Abscissa::at(e), Quantity::cumulative),
                built_in.at(Abscissa::at(e), Quantity::cumulative), 15);
  }
}

TEST_CASE("the proved soft terms of a formula are the closed forms of its twin", "[facts]") {
  const auto [text, name] = GENERATE(table<const char*, const char*>(
      {{"1 - 2*max(p1, p2, p3)/(p1 + p2 + p3)", "thrust"},
       {"(p1*s1 + p2*s2 + p3*s3)/(2*(p1 + p2 + p3))", "broadening"},
       {"2*min(min(E1,E2)^2*(1-c12), min(E1,E3)^2*(1-c13), min(E2,E3)^2*(1-c23))", "durham"}}));
  const char* m = GENERATE("0.001", "0.499");
  CAPTURE(text, m);
  const Calculator twin(Shape(name), mass_of(m), Accuracy::of_digits(16));
  for (const Quantity quantity : {Quantity::plus, Quantity::delta})
    check_close(formula_at(text, m, true).constant(quantity), twin.constant(quantity), 15);
}

TEST_CASE("the delta terms of a gap and of the cones beside it add up", "[facts]") {
  // An event above the level of E3 is above that of just one of the two.
  const bool is_proved = GENERATE(false, true);
  const Calculator gap = formula_at("if(abs(c3) < 0.7, E3, 0)", "0.2", is_proved);
  const Calculator cones = formula_at("if(abs(c3) < 0.7, 0, E3)", "0.2", is_proved);
  const Calculator whole = formula_at("E3", "0.2");
  check_close(per_current([&](Current c) {
                return gap.constant(Quantity::delta)[c] + cones.constant(Quantity::delta)[c] -
                       whole.constant(Quantity::r1)[c];
              }),
              whole.constant(Quantity::delta), 13);
}

TEST_CASE("delta of soft drop is proved, and is what Sigma tends to", "[facts]") {
  const Shape groomed = Shape("heavy-jet-mass").soft_drop("0.1", GENERATE(0, 1));
  Recipe recipe{Accuracy::of_digits(10)};
  const PerCurrent<Ball> limit = Calculator(groomed, mass_of("0.2"), recipe)
                                     .at(Abscissa::offset("1e-30"), Quantity::cumulative);
  recipe.certify = true;
  check_close(Calculator(groomed, mass_of("0.2"), recipe).constant(Quantity::delta), limit, 9);
}

TEST_CASE("the rapidity of the particle on the axis is infinite", "[facts]") {
  const std::string rapidity = "eta = log((1 + abs(c3))/s3);";
  const auto rate = [](const std::string& text) {
    return formula_at(text, "0.2").at(Abscissa::at("0.03"), Quantity::jet_rate);
  };
  check_close(rate(rapidity + "E3*s3*exp(-eta)"), rate("E3*(1 - abs(c3))"), 15);
  check_close(rate(rapidity + "if(eta < 1, E3, 0)"),
              rate("if(abs(c3) < (exp(2) - 1)/(exp(2) + 1), E3, 0)"), 15);
}

TEST_CASE("a formula that is not finite is refused with the part and an event", "[facts]") {
  const auto message = [](const std::string& text) {
    const Outcome outcome = run("eval e-min --mass 0.2 --formula " + text);
    CHECK(outcome.status == 2);
    return outcome.err;
  };
  CHECK_THAT(message("E3*(1+0*sqrt(E1-0.4))"), mentions("'sqrt(E1-0.4)' has no value"));
  CHECK_THAT(message("E3*(1+0*sqrt(E1-0.4))"), mentions("such as E1 = "));
  CHECK_THAT(message("E3*(1-abs(c3))/s3"), mentions("Particle 3 defines the thrust axis"));
  CHECK_THAT(message("E3*9^9^9"), mentions("1e20000"));
}

TEST_CASE("a callable that dips below its value without a gluon is not sampled instead",
          "[facts]") {
  const Shape dip = Shape::custom("dip", [](const auto& event) {
    const auto& [quark, antiquark, gluon] = event.particles;
    const auto distance2 = pow(quark.energy - 0.44, 2) + pow(antiquark.energy - 0.46, 2);
    return gluon.energy * (1 - 3 * exp(-100000 * distance2));
  });
  CHECK_THROWS_WITH(Calculator(dip, mass_of("0.2"), Accuracy::of_digits(8))
                        .at(Abscissa::at("0.1"), Quantity::differential),
                    mentions("smallest"));
}

TEST_CASE("an interpolant looks at the scales of the numbers in a formula", "[facts]") {
  const Shape shape = Shape::formula("E3*(1 + exp(-(E3/1e-24 - 9)^2)/40)");
  const Interpolant tail("differential", shape, mass_of("0.2"), Current::vector);
  const Calculator engine(shape, mass_of("0.2"), Accuracy::of_digits(16));
  for (const double e : {1e-30, 8.3e-24, 1e-21}) {
    check_close(detail::to_ball(tail(e)),
                engine.at(Abscissa::at(Exact(mpq_class(e))), Quantity::differential).vector, 11);
  }
}

}  // namespace hqshapes::testing
