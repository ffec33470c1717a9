#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <span>

#include "evaluate/physical_calculator.hpp"
#include "validation/axis.hpp"

namespace hqshapes::detail::validation {

inline std::vector<Ball> unknown_values(std::size_t count) {
  std::vector<Ball> values(count, Ball::unknown());
  return values;
}

/// e − e_min at e_min, at the kinks and at e_max.
std::vector<Ball> critical_levels_of(const Calculator& source);

/// The true values, in a file's convention. Safe to share between threads.
class Reference {
 public:
  Reference(Convention convention, long digits);

  [[nodiscard]] const Convention& convention() const { return convention_; }
  /// Enough to compute with the values.
  [[nodiscard]] long bits() const { return 2 * recipe_.accuracy.bits() + 64; }

  /// One for each target, from one pass. Those that diverge there are not finite. Throws as the
  /// engine does.
  [[nodiscard]] std::vector<Ball> values(const Place& place, std::span<const Target> targets) const;
  [[nodiscard]] Ball value(const Place& place, const Target& target) const {
    return values(place, std::span(&target, 1)).front();
  }

  /// For a bin that holds e_min, what real emission gives above a cut at a tenth of it: less than
  /// any Monte Carlo without the virtual term would have. Else unknown.
  [[nodiscard]] Ball real_emission(const Place& place, const Target& target) const;

  /// Whether an edge of the bin is moved onto a delta function.
  [[nodiscard]] bool moves_an_edge(const Place& place) const;

  [[nodiscard]] Ball minimum(const Place& place) const;
  /// e − e_min at the abscissa x, for the shape and mass of the place.
  [[nodiscard]] Ball level(const Place& place, const Exact& x) const;
  /// The same at e_min, at the kinks and at e_max.
  [[nodiscard]] std::vector<Ball> critical_levels(const Place& place) const;

  /// A number just above e_min, by a vanishing part of `width`.
  [[nodiscard]] Exact above_minimum(const Place& place, const Exact& width) const;

 private:
  [[nodiscard]] std::shared_ptr<const Calculator> calculator(const Place& place,
                                                             long extra_digits = 0) const;
  /// Without the angular part.
  [[nodiscard]] std::shared_ptr<const Calculator> whole(const Place& place,
                                                        long extra_digits = 0) const;
  [[nodiscard]] std::shared_ptr<const Calculator> of_events(bool are_all, const Place& place,
                                                            long extra_digits) const;
  [[nodiscard]] Ball factor(const Target& target) const;

  /// The first-order terms, for both currents.
  [[nodiscard]] std::vector<PerCurrent<Ball>> coefficients(const Calculator& source,
                                                           const Place& place,
                                                           std::span<const Target> targets) const;
  [[nodiscard]] Ball cross_section(const CrossSectionKind& kind, const Place& place,
                                   const Target& target) const;
  [[nodiscard]] Ball orientation(const CrossSectionKind& kind, const Place& place,
                                 const Target& target) const;

  Convention convention_;
  Recipe recipe_;
  Axis axis_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::shared_ptr<const Calculator>> calculators_;
  Memo<std::string, std::unique_ptr<PhysicalCalculator>> in_angle_;  ///< by the shape of the cut
};

}  // namespace hqshapes::detail::validation
