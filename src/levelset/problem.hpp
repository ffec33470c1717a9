#pragma once

#include <memory>
#include <vector>

#include "levelset/integration/bands.hpp"
#include "levelset/programs.hpp"
#include "levelset/topology/topology.hpp"

namespace hqshapes::detail {

/// An observable and an integrand, with all that the arithmetics share: the topology, the programs,
/// and the contours that are stored for bands of levels. Safe to share between threads.
class Problem {
 public:
  /// Several integrands may share the topology of one observable.
  Problem(std::shared_ptr<const Topology> topology, std::unique_ptr<const Integrand> integrand)
      : topology_(std::move(topology)), integrand_(std::move(integrand)) {
    for (const auto& [patch, facts] : observable().patches()) {
      for (const Border& border : integrand_->borders(patch)) borders_.push_back(border);
    }
  }

  [[nodiscard]] const Observable& observable() const { return topology_->observable(); }
  [[nodiscard]] const Integrand& integrand() const { return *integrand_; }
  [[nodiscard]] const Topology& topology() const { return *topology_; }
  [[nodiscard]] const Programs& programs() const { return programs_; }
  [[nodiscard]] const std::vector<Border>& borders() const { return borders_; }
  [[nodiscard]] const Bands& bands() const { return bands_; }

 private:
  std::shared_ptr<const Topology> topology_;
  std::unique_ptr<const Integrand> integrand_;
  std::vector<Border> borders_;
  Programs programs_{observable(), integrand_.get()};
  Bands bands_{*this};
};

}  // namespace hqshapes::detail
