#pragma once

#include "series/expansion.hpp"
#include "studies/series_subject.hpp"

namespace hqshapes::detail {

struct FoundSeries : series::Expansion {
  Current current;
  std::vector<std::string> forms = {};  ///< one for each term; empty where none was recognised
  long confirming_digits = 0;           ///< of each form, beyond those that its search saw
  bool holds_on_both_sides = false;     ///< as in the public Expansion
};

/// To the digits of the subject's recipe. Throws AccuracyError if no series fits.
FoundSeries find_series(const SeriesSubject& subject, Current current);

}  // namespace hqshapes::detail
