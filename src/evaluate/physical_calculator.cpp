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
  if (recipe_.coupling.is_higgs())
    throw InputError("a cross section in e+e- has the currents V and A, not S and P");
  if (unit == Unit::total) require_total(mass_, process_);
}

const Calculator& PhysicalCalculator::calculator(Angular angular, long extra_digits,
                                                 bool is_weighted) const {
  return *calculators_.get({angular, extra_digits, is_weighted || !recipe_.is_weighted()}, [&] {
    Recipe recipe = recipe_.with(recipe_.accuracy.with_more_digits(extra_digits));
    if (!is_weighted) recipe = recipe.unweighted();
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

auto PhysicalCalculator::share_of_born(const Ball& share) -> Events::Term {
  return [share](const Calculator& source) -> PerCurrent<Ball> {
    if (share.is_zero()) return {};
    const auto [vector, axial] = source.constant(Quantity::r0);
    return {share * vector, share * axial};
  };
}

PhysicalCalculator::Events PhysicalCalculator::all_events() const {
  Events all = passing({});
  all.are_weighted = false;
  return all;
}

PhysicalCalculator::Events PhysicalCalculator::passing(const Cut& cut) const {
  return {share_of_born(cut ? born_share_up_to(base(), *cut) : Ball(1)),
          [cut](const Calculator& source) {
            return cut ? source.at(*cut, Quantity::cumulative) : source.constant(Quantity::r1);
          }};
}

std::optional<PhysicalCalculator::Events> PhysicalCalculator::unit_events() const {
  return unit_ == Unit::total ? std::optional(all_events()) : std::nullopt;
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
      const Calculator& source = calculator(angular, extra_digits, counted.are_weighted);
      return {Ball(Exact(factor)), current_weights(process_, angular), counted.born(source),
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
  return combine({{recipe_.angular, 1}}, all_events(), {});
}

Ball PhysicalCalculator::integrated(const Cut& cut) const {
  return combine({{recipe_.angular, 1}}, passing(cut), unit_events());
}

void PhysicalCalculator::check(std::span<const Quantity> quantities) const {
  using enum Quantity;
  for (const Quantity quantity : quantities) {
    if (std::ranges::count(std::array{differential, cumulative, jet_rate, folded}, quantity) == 0)
      throw InputError("a physical cross section is differential, cumulative, jet-rate or folded");
  }
  base().check(quantities);
}

Ball PhysicalCalculator::at(const Abscissa& e, Quantity quantity) const {
  check({&quantity, 1});
  Events::Term born = share_of_born(0);
  if (quantity == Quantity::cumulative) born = share_of_born(born_share_up_to(base(), e));
  if (quantity == Quantity::jet_rate) born = share_of_born(side_of_minimum(base(), e) < 0 ? 1 : 0);
  if (quantity == Quantity::folded)
    born = [&](const Calculator& source) { return source.at(e, Quantity::folded_born); };
  return combine({{recipe_.angular, 1}},
                 {born, [&](const Calculator& source) { return source.at(e, quantity); }},
                 unit_events());
}

std::vector<Ball> PhysicalCalculator::at(const Abscissa& e,
                                         std::span<const Quantity> quantities) const {
  std::vector<Ball> values(quantities.size());
  std::ranges::transform(quantities, values.begin(), [&](Quantity quantity) {
    try {
      return at(e, quantity);
    } catch (const UndefinedError&) {
      if (is_folded(quantity)) throw;
      if (recipe_.angular != Angular::total || recipe_.is_weighted()) return Ball::unknown();
      return quantity == Quantity::cumulative ? -Ball::infinity() : Ball::infinity();
    }
  });
  return values;
}

Ball PhysicalCalculator::differential_times(const Abscissa& e, const Ball& factor) const {
  const auto product = [&](const Calculator& source) {
    const auto [vector, axial] = source.at(e, Quantity::differential);
    return PerCurrent<Ball>{factor * vector, factor * axial};
  };
  try {
    return combine({{recipe_.angular, 1}}, {share_of_born(0), product}, unit_events());
  } catch (const UndefinedError&) {
    return Ball::unknown();
  }
}

Ball PhysicalCalculator::bin(const Abscissa& low, const Abscissa& high) const {
  return combine({{recipe_.angular, 1}},
                 {share_of_born(born_share_in(base(), low, high)),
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
