#include "validation/bins.hpp"

#include <algorithm>

#include "reading/lines.hpp"

namespace hqshapes::detail::validation {
namespace {

/// A row whose abscissa is known.
struct Centre {
  Entry* entry;
  Place* place;
};

mpq_class blur_of(const Entry& entry, Exact Place::*coordinate) {
  const auto blur = std::ranges::find(entry.blurs, coordinate, &Blur::coordinate);
  return blur == entry.blurs.end() ? 0 : blur->slack.width.rational();
}

void set_bin(const Centre& row, const mpq_class& width, const mpq_class& blur) {
  Place& place = *row.place;
  place.low = Exact(mpq_class(place.x.rational() - width / 2));
  place.high = Exact(mpq_class(place.x.rational() + width / 2));
  place.edge_blur = Exact(blur);
}

void take_edges(const Centre& row, const Selection& selection) {
  Place& place = *row.place;
  if (selection.is_binned() && !place.has_bin())
    reading::refuse(row.entry->line, "the edges of a bin must rise");
  place.edge_blur =
      Exact(std::max(blur_of(*row.entry, &Place::low), blur_of(*row.entry, &Place::high)));
  if (selection.is_binned() && std::ranges::count(*selection.edges, selection.abscissa) > 0)
    place.x = Exact(mpq_class((place.low.rational() + place.high.rational()) / 2));
}

/// Leaves the rows without bins unless the centres are even, as far as they are printed.
void infer_edges(std::span<const Centre> rows, const Entry* origin) {
  if (rows.size() < 2) return;
  const mpq_class first = rows.front().place->x.rational();
  const mpq_class step =
      (rows.back().place->x.rational() - first) / static_cast<long>(rows.back().entry - origin);
  mpq_class blur = 0;
  for (const Centre& row : rows)
    blur = std::max<mpq_class>(blur, 2 * blur_of(*row.entry, &Place::x));
  const auto is_in_step = [&](const Centre& row) {
    const mpq_class expected = first + step * static_cast<long>(row.entry - origin);
    return abs(row.place->x.rational() - expected) <= blur;
  };
  constexpr long least_ratio = 100;
  if (abs(step) <= least_ratio * blur || !std::ranges::all_of(rows, is_in_step)) return;
  for (const Centre& row : rows) set_bin(row, abs(step), blur);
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
    if (selection.edges) take_edges(row, selection);
    if (width) set_bin(row, width->rational(), blur_of(*row.entry, &Place::x));
    if (selection.is_binned() && !row.place->has_bin()) {
      reading::refuse(row.entry->line,
                      "the bins are not known, as their centres are not evenly spaced: give "
                      "--edges or --bin-width, or --bins none for values at points");
    }
  }
}

}  // namespace hqshapes::detail::validation
