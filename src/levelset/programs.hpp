#pragma once

#include <memory>

#include "levelset/integrand.hpp"
#include "levelset/observable.hpp"
#include "program/derivatives.hpp"

namespace hqshapes::detail {

/// Moments come in blocks of consecutive orders, which cost about twice as much as one.
inline constexpr int orders_per_block = 5;

/// Names a program that the contour method runs. Its first inputs are x and w, and the third is
/// the level. A sampled function comes as inputs too: its gradient, or for `moments` its value.
struct ProgramKey {
  enum class Kind {
    value,     ///< of a function
    slope,     ///< its value and its gradient
    residual,  ///< its value less the level
    finest,    ///< the two of PatchFacts
    /// The last three outputs of the next two are for Newton's method: the slope across the axis,
    /// the residual, and that slope times the coordinate across the axis.
    newton,
    /// Per unit of the axis, on a line whose height rises across it: the two densities times the
    /// level, which keeps them in range at a tiny one, and the two forms.
    on_arc,
    on_side,        ///< two zeros, and the two forms per unit of the axis
    finest_on_arc,  ///< as the integrand says; zero if it says nothing
    finest_on_side,
    moments  ///< the two densities times each power of the height, from `order` on
  };

  Kind kind;
  PatchId patch = 0;
  FunctionId function = 0;
  std::size_t axis = x_axis;
  int order = 0;  ///< for `finest_on_side`, the position of the side
  bool has_forms = true;
  /// If set, the values are followed by a bound on the rounding of each, in epsilons.
  std::optional<Rounding> bounds = std::nullopt;
  int orders = orders_per_block;  ///< of `moments`; the rest of the block is zero

  friend bool operator<(const ProgramKey& a, const ProgramKey& b) {
    const auto members = [](const ProgramKey& key) {
      return std::tie(key.kind, key.patch, key.function, key.axis, key.order, key.has_forms,
                      key.bounds, key.orders);
    };
    return members(a) < members(b);
  }
};

/// The number of the outputs for Newton's method.
inline constexpr std::size_t newton_outputs = 3;

/// Joins the functions of an observable and of an integrand into programs, each when it is first
/// needed, so that the kinematics they share is computed once. Safe to share between threads.
class Programs {
 public:
  /// The integrand may be null if only the first kinds, up to `newton`, are asked for.
  Programs(const Observable& observable, const Integrand* integrand)
      : observable_(observable), integrand_(integrand) {}

  [[nodiscard]] const Observable& observable() const { return observable_; }

  [[nodiscard]] const Program& operator[](const ProgramKey& key) const;

 private:
  class Builder;

  const Observable& observable_;
  const Integrand* integrand_;
  Memo<ProgramKey, std::unique_ptr<const Program>> programs_;
};

}  // namespace hqshapes::detail
