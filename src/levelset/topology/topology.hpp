#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "levelset/observable.hpp"
#include "numerics/box.hpp"

namespace hqshapes::detail {

/// A stretch of a side of a patch, or of a cut across it, on which the height is monotonic.
struct Bracket {
  const Box* box;
  std::size_t along;
  int inwards;  ///< the direction of the other coordinate into the patch; 0 on a cut
};

/// A box in which the curve of a guard crosses the level line once or never, and on which Newton's
/// method contracts.
struct GuardBox {
  const Box* box;
  std::size_t guard;
  bool is_from_beyond = false;  ///< it does so for the height on the far side of the kink
};

/// A point above the level at which the curve of a guard with a jump may begin or end.
struct Vertex {
  const Box* box;  ///< tiny, unless the vertex is only a place at which to open a closed curve
  std::size_t guard;
  std::optional<Bracket> side = std::nullopt;             ///< that the curve meets there
  std::optional<std::size_t> other_guard = std::nullopt;  ///< or that
};

/// All the places where the boundary of the part of a face above a level can have a corner. Every
/// closed piece of that boundary has one too.
struct Contacts {
  const Face* face;
  std::vector<Bracket> brackets = {};
  std::vector<GuardBox> guard_boxes = {};
  std::vector<Vertex> vertices = {};
};

/// An interval that holds the heights of all critical points in one box of one face.
struct CriticalLevel {
  Interval height;
  const Face* face;  ///< this and the box are null if the level comes from samples
  const Box* box;
};

/// Where the level lines of an observable can end, and at which levels that changes. Levels
/// are values of e − e_min, and `bits` says how closely two must agree to count as one. Safe to
/// share between threads. Questions throw AccuracyError if they take too many steps.
class Topology {
 public:
  Topology() = default;
  Topology(const Topology&) = delete;
  Topology& operator=(const Topology&) = delete;
  virtual ~Topology() = default;

  [[nodiscard]] virtual const Observable& observable() const = 0;
  /// For any level in a narrow interval that holds no critical one.
  [[nodiscard]] virtual std::vector<Contacts> contacts(const Interval& level, long bits) const = 0;
  /// All that are positive, in any order.
  [[nodiscard]] virtual std::vector<CriticalLevel> critical_levels(long bits) const = 0;
  /// Those close to a level, each narrow against its distance, and at least the highest of the
  /// rest.
  [[nodiscard]] virtual std::vector<Interval> critical_levels_near(const Interval& level,
                                                                   long bits) const = 0;
  [[nodiscard]] virtual Interval highest_level(long bits) const = 0;
  /// The sign of a guard, of a face that `contacts` gave, at a point of a side. It is 0 if the
  /// guard is zero there, as some are all along a side.
  [[nodiscard]] virtual int sign_on_side(const Face& /*face*/, std::size_t /*guard*/,
                                         const Box& /*point*/, long /*bits*/) const {
    return 0;
  }
};

/// Found with enclosures, so that no critical point is missed.
std::shared_ptr<const Topology> enclosed_topology(std::shared_ptr<const Observable> observable);

}  // namespace hqshapes::detail
