#pragma once

#include "plots/plot.hpp"
#include "studies/series_study.hpp"
#include "tables/table.hpp"

// The series of one request, for each of its shapes and currents, for people.
namespace hqshapes::detail {

struct SeriesResult {
  std::shared_ptr<const SeriesSubject> subject;
  FoundSeries found;
};

/// A row for each term. Shapes and currents get columns if there are several.
Table series_table(const std::vector<SeriesResult>& results);

/// The quantity and the sums up to each power, and how far those are from it.
Plot series_plot(const std::vector<SeriesResult>& results);

}  // namespace hqshapes::detail
