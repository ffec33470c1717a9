#include "validation/bins.hpp"

#include <algorithm>

#include "numerics/interruption.hpp"
#include "reading/lines.hpp"

namespace hqshapes::detail::validation {
namespace {

/// A row whose abscissa is known.
struct Centre {
  Entry* entry;
  Place* place;
};

mpq_class blur_of_centre(const Entry& entry) {
  const auto blur = std::ranges::find(entry.blurs, &Place::x, &Blur::coordinate);
  return blur == entry.blurs.end() ? 0 : blur->slack.width.rational();
}

/// The blur of the edges is still that of the centre.
void set_bin(const Centre& row, const mpq_class& width, const mpq_class& blur_of_width) {
  Place& place = *row.place;
  place.low = Exact(mpq_class(place.x.rational() - width / 2));
  place.high = Exact(mpq_class(place.x.rational() + width / 2));
  place.low_blur = place.high_blur = Exact(mpq_class(place.low_blur.rational() + blur_of_width));
}

void take_edges(const Centre& row, const Selection& selection) {
  Place& place = *row.place;
  if (selection.is_binned() && !place.has_bin())
    reading::refuse(row.entry->line, "the edges of a bin must rise");
  if (selection.is_binned() && std::ranges::count(*selection.edges, selection.abscissa) > 0)
    place.x = Exact(mpq_class((place.low.rational() + place.high.rational()) / 2));
}

/// Short numbers such as 0.1 would otherwise reach across the bin.
void limit_blur(Place& place) {
  const Exact most(mpq_class(abs(place.high.rational() - place.low.rational()) / 10));
  for (Exact* blur : {&place.low_blur, &place.high_blur}) *blur = std::min(*blur, most);
}

/// Leaves the rows without bins unless the centres are even, as far as they are printed.
void infer_edges(std::span<const Centre> rows, const Entry* origin) {
  if (rows.size() < 2) return;
  const mpq_class first = rows.front().place->x.rational();
  const mpq_class step =
      (rows.back().place->x.rational() - first) / static_cast<long>(rows.back().entry - origin);
  mpq_class blur = 0;
  for (const Centre& row : rows) blur = std::max<mpq_class>(blur, 2 * blur_of_centre(*row.entry));
  const auto is_in_step = [&](const Centre& row) {
    const mpq_class expected = first + step * static_cast<long>(row.entry - origin);
    return abs(row.place->x.rational() - expected) <= blur;
  };
  constexpr long least_ratio = 100;
  if (abs(step) <= least_ratio * blur || !std::ranges::all_of(rows, is_in_step)) return;
  const mpq_class blur_of_step =
      (rows.front().place->low_blur.rational() + rows.back().place->low_blur.rational()) /
      static_cast<long>(rows.size() - 1);
  for (const Centre& row : rows) set_bin(row, abs(step), blur_of_step / 2);
}

void infer_all_edges(std::span<const Centre> rows) {
  for (auto first = rows.begin(); first != rows.end();) {
    const auto last = std::find_if(first, rows.end(), [&](const Centre& row) {
      return row.entry->series != first->entry->series;
    });
    infer_edges({first, last}, first->entry);
    first = last;
  }
}

}  // namespace

void settle_bins(Dataset& dataset, const Selection& selection, const std::optional<Exact>& width) {
  if (width && *width <= 0) throw InputError("--bin-width must be positive");
  std::vector<Centre> rows;
  for (Entry& entry : dataset.entries) {
    if (entry.place) rows.push_back({&entry, &*entry.place});
  }
  if (!selection.edges && !width) infer_all_edges(rows);
  for (const Centre& row : rows) {
    InterruptionScope::poll();
    if (selection.edges) take_edges(row, selection);
    if (width) set_bin(row, width->rational(), 0);
    limit_blur(*row.place);
    if (selection.is_binned() && !row.place->has_bin()) {
      reading::refuse(row.entry->line,
                      "the bins are not known, as their centres are not evenly spaced: give "
                      "--edges or --bin-width, or --bins none for values at points");
    }
  }
}

}  // namespace hqshapes::detail::validation
