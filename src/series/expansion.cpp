// The search for a series. A pass takes values at one depth and with one number of digits, and adds
// the terms that their remainder shows until the fit has its digits. If rounding stops it, the next
// pass has more digits; if the terms do not separate, its points lie deeper.

#include "series/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "numerics/parallel.hpp"
#include "scalar/decimal.hpp"
#include "scalar/rational.hpp"
#include "scalar/scalar.hpp"
#include "series/fit.hpp"
#include "series/powers.hpp"

namespace hqshapes::detail::series {
namespace {

/// log₁₀ of the size, to about 0.3. It is hugely negative for zero.
double decades_of(const Ball& value) {
  return static_cast<double>(value.exponent()) * std::numbers::ln2 / std::numbers::ln10;
}

double digits_of(const Ball& value) {
  return static_cast<double>(value.accurate_bits()) * std::numbers::ln2 / std::numbers::ln10;
}

double digits_left(std::span<const Ball> remainder) {
  return std::max(digits_of(remainder[0]), digits_of(remainder[1]));
}

/// Whether a remainder is only rounding.
bool is_used_up(std::span<const Ball> remainder) {
  return digits_left(remainder) < 2 || remainder[0].is_zero();
}

double rough(const Exact& number) {
  return number.rational().get_d();
}

class Search {
 public:
  explicit Search(const Task& task)
      : task_(task), basis_(task.stated), samples_{task.scale_decades + task.depth_decades} {}

  Expansion run() && {
    constexpr int most_passes = 8;
    plan_digits();
    for (int pass = 0; pass < most_passes; ++pass) {
      if (samples_.decades > limits::max_exponent || digits_ > limits::max_digits) break;
      // Solving for the coefficients loses as many digits as the values have to spare, and ball
      // arithmetic counts that loss more than once.
      const PrecisionScope scope(4 * bits_for_digits(digits_) + 512);
      if (auto expansion = make_pass()) return *std::move(expansion);
      samples_.values.clear();
      ahead_.clear();
    }
    refuse();
  }

 private:
  static constexpr long most_points = 400;
  /// How often the points may move deeper because the terms do not separate.
  static constexpr int most_descents = 2;

  [[noreturn]] void refuse() const {
    throw AccuracyError(fmt::format(
        "no sum of fractional powers, each with up to {} logarithms, fits the values: {}",
        task_.most_logs, obstacle_));
  }

  /// How far the highest power that is wanted lies above the leading one.
  [[nodiscard]] double span() const { return std::max(rough(task_.up_to) - leading_power_, 0.0); }

  /// The last term lies `span` times the depth below the first, and the fit loses some digits for
  /// each term. This only saves passes, so it need not be right.
  void plan_digits() {
    constexpr long rough_digits = 8;
    const std::array first{task_.value(samples_.point(0), rough_digits),
                           task_.value(samples_.point(1), rough_digits)};
    leading_power_ = apparent_power(first);
    if (!std::isfinite(leading_power_)) leading_power_ = 0;
    const auto goal = static_cast<double>(task_.digits);
    const double powers = span() + goal / static_cast<double>(task_.depth_decades + 1);
    const double lost_in_fit = 10 + std::max(span(), 1.0) * powers / 4;
    digits_ = task_.spare_digits +
              std::lround(goal + span() * static_cast<double>(samples_.decades) + lost_in_fit);
  }

  /// Each thread computes one value ahead, but the search sees them one by one, so that its result
  /// does not depend on the number of threads.
  void take_value() {
    constexpr int most_ahead = 8;
    if (ahead_.size() == samples_.values.size()) {
      const long first = std::ssize(ahead_);
      const long count = std::max(size_of(basis_) + spare_values - first,
                                  long{std::min(task_.threads, most_ahead)});
      map_in_order(
          count, task_.threads,
          [&](std::size_t i) {
            return task_.value(samples_.point(first + static_cast<long>(i)), digits_);
          },
          [&](std::size_t /*index*/, const Ball& value) { ahead_.push_back(value); });
    }
    samples_.values.push_back(ahead_[samples_.values.size()]);
  }

  /// What keeps a remainder from showing further terms.
  enum class Hindrance { none, rounding, crowding };

  [[nodiscard]] Hindrance hindrance_in(std::span<const Ball> remainder) const {
    // Prony's method loses about so many digits for each value that it takes.
    constexpr double digits_for_each_value = 2;
    const auto spare = static_cast<double>(std::ssize(remainder) - spare_values);
    if (is_used_up(remainder) || digits_left(remainder) < digits_for_each_value * spare)
      return Hindrance::rounding;
    const bool is_crowded = std::ssize(remainder) > 2 * most_terms_at_once ||
                            std::ssize(samples_.values) >= most_points;
    return is_crowded ? Hindrance::crowding : Hindrance::none;
  }

  /// Nothing if it has changed the plan for the next pass.
  std::optional<Expansion> make_pass() {
    while (true) {
      while (std::ssize(samples_.values) < size_of(basis_) + spare_values) take_value();
      const std::vector<Ball> remainder = remainder_of(samples_.values, basis_);
      const bool is_promising = may_suffice();
      if (!is_promising && extend_basis(remainder)) continue;
      const Hindrance hindrance = hindrance_in(remainder);
      if (is_promising || hindrance != Hindrance::none) {
        Expansion found = fitted();
        if (descends_for_order(found)) return std::nullopt;
        const double missing = missing_digits(found);
        if (missing <= 0) return confirmed(std::move(found));
        if (is_promising && extend_basis(remainder)) continue;
        if (hindrance != Hindrance::none) {
          plan_against(hindrance, remainder, missing);
          return std::nullopt;
        }
      }
      take_value();
    }
  }

  bool descends_for_order(const Expansion& found) {
    const long decades = decades_to_order(found);
    if (decades > 0)
      descend(decades, "a lower power is smaller than a higher one wherever they were taken");
    return decades > 0;
  }

  std::optional<Expansion> confirmed(Expansion found) {
    if (holds_far_away(found)) return found;
    descend_for("the fit fails at a point far from those that it used");
    return std::nullopt;
  }

  void plan_against(Hindrance hindrance, std::span<const Ball> remainder, double missing) {
    if (hindrance == Hindrance::crowding) {
      descend_for(fmt::format("what is left of them falls about as the power {:.2f}",
                              apparent_power(remainder)));
      return;
    }
    constexpr long margin = 10;
    digits_ += std::lround(std::min(missing, static_cast<double>(digits_))) + margin;
    obstacle_ = "the coefficients do not settle";
  }

  bool extend_basis(std::span<const Ball> remainder) {
    if (is_used_up(remainder) || std::ssize(samples_.values) >= most_points) return false;
    Basis further = prony_terms(remainder);
    // A term beyond the last one is never printed, so a guess will do for it.
    if (const auto guess = guessed_power(remainder, basis_, task_.up_to); guess && further.empty())
      further[*guess] = 1;
    const long size = size_of(basis_);
    for (const auto& [power, count] : further)
      basis_[power] = std::min(basis_[power] + count, task_.most_logs + 1);
    return size_of(basis_) > size;
  }

  /// A cheap sign that a fit is worth making: the remainder is small beside a last coefficient that
  /// has grown from the first as the scale allows.
  [[nodiscard]] bool may_suffice() const {
    constexpr double further_growth = 1;
    const double first =
        decades_of(samples_.values[0]) + leading_power_ * static_cast<double>(samples_.decades);
    const double last =
        first + span() * (static_cast<double>(task_.scale_decades) + further_growth);
    return decades_of(missing_coefficient(samples_, basis_, task_.up_to)) <
           last - static_cast<double>(task_.digits);
  }

  [[nodiscard]] Expansion fitted() const {
    Expansion found{{}, {}, missing_coefficient(samples_, basis_, task_.up_to), samples_, digits_};
    for (Term& term : fit(samples_, basis_)) {
      if (term.power <= task_.up_to) {
        if (term.logs == 0)
          found.negligible =
              max(found.negligible, missing_coefficient(samples_, basis_, term.power));
        if (!term.coefficient.contains_zero()) {
          found.terms.push_back(std::move(term));
          continue;
        }
        found.negligible = max(found.negligible, 2 * Ball(term.coefficient.radius()));
      }
      found.further.push_back(std::move(term));
    }
    return found;
  }

  /// Each coefficient needs its digits, and what counts as zero must be as far below the largest.
  [[nodiscard]] double missing_digits(const Expansion& found) const {
    Ball largest;
    double least_digits = std::numeric_limits<double>::infinity();
    for (const Term& term : found.terms) {
      largest = max(largest, abs(term.coefficient));
      least_digits = std::min(least_digits, digits_of(term.coefficient));
    }
    // The series may start beyond the last power that is wanted.
    for (const Term& term : found.further) {
      if (largest.is_zero() && !term.coefficient.contains_zero()) largest = abs(term.coefficient);
    }
    if (!found.negligible.is_zero())
      least_digits = std::min(least_digits, decades_of(largest) - decades_of(found.negligible));
    return static_cast<double>(task_.digits) - least_digits;
  }

  /// Above a scale s that the function holds, it has a series in s/x as well, which is not that at
  /// x → 0. The sign of that is a term that is much smaller than one with a higher power. This
  /// returns how many decades deeper the two are equal; 0 if there is no such pair.
  [[nodiscard]] long decades_to_order(const Expansion& found) const {
    constexpr double usual_disorder = 3;
    std::map<Exact, Ball> sizes;
    const Ball x(samples_.point(0));
    for (const auto* terms : {&found.terms, &found.further}) {
      for (const Term& term : *terms) {
        if (term.coefficient.contains_zero()) continue;
        sizes[term.power] += abs(sum_at(std::span(&term, 1), x));
      }
    }
    double decades = 0;
    for (auto lower = sizes.begin(); lower != sizes.upper_bound(task_.up_to); ++lower) {
      for (auto higher = std::next(lower); higher != sizes.end(); ++higher) {
        const double excess = decades_of(higher->second) - decades_of(lower->second);
        const mpq_class gap = higher->first.rational() - lower->first.rational();
        if (excess > usual_disorder) decades = std::max(decades, excess / gap.get_d());
      }
    }
    return std::lround(std::ceil(std::min<double>(decades, limits::max_exponent)));
  }

  /// Close points cannot tell a power from its neighbour as well as a distant one does.
  [[nodiscard]] bool holds_far_away(const Expansion& found) const {
    const long distance = std::max(task_.depth_decades / 2, 2L);
    const Exact x(mpq_class(samples_.point(std::ssize(samples_.values)).rational() *
                            power_of_ten(-distance)));
    const Ball predicted = found.predicted(Ball(x));
    const long digits = std::clamp(std::lround(digits_of(predicted)), task_.digits, digits_);
    return (task_.value(x, digits) - predicted).contains_zero();
  }

  void descend_for(std::string obstacle) {
    descend(samples_.decades - task_.scale_decades, std::move(obstacle));
    if (++descents_ > most_descents) refuse();
  }

  void descend(long decades, std::string obstacle) {
    obstacle_ = std::move(obstacle);
    const long step = decades + task_.depth_decades;
    samples_.decades += step;
    basis_ = task_.stated;
    if (samples_.decades > limits::max_exponent) refuse();
    const long earlier_digits = digits_;
    plan_digits();
    digits_ = std::max(digits_, earlier_digits + step);
  }

  const Task& task_;
  Basis basis_;
  Samples samples_;
  std::vector<Ball> ahead_;  ///< the values of the samples, and some more
  long digits_ = 0;          ///< of the values
  double leading_power_ = 0;
  int descents_ = 0;
  std::string obstacle_ = "they would need too many digits";
};

}  // namespace

Expansion expand(const Task& task) {
  return Search(task).run();
}

}  // namespace hqshapes::detail::series
