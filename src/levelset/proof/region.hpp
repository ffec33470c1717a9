#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "levelset/integrand.hpp"
#include "levelset/observable.hpp"
#include "levelset/proof/strict_dual.hpp"
#include "numerics/axes.hpp"

namespace hqshapes::detail::proof {

template <class T>
const T& partial(const Dual<T>& f, std::size_t axis) {
  return axis == x_axis ? f.dx : f.dw;
}

/// The integrand at a point: d(form) = density dx dw.
template <class T>
struct FluxAt {
  Pair<T> density;
  Pair<Pair<T>> form;  ///< the coefficients of dx and dw
  Pair<T> closure;     ///< the gradient of the function of Integrand::Closure
};

template <class T>
struct HeightAndFlux {
  Dual<T> height;
  FluxAt<T> flux;
};

/// One function on one patch, as the proof sees it: the height less the level, or a guard.
/// Every result encloses the values at all points of its argument.
template <class T>
class EnclosedFunction {
 public:
  EnclosedFunction() = default;
  EnclosedFunction(const EnclosedFunction&) = delete;
  EnclosedFunction& operator=(const EnclosedFunction&) = delete;
  virtual ~EnclosedFunction() = default;

  [[nodiscard]] virtual T height(const Pair<T>& at) const = 0;
  [[nodiscard]] virtual Dual<T> slope(const Pair<T>& at) const = 0;
  [[nodiscard]] virtual FluxAt<T> flux(const Pair<T>& at) const = 0;
  [[nodiscard]] virtual HeightAndFlux<T> height_and_flux(const Pair<T>& at) const = 0;
};

/// The same function in each arithmetic. The superlevel set is where it and its conditions are
/// positive.
struct Region {
  std::unique_ptr<const EnclosedFunction<Interval>> on_intervals;
  std::unique_ptr<const EnclosedFunction<Disc>> on_discs;
  std::unique_ptr<const EnclosedFunction<TaylorModel>> on_models;

  std::vector<std::shared_ptr<const Region>> conditions = {};
  /// It is a guard, whose zeros bound the superlevel set but add nothing to F.
  bool is_jump = false;
  PatchId patch = 0;
  bool starts_at_zero = false;        ///< as in PatchFacts
  std::vector<PatchSide> sides = {};  ///< as in Integrand::Closure
};

/// One for each face, and one for each of its guards with a jump, at the current precision.
std::vector<Region> make_regions(const Observable& observable, const Integrand& integrand,
                                 const Ball& level);

}  // namespace hqshapes::detail::proof
