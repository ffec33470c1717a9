#include "interpolation/probe.hpp"

#include <algorithm>
#include <array>

#include "numerics/interruption.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail::interpolation {
namespace {

/// The error estimates of double never show more.
constexpr long most_bits_of_double = 46;

/// The digits of an Accuracy that has at least so many bits.
long digits_for(long bits) {
  long digits = 1;
  while (Accuracy::of_digits(digits).bits() < bits) ++digits;
  return digits;
}

Recipe without_proof(const Recipe& recipe) {
  if (recipe.certify) throw InputError("an interpolant has no proof: its error is an estimate");
  return recipe.with(Accuracy::of_double().without_fallback());
}

}  // namespace

Probe::Probe(Target target, Mass mass)
    : target_(std::move(target)),
      mass_(std::move(mass)),
      in_double_(target_.shape, mass_, without_proof(target_.recipe)) {
  in_double_.check(target_.quantities);
  if (mass_.is_threshold())
    throw InputError("at m = 1/2 no gluon is emitted, so there is nothing to interpolate");
}

const Calculator& Probe::calculator(long digits) const {
  return *with_digits_.get(digits, [&] {
    auto made = std::make_unique<Calculator>(target_.shape, mass_,
                                             target_.recipe.with(Accuracy::of_digits(digits)));
    made->emission().share_topology_of(emission());
    return made;
  });
}

std::vector<Ball> Probe::from(const Calculator& source, const Abscissa& e) const {
  std::vector<Ball> values;
  for (const PerCurrent<Ball>& value : source.at(e, target_.quantities)) {
    for (const Current current : target_.currents) values.push_back(value[current]);
  }
  return values;
}

std::vector<Ball> Probe::at(const Abscissa& e, long bits) const {
  InterruptionScope::poll();
  if (bits <= most_bits_of_double) {
    try {
      std::vector<Ball> values = from(in_double_, e);
      const auto is_good = [&](const Ball& value) { return value.accurate_bits() >= bits - 1; };
      if (std::ranges::all_of(values, is_good)) return values;
    } catch (const AccuracyError&) {
      // Double cannot go on here, and digits can.
    }
  }
  return from(calculator(digits_for(bits)), e);
}

std::vector<Ball> Probe::at(const Ball& level, long bits) const {
  return at(Abscissa::offset(exact_midpoint(level)), bits);
}

bool Probe::is_smooth_across(std::span<const Ball> levels, std::size_t index, long bits) const {
  // The seventh difference at steps of h is about 7! h⁷ for a function that is analytic out to a
  // distance of 1, and h for one with a kink. The threshold lies between the two.
  constexpr std::array weights{-1, 7, -21, 35, -35, 21, -7, 1};
  const long halvings = (bits + 20) / 6;
  const long threshold = bits + halvings;
  const Ball& level = levels[index];
  const Ball below = index == 0 ? level : level - levels[index - 1];
  const long clearance = std::min(below.exponent(), (levels[index + 1] - level).exponent()) - 1;
  const PrecisionScope scope(level.exponent() - clearance + halvings + 32);

  std::vector<Ball> differences;
  std::vector<Ball> values;
  for (long i = 0; i < std::ssize(weights); ++i) {
    values = at(level.centre() + ldexp(Ball(2 * i - 7), clearance - halvings - 1), threshold + 9);
    differences.resize(values.size());
    const PrecisionScope sum_scope(threshold + 32);
    for (std::size_t k = 0; k < values.size(); ++k) differences[k] += weights.at(i) * values[k];
  }
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (differences[k].exponent() > values[k].exponent() - threshold) return false;
  }
  return true;
}

void require_wider_types(const Accuracy& accuracy) {
  if (!accuracy.allows_fallback())
    throw InputError("interpolation takes some of its nodes from a wider type, which is forbidden");
}

std::vector<Ball> singular_levels(const Probe& probe, long level_bits, long bits) {
  const PrecisionScope scope(level_bits + 32);
  std::vector<Ball> distinct;
  for (const Ball& level : probe.emission().level_set(level_bits).critical_levels()) {
    if (distinct.empty() || (level - distinct.back()).is_positive()) distinct.push_back(level);
  }
  std::vector<Ball> singular{0};
  for (std::size_t i = 0; i < distinct.size(); ++i) {
    if (i + 1 == distinct.size() || is_folded(probe.target().quantities.front()) ||
        !probe.is_smooth_across(distinct, i, bits))
      singular.push_back(distinct[i]);
  }
  return singular;
}

}  // namespace hqshapes::detail::interpolation
