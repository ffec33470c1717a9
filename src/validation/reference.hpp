#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <span>

#include "engine/calculator.hpp"
#include "validation/request.hpp"

namespace hqshapes::detail::validation {

/// Where a row lies. The abscissae are in the file's scale.
struct Place {
  Shape shape;
  Exact mass;
  bool is_velocity = false;
  Exact x = {};  ///< a point, the centre of a bin, or the order of a moment
  Exact low = {};
  Exact high = {};
  Exact edge_blur = {};  ///< an edge that is this close to e_min is e_min

  [[nodiscard]] bool has_bin() const { return low < high; }
  /// Throws InputError if it is out of range.
  [[nodiscard]] Mass quark_mass() const {
    return is_velocity ? Mass::from_velocity(mass) : Mass(mass);
  }
};

inline std::vector<Ball> unknown_values(std::size_t count) {
  std::vector<Ball> values(count, Ball::unknown());
  return values;
}

/// The true values, in a file's convention. Safe to share between threads.
class Reference {
 public:
  Reference(const Convention& convention, long digits);

  [[nodiscard]] const Convention& convention() const { return convention_; }
  /// Enough to compute with the values.
  [[nodiscard]] long bits() const { return 2 * recipe_.accuracy.bits() + 64; }

  /// One for each target, from one pass. Those that diverge there are not finite. Throws as the
  /// engine does.
  [[nodiscard]] std::vector<Ball> values(const Place& place, std::span<const Target> targets) const;
  [[nodiscard]] Ball value(const Place& place, const Target& target) const {
    return values(place, std::span(&target, 1)).front();
  }

  /// A number just above e_min, by a vanishing part of `width`.
  [[nodiscard]] Exact above_minimum(const Place& place, const Exact& width) const;

 private:
  [[nodiscard]] std::shared_ptr<const Calculator> calculator(const Place& place) const;
  [[nodiscard]] Abscissa abscissa(const Exact& x) const;
  [[nodiscard]] PerCurrent<Ball> bin(const Calculator& source, const Place& place,
                                     Binning binning) const;

  Convention convention_;
  Recipe recipe_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::shared_ptr<const Calculator>> calculators_;
};

}  // namespace hqshapes::detail::validation
