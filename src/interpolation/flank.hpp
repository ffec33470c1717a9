#pragma once

#include <map>
#include <optional>

#include "interpolation/asymptote.hpp"
#include "interpolation/probe.hpp"

namespace hqshapes::detail::interpolation {

/// One quantity on one flank at one mass, as a function of u. The point is at the level plus
/// u · stride, and the stride is negative on the lower side.
class Flank {
 public:
  /// No u below `floor` will be asked for. Samples are a good deal better than the tolerance.
  Flank(const Probe& probe, Ball level, Ball stride, Wide floor, double tolerance);

  [[nodiscard]] Wide distance(const Wide& u) const { return u * width_; }
  [[nodiscard]] Sample at(const Wide& u);
  /// Down to this many octaves below 1, the numbers of a formula can make structure beside e_min.
  /// It is 0 for other flanks, and if they are all of moderate size.
  [[nodiscard]] long structured_depth() const;
  /// For people: "e - e_min = 0.12, m = 0.2".
  [[nodiscard]] std::string place(const Wide& u) const;

 private:
  [[nodiscard]] Ball level_at(const Wide& u) const;
  [[nodiscard]] Sample measure(const Wide& u, long bits) const;
  [[nodiscard]] std::optional<Asymptote> find_asymptote() const;

  const Probe* probe_;
  Ball level_;
  Ball stride_;
  Wide width_;
  Wide floor_;
  double tolerance_;
  std::map<Wide, Sample> samples_;
  std::optional<std::optional<Asymptote>> asymptote_;  ///< once it has been looked for
};

/// The bits of a relative error.
inline long bits_of(double tolerance) {
  return std::lround(std::ceil(-std::log2(tolerance)));
}

}  // namespace hqshapes::detail::interpolation
