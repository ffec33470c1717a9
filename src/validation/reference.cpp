#include "validation/reference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/limits.hpp"
#include "scalar/decimal.hpp"
#include "scalar/rational.hpp"
#include "tables/text.hpp"
#include "validation/cross_section.hpp"
#include "validation/orientation.hpp"

namespace hqshapes::detail::validation {
namespace {

bool is_at_point(const Target& target) {
  return target.binning == Binning::none && info(target.quantity).argument == Argument::e;
}

PerCurrent<Ball> without_e(const Calculator& source, const Place& place, Quantity quantity) {
  if (info(quantity).argument == Argument::order) {
    return source.moment(quantity,
                         read_count(place.x.str(), "an order", 0, limits::max_moment_order));
  }
  try {
    return source.constant(quantity);
  } catch (const UndefinedError&) {
    return {Ball::unknown(), Ball::unknown()};
  }
}

}  // namespace

std::vector<Ball> critical_levels_of(const Calculator& source) {
  std::vector<Ball> levels;
  if (!source.mass().is_threshold())
    levels = source.emission().level_set(source.accuracy().bits()).critical_levels();
  levels.insert(levels.begin(), Ball());
  return levels;
}

Reference::Reference(Convention convention, long digits)
    : convention_(std::move(convention)),
      recipe_(convention_.recipe(Accuracy::of_digits(digits).with_more_digits(3))),
      axis_(convention_, recipe_.accuracy.bits()) {}

std::shared_ptr<const Calculator> Reference::calculator(const Place& place,
                                                        long extra_digits) const {
  return of_events(false, place, extra_digits);
}

std::shared_ptr<const Calculator> Reference::whole(const Place& place, long extra_digits) const {
  return of_events(recipe_.angular != Angular::total || recipe_.is_weighted(), place, extra_digits);
}

std::shared_ptr<const Calculator> Reference::of_events(bool are_all, const Place& place,
                                                       long extra_digits) const {
  constexpr std::size_t kept = 64;
  const Mass mass = place.quark_mass();
  const std::string key =
      fmt::format("{} {} {} {}", place.shape.str(), mass.str(), are_all, extra_digits);
  const std::lock_guard lock(mutex_);
  if (!calculators_.contains(key)) {
    if (calculators_.size() == kept) calculators_.clear();
    Recipe recipe = are_all ? recipe_.unweighted() : recipe_;
    if (are_all) recipe.angular = Angular::total;
    recipe.accuracy = recipe.accuracy.with_more_digits(extra_digits);
    calculators_.emplace(key, std::make_shared<const Calculator>(place.shape, mass, recipe));
  }
  return calculators_.at(key);
}

bool Reference::moves_an_edge(const Place& place) const {
  const PrecisionScope scope(bits());
  const auto source = calculator(place);
  return axis_.is_near_delta(*source, place.low, place.low_blur) ||
         axis_.is_near_delta(*source, place.high, place.high_blur);
}

std::vector<PerCurrent<Ball>> Reference::coefficients(const Calculator& source, const Place& place,
                                                      std::span<const Target> targets) const {
  std::vector<Quantity> at_point;
  for (const Target& target : targets) {
    if (is_at_point(target)) at_point.push_back(target.quantity);
  }
  std::vector<PerCurrent<Ball>> point;
  Ball weight = 1;
  if (!at_point.empty()) {
    const Abscissa e = axis_.point_of(source, place);
    point = source.at(e, at_point);
    weight = axis_.weight_at(source, e);
  }

  std::vector<PerCurrent<Ball>> values;
  std::map<std::pair<Quantity, Binning>, PerCurrent<Ball>> others;
  auto next = point.begin();
  for (const Target& target : targets) {
    if (is_at_point(target)) {
      values.push_back({weight * next->vector, weight * next->axial});
      ++next;
      continue;
    }
    const auto [entry, is_new] = others.try_emplace({target.quantity, target.binning});
    if (is_new) {
      entry->second = target.binning == Binning::none
                          ? without_e(source, place, target.quantity)
                          : axis_.content(source, axis_.bin_of(source, place, target.binning),
                                          powers_of(target.quantity));
    }
    values.push_back(entry->second);
  }
  return values;
}

Ball Reference::cross_section(const CrossSectionKind& kind, const Place& place,
                              const Target& target) const {
  // The Born term and the first order can cancel.
  for (const long extra_digits : {2, 30, 300}) {
    const auto source = calculator(place, extra_digits);
    const PrecisionScope scope(2 * source->accuracy().bits());
    const Ball share = axis_.born_share(*source, place, target);
    Ball value = cross_section_value(kind, *source, *whole(place, extra_digits), target.current,
                                     share, coefficients(*source, place, {&target, 1}).front());
    if (!isfinite(value) || value.accurate_bits() >= recipe_.accuracy.bits()) return value;
    // Once all events are counted, the normalised distribution has no first-order term.
    const std::optional<Bin> bin =
        target.binning == Binning::none
            ? std::nullopt
            : std::optional(axis_.bin_of(*source, place, target.binning));
    const Abscissa top = bin ? bin->high : axis_.abscissa(place.x);
    const long bits = source->accuracy().bits();
    if (!kind.alpha_s && recipe_.angular == Angular::total && !recipe_.is_weighted() &&
        !share.is_zero() && (!bin || bin->holds_minimum(*source)) && value.contains_zero() &&
        !(source->emission().level(top, bits) - source->emission().range(bits)).is_negative())
      return {};
  }
  throw AccuracyError("the Born term and the first order cancel to more than 300 digits");
}

Ball Reference::orientation(const CrossSectionKind& kind, const Place& place,
                            const Target& target) const {
  Process process = kind.process.value();
  const auto make = [&] {
    return std::make_unique<PhysicalCalculator>(place.shape, process, kind.unit, recipe_);
  };
  if (kind.orientation == Orientation::cos_theta)
    return orientation_value(*in_angle_.get(place.shape.str(), make), kind, place, target.binning);
  process.pole_mass = place.x;
  return orientation_value(*make(), kind, place, target.binning);
}

Ball Reference::factor(const Target& target) const {
  const bool doubles = convention_.is_over_2pi && is_first_order(target.quantity);
  return Ball(convention_.factor) * (doubles ? 2 : 1);
}

std::vector<Ball> Reference::values(const Place& place, std::span<const Target> targets) const {
  const PrecisionScope scope(bits());
  std::vector<Ball> values;
  if (const auto& kind = convention_.cross_section) {
    for (const Target& target : targets) {
      values.push_back(kind->orientation == Orientation::none ? cross_section(*kind, place, target)
                                                              : orientation(*kind, place, target));
    }
  } else {
    for (PerCurrent<Ball>& both : coefficients(*calculator(place), place, targets))
      values.push_back(std::move(both[targets[values.size()].current]));
  }
  for (std::size_t i = 0; i < values.size(); ++i) values[i] *= factor(targets[i]);
  return values;
}

Ball Reference::real_emission(const Place& place, const Target& target) const {
  if (target.binning == Binning::none || convention_.orientation() != Orientation::none)
    return Ball::unknown();
  const PrecisionScope scope(bits());
  const auto source = calculator(place);
  Bin bin = axis_.bin_of(*source, place, target.binning);
  if (!bin.holds_minimum(*source)) return Ball::unknown();
  bin.low = Abscissa::offset(exact_midpoint(source->emission().level(bin.high, 32) / 10));
  const PerCurrent<Ball> real = axis_.content(*source, bin, powers_of(target.quantity));
  const auto& kind = convention_.cross_section;
  return factor(target) *
         (kind ? cross_section_value(*kind, *source, *whole(place), target.current, Ball(), real)
               : real[target.current]);
}

Ball Reference::minimum(const Place& place) const {
  return calculator(place)->constants().minimum(bits());
}

Ball Reference::level(const Place& place, const Exact& x) const {
  const PrecisionScope scope(bits());
  return calculator(place)->emission().level(axis_.abscissa(x), bits());
}

std::vector<Ball> Reference::critical_levels(const Place& place) const {
  const PrecisionScope scope(bits());
  return critical_levels_of(*calculator(place));
}

Exact Reference::above_minimum(const Place& place, const Exact& width) const {
  constexpr long halvings = 64;
  const long precision = height_in_bits(width.rational()) + 2 * halvings;
  const PrecisionScope scope(precision);
  return exact_midpoint(calculator(place)->constants().minimum(precision) +
                        ldexp(Ball(width), -halvings));
}

}  // namespace hqshapes::detail::validation
