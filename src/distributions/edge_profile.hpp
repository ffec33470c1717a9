#pragma once

#include <algorithm>
#include <vector>

#include "distributions/landscape.hpp"
#include "numerics/root.hpp"

namespace hqshapes::detail {

/// A side of a cell: coordinate `along` runs from `from` up to `to`, and the other is `fixed`.
template <class T>
struct Side {
  std::size_t along;
  T fixed;
  T from;
  T to;

  [[nodiscard]] Point<T> point(const T& position) const {
    return along == x_axis ? Point<T>{position, fixed} : Point<T>{fixed, position};
  }
};

/// Positions from `from` to `to` that sample every scale down to `finest`.
template <class T>
std::vector<T> sample_positions(const T& from, const T& to, const T& finest) {
  constexpr int uniform_samples = 24;
  const T step = (to - from) / uniform_samples;
  std::vector<T> positions{to};
  for (int i = uniform_samples - 1; i >= 3; --i) positions.push_back(from + i * step);
  const T closest = std::min(T(finest + from), T(to - from)) / 64;
  for (T offset = 2 * step; offset > closest; offset = 2 * offset / 3) {
    positions.push_back(from + offset);
  }
  positions.push_back(from);
  std::ranges::reverse(positions);
  return positions;
}

/// The height along one side of a cell, cut at its extrema into monotonic stretches.
template <class T>
class EdgeProfile {
 public:
  struct Knot {
    T position;
    T height;
    bool is_critical;  ///< an end or an extremum: level lines change their topology there
  };

  /// Where the height passes a level.
  struct Crossing {
    T position;
    bool rising;
  };

  EdgeProfile(const Landscape<T>& landscape, const Patch<T>& patch, Side<T> side, const T& finest)
      : landscape_(&landscape), patch_(&patch), side_(std::move(side)) {
    std::vector<Probe<T>> slopes;
    for (const T& position : sample_positions(side_.from, side_.to, finest)) {
      const Slope<T> here = slope_at(position);
      if (!isfinite(here.height)) throw AccuracyError("the shape is not finite on an edge");
      knots_.push_back({position, here.height, position == side_.from || position == side_.to});
      slopes.push_back({position, significant_slope(here, position)});
    }
    look_into_dips(slopes);
    add_extrema(slopes);
    std::ranges::sort(knots_, {}, &Knot::position);
  }

  [[nodiscard]] const Side<T>& side() const { return side_; }
  [[nodiscard]] const std::vector<Knot>& knots() const { return knots_; }

  /// In order of position.
  [[nodiscard]] std::vector<Crossing> crossings(const T& level) const {
    const auto residual = [&](const T& at) {
      return T(landscape_->height(*patch_, side_.point(at)) - level);
    };
    std::vector<Crossing> found;
    for (std::size_t i = 1; i < knots_.size(); ++i) {
      const Knot& low = knots_[i - 1];
      const Knot& high = knots_[i];
      if ((low.height > level) == (high.height > level)) continue;
      const auto root = find_root<T>(residual, {low.position, low.height - level},
                                     {high.position, high.height - level}, epsilon<T>() * level);
      found.push_back({root.value, high.height > level});
    }
    return found;
  }

 private:
  [[nodiscard]] Slope<T> slope_at(const T& position) const {
    return landscape_->slope(*patch_, side_.point(position));
  }

  /// The slope along the side, or zero if it is lost in rounding.
  [[nodiscard]] T significant_slope(const Slope<T>& here, const T& position) const {
    const T& slope = here.gradient[side_.along];
    const T scale = natural_scales(*patch_, side_.point(position))[side_.along];
    return abs(slope) * scale > 16 * landscape_->rounding() * abs(here.height) ? slope : T(0);
  }

  /// Two extrema that are closer than the samples show only as a dip in the slope. Follows each
  /// dip down, and adds a sample if the slope changes sign at the bottom.
  void look_into_dips(std::vector<Probe<T>>& slopes) const {
    const std::size_t count = slopes.size();
    for (std::size_t i = 1; i + 1 < count; ++i) {
      std::array<Probe<T>, 3> dip{slopes[i - 1], slopes[i], slopes[i + 1]};
      if (dip[0].value / dip[1].value > 1 && dip[2].value / dip[1].value > 1 && dip[1].value != 0 &&
          descend(dip)) {
        slopes.push_back(dip[1]);
      }
    }
    std::ranges::sort(slopes, {}, &Probe<T>::at);
  }

  bool descend(std::array<Probe<T>, 3>& dip) const {
    auto& [left, middle, right] = dip;
    for (long iteration = 0; iteration < precision_bits<T>(); ++iteration) {
      const T rise = std::max(abs(left.value), abs(right.value)) - abs(middle.value);
      if (!(8 * rise > abs(middle.value))) return false;
      const bool go_left = middle.at - left.at > right.at - middle.at;
      const T at = (middle.at + (go_left ? left : right).at) / 2;
      Probe<T> probe{at, significant_slope(slope_at(at), at)};
      const T ratio = probe.value / middle.value;
      if (ratio < 1) std::swap(probe, middle);
      if (ratio <= 0) return ratio < 0;
      (probe.at < middle.at ? left : right) = probe;
    }
    return false;
  }

  void add_extrema(const std::vector<Probe<T>>& slopes) {
    const auto slope = [this](const T& at) { return significant_slope(slope_at(at), at); };
    const Probe<T>* last = nullptr;
    for (const Probe<T>& probe : slopes) {
      if (probe.value == 0) continue;
      if (last != nullptr && (last->value > 0) != (probe.value > 0)) {
        const T position = find_root<T>(slope, *last, probe).value;
        knots_.push_back({position, slope_at(position).height, true});
      }
      last = &probe;
    }
  }

  const Landscape<T>* landscape_;
  const Patch<T>* patch_;
  Side<T> side_;
  std::vector<Knot> knots_;
};

}  // namespace hqshapes::detail
