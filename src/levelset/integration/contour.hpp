#pragma once

#include <array>
#include <memory>
#include <vector>

#include "levelset/functions.hpp"
#include "numerics/panel.hpp"
#include "scalar/lanes.hpp"

namespace hqshapes::detail {

/// Gives the first guess for the points of an arc: the coordinate across its axis.
template <class T>
class Guide {
 public:
  /// `conditioning` counts the bits of a precision that the roots cannot use: those that the height
  /// loses, and those by which a guess must beat the distance to a critical point.
  Guide(long conditioning, bool fits_double)
      : conditioning(conditioning), fits_double(fits_double) {}
  Guide(const Guide&) = delete;
  Guide& operator=(const Guide&) = delete;
  virtual ~Guide() = default;

  [[nodiscard]] virtual T at(const T& position) const = 0;
  [[nodiscard]] virtual Lanes at(const Lanes& position) const = 0;

  const long conditioning;
  const bool fits_double;  ///< the arc is well inside the range of a double
};

/// A curve along which a program is integrated: an arc of a level line, or a line on which all
/// inputs but one are fixed.
template <class T>
struct Path {
  const TypedProgram<T>* program;
  std::size_t axis;         ///< the input that runs
  std::array<T, 3> inputs;  ///< the others. On an arc the last is the level
  int sign = 1;             ///< of the values; on an arc, that of the slope across it

  /// Of an arc; and of a line, if it is sampled and the program needs its value.
  const FaceFunction<T>* function = nullptr;
  std::shared_ptr<const Guide<T>> guide = nullptr;  ///< of an arc
  long lost_bits = 0;                               ///< as in Level
  ProgramKey key{};                                 ///< of the program, if it has one
};

/// The tag of a panel is the index of its path.
template <class T>
struct Contour {
  std::vector<Path<T>> paths;
  std::vector<Panel<T>> panels;
};

/// A point counts as on a level line if its height is within this many roundings of the level: one
/// for the height from which the last step was taken, and one for that which is checked.
inline constexpr int accepted_roundings = 2;

/// So the true height is within one more. The rest is for the roundings of the two coordinates and
/// of the level.
inline constexpr int level_roundings = accepted_roundings + 3;

/// An arc of `function` that runs along `axis`.
template <class T>
Path<T> arc_path(const FaceFunction<T>& function, std::size_t axis, bool is_rising,
                 const Level<T>& level, bool has_forms, std::shared_ptr<const Guide<T>> guide) {
  const ProgramKey key{
      ProgramKey::Kind::on_arc, function.patch(), function.id(), axis, 0, has_forms};
  return {&function.all().program(key),
          axis,
          {T(), T(), level.height},
          is_rising ? 1 : -1,
          &function,
          std::move(guide),
          level.lost_bits,
          key};
}

}  // namespace hqshapes::detail
