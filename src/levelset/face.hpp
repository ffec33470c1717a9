#pragma once

#include <optional>
#include <vector>

#include "numerics/axes.hpp"

namespace hqshapes::detail {

/// Names one of the unit squares (x, w) that together make the domain of an observable.
using PatchId = int;

/// Names one of the analytic functions of an observable.
using FunctionId = int;

/// (x, w) in a patch, or a vector with those components.
template <class T>
using Point = Pair<T>;

/// The condition that a function is positive. The curve where it vanishes is a kink of the
/// observable, or a jump.
struct Guard {
  FunctionId function;
  /// Set if the observable may jump there: a function that is 1 on the curve, and more where the
  /// guard holds. So the curve can be followed as any level line is.
  std::optional<FunctionId> jump = std::nullopt;
  /// Another function that on the curve is the height of this face, such as that beyond a kink.
  std::optional<FunctionId> beyond = std::nullopt;

  friend bool operator==(const Guard&, const Guard&) = default;
};

/// A height that is weight · profile + rest, where the profile is a function of `across` alone. If
/// the weight is nearly constant and the rest small, it has a ridge that is nearly level.
struct Ridge {
  FunctionId across;
  FunctionId weight;
  FunctionId profile;
  FunctionId rest;
};

/// The part of a patch in which all the guards hold. There the observable is one analytic function,
/// the height. The faces of a patch do not overlap, and outside them all the height is zero.
struct Face {
  PatchId patch;
  FunctionId height = 0;
  std::vector<Guard> guards = {};
  bool is_plateau = false;  ///< the height is constant
  FunctionId probe = 0;     ///< of a plateau: a function that is not, by which to find its rim
  /// If set, the height is a function of this one whose derivative is never zero. So the two have
  /// the same stationary points, and this one may be smooth where the height is a root.
  std::optional<FunctionId> core = std::nullopt;
  std::optional<Ridge> ridge = std::nullopt;
  /// If set, the densities are multiplied by this function, which may jump on any guard. They then
  /// have no form, so only the integrals on a level exist. In a patch, faces with the same `height`
  /// have the same weight.
  std::optional<FunctionId> weight = std::nullopt;
};

/// A side of a patch: the line on which the coordinate across `along` is `position`, 0 or 1.
struct PatchSide {
  PatchId patch;
  std::size_t along;
  int position;

  /// Of `along`, anticlockwise.
  [[nodiscard]] int direction() const { return (along == x_axis) == (position == 0) ? 1 : -1; }

  friend bool operator==(const PatchSide&, const PatchSide&) = default;
};

}  // namespace hqshapes::detail
