#pragma once

#include <array>
#include <memory>

#include "evaluate/query.hpp"
#include "hqshapes/series.hpp"

namespace hqshapes::detail {

/// In the order of the enumerators.
inline constexpr std::array<std::string_view, 6> series_limit_names{
    "dijet", "above", "below", "massless", "threshold", "mass"};

/// One quantity as a function of the small x of a series. Safe to share between threads.
class SeriesSubject {
 public:
  /// Throws InputError if the parts of the request do not go together.
  SeriesSubject(Shape shape, SeriesRequest request, Recipe recipe);

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const SeriesRequest& request() const { return request_; }
  [[nodiscard]] const Recipe& recipe() const { return recipe_; }
  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] bool varies_mass() const { return request_.limit >= SeriesLimit::massless; }

  /// At the mass that x = 0 stands for, if the shape has events there; else at an ordinary mass.
  [[nodiscard]] const Calculator& base() const { return calculator(recipe_.accuracy.digits()); }

  [[nodiscard]] const PerCurrent<Ball>& value(const Exact& x, long digits) const;

  /// E − e_min at the base mass; 0 if there is no E.
  [[nodiscard]] Ball centre(long bits) const;

  /// About the x at which the quantity may first change its form: the distance to a critical level,
  /// or a scale that the mass or the shape sets.
  [[nodiscard]] const Ball& reach() const { return reach_; }
  /// The most bits in a number of the kernel; 0 if there is none.
  [[nodiscard]] long longest_in_kernel() const;

 private:
  void check_request() const;
  [[nodiscard]] std::optional<Mass> limiting_mass() const;
  [[nodiscard]] const Calculator& calculator(long digits) const;
  [[nodiscard]] Abscissa point(const Exact& x, long digits) const;
  [[nodiscard]] Mass mass(const Exact& x) const;
  [[nodiscard]] Ball nearest_critical_level(long bits) const;
  [[nodiscard]] Ball distance_to_critical_levels() const;
  [[nodiscard]] Ball find_reach() const;

  Shape shape_;
  SeriesRequest request_;
  Query query_;
  Recipe recipe_;
  std::optional<Mass> limiting_mass_;  ///< that of x = 0, if the shape has events there
  Memo<long, std::unique_ptr<const Calculator>> calculators_;  ///< by their digits
  Memo<std::pair<Exact, long>, PerCurrent<Ball>> values_;      ///< the currents share them
  Ball reach_;
};

}  // namespace hqshapes::detail
