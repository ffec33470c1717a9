#include <fmt/format.h>

#include <cstdlib>

#include "numerics/random.hpp"
#include "scalar/rational.hpp"
#include "studies/sample_formulas.hpp"
#include "support/numbers.hpp"

// One function, written in several ways, must give the same values or be refused.
// HQSHAPES_FORMULAS sets how many are drawn, and HQSHAPES_FIRST_FORMULA where they start.
namespace hqshapes::testing {
namespace {

long number_from_environment(const char* name, long otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::stol(text) : otherwise;
}

/// A formula whose value is `mapped_level` where that of the drawn one is its level.
struct Rewriting {
  std::string text;
  mpq_class mapped_level;
  mpq_class slope = 1;  ///< of that map
};

struct DrawnFormula {
  explicit DrawnFormula(long seed) : random(static_cast<std::uint64_t>(seed), 22) {}

  /// The factor jumps where g changes its sign.
  [[nodiscard]] std::string with_sign(std::string_view sign) const {
    return fmt::format("g = {}; f = ({})*({});", gap, base,
                       fmt::format(fmt::runtime(factor), sign));
  }

  std::vector<Rewriting> rewritings() {
    const std::string plain = with_sign("if(g > 0, 1, -1)");
    const std::array signs{"abs(g)/g",
                           "g/abs(g)",
                           "(2*max(g, 0)/g - 1)",
                           "(1 - 2*min(g, 0)/g)",
                           "sqrt(g^2)/g",
                           "if(max(g, 0)^2 > 0, 1, -1)"};
    const std::array zeros{"E1 + E2 + E3 - 1", "s13^2 + c13^2 - 1", "p2*s12 - p3*s13",
                           "E1^2 - p1^2 - m^2", "E3*(log(E1*E2) - log(E1) - log(E2))"};
    const mpq_class large = detail::power_of_ten(200);
    const std::vector<Rewriting> maps{
        {plain + "f^2", level * level, 2 * level},
        {plain + "f/(1 + f)", level / (1 + level), 1 / ((1 + level) * (1 + level))},
        {plain + "sqrt(f)", root_of_level, 1 / (2 * root_of_level)},
        {plain + "log(exp(3*f))", 3 * level, 3}};
    const std::vector<Rewriting> scales{{plain + "1e200*f", level * large, large},
                                        {plain + "f*1e-200", level / large, 1 / large}};
    return {{plain + "f", level},
            {with_sign(random.pick(signs)) + "f", level},
            {fmt::format("{} f + ({})", plain, random.pick(zeros)), level},
            random.pick(maps),
            random.pick(scales)};
  }

  std::string decimal(double low, double high) {
    return fmt::format("{:.3f}", random.uniform(low, high));
  }

  detail::Random random;
  std::string base = detail::random_formula(random);
  std::string gap = fmt::format(fmt::runtime(random.pick(std::array{
                                    "E3 - {}/2", "c13 - {}", "abs(c3) - 2*{}", "E1 - E2 - {}/9",
                                    "{}/200 - (E1 - 0.42)^2 - (E2 - 0.41)^2", "s23 - 2*{}"})),
                                decimal(0.1, 0.45));
  /// It may also hide a part of phase space, or change the soft power there.
  std::string factor = random.pick(std::array{"2 + {0}", "3 - {0}", "1 + {0}", "1 + {0} + E3"});
  Mass mass{Exact(decimal(0.03, 0.4))};
  mpq_class root_of_level = Exact(decimal(0.1, 0.55)).rational();
  mpq_class level = root_of_level * root_of_level;
};

void check_overlap(const Ball& a, const Ball& b) {
  CAPTURE(scientific(a, 14), scientific(b, 14));
  CHECK(arb_overlaps(a.get(), b.get()) != 0);
}

/// As ê → 0, ê F tends to `plus`, and Σ¹ − `plus` · log ê to `delta`.
void check_soft_limit(const Calculator& source) {
  const Exact offset("1e-70");
  const auto values =
      source.at(Abscissa::offset(offset), std::array{Quantity::differential, Quantity::cumulative});
  const Ball plus = source.constant(Quantity::plus).vector;
  const Ball delta = source.constant(Quantity::delta).vector;
  const PrecisionScope scope(test_bits);
  const Ball rest(Exact("1e-12"));
  check_overlap((values[0].vector * Ball(offset)).widened(rest), plus);
  check_overlap((values[1].vector - plus * log(Ball(offset))).widened(rest), delta);
}

}  // namespace

TEST_CASE("every way to write a formula gives the same values, or is refused", "[rewriting]") {
  const long first = number_from_environment("HQSHAPES_FIRST_FORMULA", 0);
  const long count = number_from_environment("HQSHAPES_FORMULAS", 16);
  long attempts = 0;
  long refusals = 0;
  const auto attempt = [&](const auto& check) {
    ++attempts;
    try {
      check();
    } catch (const Error& error) {
      ++refusals;
      WARN(error.what());
    }
  };
  for (long seed = first; seed < first + count; ++seed) {
    DrawnFormula drawn(seed);
    std::vector<std::array<Ball, 2>> found;
    for (const Rewriting& rewriting : drawn.rewritings()) {
      CAPTURE(seed, rewriting.text, drawn.mass.str(), Exact(drawn.level).str());
      Recipe recipe{Accuracy::of_digits(10)};
      recipe.certify = drawn.random.below(8) == 0;
      attempt([&] {
        const Calculator source(Shape::formula(rewriting.text), drawn.mass, recipe);
        const auto values = source.at(Abscissa::at(Exact(rewriting.mapped_level)),
                                      std::array{Quantity::differential, Quantity::cumulative});
        const PrecisionScope scope(test_bits);
        const std::array own{values[0].vector * Ball(Exact(rewriting.slope)), values[1].axial};
        for (const auto& other : found) {
          for (std::size_t i = 0; i < own.size(); ++i) check_overlap(own.at(i), other.at(i));
        }
        found.push_back(own);
        if (found.size() == 1 && !recipe.certify && seed % 2 == 0) check_soft_limit(source);
      });
    }
  }
  CHECK(10 * refusals < attempts);
}

}  // namespace hqshapes::testing
