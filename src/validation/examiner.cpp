#include "validation/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "scalar/decimal.hpp"
#include "validation/agreement.hpp"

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
  Trial close_in() {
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
    return worst()->second;
  }

 private:
  using Trials = std::map<Exact, Trial>;

  [[nodiscard]] Trials::const_iterator worst() const {
    return std::ranges::max_element(trials_, {}, [](const auto& entry) {
      return std::pair(-entry.second.digits, entry.second.loss);
    });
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

std::vector<Ball> Examiner::landmarks() const {
  const Ball& minimum = calculator_.constants().minimum(bits());
  std::vector<Ball> points{minimum};
  if (calculator_.mass().is_threshold()) return points;
  const LevelSet& level_set = calculator_.emission().level_set(calculator_.accuracy().bits());
  for (const Ball& level : level_set.critical_levels()) points.push_back(minimum + level);
  return points;
}

Trial Examiner::worst(const Candidate& candidate, const Ball& from, const Ball& to) const {
  const PrecisionScope scope(bits());
  if (!isfinite(to - from) || !(to - from).is_positive())
    throw InputError("the range of a search runs from one finite number to a larger one");
  Search search(*this, candidate, from, to);
  search.scan();
  search.approach(from);
  search.approach(to);
  for (const Ball& point : landmarks()) search.approach(point);
  return search.close_in();
}

}  // namespace hqshapes::detail::validation
