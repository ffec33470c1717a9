#pragma once

#include <array>
#include <span>

#include "scalar/lanes.hpp"

namespace hqshapes::detail {

/// The four sums that a rule makes of one integrand: its value, its size, and what the two null
/// rules give. They are kept in the LaneScope of their making, and added to from scopes inside it.
class LaneSums {
 public:
  /// `weights` are those of the rule and of the null rules, which are left out unless asked for.
  void add(const Lanes& values, const std::array<Lanes, 3>& weights, bool has_null_rules) {
    if (values.format().is_double()) {
      const auto rows = [&](std::size_t i) { return weights[i].source().rows; };
      const std::array<double, 4> sums = LaneScope::current().kernels.doubles.weighted_sums(
          values.source().rows, {rows(0), rows(1), rows(2)}, LaneScope::current().groups);
      for (std::size_t k = 0; k < sums.size(); ++k) doubles_[k] += sums[k];
      return;
    }
    const Lanes terms = weights[0] * values;
    add_to(0, terms);
    for (std::size_t k = 1; has_null_rules && k < 3; ++k) add_to(k + 1, weights[k] * values);
    // The size needs few digits.
    const PrecisionScope rough(LaneFormat().bits());
    add_to(1, abs(terms));
  }

  /// Comes first, in the scope that is to keep the sums.
  void prepare() {
    const LaneFormat format = LaneFormat::present();
    is_double_ = format.is_double();
    for (std::size_t k = 0; !is_double_ && k < wide_.size(); ++k) {
      wide_[k] = Lanes::blank(
          k == 1 ? LaneFormat::for_bits(LaneFormat().bits(), LaneScope::current().range) : format,
          true);
    }
  }

  template <class T>
  [[nodiscard]] T sum(std::size_t k) const {
    if (is_double_ || !is_started_[k]) return T(doubles_[k]);
    const PrecisionScope scope(k == 1 ? LaneFormat().bits() : PrecisionScope::bits());
    return wide_[k].sum_of_lanes().at<T>(0);
  }

 private:
  void add_to(std::size_t k, const Lanes& terms) {
    const Lanes part = terms.sum_of_groups();
    wide_[k].assign(std::exchange(is_started_[k], true) ? wide_[k] + part : part);
  }

  bool is_double_ = true;
  std::array<double, 4> doubles_{};
  std::array<Lanes, 4> wide_;
  std::array<bool, 4> is_started_{};
};

}  // namespace hqshapes::detail
