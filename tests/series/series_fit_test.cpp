#include <fmt/format.h>

#include <cstdlib>

#include "numerics/random.hpp"
#include "scalar/rational.hpp"
#include "series/expansion.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::series::Task;
using detail::series::Term;

/// The values are as far off as their errors allow, in a direction that depends on the point.
template <class Function>
Task task_of(Function function, const Exact& up_to, long digits) {
  const auto value = [function](const Exact& x, long wanted) {
    const long bits = detail::bits_for_digits(wanted);
    const PrecisionScope scope(2 * bits + 64 - 2 * Ball(x).exponent());
    const Ball exact = function(Ball(x));
    const Ball error = ldexp(abs(exact), -bits).centre();
    const Ball direction = Ball::from(arb_sin, (1000 * log(Ball(x))).get());
    return (exact + error * direction).centre().widened(error);
  };
  return {value, up_to, digits};
}

/// A series with gaps and roots, and with logarithms that may start late.
class MadeUpSeries {
 public:
  explicit MadeUpSeries(long seed) : random_(seed) {
    const int root = random_.pick(std::array{1, 1, 2, 2, 3, 4, 7});
    const long first = static_cast<long>(random_.below(4)) - 2;
    const double share = random_.uniform(0.4, 1) / std::max(root / 2, 1);
    const long first_logarithm = static_cast<long>(random_.below(6)) * root;
    up_to = first + 1 + static_cast<long>(random_.below(4));
    // In some, the terms on a second lattice of powers come in later.
    const mpq_class stray(static_cast<long>(random_.below(40)) + 1, 41);
    const bool has_strays = random_.below(4) == 0;
    for (long step = 0; step < 25L * root; ++step) {
      const mpq_class power = first + mpq_class(step) / root;
      if (step > 0 && random_.uniform() > share) continue;
      const int most_logs = step < first_logarithm ? 0 : static_cast<int>(random_.below(4));
      for (int logs = 0; logs <= most_logs; ++logs) {
        if (logs == most_logs || random_.below(3) > 0) add(power, logs);
      }
      if (has_strays && step >= root && step % root == 0) add(power + stray, 0);
    }
  }

  Ball operator()(const Ball& x) const {
    Ball sum;
    for (const auto& [place, coefficient] : coefficients)
      sum += Ball(coefficient) * detail::series::basis_function(place.first, place.second, x);
    return sum;
  }

  Exact up_to;
  std::map<std::pair<Exact, int>, Exact> coefficients;

 private:
  void add(const mpq_class& power, int logs) {
    const double decades = random_.below(10) == 0 ? -8 : random_.uniform(-2, 2);
    const double size = std::pow(10, decades) * (random_.below(2) == 0 ? 1 : -1);
    coefficients[{Exact(power), logs}] = Exact(mpq_class(size));
  }

  detail::Random random_;
};

void check_terms(const std::vector<Term>& found,
                 const std::map<std::pair<Exact, int>, Exact>& expected, const Exact& up_to,
                 long digits) {
  auto term = found.begin();
  for (const auto& [place, coefficient] : expected) {
    if (place.first > up_to) break;
    CAPTURE(place.first.str(), place.second);
    REQUIRE(term != found.end());
    REQUIRE(std::pair(term->power, term->logs) == place);
    check_close(term->coefficient, ball(coefficient), digits);
    CHECK(arb_overlaps(term->coefficient.get(), ball(coefficient).get()) != 0);
    ++term;
  }
  CHECK(term == found.end());
}

}  // namespace

TEST_CASE("made-up series come back term by term", "[series]") {
  const char* const wanted = std::getenv("HQSHAPES_SERIES");
  const long count = wanted == nullptr ? 25 : std::stol(wanted);
  long refusals = 0;
  for (long seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const MadeUpSeries made_up(seed);
    try {
      check_terms(expand(task_of(made_up, made_up.up_to, 20)).terms, made_up.coefficients,
                  made_up.up_to, 20);
    } catch (const AccuracyError& error) {
      ++refusals;
      WARN(error.what());
    }
  }
  CHECK(20 * refusals < count);
}

TEST_CASE("a function without such a series is refused", "[series]") {
  const std::vector<std::function<Ball(const Ball&)>> functions{
      [](const Ball& x) { return 1 + x / log(x); },
      [](const Ball& x) { return 1 + pow(x, sqrt(Ball(2))); },
      [](const Ball& x) { return 1 + x * log(-log(x)); },
      [](const Ball& x) { return 1 + x * Ball::from(arb_sin, log(x).get()); },
      [](const Ball& x) { return 1 + x * pow(log(x), 5); }};
  for (const auto& function : functions)
    CHECK_THROWS_WITH(expand(task_of(function, 2, 10)), mentions("no sum of fractional powers"));
}

TEST_CASE("stated terms may have more logarithms than the search would take", "[series]") {
  Task task = task_of([](const Ball& x) { return 1 + x * pow(log(x), 5); }, 2, 10);
  task.stated = {{1, 6}};
  task.most_logs = 5;
  check_terms(expand(task).terms, {{{0, 0}, 1}, {{1, 5}, 1}}, 2, 10);
}

TEST_CASE("the points move below a scale that the function hides", "[series]") {
  // Above 1e-20 the second term looks like x^2 - 1e-20 x + ...
  const auto hiding = [](const Ball& x) { return 1 + x * x * x / (x + Ball(Exact("1e-20"))); };
  check_terms(expand(task_of(hiding, 3, 20)).terms, {{{0, 0}, 1}, {{3, 0}, "1e20"}}, 3, 20);
}

TEST_CASE("what counts as zero covers a term that is left out", "[series]") {
  const auto faint = [](const Ball& x) { return exp(x) + Ball(Exact("1e-150")) * x * log(x); };
  const auto found = expand(task_of(faint, 1, 10));
  check_terms(found.terms, {{{0, 0}, 1}, {{1, 0}, 1}}, 1, 10);
  CHECK((found.negligible - ball("1e-150")).is_positive());
  CHECK((found.negligible - ball("1e-10")).is_negative());
}

TEST_CASE("a series may be empty, or start after the last power", "[series]") {
  const auto zero = expand(task_of([](const Ball& /*x*/) { return Ball(); }, 3, 10));
  CHECK(zero.terms.empty());
  CHECK(zero.negligible.is_zero());
  CHECK(expand(task_of([](const Ball& x) { return pow(x, 5) * exp(x); }, 3, 10)).terms.empty());
}

}  // namespace hqshapes::testing
