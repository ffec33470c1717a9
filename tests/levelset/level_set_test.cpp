#include <cstdlib>

#include "evaluate/level_sets.hpp"
#include "levelset/problem.hpp"
#include "physics/at_mass.hpp"
#include "physics/integrands/integrands.hpp"
#include "physics/observable_of.hpp"
#include "support/lanes.hpp"
#include "support/numbers.hpp"

namespace hqshapes::testing {
namespace {

using detail::Expression;
using detail::LevelSetSource;
using detail::LevelSums;
using detail::PatchId;
using detail::Point;
using detail::Problem;

/// The densities 1 and x, with the forms x dw and x²/2 dw.
class AreaAndMoment final : public detail::Integrand {
 public:
  [[nodiscard]] detail::Flux flux(PatchId /*patch*/, const Point<Expression>& at) const override {
    return {{1, at[0]}, {{{at[0], at[0] * at[0] / 2}, at[1]}}};
  }
  [[nodiscard]] std::vector<detail::Border> borders(PatchId patch) const override {
    return {{{patch, detail::w_axis, 1}}};
  }
  [[nodiscard]] Expression finest_on(const detail::PatchSide& /*side*/) const override { return 1; }
  [[nodiscard]] std::optional<Expression> finest_on_arc(
      PatchId /*patch*/, std::size_t /*axis*/, const Point<Expression>& /*at*/) const override {
    return std::nullopt;
  }
  [[nodiscard]] detail::Flux flux_for_proof(PatchId patch, const Point<Expression>& at,
                                            const Expression& /*fraction*/) const override {
    return flux(patch, at);
  }
  [[nodiscard]] Closure closure(PatchId patch, const Point<Expression>& at) const override {
    return {at[1], {{patch, detail::w_axis, 0}, {patch, detail::w_axis, 1}}};
  }
};

/// One function on one patch, with no fact stated.
template <class Height>
LevelSetSource plain_source(const Height& height) {
  detail::Observable::Definition definition;
  const detail::GraphScope scope(definition.graph);
  const auto [x, w] = Expression::coordinates();
  definition.functions = {height(x, w).node(), Expression(1).node()};
  definition.patches.emplace(0, detail::PatchFacts{{1, 1}});
  definition.faces = {{0, 0}};
  return {std::make_shared<const Problem>(
      enclosed_topology(std::make_shared<const detail::Observable>(definition)),
      std::make_unique<AreaAndMoment>())};
}

LevelSetSource source_for(const Shape& shape, const Mass& mass, const detail::Weight& weight = {}) {
  if (shape.definition().is_correlation())
    return {nullptr, correlation_lines(shape.definition().scheme, mass, Boson::photon_or_z)};
  const auto observable = observable_of(detail::at_mass(shape, mass).definition(), mass);
  return {std::make_shared<const Problem>(enclosed_topology(observable),
                                          integrand_for(*observable, mass, weight))};
}

/// 113 bits stand for quad.
LevelSums sums_at(const LevelSetSource& source, long bits, const Ball& level) {
  const auto set = bits == 53    ? detail::make_level_set<double>(source)
                   : bits == 113 ? make_quad_level_set(source)
                                 : make_wide_level_set(source, bits);
  LevelSums sums = set->integrate(level, bits - 20, true);
  for (std::size_t i = 0; source.lines && i < 2; ++i) sums.above[i] += set->total(bits - 20)[i];
  return sums;
}

void check_covers(const Ball& found, const Ball& truth, long bits) {
  CAPTURE(detail::scientific(found - truth, 3), found.accurate_bits(), truth.accurate_bits());
  CHECK((found - truth).contains_zero());
  CHECK((found.is_zero() || found.accurate_bits() >= bits - 30));
}

}  // namespace

TEST_CASE("the core integrates a function that knows no physics", "[numerics]") {
  const long bits = GENERATE(53L, 113L, 202L);
  const PrecisionScope scope(400);
  // Above the level L lies an ellipse of area π(1/L − 1)/15, centred on x = 2/5.
  const auto peak = plain_source([](const Expression& x, const Expression& w) {
    return 1 / (1 + detail::square(5 * x - 2) + detail::square(3 * w - 1));
  });
  // Here it is the part of the square above the hyperbola xw = L, which meets two sides.
  const auto saddle = plain_source([](const Expression& x, const Expression& w) { return x * w; });
  for (const char* text : {"0.625", "0.875", "0.99609375"}) {
    CAPTURE(bits, text);
    const Ball level = ball(text);
    const LevelSums closed = sums_at(peak, bits, level);
    const Ball area = detail::pi<Ball>() * (1 / level - 1) / 15;
    check_covers(closed.on[0], detail::pi<Ball>() / (15 * level * level), bits - 8);
    check_covers(closed.above[0], area, bits - 8);
    check_covers(closed.above[1], 2 * area / 5, bits - 8);
    const LevelSums open = sums_at(saddle, bits, level);
    check_covers(open.on[0], -log(level), bits - 8);
    check_covers(open.on[1], 1 - level, bits - 8);
    check_covers(open.above[0], 1 - level + level * log(level), bits - 8);
  }
}

TEST_CASE("every integrand is the same with lanes and stored contours as without", "[numerics]") {
  if (!require_lanes()) return;
  const detail::Weight longitudinal{Angular::longitudinal};
  const detail::Weight forward{Angular::forward_backward, EventAxis::quark};
  const std::vector<std::pair<Shape, detail::Weight>> cases{{Shape("thrust", "E"), {}},
                                                            {Shape("c-jettiness"), {}},
                                                            {Shape("angularity", "E", "1/3"), {}},
                                                            {Shape("durham"), {}},
                                                            {Shape("thrust"), longitudinal},
                                                            {Shape("broadening"), forward},
                                                            {Shape("eec", "P"), {}}};
  const Mass mass("0.2");
  const PrecisionScope scope(400);
  for (const auto& [shape, weight] : cases) {
    for (const long bits : {53, 100, 113, 202, 300}) {
      // Without lanes the double integral of the correlation would take long.
      if (shape.definition().is_correlation() && bits > 53) continue;
      for (const char* level : {"1e-4", "0.05", "0.13"}) {
        CAPTURE(shape.str(), bits, level);
        const LevelSums with = sums_at(source_for(shape, mass, weight), bits, ball(level));
        setenv("HQSHAPES_LANES", "off", 1);
        const LevelSums without = sums_at(source_for(shape, mass, weight), bits, ball(level));
        unsetenv("HQSHAPES_LANES");
        // Lanes that gave up on every rule would pass the comparison too.
        // In quad they only find the points of arcs, and have no work on the borders.
        CHECK((bits == 113 ? 4 : 2) * with.nodes_in_lanes > with.nodes);
        CHECK(without.nodes_in_lanes == 0);
        for (std::size_t i = 0; i < 2; ++i) {
          check_covers(with.on[i], without.on[i], bits);
          check_covers(with.above[i], without.above[i], bits);
        }
      }
    }
  }
}

TEST_CASE("levels in the bulk have a stored contour, and none depends on those asked before",
          "[numerics]") {
  if (!require_lanes()) return;
  const Shape shape = GENERATE(Shape("thrust"), Shape("angularity", "E", "1/2"), Shape("durham"));
  const auto rising = source_for(shape, Mass("0.13"));
  const auto falling = source_for(shape, Mass("0.13"));
  constexpr int count = 200;
  const auto level = [](int i) { return Ball(i) / 1024; };
  std::vector<LevelSums> found;
  int stored = 0;
  for (int i = 1; i <= count; ++i) {
    found.push_back(sums_at(rising, 53, level(i)));
    const detail::Band* band = rising.problem->bands().of(level(i));
    if (band != nullptr && band->contour) ++stored;
  }
  CHECK(stored > 9 * count / 10);
  for (int i = count; i > 0; --i) {
    const LevelSums again = sums_at(falling, 53, level(i));
    CHECK(arb_equal(again.on[0].get(), found[i - 1].on[0].get()) != 0);
    CHECK(arb_equal(again.above[1].get(), found[i - 1].above[1].get()) != 0);
  }
}

}  // namespace hqshapes::testing
