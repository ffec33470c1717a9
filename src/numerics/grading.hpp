#pragma once

#include <algorithm>
#include <iterator>
#include <span>
#include <vector>

#include "numerics/panel.hpp"

namespace hqshapes::detail {

/// A place on a path, and how far from there the integrand is known to keep its character.
template <class T>
struct Milestone {
  T at;
  T reach;
  T noise;  ///< the relative rounding error of the integrand
};

/// The same path when the integrand is also singular at a distance `gap` from 0.
template <class T>
std::vector<Milestone<T>> graded_towards_zero(const std::vector<Milestone<T>>& marks,
                                              const T& gap) {
  std::vector<Milestone<T>> graded;
  for (Milestone<T> mark : marks) {
    while (!graded.empty() && graded.back().at + gap > 0 &&
           3 * (graded.back().at + gap) < mark.at) {
      const T at = 2 * graded.back().at + gap;
      graded.push_back({at, at + gap, graded.back().noise});
    }
    mark.reach = std::min(mark.reach, T(mark.at + gap));
    graded.push_back(std::move(mark));
  }
  return graded;
}

/// log₂(to/from), roughly, even if the two agree to more digits than a double has.
template <class T>
T octaves_between(const T& from, const T& to) {
  const T growth = (to - from) / from;
  return 16 * growth < 1 ? T(3 * growth / 2) : T(log2_size(T(1 + growth)));
}

/// Joins the gaps between rising, non-negative milestones into as few panels as is safe: no panel
/// may be so long that a feature of the size of some reach could hide between its nodes. Where the
/// reach is proportional to the position, logarithmic panels go much further.
template <class T>
void append_graded_panels(const std::vector<Milestone<T>>& marks, std::size_t tag, long goal_bits,
                          std::vector<Panel<T>>& panels) {
  constexpr int reaches_per_panel = 16;
  // A higher goal brings more nodes.
  const auto reaches_per_log_panel = static_cast<int>(std::clamp(goal_bits / 6, 32L, 128L));
  for (std::size_t first = 0; first + 1 < marks.size();) {
    const T& start = marks[first].at;
    std::size_t linear_end = first + 1;
    std::size_t log_end = first;
    T least = marks[first].reach;
    T least_relative = start > 0 ? T(least / start) : T(0);
    for (std::size_t last = first + 1; last < marks.size(); ++last) {
      const auto& mark = marks[last];
      least = std::min(least, mark.reach);
      least_relative = std::min({least_relative, T(mark.reach / mark.at), T(1)});
      const bool fits_linear = mark.at - start <= reaches_per_panel * least;
      const bool fits_log =
          start > 0 && octaves_between(start, mark.at) <= reaches_per_log_panel * least_relative;
      if (fits_linear) linear_end = last;
      if (fits_log) log_end = last;
      if (!fits_linear && !fits_log) break;
    }
    const std::size_t last = std::max(linear_end, log_end);
    T noise = marks[first].noise;
    for (std::size_t i = first; i <= last; ++i) noise = std::max(noise, marks[i].noise);
    const bool logarithmic =
        log_end > linear_end || (log_end == last && marks[last].at > 2 * start);
    panels.push_back({T(0), start, marks[last].at, logarithmic, noise, tag});
    first = last;
  }
}

/// Panels from `from` up to `to`, for an integrand whose scale is the distance from −`finest`.
template <class T>
std::vector<Panel<T>> panels_graded_from_zero(const T& from, const T& to, const T& finest,
                                              const T& noise, std::size_t tag, long goal_bits) {
  std::vector<Milestone<T>> marks;
  for (T at = from; at < to; at = 2 * at + finest) marks.push_back({at, (at + finest) / 2, noise});
  marks.push_back({to, (to + finest) / 2, noise});
  std::vector<Panel<T>> panels;
  append_graded_panels(marks, tag, goal_bits, panels);
  return panels;
}

/// append_graded_panels for a path whose reach may shrink towards a place other than 0, as at the
/// tip of a thin contour. Offsets then count from there, so that logarithmic panels can lead up to
/// it. The panels come in the order of the path.
template <class T>
void append_panels_about_tip(const std::vector<Milestone<T>>& marks, std::size_t tag,
                             long goal_bits, std::vector<Panel<T>>& panels) {
  constexpr int least_octaves = 32;
  const auto tip = std::ranges::min_element(marks, {}, &Milestone<T>::reach);
  const T length = marks.back().at - marks.front().at;
  // Positions near 0 would lose their digits to another origin.
  if (length > marks.front().at || ldexp(tip->reach, least_octaves) > length)
    return append_graded_panels(marks, tag, goal_bits, panels);

  const auto append_side = [&](auto from, auto to, int sign) {
    std::vector<Milestone<T>> side(from, to);
    for (Milestone<T>& mark : side) mark.at = abs(mark.at - tip->at);
    const auto first = std::ssize(panels);
    append_graded_panels(side, tag, goal_bits, panels);
    for (Panel<T>& panel : std::span(panels).subspan(first)) {
      panel.origin = tip->at;
      panel.near = sign * panel.near;
      panel.far = sign * panel.far;
    }
    if (sign < 0) std::reverse(panels.begin() + first, panels.end());
  };
  append_side(std::make_reverse_iterator(tip + 1), marks.rend(), -1);
  append_side(tip, marks.end(), 1);
}

/// Adapts a panel to an end at which the integrand is a series in some root of the distance. If
/// `root` is given the nodes are spaced in that. If it is 0, a run of logarithmic panels closes in
/// on the end, to within 2^-depth of the length.
template <class T>
void resolve_singular_end(std::vector<Panel<T>>& panels, std::size_t index, bool at_lower_end,
                          int root, long depth) {
  Panel<T> part = panels[index];
  const bool at_near_end = at_lower_end == (part.far > 0);
  const T length = at_near_end ? T(part.far - part.near) : T(part.near - part.far);
  part.origin += at_near_end ? part.near : part.far;
  part.far = length;
  part.root = std::max(root, 1);
  for (long halvings = 2; root == 0 && halvings < 3 * depth; halvings *= 3) {
    part.near = ldexp(length, -static_cast<int>(std::min(halvings, depth)));
    part.logarithmic = halvings > 2;
    panels.push_back(part);
    part.far = part.near;
  }
  part.near = 0;
  part.logarithmic = false;
  panels[index] = part;
}

}  // namespace hqshapes::detail
