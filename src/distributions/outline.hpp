#pragma once

#include <algorithm>
#include <vector>

#include "distributions/tracer.hpp"

namespace hqshapes::detail {

/// A stretch from x = `from` up to `to` on the thrust boundary, the edge w = 1 of a patch.
template <class T>
struct Stretch {
  const Patch<T>* patch;
  T from;
  T to;
  int direction;  ///< of x, when the stretch is followed with the higher ground on its left

  /// `direction`, as the plane of y and z sees it.
  [[nodiscard]] int sense() const { return direction * patch->orientation(); }
};

/// The boundary of the region where the height exceeds a level, less the parts that add nothing
/// to ∮ f dz: those on which z is constant, the collinear edge, where f = 0, and those that
/// neighbouring cells share.
template <class T>
struct Outline {
  std::vector<Arc<T>> arcs;
  std::vector<Stretch<T>> stretches;
};

template <class T>
class OutlineFinder {
 public:
  OutlineFinder(const Landscape<T>& landscape, T level, long spare_bits)
      : landscape_(landscape), level_(std::move(level)), spare_bits_(spare_bits) {}

  Outline<T> find(const std::vector<Cell<T>>& cells) && {
    for (const Cell<T>& cell : cells) add_cell(cell);
    add_thrust_boundary();
    return std::move(outline_);
  }

 private:
  using Crossings = std::vector<typename EdgeProfile<T>::Crossing>;

  /// A place on the thrust boundary where the higher ground begins or ends, on one side of it.
  struct Step {
    T x;
    int change;  ///< in the count: sides that are high, quark minus gluon
  };

  void add_cell(const Cell<T>& cell) {
    Tracer<T> tracer(landscape_, cell, level_, spare_bits_);
    for (std::size_t name = 0; name < cell.sides().size(); ++name) {
      const EdgeProfile<T>& profile = cell.sides()[name];
      const Crossings crossings = profile.crossings(level_);
      // Going anticlockwise, the outline turns inwards where the height falls.
      const bool anticlockwise = name == Cell<T>::bottom || name == Cell<T>::right;
      for (const auto& [position, rising] : crossings) {
        tracer.add_end(profile.side(), position, rising == anticlockwise);
      }
      if (name == Cell<T>::top && cell.patch().touches_rest()) {
        add_high_parts(cell.patch(), profile, crossings);
      }
    }
    tracer.trace(outline_.arcs);
  }

  void add_high_parts(const Patch<T>& patch, const EdgeProfile<T>& profile,
                      const Crossings& crossings) {
    const Side<T>& side = profile.side();
    std::vector<T> ends;
    if (profile.knots().front().height > level_) ends.push_back(side.from);
    for (const auto& crossing : crossings) ends.push_back(crossing.position);
    if (ends.size() % 2 == 1) ends.push_back(side.to);

    const int sign = patch.kind() == PatchKind::resting ? 1 : -1;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      steps_.insert(steps_.end(), {{ends[i], sign}, {ends[i + 1], -sign}});
    }
  }

  /// The patches on its two sides share x there, so only the parts where just one is high remain.
  void add_thrust_boundary() {
    const Patch<T>& quark_side = landscape_.patch(PatchKind::resting);
    std::ranges::sort(steps_, {}, &Step::x);
    int count = 0;
    for (std::size_t i = 0; i + 1 < steps_.size(); ++i) {
      count += steps_[i].change;
      if (count != 0 && steps_[i].x < steps_[i + 1].x) {
        outline_.stretches.push_back({&quark_side, steps_[i].x, steps_[i + 1].x, -count});
      }
    }
  }

  const Landscape<T>& landscape_;
  T level_;
  long spare_bits_;  ///< for the Tracer
  Outline<T> outline_;
  std::vector<Step> steps_;
};

}  // namespace hqshapes::detail
