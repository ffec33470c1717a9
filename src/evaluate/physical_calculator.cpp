#include "evaluate/physical_calculator.hpp"

#include "physics/electroweak.hpp"

namespace hqshapes::detail {
namespace {

void require_total(const Mass& mass, const Process& process) {
  if (mass.is_threshold() && process.alpha_s == 0)
    throw UndefinedError("at threshold and without alpha_s there is no total to divide by");
}

/// The sign of e − e_min.
int side_of_minimum(const Calculator& source, const Abscissa& e) {
  const Ball level = source.emission().level(e, 2);
  return static_cast<int>(level.is_positive()) - static_cast<int>(level.is_negative());
}

/// For an e that is not below e_min.
Ball born_share_from_minimum_to(const Calculator& source, const Abscissa& e) {
  const bool lacks_back_to_back_half = source.shape().definition().is_correlation() &&
                                       source.emission().is_below(e, Abscissa::at(1));
  return ldexp(Ball(1), lacks_back_to_back_half ? -1 : 0);
}

}  // namespace

Ball born_share_up_to(const Calculator& source, const Abscissa& e) {
  return side_of_minimum(source, e) >= 0 ? born_share_from_minimum_to(source, e) : Ball();
}

Ball born_share_in(const Calculator& source, const Abscissa& low, const Abscissa& high) {
  const auto share_before = [&](const Abscissa& edge) {
    return side_of_minimum(source, edge) > 0 ? born_share_from_minimum_to(source, edge) : Ball();
  };
  // The difference of two of 0, 1/2 and 1 is exact at any precision.
  return share_before(high) - share_before(low);
}

PhysicalCalculator::PhysicalCalculator(Shape shape, Process process, Unit unit, Recipe recipe)
    : shape_(std::move(shape)),
      process_(std::move(process)),
      mass_(checked_mass(process_)),
      unit_(unit),
      recipe_(std::move(recipe)) {
  if (unit == Unit::total) require_total(mass_, process_);
}

const Calculator& PhysicalCalculator::calculator(Angular angular, long extra_digits) const {
  return *calculators_.get({angular, extra_digits}, [&] {
    Recipe recipe = recipe_.with(recipe_.accuracy.with_more_digits(extra_digits));
    recipe.normalisation = Normalisation::alpha_s_over_pi;
    recipe.angular = angular;
    return std::make_unique<Calculator>(shape_, mass_, recipe);
  });
}

PerCurrent<Ball> PhysicalCalculator::born_factors() const {
  const auto [vector, axial] = refine(
      recipe_.accuracy.bits(), [&] { return detail::born_factors(process_, recipe_.angular); });
  return {recipe_.accuracy.deliver(vector), recipe_.accuracy.deliver(axial)};
}

PhysicalCalculator::Events PhysicalCalculator::passing(const Cut& cut) const {
  return {cut ? born_share_up_to(base(), *cut) : Ball(1), [cut](const Calculator& source) {
            return cut ? source.at(*cut, Quantity::cumulative) : source.constant(Quantity::r1);
          }};
}

std::optional<PhysicalCalculator::Events> PhysicalCalculator::unit_events() const {
  return unit_ == Unit::total ? std::optional(passing({})) : std::nullopt;
}

Ball PhysicalCalculator::combine(const Mixture& mixture, const Events& events,
                                 const std::optional<Events>& divisor) const {
  struct Part {
    Ball factor;
    PerCurrent<Ball> weight, born, first_order;
  };
  // The Born term and the first order can cancel.
  constexpr long most_extra_digits = 512;
  const auto attempt = [&](long& extra_digits) -> std::optional<Ball> {
    const PrecisionScope scope(recipe_.accuracy.with_more_digits(extra_digits).bits() + 32);
    const auto part_of = [&](Angular angular, const mpq_class& factor,
                             const Events& counted) -> Part {
      const Calculator& source = calculator(angular, extra_digits);
      const Ball& share = counted.born_share;
      const auto [vector, axial] =
          share.is_zero() ? PerCurrent<Ball>() : source.constant(Quantity::r0);
      return {Ball(Exact(factor)),
              current_weights(process_, angular),
              {share * vector, share * axial},
              counted.first_order(source)};
    };
    std::vector<Part> parts;
    for (const auto& [angular, factor] : mixture) parts.push_back(part_of(angular, factor, events));
    const Part whole = divisor ? part_of(Angular::total, 1, *divisor) : Part();
    const Ball coupling = Ball(process_.alpha_s) / pi<Ball>();
    const Ball value =
        combined(recipe_.accuracy, recipe_.accuracy.arithmetic(), [&](const auto& load) {
          const auto size_of = [&](const Part& part) {
            const auto of = [&](Current current) {
              return load(part.weight[current]) *
                     (load(part.born[current]) + load(coupling) * load(part.first_order[current]));
            };
            return load(part.factor) * (of(Current::vector) + of(Current::axial));
          };
          auto sum = load(Ball());
          for (const Part& part : parts) sum = sum + size_of(part);
          return divisor ? sum / size_of(whole) : sum;
        });
    if (recipe_.accuracy.is_fixed() || value.accurate_bits() >= recipe_.accuracy.bits()) {
      return recipe_.accuracy.deliver(value);
    }
    extra_digits *= 8;
    return std::nullopt;
  };
  return with_rising_precision(1, most_extra_digits,
                               "the Born term and the first order cancel to more than 500 digits",
                               attempt);
}

Ball PhysicalCalculator::total() const {
  return combine({{recipe_.angular, 1}}, passing({}), {});
}

Ball PhysicalCalculator::at(const Abscissa& e, Quantity quantity) const {
  if (quantity != Quantity::differential && quantity != Quantity::cumulative) {
    throw InputError("a physical cross section is differential or cumulative");
  }
  return combine({{recipe_.angular, 1}},
                 {quantity == Quantity::cumulative ? born_share_up_to(base(), e) : Ball(),
                  [&](const Calculator& source) { return source.at(e, quantity); }},
                 unit_events());
}

std::vector<Ball> PhysicalCalculator::at(const Abscissa& e) const {
  const auto value_or = [&](Quantity quantity, const Ball& divergence) {
    try {
      return at(e, quantity);
    } catch (const UndefinedError&) {
      return recipe_.angular == Angular::total ? divergence : Ball::unknown();
    }
  };
  return {value_or(Quantity::differential, Ball::infinity()),
          value_or(Quantity::cumulative, -Ball::infinity())};
}

Ball PhysicalCalculator::bin(const Abscissa& low, const Abscissa& high) const {
  return combine({{recipe_.angular, 1}},
                 {born_share_in(base(), low, high),
                  [&](const Calculator& source) { return source.bin(low, high); }},
                 unit_events());
}

void PhysicalCalculator::check_orientation(const Cut& cut) const {
  if (recipe_.angular != Angular::total)
    throw InputError(
        "the asymmetry and the distribution in the angle are made of all angular parts: choose "
        "none");
  if (cut && side_of_minimum(base(), *cut) <= 0) throw InputError("the cut must lie above e_min");
  static_cast<void>(calculator(Angular::forward_backward, 0));
}

Ball PhysicalCalculator::in_angle(const Exact& cosine, const Cut& cut) const {
  check_orientation(cut);
  const mpq_class& c = cosine.rational();
  if (abs(c) > 1) throw InputError("a cosine lies between -1 and 1");
  return combine({{Angular::total, 3 * (1 + c * c) / 8},
                  {Angular::longitudinal, 3 * (1 - 3 * c * c) / 8},
                  {Angular::forward_backward, 3 * c / 4}},
                 passing(cut), unit_events());
}

Ball PhysicalCalculator::asymmetry(const Cut& cut) const {
  check_orientation(cut);
  require_total(mass_, process_);
  return combine({{Angular::forward_backward, mpq_class(3, 4)}}, passing(cut), passing(cut));
}

}  // namespace hqshapes::detail
