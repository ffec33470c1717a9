#include <numbers>

#include "formula/formula.hpp"
#include "hqshapes/limits.hpp"
#include "numerics/random.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

detail::Formula parsed(const std::string& text) {
  return {text, {"formula", detail::FormulaVariables<double>::names, "E1, E2, E3"}};
}

/// With E1 = 2, E2 = 3 and E3 = 5.
double value_of_formula(const std::string& text) {
  const detail::FormulaVariables<double> variables{
      0.25, std::numbers::pi, {2, 3, 5}, {}, {}, {}, {}, {}};
  return parsed(text).evaluate(
      variables, [](const Exact& number) { return number.rational().get_d(); },
      [](const detail::BuiltIn& /*shape*/) { return 0.0; });
}

std::string repeated(const std::string& part, std::size_t count) {
  std::string text;
  while (count-- > 0) text += part;
  return text;
}

}  // namespace

TEST_CASE("a formula is read as mathematics reads it", "[formulas]") {
  const auto [text, value] =
      GENERATE(table<const char*, double>({{"1 - 2 - 3", -4},
                                           {"16/4/2", 2},
                                           {"-E1^2", -4},
                                           {"E1^E2^2", 512},
                                           {"E1^-1", 0.5},
                                           {"2*-E2", -6},
                                           {"1 + E1*E2", 7},
                                           {"2.5e1*m", 6.25},
                                           {"min(E3, E1, E2) + max(E2, E3, E1)", 7},
                                           {"abs(E1 - E3)", 3},
                                           {"if(E1 < E2, 1, 2)", 1},
                                           {"if(E1 > E2, 1, 2)", 2},
                                           {"if(E1 <= 2, 1, 2)", 1},
                                           {"if(E1 >= 2, 1, 2)", 1},
                                           {"if(E1 < 2, 1, 2)", 2},
                                           {"a = E1 + E2;\n b = a*a; b - a", 20},
                                           {"sqrt(E1^2*exp(log(4)))", 4}}));
  CAPTURE(text);
  CHECK(std::abs(value_of_formula(text) - value) < 1e-14);
}

TEST_CASE("a syntax error shows its place", "[formulas]") {
  CHECK_THROWS_WITH(Shape::formula("2*(E1 + E4)"), mentions("character 9: unknown name 'E4'"));
  CHECK_THROWS_WITH(Shape::formula("2*(E1 + E4)"), mentions("\n  2*(E1 + E4)\n          ^"));
  CHECK_THROWS_WITH(Shape::formula("min(E1, E2"), mentions("character 11: expected ')'"));
  CHECK_THROWS_WITH(Shape::formula("E1 = 2; E1"), mentions("already has a meaning"));
  CHECK_THROWS_WITH(Shape::formula("2E3"), mentions("write '*' before an energy"));
  for (const char* text :
       {"", "E3 E3", "E3'", "E3;;", "if(E3, 1, 2)", "sqrt(1, 2)", "1.2.3", "a = 1"})
    CHECK_THROWS_AS(Shape::formula(text), InputError);
}

TEST_CASE("a formula past a limit is refused", "[formulas]") {
  const auto nested = [](std::size_t depth) {
    return repeated("(", depth) + "E3" + repeated(")", depth);
  };
  CHECK_NOTHROW(Shape::formula(nested(limits::max_formula_nesting - 1)));
  CHECK_THROWS_WITH(Shape::formula(nested(limits::max_formula_nesting)), mentions("nested"));
  CHECK_THROWS_WITH(Shape::formula("E3" + repeated(" ", limits::max_formula_length)),
                    mentions("characters"));
  CHECK_THROWS_WITH(Shape::formula("min(E3" + repeated(",p1", limits::max_comparisons + 1) + ")"),
                    mentions("comparisons"));
}

TEST_CASE("any text is a formula that reads back the same, or is refused", "[formulas]") {
  const std::vector<std::string> tokens{"E1",
                                        "E3",
                                        "m",
                                        "a",
                                        "2",
                                        ".5",
                                        "1e3",
                                        "+",
                                        "-",
                                        "*",
                                        "/",
                                        "^",
                                        "(",
                                        ")",
                                        ",",
                                        ";",
                                        "=",
                                        "<",
                                        ">",
                                        " ",
                                        "\n",
                                        "min(",
                                        "if(",
                                        "sqrt(",
                                        "'",
                                        "\"",
                                        "\\",
                                        "\xff",
                                        std::string(1, '\0')};
  detail::Random random(13);
  int accepted = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string text;
    for (std::size_t count = 1 + random.below(6); count > 0; --count) text += random.pick(tokens);
    try {
      const std::string line = parsed(text).text();
      CHECK(line.find_first_of("'\"\\\n") == std::string::npos);
      CHECK(parsed(line).text() == line);
      ++accepted;
    } catch (const InputError& error) {
      if (!std::string_view(error.what()).starts_with("in the formula, at character"))
        FAIL(error.what());
    }
  }
  CHECK(accepted > 500);
}

}  // namespace hqshapes::testing
