#pragma once

#include <functional>

#include "levelset/topology/equations.hpp"
#include "levelset/topology/face_view.hpp"

namespace hqshapes::detail::topology {

/// A search of a whole patch for the points of a face at which two equations hold.
class AreaSearch : public Search {
 protected:
  /// `own_guards` are those that vanish at such points.
  AreaSearch(const FaceView& view, GuardSet own_guards);

  /// The two equations on one box, and an enclosure of the height at their common zeros.
  struct System {
    Pair<Equation> equations;
    Interval height;
    Interval height_at_centre;
  };

  [[nodiscard]] const FaceView& view() const { return view_; }
  [[nodiscard]] virtual System system_on(const Part& part) const = 0;
  /// Whether the height is constant on any curve along which both equations hold.
  [[nodiscard]] virtual bool seeks_extrema() const { return true; }
  /// The part, unless it lies outside the face or one of the own guards holds throughout.
  [[nodiscard]] std::optional<PartInFace> candidate(const Part& part) const;
  /// Excludes the zeros, or closes in on them by Newton's method, or cuts the box.
  [[nodiscard]] Finding isolate(const Part& part, const System& system, std::size_t axis) const;
  /// Cuts the box, unless it needs more precision or the height is constant on a curve of zeros.
  [[nodiscard]] Finding subdivide(const Part& part, const System& system, std::size_t axis) const;
  /// The axis along which the open guards vary most. `votes` are the spreads of further functions.
  [[nodiscard]] std::size_t axis_to_cut(const PartInFace& part,
                                        std::vector<Pair<Interval>> votes) const;
  /// How much a function varies on the box along each axis, roughly. This only steers the cuts.
  [[nodiscard]] Pair<Interval> spread_of(FunctionId f, const Pair<Interval>& gradient,
                                         const Part& part) const;
  [[nodiscard]] GuardSet other_guards(const Part& part) const {
    return part.open_guards & ~own_guards_;
  }

 private:
  [[nodiscard]] std::optional<std::pair<Interval, Box>> height_if_flat(const Part& part,
                                                                       const System& system) const;
  [[nodiscard]] std::optional<System> system_on_curve(Part& line, std::size_t equation,
                                                      std::size_t axis,
                                                      const Interval& resolution) const;

  const FaceView& view_;
  GuardSet own_guards_;
};

/// Where the gradient of the height vanishes: peaks, pits and saddles.
class StationarySearch final : public AreaSearch {
 public:
  explicit StationarySearch(const FaceView& view) : AreaSearch(view, 0) {}

 private:
  [[nodiscard]] Finding examine(const Part& whole) const override;
  [[nodiscard]] System system_on(const Part& part) const override;
  [[nodiscard]] static System system_of(const Expansion& core, Interval height,
                                        Interval height_at_centre);
  [[nodiscard]] bool rises_along_ridge(const Part& part) const;
  [[nodiscard]] std::size_t axis_for_exponents(const PartInFace& part) const;
};

/// Along the curve of one guard. For `tangencies` the zones hold the points where a level line
/// touches it. For `crossings` the rest of the curve is kept too, in regular boxes on which
/// Newton's method finds the crossing of any level.
class GuardSearch final : public AreaSearch {
 public:
  enum class Target { tangencies, crossings };

  GuardSearch(const FaceView& view, std::size_t guard, Target target)
      : AreaSearch(view, only(guard)), guard_(guard), target_(target) {}

  [[nodiscard]] std::size_t guard() const { return guard_; }

 private:
  [[nodiscard]] Finding examine(const Part& whole) const override;
  [[nodiscard]] System system_on(const Part& part) const override;
  [[nodiscard]] FunctionId height_on(const Part& part) const;
  [[nodiscard]] static System system_of(const Box& box, const Expansion& guard,
                                        const Expansion& height);

  std::size_t guard_;
  Target target_;
};

/// Where the curves of two guards meet.
class JunctionSearch final : public AreaSearch {
 public:
  JunctionSearch(const FaceView& view, const Pair<std::size_t>& guards)
      : AreaSearch(view, only(guards[0]) | only(guards[1])), guards_(guards) {}

  [[nodiscard]] const Pair<std::size_t>& guards() const { return guards_; }

 private:
  [[nodiscard]] Finding examine(const Part& whole) const override;
  [[nodiscard]] System system_on(const Part& part) const override;
  [[nodiscard]] bool seeks_extrema() const override { return false; }
  [[nodiscard]] System system_of(const Part& part, const Expansion& first,
                                 const Expansion& second) const;

  Pair<std::size_t> guards_;
};

}  // namespace hqshapes::detail::topology
