#include "interpolation/asymptote.hpp"

#include <algorithm>

namespace hqshapes::detail::interpolation {

Asymptote::Asymptote(const std::vector<Rung>& rungs, const Wide& power, std::size_t degree)
    : power_(power) {
  for (auto rung = rungs.rbegin(); depths_.size() < degree + 2; ++rung) {
    depths_.push_back(rung->depth);
    differences_.push_back(rung->value * exp2(power * rung->depth));
  }
  for (std::size_t order = 1; order < depths_.size(); ++order) {
    for (std::size_t i = depths_.size() - 1; i >= order; --i)
      differences_[i] = (differences_[i] - differences_[i - 1]) / (depths_[i] - depths_[i - order]);
  }
}

Sample Asymptote::at(const Wide& u) const {
  const Wide depth = -log2(u);
  Wide factor = pow(u, power_);
  Wide sum = 0;
  for (std::size_t i = 0; i + 1 < depths_.size(); ++i) {
    sum += differences_[i] * factor;
    factor *= depth - depths_[i];
  }
  return {sum, abs(differences_.back() * factor)};
}

std::optional<Asymptote> Asymptote::through(const std::vector<Rung>& rungs, const Wide& floor,
                                            double tolerance) {
  if (rungs.size() < 2) return std::nullopt;
  const Rung& last = rungs.back();
  const Rung& before = rungs[rungs.size() - 2];
  const Wide ratio = before.value / last.value;
  const Wide slope = ratio > 0 && last.value != 0 ? log2(ratio) / (last.depth - before.depth) : 0;
  const auto holds = [&](const Asymptote& form) {
    return std::ranges::all_of(std::array{floor, form.reach()}, [&](const Wide& u) {
      const auto [value, error] = form.at(u);
      return error <= tolerance * abs(value);
    });
  };
  for (std::size_t degree = 0; degree <= 2 && degree + 2 <= rungs.size(); ++degree) {
    if (Asymptote form(rungs, round(2 * slope) / 2, degree); holds(form)) return form;
  }
  // Any other power is measured, which takes up one more rung.
  if (rungs.size() < 3) return std::nullopt;
  Asymptote form(rungs, slope, 1);
  form.differences_[1] = 0;
  return holds(form) ? std::optional(form) : std::nullopt;
}

}  // namespace hqshapes::detail::interpolation
