#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "levelset/level_set.hpp"
#include "levelset/topology/topology.hpp"
#include "numerics/memo.hpp"

namespace hqshapes::detail {

/// A topology as one arithmetic sees it: levels that its rounding cannot tell from a critical one
/// count as critical. The lists are in rising order.
class CriticalLevels {
 public:
  /// `rounding` is the relative error of a height.
  CriticalLevels(const Topology& topology, long bits, Ball rounding)
      : topology_(topology), bits_(bits), rounding_(std::move(rounding)) {}

  [[nodiscard]] const std::vector<Ball>& all() const;
  [[nodiscard]] std::vector<Ball> near(const Ball& level) const;
  [[nodiscard]] Ball highest() const;
  [[nodiscard]] Placement place(const Ball& level) const;
  /// Outside the boxes that it gives, rounding cannot put a height on the wrong side of the level.
  [[nodiscard]] std::vector<Contacts> contacts(const Ball& level, long lost_bits = 0) const;
  /// Whether no critical level is within the rounding of this one, if that has lost more bits.
  [[nodiscard]] bool is_clear(const Ball& level, long lost_bits) const;

 private:
  [[nodiscard]] std::vector<Ball> blurred(std::vector<Interval> levels) const;

  const Topology& topology_;
  long bits_;
  Ball rounding_;
  Memo<long, std::vector<Ball>> all_;
};

}  // namespace hqshapes::detail
