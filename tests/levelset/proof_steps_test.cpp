#include "support/catch.hpp"

#include <memory>
#include <vector>

#include "hqshapes/shape.hpp"
#include "levelset/proof/branch.hpp"
#include "levelset/proof/gauss.hpp"
#include "levelset/proof/line_integrals.hpp"
#include "levelset/proof/summit.hpp"
#include "physics/integrands/integrands.hpp"
#include "physics/observable_of.hpp"

namespace hqshapes::detail::proof {
namespace {

constexpr long bits = 64;

Budget test_budget() {
  return {100'000, "the test"};
}

void check_encloses(const Ball& found, const Ball& expected) {
  CHECK((found - expected).contains_zero());
  CHECK(found.accurate_bits() >= bits - 12);
}

/// A formula on [0, 1].
template <class Formula>
class FormulaIntegrand final : public LineIntegrand {
 public:
  [[nodiscard]] const Interval& domain() const override { return domain_; }
  [[nodiscard]] Terms<Interval> range(const Interval& t) const override { return {Formula()(t)}; }
  [[nodiscard]] std::unique_ptr<Continuation> continuation_from(
      const Interval& /*point*/) const override {
    return std::make_unique<FormulaContinuation>();
  }

 private:
  struct FormulaContinuation final : Continuation {
    std::optional<Terms<Disc>> continue_to(const Disc& t) override { return at(t); }
    [[nodiscard]] Terms<Disc> at(const Disc& t) const override { return {Formula()(t)}; }
  };

  Interval domain_ = unit_interval();
};

template <class Formula>
Ball integral(Formula /*formula*/, long goal = bits) {
  std::vector<std::unique_ptr<LineIntegrand>> integrands;
  integrands.push_back(std::make_unique<FormulaIntegrand<Formula>>());
  Budget budget = test_budget();
  return enclose_integrals(integrands, 1, goal, budget).front();
}

/// A formula for the height, with z = w and unit density, so that the integrals are areas.
template <class T, class Formula>
struct FormulaFunction final : EnclosedFunction<T> {
  [[nodiscard]] T height(const Pair<T>& at) const override { return Formula()(at[0], at[1]); }
  [[nodiscard]] Dual<T> slope(const Pair<T>& at) const override {
    return Formula()(Dual<T>(at[0], 1, 0), Dual<T>(at[1], 0, 1));
  }
  [[nodiscard]] FluxAt<T> flux(const Pair<T>& at) const override {
    return {{1, 1}, {{{0, 0}, {at[0], at[0]}}}, {0, 1}};
  }
  [[nodiscard]] HeightAndFlux<T> height_and_flux(const Pair<T>& at) const override {
    return {slope(at), flux(at)};
  }
};

template <class Formula>
std::vector<Region> regions_of(Formula /*height*/) {
  std::vector<Region> regions(1);
  regions[0].on_intervals = std::make_unique<FormulaFunction<Interval, Formula>>();
  regions[0].on_discs = std::make_unique<FormulaFunction<Disc, Formula>>();
  regions[0].on_models = std::make_unique<FormulaFunction<TaylorModel, Formula>>();
  regions[0].sides = {{0, x_axis, 0}};
  return regions;
}

}  // namespace

TEST_CASE("the Gauss bound holds where it is the whole radius", "[proof]") {
  const long goal = GENERATE(4, 12, 30, 64);
  const Ball arctangent = Ball::from(arb_atan, Ball(30).get());
  const Ball found = integral([](const auto& t) { return 30 / (1 + 900 * square(t)); }, goal);
  CHECK((found - arctangent).contains_zero());
  CHECK(found.accurate_bits() >= goal - 8);
}

TEST_CASE("a branch point at an end is closed in and bounded", "[proof]") {
  check_encloses(integral([](const auto& t) { return sqrt(t); }), Ball(2) / 3);
  check_encloses(integral([](const auto& t) { return sqrt(1 - t); }), Ball(2) / 3);
}

TEST_CASE("an integrand with a cut or a pole inside its box is rejected", "[proof]") {
  CHECK_THROWS_AS(integral([](const auto& t) { return sqrt(3 * t - 1); }), AccuracyError);
  CHECK_THROWS_AS(integral([](const auto& t) { return 1 / (3 * t - 1); }), AccuracyError);
  // This cut is 2·10⁻⁹ long, and no node would ever land on it.
  const auto short_cut = [](const auto& t) {
    return sqrt(square(1'000'000'000 * (3 * t - 1)) - 9);
  };
  CHECK_THROWS_AS(integral(short_cut), AccuracyError);
}

TEST_CASE("a level line is continued up to its branch point and no further", "[proof]") {
  // x = √w, and the primitive is x.
  const auto regions = regions_of([](const auto& x, const auto& w) { return square(x) - w; });
  const auto around_one = [](const char* radius) {
    return Disc(Ball(1).widened(Ball(Exact(radius))));
  };
  Branch by_models(regions[0], w_axis, 1, 1);
  Branch by_discs(regions[0], w_axis, 1, 1);
  CHECK_FALSE(by_models.continue_by_models(around_one("1.01")));
  CHECK_FALSE(by_discs.continue_by_discs(around_one("1.01")));
  REQUIRE(by_models.continue_by_models(around_one("0.5")));
  REQUIRE(by_discs.continue_by_discs(around_one("0.4")));

  for (int step = -5; step <= 5; ++step) {
    const Ball w = 1 + Ball(step) / 16;
    for (const Branch* branch : {&by_models, &by_discs}) {
      const Ball x = branch->at(Disc(w)).flux.form[1][0].diameter();
      const PrecisionScope finer(512);
      check_encloses(x, sqrt(w));
    }
  }
  Branch off_the_line(regions[0], w_axis, 1, Ball(9) / 8);
  CHECK_FALSE(off_the_line.continue_by_models(around_one("0.01")));
}

TEST_CASE("a tiny island that touches no side is found", "[proof]") {
  const auto regions = regions_of([](const auto& x, const auto& w) {
    return 1 - square(1'000'000 * (3 * x - 1)) - square(1'000'000 * (5 * w - 2));
  });
  Budget budget = test_budget();
  const LevelSums found = integrate_boundary(find_boundary(regions, budget), 96, budget);
  const Ball area = pi<Ball>() / 15'000'000'000'000;
  check_encloses(found.above[0], area);
  check_encloses(found.on[0], area);
}

TEST_CASE("a level line through a saddle is rejected", "[proof]") {
  const auto regions =
      regions_of([](const auto& x, const auto& w) { return (3 * x - 1) * (5 * w - 2); });
  Budget budget = test_budget();
  CHECK_THROWS_AS(find_boundary(regions, budget), AccuracyError);
}

TEST_CASE("a withheld or reversed piece of the contour is rejected", "[proof]") {
  const Mass mass("0.2");
  const auto thrust = observable_of(Shape("thrust", "E").definition(), mass);
  const auto regions =
      make_regions(*thrust, *integrand_for(*thrust, mass, {}), Ball(Exact("0.15")));
  Budget budget = test_budget();
  const std::vector<Piece> whole = find_boundary(regions, budget);
  constexpr long rough = 24;
  CHECK_NOTHROW(integrate_boundary(whole, rough, budget));

  int arcs = 0;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if (!whole[i].is_certain) continue;
    CAPTURE(i);
    std::vector<Piece> pieces = whole;
    if (whole[i].kind == Piece::Kind::arc) {
      ++arcs;
      pieces.erase(pieces.begin() + static_cast<long>(i));
    } else {
      pieces[i].rise = -pieces[i].rise;
    }
    CHECK_THROWS_WITH(integrate_boundary(pieces, rough, budget), mentions("do not close up"));
  }
  CHECK(arcs >= 3);
}

TEST_CASE("the search for the maximum finds a needle beside a hill", "[proof]") {
  const auto regions = regions_of([](const auto& x, const auto& w) {
    const auto distance2 = square(3 * x - 1) + square(5 * w - 2);
    return (1 + 2 / (1 + 1'000'000'000 * distance2) + distance2 / 20) / 7;
  });
  Budget budget = test_budget();
  check_encloses(enclose_maximum(regions, bits, budget).ball(), Ball(3) / 7);
}

}  // namespace hqshapes::detail::proof
