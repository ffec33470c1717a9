#pragma once

#include "plots/plot.hpp"
#include "studies/series_study.hpp"
#include "tables/table.hpp"

// One series for each current, for people.
namespace hqshapes::detail {

/// A row for each term.
Table series_table(const SeriesSubject& subject, const std::vector<FoundSeries>& all);

/// The quantity and the sums up to each power, and how far those are from it.
Plot series_plot(const SeriesSubject& subject, const std::vector<FoundSeries>& all);

}  // namespace hqshapes::detail
