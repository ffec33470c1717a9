#include "validation/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hqshapes/limits.hpp"
#include "numerics/parallel.hpp"
#include "reading/lines.hpp"
#include "scalar/decimal.hpp"
#include "validation/agreement.hpp"

namespace hqshapes::detail::validation {
namespace {

/// A very long print is not followed to its end if far fewer digits are required.
long digits_to_count(long printed, const Criteria& criteria) {
  constexpr long always_affordable = 60;
  if (!criteria.digits) return std::clamp<long>(printed, 1, limits::max_digits);
  return std::max(*criteria.digits, std::min(printed, always_affordable));
}

/// A fraction shows no digits. It is followed as far as a double goes, or as its error needs.
long digits_shown(const Dataset& dataset, std::size_t check) {
  long digits = dataset.printed_digits[check];
  const PrecisionScope scope(bits_for_digits(most_digits_of_double));
  for (const Entry& entry : dataset.entries) {
    const Datum& datum = entry.data[check];
    if (!datum.number || datum.number->digits > 0 || datum.number->value == 0) continue;
    digits = std::max(digits, most_digits_of_double);
    const Exact error =
        std::max({datum.sigma.down, datum.sigma.up, datum.number->radius.value_or(0)});
    if (error > 0) {
      digits = std::max(
          digits, 2 + correct_digits(Ball(error), Ball(datum.number->value), limits::max_digits));
    }
  }
  return digits;
}

/// For a cell that is not finite. An infinity must have the right sign.
bool shows_divergence(std::string_view cell, const Ball& reference) {
  const int sign = reference.is_infinite() ? arf_sgn(arb_midref(reference.get())) : 0;
  return !isfinite(reference) && sign * reading::sign_of_infinity(cell) >= 0;
}

Exact least_sigma(const Dataset& dataset, std::size_t check) {
  Exact least = 0;
  for (const Entry& entry : dataset.entries) {
    const reading::ErrorBar& bar = entry.data[check].sigma;
    const Exact& sigma = std::max(bar.down, bar.up);
    if (sigma > 0 && (least == 0 || sigma < least)) least = sigma;
  }
  return least;
}

std::vector<Ball> references_for(const Entry& entry, const Reference& reference,
                                 const std::vector<Target>& targets) {
  if (!entry.place) return unknown_values(targets.size());
  try {
    return reference.values(*entry.place, targets);
  } catch (const InputError& error) {
    reading::refuse(entry.line, error.what());
  } catch (const AccuracyError& error) {
    throw AccuracyError(fmt::format("line {}: {}", entry.line, error.what()));
  }
}

}  // namespace

Judge::Judge(const Dataset& dataset) : dataset_(dataset) {
  for (std::size_t check = 0; check < dataset.checks.size(); ++check) {
    most_digits_.push_back(digits_to_count(digits_shown(dataset, check), dataset.criteria));
    least_sigma_.push_back(least_sigma(dataset, check));
  }
}

long Judge::digits() const {
  constexpr long fewest = 8;
  return std::max(std::ranges::max(most_digits_), fewest);
}

Status Judge::status_of(const Datum& datum, const Number& number, const Finding& finding,
                        bool is_statistical) const {
  const Ball distance = Ball(number.value) - finding.reference;
  if (number.radius && !is_within(distance, Ball(*number.radius))) return Status::outside_ball;
  const bool is_as_printed = is_within(distance, Ball(datum.unit));
  if (const std::optional<long>& required = dataset_.criteria.digits) {
    if (finding.digits >= *required) return Status::right;
    return is_as_printed ? Status::short_print : Status::wrong;
  }
  const bool keeps_claim =
      is_as_printed || number.radius || is_within(distance, Ball(datum.bound.up));
  return keeps_claim || is_statistical ? Status::right : Status::wrong;
}

Finding Judge::assess(std::size_t row, std::size_t check, Ball reference) const {
  const Entry& entry = dataset_.entries[row];
  const Datum& datum = entry.data[check];
  Finding finding{Status::not_finite, std::move(reference)};
  if (entry.place && !datum.is_finite && shows_divergence(datum.text, finding.reference))
    finding.status = Status::divergent;
  if (!entry.place || !datum.number) return finding;
  finding.status = Status::undefined;
  if (!isfinite(finding.reference)) return finding;

  const Ball distance = Ball(datum.number->value) - finding.reference;
  finding.digits = correct_digits(distance, finding.reference, most_digits_[check]);
  finding.digits_if_rounded = finding.digits;
  const bool is_statistical = dataset_.checks[check].sigma.has_value();
  finding.status = status_of(datum, *datum.number, finding, is_statistical);
  const bool is_empty = datum.number->value == 0 && datum.sigma.is_zero();
  if (is_statistical && !(is_empty && finding.reference.is_zero())) {
    // A bin that no event fell into is uncertain by about the lightest of the others.
    const Exact& side = distance.is_positive() ? datum.sigma.down : datum.sigma.up;
    const Ball width = width_of(Ball(is_empty ? least_sigma_[check] : side), Ball(datum.unit));
    finding.pull = width.is_zero() ? HUGE_VAL : approximately(distance / width);
  }
  return finding;
}

Findings compare(const Dataset& dataset, int threads, const std::function<void()>& advance) {
  const Judge judge(dataset);
  const Reference reference(dataset.convention, judge.digits());
  const std::vector<Target> targets = dataset.targets();
  Findings findings(targets.size());
  const auto compute = [&](std::size_t row) {
    const PrecisionScope scope(reference.bits());
    std::vector<Finding> cells;
    for (Ball& value : references_for(dataset.entries[row], reference, targets))
      cells.push_back(judge.assess(row, cells.size(), std::move(value)));
    return cells;
  };
  map_in_order(dataset.entries.size(), threads, compute,
               [&](std::size_t /*row*/, std::vector<Finding>& cells) {
                 for (std::size_t i = 0; i < cells.size(); ++i)
                   findings[i].push_back(std::move(cells[i]));
                 advance();
               });
  return findings;
}

}  // namespace hqshapes::detail::validation
