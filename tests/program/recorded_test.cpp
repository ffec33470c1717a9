#include "numerics/random.hpp"
#include "program/derivatives.hpp"
#include "program/program.hpp"
#include "support/lanes.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::BigFloat;
using detail::Expression;
using detail::Program;

/// Positive on the unit square, and drawn in the same way for each scalar.
template <class S, class Number>
S random_formula(detail::Random& random, const S& x, const S& w, const Number& number, int depth) {
  const auto operand = [&] { return random_formula(random, x, w, number, depth - 1); };
  if (depth == 0) return random.pick(std::array<S, 5>{x, w, 2 * x, w / 4, S(number("3/7"))});
  const S a = operand();
  switch (random.below(9)) {
    case 0: return a + operand();
    case 1: return a * operand();
    case 2: return a / operand();
    case 3: return sqrt(2 * a);
    case 4: return log(2 + a);
    case 5: return exp(-a / (1 + a));
    case 6: return pow(a, number(random.pick(std::array{"7/4", "2/3", "3", "1/2"})));
    case 7: return 4 - 1 / (1 + a);
    default: return -(a - 4 * a) / (x + w);
  }
}

template <class Record>
std::unique_ptr<Program> recorded(const Record& record) {
  detail::program::Graph graph;
  const detail::GraphScope scope(graph);
  const auto [x, w] = Expression::coordinates();
  std::vector<detail::program::NodeId> nodes;
  for (const Expression& output : record(x, w)) nodes.push_back(output.node());
  return std::make_unique<Program>(graph, nodes, Program::Style::cheapened);
}

}  // namespace

TEST_CASE("a program and its gradient equal the formula on dual numbers", "[numerics]") {
  if (!require_lanes()) return;
  using Tracked = detail::Dual<BigFloat>;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const auto program = recorded([&](const Expression& x, const Expression& w) {
      detail::Random random(seed);
      const Expression f = random_formula(
          random, x, w, [](const Exact& c) { return Expression(c); }, 4);
      return std::array{f, gradient_of(f)[0], gradient_of(f)[1]};
    });
    const PrecisionScope fine(400);
    detail::Random random(seed);
    const auto expected =
        random_formula(random, Tracked(BigFloat(0.375), 1, 0), Tracked(BigFloat(0.8125), 0, 1),
                       detail::from_exact<BigFloat>, 4);
    const std::array truth{expected.value, expected.dx, expected.dw};
    const BigFloat size = abs(truth[0]) + abs(truth[1]) + abs(truth[2]);
    std::array<BigFloat, 3> scalars;
    program->run<BigFloat, BigFloat>(program->constants<BigFloat>(),
                                     std::array{BigFloat(0.375), BigFloat(0.8125)}, scalars);
    for (std::size_t i = 0; i < truth.size(); ++i)
      CHECK((abs(scalars[i] - truth[i]) <= ldexp(size, -388)));
    std::array<double, 3> doubles{};
    program->in_doubles().run(std::array{0.375, 0.8125}, doubles);
    for (std::size_t i = 0; i < truth.size(); ++i)
      CHECK((abs(BigFloat(doubles[i]) - truth[i]) <= ldexp(size, -41)));
    for (const long bits : {53, 151, 300}) {
      const detail::LaneScope scope(detail::LaneRange::of_double, 1 + static_cast<int>(seed % 6));
      std::array<detail::Lanes, 3> lanes;
      {
        const PrecisionScope own(bits);
        program->run(std::array<detail::Lanes, 2>{0.375, 0.8125}, lanes);
      }
      for (std::size_t i = 0; i < truth.size(); ++i) {
        const auto found = lanes[i].at<BigFloat>(detail::Lanes::size() - 1);
        CHECK((abs(found - truth[i]) <= ldexp(size, 12 - bits)));
      }
    }
  }
}

TEST_CASE("a power in lanes is accurate however small its base is", "[numerics]") {
  if (!require_lanes()) return;
  // The exponent is a double, and no multiple of 1/4.
  const auto program = recorded([](const Expression& x, const Expression& /*w*/) {
    return std::array{pow(x, Expression(Exact("11/8")))};
  });
  const PrecisionScope own(53);
  const detail::LaneScope scope(detail::LaneRange::of_double, 6);
  detail::Random random(3);
  const auto x = detail::Lanes::generate(
      [&](std::size_t /*lane*/) { return std::exp(random.uniform(-400, 5)); });
  detail::Lanes power;
  program->run({&x, 1}, {&power, 1});
  for (std::size_t lane = 0; lane < detail::Lanes::size(); ++lane)
    CHECK(std::abs(power.at<double>(lane) / std::pow(x.at<double>(lane), 1.375) - 1) < 0x1p-51);
}

TEST_CASE("the bound on the rounding covers a formula that cancels, and not by much",
          "[numerics]") {
  const auto program = recorded([](const Expression& x, const Expression& w) {
    const Expression f = (log(1 + x) - x + x * x / 2) / (x * w) + sqrt(1 + x * w / 3) - 1;
    return std::array{f, rounding_bound_of(f, detail::Rounding::as_in_ieee)};
  });
  detail::Random random(8);
  double closest = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const std::array at{std::exp(random.uniform(-12, 0)), random.uniform(0.1, 1)};
    std::array<double, 2> found{};
    program->in_doubles().run(at, found);
    const PrecisionScope fine(300);
    std::array<BigFloat, 2> truth;
    program->run<BigFloat, BigFloat>(program->constants<BigFloat>(),
                                     std::array{BigFloat(at[0]), BigFloat(at[1])}, truth);
    const auto error = static_cast<double>(abs(BigFloat(found[0]) - truth[0]));
    const double share = error / (found[1] * detail::epsilon<double>());
    CHECK(share <= 1);
    closest = std::max(closest, share);
  }
  CHECK(closest > 0.25);
}

}  // namespace hqshapes::testing
