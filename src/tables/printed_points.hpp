#pragma once

#include <string>

#include "evaluate/calculator.hpp"
#include "tables/grid.hpp"

// A proved ball must hold at the decimals that stand beside it, not at the numbers that they were
// rounded from. So a certified table moves each point, edge and mass to what it prints.
namespace hqshapes::detail {

/// A point of a grid as one shape and mass print it.
class PrintedPoint {
 public:
  PrintedPoint(const Grid& grid, std::size_t index, const Calculator& calculator);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Where to compute these quantities.
  [[nodiscard]] const Abscissa& point(std::span<const Quantity> quantities) const;
  /// Where to compute the bin from this edge to `high`.
  [[nodiscard]] std::pair<Abscissa, Abscissa> bin_up_to(const PrintedPoint& high) const;

 private:
  enum class Place {
    as_asked,  ///< it is printed exactly, or nothing is proved
    moved,
    minimum,  ///< e_min, which is printed rounded down, so that a bin from there holds it
    top       ///< e_max or beyond by the grid's definition, which is printed rounded up
  };

  Abscissa asked_;
  Abscissa printed_;
  Place place_ = Place::as_asked;
  std::string text_;
};

/// The mass that a certified table prints in a column: the given one, if that is a decimal.
Mass printable_mass(const Mass& mass, const Accuracy& accuracy);

}  // namespace hqshapes::detail
