#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace hqshapes::detail {

/// One axis of a panel: its range and its ticks. gnuplot chooses ticks without regard to the width
/// of their labels, and gives neighbours the same label in a narrow range. So it gets only places
/// from 0 to 1, and these ticks.
class Ruler {
 public:
  struct Tick {
    double place;
    std::string label;  ///< empty for a minor tick
  };

  /// `values` are finite. The labels must fit into `letters` side by side; 0 says that they stand
  /// above each other.
  Ruler(std::vector<double> values, bool may_be_logarithmic, std::size_t letters);

  /// From 0 to 1. It is not finite for a value that the axis cannot show.
  [[nodiscard]] double place(double value) const;
  [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  void divide_linearly(double least, double most, int intervals, bool is_whole);
  void divide_in_decades(int intervals);
  [[nodiscard]] bool fits(std::size_t letters) const;

  bool is_logarithmic_ = false;
  double low_ = 0;  ///< the ends, or their decimal logarithms
  double high_ = 1;
  std::vector<Tick> ticks_;
};

}  // namespace hqshapes::detail
