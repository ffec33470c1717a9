#pragma once

#include <map>
#include <memory>
#include <set>

#include "interpolation/request.hpp"
#include "interpolation/span.hpp"

namespace hqshapes::detail::interpolation {

/// The places in phase space that lie on one critical level: for each, its patch and on which of
/// its sides. They follow a level from one mass to the next.
using Places = std::set<int>;

/// The target at one mass.
struct Section {
  Section(const Target& target, const Mass& mass) : probe(target, mass) {}

  Probe probe;
  Ball origin;                 ///< the argument at e_min
  std::vector<Ball> levels;    ///< from e_min to e_max, where the target is not analytic
  std::vector<Places> places;  ///< of each but e_min

  /// Whether the same levels come in the same order.
  [[nodiscard]] bool is_like(const Section& other) const;
};

/// Makes sections, and keeps them.
class Sections {
 public:
  explicit Sections(const InterpolantRequest& request) : request_(request) {}

  /// At the mass origin + step, exactly. Throws AccuracyError after too many masses.
  const Section& at(double origin, const Wide& step = 0);
  /// The last double from `low` on that is like it, given one that is not.
  double last_like(double low, double unlike);
  /// Frees all sections.
  void forget() { kept_.clear(); }

 private:
  [[nodiscard]] std::unique_ptr<Section> make(const Exact& mass);
  /// Whether the level is one at which the target is analytic. The answer is kept for its places.
  bool is_idle(const Probe& probe, const std::vector<Ball>& levels, std::size_t index,
               const Places& places);

  const InterpolantRequest& request_;
  std::map<Exact, std::unique_ptr<Section>> kept_;
  Places idle_;
  std::set<Places> singular_;
  int made_ = 0;
};

}  // namespace hqshapes::detail::interpolation
