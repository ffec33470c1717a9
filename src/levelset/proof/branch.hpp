#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "levelset/proof/region.hpp"

namespace hqshapes::detail::proof {

/// The level line as an analytic function u(t) near a point (t₀, u₀) that lies on it or close by.
/// t is the coordinate on `axis`, and u the other.
class Branch {
 public:
  Branch(const Region& region, std::size_t axis, Ball t0, Ball u0)
      : region_(region), axis_(axis), t0_(std::move(t0)), u0_(std::move(u0)) {}

  /// Each proves that for every complex t in a disc round t₀ the height has just one zero u(t) in a
  /// tube that holds (t₀, u₀), and encloses the height and the flux on that tube. The result is
  /// empty if the proof fails. Taylor models succeed on much larger discs; discs work at any
  /// precision.
  std::optional<HeightAndFlux<TaylorModel>> continue_by_models(const Disc& t);
  std::optional<HeightAndFlux<Disc>> continue_by_discs(const Disc& t);

  /// The height and the flux at (t, u(t)), for a real t in all the discs to which the branch has
  /// been continued.
  [[nodiscard]] HeightAndFlux<Disc> at(const Disc& t) const;

 private:
  /// All u within `radius` of the guide, a polynomial in (t − origin)/unit that approximates u(t).
  struct Tube {
    [[nodiscard]] Ball guide(const Ball& t) const;
    [[nodiscard]] bool holds(const Ball& t, const Ball& u) const;

    Ball origin;
    Ball unit;
    std::vector<Ball> coefficients;  ///< from the highest power down
    Ball radius;
    Ball rise;  ///< encloses ∂h/∂u in it
  };

  bool accept(Tube tube, const Disc& residual);
  [[nodiscard]] Ball height(const Ball& t, const Ball& u) const;
  [[nodiscard]] Ball solve(const Ball& t, const Tube& tube) const;

  const Region& region_;
  std::size_t axis_;
  Ball t0_;
  Ball u0_;
  std::optional<Tube> tube_;  ///< the first, which is the narrowest
};

}  // namespace hqshapes::detail::proof
