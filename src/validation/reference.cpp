#include "validation/reference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/limits.hpp"
#include "scalar/decimal.hpp"
#include "scalar/rational.hpp"
#include "tables/text.hpp"
#include "validation/weighted_bin.hpp"

namespace hqshapes::detail::validation {
namespace {

bool is_logarithmic(Scale scale) {
  return scale == Scale::log || scale == Scale::minus_log || scale == Scale::log10;
}

Ball natural_logarithm(const Exact& x, Scale scale) {
  if (scale == Scale::log10) return Ball(x) * log(Ball(10));
  return scale == Scale::log ? Ball(x) : -Ball(x);
}

Ball value_of(const Abscissa& e, const Calculator& source) {
  Ball number(e.number());
  if (e.kind() == Abscissa::Kind::value) return number;
  return number + source.constants().minimum(PrecisionScope::bits());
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

Reference::Reference(const Convention& convention, long digits)
    : convention_(convention),
      recipe_{Accuracy::of_digits(digits).with_more_digits(3), Method::automatic,
              convention.normalisation} {}

std::shared_ptr<const Calculator> Reference::calculator(const Place& place) const {
  constexpr std::size_t kept = 64;
  const Mass mass = place.quark_mass();
  const std::string key = place.shape.str() + mass.str();
  const std::lock_guard lock(mutex_);
  if (!calculators_.contains(key)) {
    if (calculators_.size() == kept) calculators_.clear();
    calculators_.emplace(key, std::make_shared<const Calculator>(place.shape, mass, recipe_));
  }
  return calculators_.at(key);
}

Abscissa Reference::abscissa(const Exact& x) const {
  const Scale scale = convention_.scale;
  if (scale == Scale::offset) return Abscissa::offset(x);
  if (scale == Scale::one_minus) return Abscissa::at(Exact(mpq_class(1 - x.rational())));
  if (scale == Scale::e) return Abscissa::at(x);
  // The bits of x bound how close to e_min it can aim.
  const PrecisionScope scope(recipe_.accuracy.bits() + height_in_bits(x.rational()) + 64);
  const Ball logarithm = natural_logarithm(x, scale);
  if ((abs(logarithm) - limits::max_exponent * log(Ball(10))).is_positive()) {
    throw InputError(
        fmt::format("e is past the limit: it lies between 1e-{0} and 1e{0}", limits::max_exponent));
  }
  if (scale == Scale::log10 && x.rational().get_den() == 1)
    return Abscissa::at(Exact(power_of_ten(x.rational().get_num().get_si())));
  return Abscissa::at(exact_midpoint(exp(logarithm)));
}

PerCurrent<Ball> Reference::bin(const Calculator& source, const Place& place,
                                Binning binning) const {
  const auto edge = [&](const Exact& x) {
    Abscissa e = abscissa(x);
    if (convention_.scale != Scale::e || place.edge_blur == 0) return e;
    const Ball gap = abs(source.emission().level(e, 32)) - Ball(place.edge_blur);
    return gap.is_positive() ? e : Abscissa::offset(0);
  };
  Abscissa low = edge(place.low);
  Abscissa high = edge(place.high);
  const Scale scale = convention_.scale;
  if (scale == Scale::minus_log || scale == Scale::one_minus) std::swap(low, high);
  // e dσ/de is dσ/d(ln e), so over ln e it needs no quadrature.
  PerCurrent<Ball> content = convention_.is_weighted && !is_logarithmic(scale)
                                 ? weighted_bin(source, low, high)
                                 : source.bin(low, high);
  if (binning == Binning::integral) return content;
  const Exact span(mpq_class(place.high.rational() - place.low.rational()));
  Ball width(span);
  if (is_logarithmic(scale)) {
    width = convention_.is_weighted
                ? abs(natural_logarithm(span, scale))
                : Ball(Exact(mpq_class(high.number().rational() - low.number().rational())));
  }
  return {content.vector / width, content.axial / width};
}

std::vector<Ball> Reference::values(const Place& place, std::span<const Target> targets) const {
  const PrecisionScope scope(bits());
  const auto source = calculator(place);
  std::vector<Quantity> at_point;
  for (const Target& target : targets) {
    if (target.binning == Binning::none && info(target.quantity).argument == Argument::e)
      at_point.push_back(target.quantity);
  }
  std::vector<PerCurrent<Ball>> point;
  Ball weight = 1;
  if (!at_point.empty()) {
    const Abscissa e = abscissa(place.x);
    point = source->at(e, at_point);
    if (convention_.is_weighted) weight = value_of(e, *source);
  }

  std::vector<Ball> values;
  std::map<std::pair<Quantity, Binning>, PerCurrent<Ball>> others;
  auto next = point.begin();
  for (const auto& [quantity, current, binning] : targets) {
    if (binning == Binning::none && info(quantity).argument == Argument::e) {
      values.push_back(weight * (*next++)[current]);
      continue;
    }
    const auto [entry, is_new] = others.try_emplace({quantity, binning});
    if (is_new) {
      entry->second = binning == Binning::none ? without_e(*source, place, quantity)
                                               : bin(*source, place, binning);
    }
    values.push_back(entry->second[current]);
  }
  return values;
}

Exact Reference::above_minimum(const Place& place, const Exact& width) const {
  constexpr long halvings = 64;
  const long precision = height_in_bits(width.rational()) + 2 * halvings;
  const PrecisionScope scope(precision);
  return exact_midpoint(calculator(place)->constants().minimum(precision) +
                        ldexp(Ball(width), -halvings));
}

}  // namespace hqshapes::detail::validation
