#pragma once

#include <array>
#include <vector>

#include "distributions/edge_profile.hpp"

namespace hqshapes::detail {

/// A rectangle of a patch, x_from ≤ x ≤ x_to, with no extremum of the height inside. So every level
/// line in it runs from side to side, and the profiles of the sides find them all.
template <class T>
class Cell {
 public:
  /// Anticlockwise.
  enum SideName : std::size_t { bottom, right, top, left };

  Cell(const Landscape<T>& landscape, const Patch<T>& patch, const T& x_from, const T& x_to)
      : patch_(&patch), low_{x_from, T(0)}, high_{x_to, T(1)} {
    // Where the kinematics sets no finest scale, the shape still may.
    const MassConstants<T>& mass = patch.mass();
    const T finest = mass.is_zero ? T(1) : T(std::min(mass.m, mass.v));
    const T finest_x = patch.finest_x() > 0 ? patch.finest_x() : finest;
    const auto finest_w = [&](const T& x) { return mass.is_zero ? T(1) : patch.finest_w(x); };
    sides_.emplace_back(landscape, patch, Side<T>{x_axis, T(0), x_from, x_to}, finest_x);
    sides_.emplace_back(landscape, patch, Side<T>{w_axis, x_to, T(0), T(1)}, finest_w(x_to));
    sides_.emplace_back(landscape, patch, Side<T>{x_axis, T(1), x_from, x_to}, finest_x);
    sides_.emplace_back(landscape, patch, Side<T>{w_axis, x_from, T(0), T(1)}, finest_w(x_from));
  }

  [[nodiscard]] const Patch<T>& patch() const { return *patch_; }
  [[nodiscard]] const std::vector<EdgeProfile<T>>& sides() const { return sides_; }

  /// Strictly inside along that axis.
  [[nodiscard]] bool holds(std::size_t axis, const T& coordinate) const {
    return coordinate > low_[axis] && coordinate < high_[axis];
  }

 private:
  const Patch<T>* patch_;
  Point<T> low_;
  Point<T> high_;
  std::vector<EdgeProfile<T>> sides_;
};

}  // namespace hqshapes::detail
