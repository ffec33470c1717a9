#pragma once

#include <optional>

#include "numerics/box.hpp"

namespace hqshapes::detail::topology {

/// A function of (x, w) whose zeros are wanted, on one box.
struct Equation {
  Interval over;  ///< its range on the box
  Interval at_centre;
  Pair<Interval> gradient;
};

/// Two equations, linearised about the centre of the box (Krawczyk, 1969).
class Linearisation {
 public:
  Linearisation(const Pair<Equation>& equations, Box box);

  /// The part of the box that holds all common zeros; nothing if it is proved to hold none.
  [[nodiscard]] std::optional<Box> zeros() const;
  /// Whether each step of Newton's method comes closer by a third to a zero in the box, with each
  /// coordinate measured against its side. Then there is at most one.
  [[nodiscard]] bool contracts() const;

 private:
  Box box_;
  Pair<Interval> step_;             ///< Y f at the centre, where Y is about the inverse Jacobian
  Pair<Pair<Interval>> remainder_;  ///< 1 − Y J on the box
};

}  // namespace hqshapes::detail::topology
