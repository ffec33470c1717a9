#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "levelset/integration/store_contour.hpp"
#include "levelset/level_set.hpp"

namespace hqshapes::detail {

/// What holds for all levels of a narrow band that is well clear of the critical ones.
struct Band {
  Placement placement;
  std::vector<Contacts> contacts;  ///< found to the precision of a double
  std::optional<StoredContour> contour;
};

/// Cuts each octave of levels into eight bands, and halves those that come near a critical level.
/// The band of a level depends on nothing else, so results do not depend on the order of the
/// questions. Safe to share between threads.
class Bands {
 public:
  explicit Bands(const Problem& problem);

  /// Null if the level is too close to a critical one, or too far from 1 for doubles.
  [[nodiscard]] const Band* of(const Ball& level) const;

  [[nodiscard]] bool uses_lanes() const { return uses_lanes_; }
  [[nodiscard]] const RoundingProbe& rounding_probe() const { return probe_; }

 private:
  struct Entry {
    std::optional<Band> band;
    bool is_halved = false;
    int failures = 0;  ///< to store its contour or that of a wider band, for being too wide
  };

  [[nodiscard]] Entry make(double centre, double half_width, int failures) const;

  const Problem& problem_;
  bool uses_lanes_;
  Functions<double> functions_;
  RoundingProbe probe_;
  Memo<std::uint64_t, Entry> entries_;
};

}  // namespace hqshapes::detail
