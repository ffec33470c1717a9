#include "support/catch.hpp"

#include <array>
#include <future>

#include "evaluate/calculator.hpp"
#include "evaluate/proofs.hpp"
#include "hqshapes/errors.hpp"
#include "numerics/random.hpp"
#include "physics/catalogue.hpp"
#include "physics/chart.hpp"
#include "physics/closed_forms/closed_forms.hpp"
#include "physics/shape_formulas.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

constexpr long reference_bits = 1024;

/// `finer` must be so much narrower that it lies wholly inside.
void check_holds(const Ball& proved, const Ball& finer, long bits) {
  CAPTURE(scientific(proved, 40), error_text(proved), scientific(finer, 40));
  CHECK(proved.accurate_bits() >= bits);
  CHECK(arb_contains(proved.get(), finer.get()) != 0);
}

void check_against_engine(const Shape& shape, const Mass& mass, const Exact& offset, long bits) {
  CAPTURE(shape.str(), mass.str(), offset.str(), bits);
  const PrecisionScope scope(reference_bits);
  const LevelIntegrals proved = prove_level_integrals(shape.definition(), mass, Ball(offset), bits);
  const Calculator engine(shape, mass, Accuracy::of_digits(bits / 3 + 35));
  const auto values =
      engine.at(Abscissa::offset(offset), std::array{Quantity::differential, Quantity::cumulative});
  for (const Current current : both_currents) {
    check_holds(proved.on[current], values[0][current], bits);
    check_holds(proved.above[current], engine.constant(Quantity::r1)[current] - values[1][current],
                bits);
  }
}

void check_against_closed_forms(const Shape& shape, const Mass& mass, const Ball& level,
                                long bits) {
  CAPTURE(shape.str(), mass.str(), scientific(level, 25), bits);
  const ShapeDefinition& definition = shape.definition();
  const LevelIntegrals proved = prove_level_integrals(definition, mass, level, bits);
  for (const Current current : both_currents) {
    check_holds(proved.on[current], closed_differential(definition, mass, level)[current], bits);
    if (!has_closed_cumulative(definition, mass)) continue;
    check_holds(proved.above[current], closed_above(definition, mass, level)[current], bits);
  }
}

Ball range_of(const Shape& shape, const Mass& mass) {
  return prove_range(shape.definition(), mass, 20).centre();
}

}  // namespace

TEST_CASE("coarse proofs hold the engine's finer values, for every shape", "[proof]") {
  Random random(6);
  const std::array masses{"0", "0.003", "0.1", "0.25", "0.37", "0.49"};
  for (const Shape& shape : all_shapes("-1/2")) {
    const Mass mass(random.pick(masses));
    const Ball level = range_of(shape, mass) * to_ball(random.uniform(0.02, 0.98));
    check_against_engine(shape, mass, rounded_decimal(level, 2),
                         random.pick(std::array{4, 16, 32}));
  }
}

TEST_CASE("proofs hold the closed forms", "[proof]") {
  const PrecisionScope scope(reference_bits);
  Random random(7);
  int compared = 0;
  for (const Mass& mass : {Mass("0"), Mass("0.15"), Mass("0.42")}) {
    for (const Shape& shape : all_shapes(0)) {
      if (!has_closed_differential(shape.definition(), mass)) continue;
      const Ball level = range_of(shape, mass) * to_ball(random.uniform(0.02, 0.98));
      check_against_closed_forms(shape, mass, level, random.pick(std::array{10, 50, 100}));
      ++compared;
    }
  }
  CHECK(compared >= 10);
}

TEST_CASE("proofs reach the ends of the range and of the masses", "[proof]") {
  const PrecisionScope scope(reference_bits);
  const Ball tiny(Exact("1e-20"));
  check_against_closed_forms(Shape("thrust", "M"), Mass("0.2"), tiny, 100);
  check_against_closed_forms(Shape("thrust"), Mass("0"), tiny, 20);
  check_against_closed_forms(Shape("thrust"), Mass("0"), Ball(1) / 3 - tiny, 50);
  check_against_closed_forms(Shape("c-parameter", "M"), Mass("1e-12"), Ball(1) / 2, 30);
  check_against_closed_forms(Shape("heavy-jet-mass"), Mass::from_velocity("1e-12"),
                             Ball(Exact("1e-25")), 30);
}

TEST_CASE("a level line may run into the fractional power of an angularity", "[proof]") {
  check_against_engine(Shape("angularity", "E", Exact("0.9")), Mass("0.3"), "0.2", 40);
}

TEST_CASE("a level line may pass through a corner where two patches meet", "[proof]") {
  const PrecisionScope scope(reference_bits);
  const Shape shape("heavy-jet-mass");
  const Mass mass("4/13");
  const ShapeFormulas<Ball> formulas(shape.definition(), mass);
  const Patch<Ball> soft = cover_phase_space<Ball>(mass).front();
  // There it also touches the side that they share. Rounding the level leaves it on the corner.
  const Ball corner = formulas.excess(soft.event(Ball(1), Ball(0)));
  const LevelIntegrals proved = [&] {
    constexpr long goal = 200;
    const PrecisionScope just_enough(goal + 130);
    return prove_level_integrals(shape.definition(), mass, corner + 0, goal);
  }();
  check_holds(proved.on.vector, closed_differential(shape.definition(), mass, corner).vector, 200);
  check_holds(proved.above.axial, closed_above(shape.definition(), mass, corner).axial, 200);
}

TEST_CASE("where there is no level line the zero is exact", "[proof]") {
  const PrecisionScope scope(reference_bits);
  const auto beyond =
      prove_level_integrals(Shape("broadening").definition(), Mass("0.1"), Ball(Exact("0.29")), 50);
  CHECK((beyond.on.vector.is_zero() && beyond.above.axial.is_zero()));
  const auto gap = prove_level_integrals(Shape("heavy-jet-mass").definition(), Mass("0.42"),
                                         Ball(Exact("0.3")), 50);
  CHECK((gap.on.vector.is_zero() && gap.above.vector.is_positive()));
}

TEST_CASE("a critical level, or one known too roughly, is refused with the reason", "[proof]") {
  const PrecisionScope scope(180);
  const auto prove = [](const Shape& shape, const char* mass, const Ball& level) {
    return prove_level_integrals(shape.definition(), Mass(mass), level, 50);
  };
  CHECK_THROWS_WITH(prove(Shape("heavy-jet-mass"), "0.2", Ball(3) / 25), mentions("stationary"));
  CHECK_THROWS_WITH(prove(Shape("thrust"), "0", Ball(1) / 3), mentions("critical"));
  const Ball rough = (Ball(1) / 5).widened(ldexp(Ball(1), -40));
  CHECK_THROWS_AS(prove(Shape("thrust"), "0", rough), AccuracyError);
  CHECK_THROWS_AS(prove(Shape("thrust"), "0", 0), AccuracyError);
  CHECK_THROWS_AS(prove(Shape("thrust"), "0.5", 1), AccuracyError);
}

TEST_CASE("the proved range holds the closed form, or the engine's finer value", "[proof]") {
  const PrecisionScope scope(reference_bits);
  constexpr long bits = 40;
  const Mass mass("0.3");
  for (const Shape& shape : all_shapes(-3)) {
    CAPTURE(shape.str());
    const Calculator engine(shape, mass, Accuracy::of_digits(60));
    check_holds(prove_range(shape.definition(), mass, bits),
                engine.constant(Quantity::e_max).vector - engine.constant(Quantity::e_min).vector,
                bits);
  }
}

TEST_CASE("at threshold the range is proved in the schemes that use momenta", "[proof]") {
  const auto range = [](const char* scheme, const char* mass) {
    return prove_range(Shape("angularity", scheme, Exact(-3)).definition(), Mass(mass), 40);
  };
  CHECK((range("P", "0.5") - range("P", "0.499")).contains_zero());
  CHECK(range("PQ", "0.5").is_zero());
  CHECK_THROWS_AS(range("E", "0.5"), AccuracyError);
}

TEST_CASE("proofs in different threads do not disturb each other", "[proof]") {
  const auto prove = [](long bits) {
    free_caches_at_thread_exit();
    return prove_level_integrals(Shape("broadening").definition(), Mass("0.2"), Ball(1) / 8, bits);
  };
  auto first = std::async(std::launch::async, prove, 21);
  auto second = std::async(std::launch::async, prove, 70);
  CHECK(arb_equal(first.get().on.vector.get(), prove(21).on.vector.get()) != 0);
  CHECK(arb_equal(second.get().above.axial.get(), prove(70).above.axial.get()) != 0);
}

}  // namespace hqshapes::detail
