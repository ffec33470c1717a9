#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "numerics/memo.hpp"
#include "topology/topology.hpp"

namespace hqshapes::detail {

/// A topology as one arithmetic sees it: levels that its rounding cannot tell from a critical one
/// count as critical. The lists are in rising order.
class CriticalLevels {
 public:
  /// `rounding` is the relative error of a height.
  CriticalLevels(std::shared_ptr<const Topology> topology, long bits, Ball rounding)
      : topology_(std::move(topology)), bits_(bits), rounding_(std::move(rounding)) {}

  [[nodiscard]] const Topology& topology() const { return *topology_; }

  [[nodiscard]] const std::vector<Ball>& all() const;
  [[nodiscard]] std::vector<Ball> near(const Ball& level) const;
  [[nodiscard]] Ball highest() const;
  /// Outside the boxes that it gives, rounding cannot put a height on the wrong side of the level.
  [[nodiscard]] std::vector<Contacts> contacts(const Ball& level, long lost_bits = 0) const;
  /// Whether no critical level is within the rounding of this one, if that has lost more bits.
  [[nodiscard]] bool is_clear(const Ball& level, long lost_bits) const;

 private:
  /// The answers for all levels of a narrow band, well clear of the critical ones.
  struct Band {
    std::vector<Ball> near;
    std::vector<Contacts> contacts;
  };

  /// Null if the level has no such band.
  [[nodiscard]] const Band* band_of(const Ball& level) const;
  [[nodiscard]] std::vector<Ball> find_near(const Ball& level) const;
  [[nodiscard]] std::vector<Ball> blurred(std::vector<Interval> levels) const;

  std::shared_ptr<const Topology> topology_;
  long bits_;
  Ball rounding_;
  Memo<long, std::vector<Ball>> all_;
  Memo<std::uint64_t, std::optional<Band>> bands_;
};

}  // namespace hqshapes::detail
