#pragma once

#include "levelset/topology/face_view.hpp"

namespace hqshapes::detail::topology {

/// Along a side of a face's patch, or a cut across it. On a regular box the height is monotonic and
/// the guards hold. The zones hold its extrema and the zeros of the guards.
class LineSearch final : public Search {
 public:
  /// For a cut, `side.inwards` is 0.
  LineSearch(const FaceView& view, const Side& side, const Interval& position)
      : Search(view.whole(place(side.along, unit_interval(), position))),
        view_(view),
        side_(side),
        is_level_(view.is_level_along(side)) {}

  [[nodiscard]] const Side& side() const { return side_; }

 private:
  [[nodiscard]] Finding examine(const Part& whole) const override;
  [[nodiscard]] Directions directions() const { return place(side_.along, true, false); }
  [[nodiscard]] Pair<Jet<Interval>> at_ends(const Part& part, const Directions& directions) const;
  [[nodiscard]] Finding examine_level(const PartInFace& part) const;
  [[nodiscard]] std::optional<Finding> examine_core(const PartInFace& part,
                                                    const Interval& height) const;
  [[nodiscard]] Finding examine_monotonic(const PartInFace& part) const;
  [[nodiscard]] std::optional<std::vector<Part>> close_in_on_guard(const PartInFace& part) const;
  [[nodiscard]] std::optional<std::vector<Part>> close_in(const Part& part,
                                                          const Interval& at_centre,
                                                          const Interval& over_box,
                                                          const Interval& derivative) const;

  const FaceView& view_;
  Side side_;
  bool is_level_;
};

/// The height at a corner of a face's patch, as one zone that sharpens.
class CornerSearch final : public Search {
 public:
  CornerSearch(const FaceView& view, Box corner)
      : Search(view.whole(std::move(corner))), view_(view) {}

 private:
  [[nodiscard]] Finding examine(const Part& whole) const override;

  const FaceView& view_;
};

}  // namespace hqshapes::detail::topology
