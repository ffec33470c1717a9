#pragma once

#include <algorithm>
#include <vector>

#include "levelset/functions.hpp"
#include "numerics/root.hpp"

namespace hqshapes::detail {

/// Across a patch, along one coordinate. The other is `fixed`.
template <class T>
struct Line {
  std::size_t along;
  T fixed;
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

/// The height along one line, cut at its extrema into monotonic stretches.
template <class T>
class EdgeProfile {
 public:
  struct Knot {
    T position;
    T height;
    bool is_critical;  ///< an end or an extremum: level lines change their topology there
  };

  EdgeProfile(const FaceFunction<T>& function, Line<T> line, const T& finest)
      : function_(function), line_(std::move(line)) {
    std::vector<Probe<T>> slopes;
    for (const T& position : sample_positions(T(0), T(1), finest)) {
      const Slope<T> here = slope_at(position);
      if (!isfinite(here.height)) throw AccuracyError("the shape is not finite on an edge");
      knots_.push_back({position, here.height, position == 0 || position == 1});
      slopes.push_back({position, significant_slope(here, position)});
    }
    look_into_dips(slopes);
    add_extrema(slopes);
    std::ranges::sort(knots_, {}, &Knot::position);
  }

  [[nodiscard]] const Line<T>& line() const { return line_; }
  [[nodiscard]] const std::vector<Knot>& knots() const { return knots_; }

 private:
  [[nodiscard]] Slope<T> slope_at(const T& position) const {
    return function_.slope(place(line_.along, position, line_.fixed));
  }

  /// The slope along the side, or zero if it is lost in rounding.
  [[nodiscard]] T significant_slope(const Slope<T>& here, const T& position) const {
    const T& slope = here.gradient[line_.along];
    const T scale = function_.scales(place(line_.along, position, line_.fixed))[line_.along];
    return abs(slope) * scale > 16 * function_.all().rounding() * abs(here.height) ? slope : T(0);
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

  const FaceFunction<T>& function_;
  Line<T> line_;
  std::vector<Knot> knots_;
};

}  // namespace hqshapes::detail
