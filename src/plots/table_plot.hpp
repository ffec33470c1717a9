#pragma once

#include <map>

#include "plots/plot.hpp"
#include "tables/table.hpp"

namespace hqshapes::detail {

/// Gathers the rows of a table into a plot. Each series has a colour, and the columns that share a
/// panel have a stroke each. The legend names what differs between the curves, and the title what
/// they have in common. Long tables are thinned.
class TablePlot {
 public:
  explicit TablePlot(const Table& table);

  void add(std::size_t index, const Row& row);
  [[nodiscard]] Plot plot() const;

 private:
  /// The rows that have the same keys.
  struct Series {
    std::vector<std::string> keys;
    std::map<std::size_t, std::vector<std::array<double, 2>>> points;  ///< by column
  };

  /// The keys that differ become the names of the series, and the others go to `common`.
  [[nodiscard]] std::vector<std::string> name_series(std::vector<std::string>& common) const;
  [[nodiscard]] std::string symbol() const;
  [[nodiscard]] std::vector<Panel2d> empty_panels() const;

  const Table& table_;
  std::vector<std::size_t> key_columns_;
  std::vector<Series> series_;
  std::map<std::vector<std::string>, std::size_t> places_;  ///< of the series, by their keys
};

}  // namespace hqshapes::detail
