#include "validation/rounding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "numerics/parallel.hpp"
#include "scalar/rational.hpp"
#include "validation/agreement.hpp"
#include "validation/explorer.hpp"

namespace hqshapes::detail::validation {
namespace {

struct Surroundings {
  std::vector<std::vector<Ball>> at_doubles;
  std::vector<Span> spans;  ///< one for each check, or none
};

bool needs_excuse(const Finding& finding) {
  return finding.status == Status::wrong || finding.status == Status::short_print ||
         finding.status == Status::undefined || finding.status == Status::outside_ball;
}

/// Had the abscissae been rounded, few values would be far closer to the truth at the printed
/// abscissa than the rounding allows, and they would not miss it by one factor.
class Testimony {
 public:
  void hear(const Entry& entry, std::size_t check, const Finding& finding, const Span& span) {
    constexpr long far = 20;
    const Datum& datum = entry.data[check];
    const auto is_full = [](const Blur& blur) { return blur.slack.is_full; };
    if (!datum.number || !finding.is_compared() || std::ranges::none_of(entry.blurs, is_full))
      return;
    for (const Blur& blur : entry.blurs) digits_ = std::max(digits_, blur.slack.digits);
    const Ball small = (span.most - span.least) / (2 * far);
    if (!(small - Ball(datum.unit)).is_positive()) return;
    ++cells_;
    const Ball distance = Ball(datum.number->value) - finding.reference;
    if (is_within(distance, small)) ++too_close_;
    if (!finding.reference.is_zero())
      deviations_[check].push_back(approximately(distance / finding.reference));
  }

  /// Short abscissae could excuse much, so they need several cells to speak for them.
  [[nodiscard]] bool supports_rounding(long wanted_digits) const {
    constexpr long several = 3;
    const auto is_uniform = [](const auto& entry) {
      const auto [least, most] = std::ranges::minmax(entry.second);
      return std::ssize(entry.second) > several && most - least < std::abs(most + least) / 4;
    };
    if (digits_ < wanted_digits &&
        (cells_ < several || std::ranges::all_of(deviations_, is_uniform)))
      return false;
    return cells_ == 0 || 2 * too_close_ < cells_;
  }

 private:
  long cells_ = 0;
  long too_close_ = 0;
  long digits_ = 0;
  std::map<std::size_t, std::vector<double>> deviations_;  ///< relative, for each check
};

void excuse(Finding& finding, const Finding& nearby) {
  if (!needs_excuse(finding)) return;
  finding.digits_if_rounded = std::max(finding.digits_if_rounded, nearby.digits);
  if (nearby.passes()) finding.status = Status::rounded;
  if (nearby.status == Status::unconfirmed) finding.status = nearby.status;
}

class Allowance {
 public:
  Allowance(const Dataset& dataset, Findings& findings)
      : dataset_(dataset),
        findings_(findings),
        judge_(dataset),
        explorer_(dataset, judge_.digits()) {}

  std::optional<std::string> run(int threads) {
    map_in_order(
        dataset_.entries.size(), threads, [this](std::size_t row) { return explore(row); },
        [this](std::size_t row, const Surroundings& around) { take(row, around); });
    if (dataset_.criteria.rounding == Rounding::yes || dataset_.abscissae == Abscissae::rounded ||
        testimony_.supports_rounding(dataset_.wanted_digits())) {
      for (const auto& [finding, nearby] : appeals_) excuse(*finding, nearby);
      return std::nullopt;
    }
    const auto excusable = std::ranges::count_if(appeals_, [](const auto& appeal) {
      return needs_excuse(*appeal.first) && (appeal.second.passes() || appeal.second.is_blurred());
    });
    if (excusable == 0) return std::nullopt;
    return fmt::format(
        "rounded abscissae could explain {} of the failed values, but the table does not show that "
        "they were rounded; if they were, give --rounding yes",
        excusable);
  }

 private:
  [[nodiscard]] Surroundings explore(std::size_t row) const {
    const PrecisionScope scope(explorer_.bits());
    const Entry& entry = dataset_.entries[row];
    Surroundings around;
    if (!entry.place) return around;
    const auto fails = [row](const auto& column) { return needs_excuse(column[row]); };
    if (std::ranges::any_of(findings_, fails))
      around.at_doubles = explorer_.at_doubles(*entry.place);
    if (!entry.blurs.empty()) around.spans = explorer_.spans(*entry.place, entry.blurs);
    return around;
  }

  void take(std::size_t row, const Surroundings& around) {
    const PrecisionScope scope(explorer_.bits());
    const Entry& entry = dataset_.entries[row];
    for (std::size_t check = 0; check < findings_.size(); ++check) {
      Finding& finding = findings_[check][row];
      const Datum& datum = entry.data[check];
      for (const std::vector<Ball>& values : around.at_doubles)
        excuse(finding, judge_.assess(row, check, values[check]));
      if (around.spans.empty() || !datum.number) continue;
      const Span& span = around.spans[check];
      if (!isfinite(span.least) || !isfinite(span.most)) continue;
      testimony_.hear(entry, check, finding, span);
      if (needs_excuse(finding)) appeals_.emplace_back(&finding, at_best(row, check, span));
    }
  }

  /// Any value in the span is right for some abscissa, so it confirms no digit beyond the width of
  /// the span. That meets a demand for digits only if the user says so, or if the value is 0.
  [[nodiscard]] Finding at_best(std::size_t row, std::size_t check, const Span& span) const {
    const Datum& datum = dataset_.entries[row].data[check];
    const Number& number = datum.number.value();
    Finding nearby = judge_.assess(row, check, span.nearest_to(Ball(number.value)));
    const auto& [required, max_chi2, rounding] = dataset_.criteria;
    if (!nearby.passes() || !required || number.value == 0) return nearby;
    if (number.digits > 0 && datum.unit.rational() > power_of_ten(number.leading - *required + 1))
      return {Status::short_print};
    if (rounding != Rounding::yes) nearby.status = Status::unconfirmed;
    return nearby;
  }

  const Dataset& dataset_;
  Findings& findings_;
  Judge judge_;
  Explorer explorer_;
  Testimony testimony_;
  std::vector<std::pair<Finding*, Finding>> appeals_;
};

}  // namespace

std::optional<std::string> allow_for_rounding(const Dataset& dataset, Findings& findings,
                                              int threads) {
  const auto fails = [](const auto& column) { return std::ranges::any_of(column, needs_excuse); };
  if (dataset.criteria.rounding == Rounding::no || std::ranges::none_of(findings, fails))
    return std::nullopt;
  return Allowance(dataset, findings).run(threads);
}

}  // namespace hqshapes::detail::validation
