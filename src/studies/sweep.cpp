#include "studies/sweep.hpp"

#include <fmt/format.h>

#include <chrono>

#include "evaluate/calculator.hpp"
#include "hqshapes/errors.hpp"
#include "numerics/interruption.hpp"
#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

using Values = std::vector<PerCurrent<Ball>>;

std::vector<Quantity> quantities_at(const SweepCase& point) {
  using enum Quantity;
  if (!point.has_cumulative) return {differential};
  if (!point.has_non_singular_parts) return {differential, cumulative};
  return {differential, cumulative, differential_ns, cumulative_ns};
}

Recipe recipe_at(const SweepCase& point, const Accuracy& accuracy, Method method) {
  return {.accuracy = accuracy, .method = method, .angular = point.angular, .axis = point.axis};
}

/// The finer run makes its own search for the critical levels, so that it inherits no fault.
Values finer_values(const SweepCase& point, long digits) {
  const Recipe recipe = recipe_at(point, Accuracy::of_digits(2 * digits), Method::automatic);
  return Calculator(point.shape, point.mass, recipe).at(point.e, quantities_at(point));
}

/// These are held against the finer run, so they can save the search of the first.
Values values_in_type(const SweepCase& point, const Accuracy& fixed, const Calculator& first) {
  const Calculator calculator(point.shape, point.mass, recipe_at(point, fixed, Method::contour));
  calculator.emission().share_topology_of(first.emission());
  return calculator.at(point.e, quantities_at(point));
}

/// The error bars are tighter than the last digit, so this is the stricter test.
bool agrees(const Ball& value, const Ball& finer) {
  if (!isfinite(value) || !isfinite(finer)) return scientific(value, 1) == scientific(finer, 1);
  return arb_overlaps(value.get(), finer.get()) != 0;
}

std::string first_fault(const SweepCase& point, const Accuracy& accuracy, const Values& values,
                        const Values& finer) {
  for (std::size_t i = 0; i < finer.size(); ++i) {
    for (const Current current : both_currents) {
      const Ball& value = values[i][current];
      if (agrees(value, finer[i][current])) continue;
      return fmt::format("{} in {} is {} +/- {}, and off by {}", info(quantities_at(point)[i]).name,
                         accuracy.str(), scientific(value, accuracy.digits() + 3),
                         error_text(value), scientific(value - finer[i][current], 2));
    }
  }
  return {};
}

/// From the built-in twin of a formula; or F from its closed form; or else F and Σ¹ from a proof.
/// More digits of the contour method would miss the same piece of a contour. Empty where a proof
/// is refused or would take long.
Values independent_values(const SweepCase& point, const Accuracy& accuracy) {
  Recipe recipe = recipe_at(point, accuracy, Method::automatic);
  std::vector<Quantity> quantities = quantities_at(point);
  if (point.twin) return Calculator(*point.twin, point.mass, recipe).at(point.e, quantities);
  if (point.angular == Angular::total && has_closed_form(point.shape, point.mass, {.on = true}))
    return Calculator(point.shape, point.mass, recipe)
        .at(point.e, std::array{Quantity::differential});
  // Steps are counted, not seconds, so that a sweep can be repeated.
  constexpr long most_steps = 2000;
  const InterruptionScope limited([steps = 0L]() mutable {
    if (++steps > most_steps) throw ProofError("it takes too long");
  });
  recipe.certify = true;
  std::erase_if(quantities, is_non_singular);
  try {
    return Calculator(point.shape, point.mass, recipe).at(point.e, quantities);
  } catch (const AccuracyError&) {
    return {};
  }
}

}  // namespace

SweepOutcome examine(const SweepCase& point, long digits) {
  SweepOutcome outcome;
  if (!point.refusal.empty()) {
    outcome.fault = fmt::format("refused to list the critical levels: {}", point.refusal);
    return outcome;
  }
  Values finer;
  const Accuracy accuracy = Accuracy::of_digits(digits);
  const auto start = std::chrono::steady_clock::now();
  const Calculator first(point.shape, point.mass, recipe_at(point, accuracy, Method::contour));
  try {
    const Values values = first.at(point.e, quantities_at(point));
    outcome.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    finer = finer_values(point, digits);
    outcome.fault = first_fault(point, accuracy, values, finer);
    const Values independent = independent_values(point, accuracy);
    outcome.is_confirmed = !independent.empty();
    if (outcome.fault.empty()) outcome.fault = first_fault(point, accuracy, values, independent);
  } catch (const Error& error) {
    Deadline::check();
    outcome.fault = fmt::format("refused: {}", error.what());
  }
  for (const Accuracy& fixed : {Accuracy::of_double(), Accuracy::of_quad()}) {
    if (!outcome.fault.empty()) break;
    try {
      outcome.fault = first_fault(point, fixed, values_in_type(point, fixed, first), finer);
    } catch (const AccuracyError&) {
      ++outcome.fixed_type_refusals;
    }
  }
  return outcome;
}

}  // namespace hqshapes::detail
