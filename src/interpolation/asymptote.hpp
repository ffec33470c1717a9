#pragma once

#include <optional>
#include <vector>

#include "interpolation/span.hpp"

namespace hqshapes::detail::interpolation {

struct Sample {
  Wide value;
  Wide error;  ///< absolute
};

/// u^power times a polynomial in log u of degree 2 at most, which a quantity becomes as u → 0.
/// Doubles reach down to 1e-324, and the engine is slow there.
class Asymptote {
 public:
  /// The quantity at u = 2^−depth.
  struct Rung {
    Wide depth;
    Wide value;
  };

  /// The simplest that passes through the last few rungs, and whose next term stays below the
  /// tolerance down to u = `floor`. The rungs descend.
  static std::optional<Asymptote> through(const std::vector<Rung>& rungs, const Wide& floor,
                                          double tolerance);

  [[nodiscard]] Wide power() const { return power_; }
  /// It holds for u up to this.
  [[nodiscard]] Wide reach() const { return exp2(-depths_.back()); }
  [[nodiscard]] Sample at(const Wide& u) const;

 private:
  Asymptote(const std::vector<Rung>& rungs, const Wide& power, std::size_t degree);

  Wide power_;
  std::vector<Wide> depths_;       ///< the deepest first
  std::vector<Wide> differences_;  ///< Newton's; the last one only gives the error
};

}  // namespace hqshapes::detail::interpolation
