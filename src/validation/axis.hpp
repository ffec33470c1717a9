#pragma once

#include "evaluate/calculator.hpp"
#include "validation/request.hpp"

namespace hqshapes::detail::validation {

/// Where a row lies. The abscissae are in the file's scale.
struct Place {
  Shape shape;
  Exact mass;
  bool is_velocity = false;
  Exact x = {};  ///< a point, the centre of a bin, or the order of a moment
  Exact low = {};
  Exact high = {};
  Exact low_blur = {};  ///< an edge that is this close to a delta function is on it
  Exact high_blur = {};
  Exact point_blur = {};  ///< a point that is this close to e_min is on it

  [[nodiscard]] bool has_bin() const { return low < high; }
  /// Throws InputError if it is out of range.
  [[nodiscard]] Mass quark_mass() const {
    return is_velocity ? Mass::from_velocity(mass) : Mass(mass);
  }
};

struct Bin {
  Abscissa low;
  Abscissa high;
  Ball width;  ///< what the integral is divided by

  [[nodiscard]] bool holds_minimum(const Calculator& source) const;
};

/// Turns a file's abscissae into points and bins of e, and knows the weight of its values.
class Axis {
 public:
  /// `bits` is the accuracy of the values.
  Axis(const Convention& convention, long bits)
      : scale_(convention.scale), is_weighted_(convention.is_weighted), bits_(bits) {}

  /// Throws InputError past the limit on exponents.
  [[nodiscard]] Abscissa abscissa(const Exact& x) const;
  [[nodiscard]] Abscissa point_of(const Calculator& source, const Place& place) const;
  [[nodiscard]] Ball weight_at(const Calculator& source, const Abscissa& e) const;

  /// Whether e_min lies within `blur` of x, but not at x.
  [[nodiscard]] bool is_near_minimum(const Calculator& source, const Exact& x,
                                     const Exact& blur) const;
  /// Whether the same holds for any delta function.
  [[nodiscard]] bool is_near_delta(const Calculator& source, const Exact& x,
                                   const Exact& blur) const {
    return is_near_minimum(source, x, blur) || is_near_back_to_back(source, x, blur);
  }
  /// An edge within its blur of a delta function is moved onto it.
  [[nodiscard]] Bin bin_of(const Calculator& source, const Place& place, Binning binning) const;
  /// The first-order term, with its weight and over its width.
  [[nodiscard]] PerCurrent<Ball> content(const Calculator& source, const Bin& bin,
                                         Powers powers) const;

  /// What a row would hold of a Born term of size 1. Throws InputError unless the quantity is
  /// differential or cumulative.
  [[nodiscard]] Ball born_share(const Calculator& source, const Place& place,
                                const Target& target) const;

 private:
  [[nodiscard]] bool has_weight_in_bins() const;
  /// Whether the shape is the energy correlation, and e = 1 lies within `blur` of x, but not at x.
  [[nodiscard]] bool is_near_back_to_back(const Calculator& source, const Exact& x,
                                          const Exact& blur) const;

  Scale scale_;
  bool is_weighted_;
  long bits_;
};

}  // namespace hqshapes::detail::validation
