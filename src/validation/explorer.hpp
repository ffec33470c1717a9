#pragma once

#include "validation/dataset.hpp"

namespace hqshapes::detail::validation {

/// The true values over all places that print as one row's does.
struct Span {
  Ball least;
  Ball most;

  [[nodiscard]] Ball nearest_to(const Ball& value) const {
    if ((value - least).is_negative()) return least;
    return (value - most).is_positive() ? most : value;
  }
};

/// Computes at the places that a row may stand for. Values that cannot be had are not finite.
class Explorer {
 public:
  Explorer(const Dataset& dataset, long digits)
      : reference_(dataset.convention, digits),
        targets_(dataset.targets()),
        may_be_in_double_(dataset.wanted_digits() <= most_digits_of_double),
        abscissae_(dataset.abscissae) {}

  [[nodiscard]] long bits() const { return reference_.bits(); }

  /// Where a code that holds its inputs in double would have been.
  [[nodiscard]] std::vector<std::vector<Ball>> at_doubles(Place place) const;
  /// One for each check.
  [[nodiscard]] std::vector<Span> spans(Place centre, const std::vector<Blur>& blurs) const;

 private:
  [[nodiscard]] std::array<Exact, 2> range_of(const Blur& blur, Place& centre) const;
  [[nodiscard]] std::vector<Ball> values_at(const Place& place) const;

  Reference reference_;
  std::vector<Target> targets_;
  bool may_be_in_double_;
  Abscissae abscissae_;
};

}  // namespace hqshapes::detail::validation
