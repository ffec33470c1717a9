#include "validation/examiner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scalar/decimal.hpp"
#include "validation/agreement.hpp"
#include "validation/reference.hpp"

namespace hqshapes::detail::validation {
namespace {

Recipe with_spare_digits(Recipe recipe) {
  recipe.accuracy = recipe.accuracy.with_more_digits(4);
  return recipe;
}

/// The trials of one search, in the order of e.
class Search {
 public:
  Search(const Examiner& examiner, const Candidate& candidate, Ball from, Ball to)
      : examiner_(examiner), candidate_(candidate), from_(std::move(from)), to_(std::move(to)) {}

  void scan() {
    constexpr long steps = 64;
    visit(from_);
    for (long i = 1; i < steps; ++i) visit(from_ + (to_ - from_) * i / steps);
    visit(to_);
  }

  /// Digits are lost to cancellation next to special points, at any scale.
  void approach(const Ball& point) {
    constexpr long steps = 12;
    const long depth = bits_for_digits(examiner_.digits());
    for (long i = 1; i <= steps; ++i) {
      const Ball distance = ldexp(to_ - from_, -depth * i / steps);
      visit(point - distance);
      visit(point + distance);
    }
  }

  /// Halves the gaps on both sides of the worst point, again and again.
  void close_in() {
    constexpr int rounds = 30;
    if (trials_.empty()) throw UndefinedError("the distribution has no finite value in that range");
    for (int round = 0; round < rounds; ++round) {
      const auto centre = worst();
      const auto halfway = [&](auto other) {
        return (centre->second.call.e + other->second.call.e) / 2;
      };
      if (centre != trials_.begin()) visit(halfway(std::prev(centre)));
      if (std::next(centre) != trials_.end()) visit(halfway(std::next(centre)));
    }
  }

  /// Halves each gap between a trial that passes and one that fails, again and again.
  Examination outline(long required) {
    constexpr int rounds = 8;
    const auto fails = [required](const auto& entry) { return entry.second.digits < required; };
    for (int round = 0; round < rounds; ++round) {
      std::vector<Ball> middles;
      for (auto next = trials_.begin(), last = next++; next != trials_.end(); last = next++) {
        if (fails(*last) != fails(*next))
          middles.push_back((last->second.call.e + next->second.call.e) / 2);
      }
      for (const Ball& middle : middles) visit(middle);
    }
    Examination found{worst()->second, {}};
    for (auto first = std::ranges::find_if(trials_, fails); first != trials_.end();) {
      const auto end = std::find_if_not(first, trials_.end(), fails);
      found.failures.push_back({first->second.call.e, std::prev(end)->second.call.e,
                                std::ranges::max_element(first, end, {}, badness)->second});
      first = std::find_if(end, trials_.end(), fails);
    }
    return found;
  }

 private:
  using Trials = std::map<Exact, Trial>;

  static std::pair<long, double> badness(const Trials::value_type& entry) {
    return {-entry.second.digits, entry.second.loss};
  }

  [[nodiscard]] Trials::const_iterator worst() const {
    return std::ranges::max_element(trials_, {}, badness);
  }

  [[nodiscard]] bool is_in_range(const Ball& e) const {
    return !(e - from_).is_negative() && !(e - to_).is_positive();
  }

  void visit(const Ball& e) {
    if (!is_in_range(e.centre())) return;
    Call call = candidate_(e.centre());
    Exact key = exact_midpoint(call.e);
    if (trials_.contains(key) || !is_in_range(call.e)) return;
    try {
      trials_.emplace(std::move(key), examiner_.examine(std::move(call)));
    } catch (const UndefinedError&) {
      // No function can be wrong where there is no value.
    }
  }

  const Examiner& examiner_;
  const Candidate& candidate_;
  Ball from_;
  Ball to_;
  Trials trials_;
};

}  // namespace

Examiner::Examiner(const Shape& shape, const Mass& mass, const Recipe& recipe, Quantity quantity,
                   Current current)
    : calculator_(shape, mass, with_spare_digits(recipe)),
      quantity_(quantity),
      current_(current),
      digits_(recipe.accuracy.digits()) {
  calculator_.check(std::array{quantity});
}

Trial Examiner::examine(Call call) const {
  if (!isfinite(call.e)) throw InputError("e must be a finite number");
  const PrecisionScope scope(bits());
  Ball reference = calculator_.at(Abscissa::at(exact_midpoint(call.e)), quantity_)[current_];
  const Ball distance = call.value - reference;
  double loss = HUGE_VAL;
  if (isfinite(distance))
    loss = distance.centre().is_zero() ? -HUGE_VAL : magnitude(distance) - magnitude(reference);
  const long digits = correct_digits(distance, reference, digits_);
  return {std::move(call), std::move(reference), digits, loss};
}

Examination Examiner::search(const Candidate& candidate, const Ball& from, const Ball& to,
                             long required) const {
  if (required < 0 || required > digits_)
    throw InputError(
        fmt::format("at most the {} digits that are counted can be required", digits_));
  const PrecisionScope scope(bits());
  if (!isfinite(to - from) || !(to - from).is_positive())
    throw InputError("the range of a search runs from one finite number to a larger one");
  Search search(*this, candidate, from, to);
  search.scan();
  search.approach(from);
  search.approach(to);
  for (const Ball& level : critical_levels_of(calculator_))
    search.approach(calculator_.constants().minimum(bits()) + level);
  search.close_in();
  return search.outline(required);
}

}  // namespace hqshapes::detail::validation
