#include "validation/edges.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hqshapes::detail::validation {
namespace {

Place without_blur(Place place) {
  place.low_blur = place.high_blur = 0;
  return place;
}

/// As a short cell in a column of long ones has.
bool has_coarse_edges(const Place& place) {
  return 100 * std::max(place.low_blur, place.high_blur).rational() >
         place.high.rational() - place.low.rational();
}

}  // namespace

void settle_edges_at_minimum(Dataset& dataset, bool may_be_typed) {
  constexpr long rough_digits = 6;
  const Reference reference(dataset.convention, rough_digits);
  const PrecisionScope scope(reference.bits());
  const std::vector<Target> targets = dataset.targets();
  // One choice for the whole table, or both neighbours of an edge could do without the delta term.
  Ball gain;
  std::optional<std::size_t> first_line;
  for (const Entry& entry : dataset.entries) {
    try {
      if (!entry.place || !reference.moves_an_edge(*entry.place)) continue;
      first_line = first_line.value_or(entry.line);
      may_be_typed = may_be_typed || has_coarse_edges(*entry.place);
      const std::vector<Ball> moved = reference.values(*entry.place, targets);
      const std::vector<Ball> typed = reference.values(without_blur(*entry.place), targets);
      for (std::size_t i = 0; i < targets.size(); ++i) {
        const std::optional<Number>& number = entry.data[i].number;
        if (!number) continue;
        gain += abs(Ball(number->value) - typed[i]) - abs(Ball(number->value) - moved[i]);
      }
    } catch (const Error&) {
      Deadline::check();
      // The comparison meets it again, and names the line.
    }
  }
  if (first_line && (!may_be_typed || gain.is_positive())) {
    dataset.notes.push_back(
        fmt::format("an edge on line {} is within print rounding of a delta function, as at e_min, "
                    "and is put on it",
                    *first_line));
    return;
  }
  for (Entry& entry : dataset.entries) {
    if (entry.place) entry.place = without_blur(*entry.place);
  }
}

}  // namespace hqshapes::detail::validation
