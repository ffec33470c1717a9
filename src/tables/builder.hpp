#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "evaluate/calculator.hpp"
#include "tables/grid.hpp"
#include "tables/table.hpp"

namespace hqshapes::detail {

/// What a run covers: every shape at every mass.
struct Scope {
  std::vector<Shape> shapes;
  std::vector<Mass> masses;
  Recipe recipe;
  std::vector<Current> currents;
};

/// Which of the rows of one shape and mass is meant.
struct RowPlace {
  std::size_t index;
  /// That point of the grid, if the table has one. It is made once for the row.
  std::optional<Abscissa> e;
};

/// The failure of a row that has some of its values. The others are unknown.
class IncompleteRow : public AccuracyError {
 public:
  IncompleteRow(const std::string& reason, std::vector<Ball> values)
      : AccuracyError(reason), values_(std::move(values)) {}

  [[nodiscard]] const std::vector<Ball>& values() const { return values_; }

 private:
  std::vector<Ball> values_;
};

/// What one kind of table holds for one shape and mass.
struct Content {
  Facts facts;
  /// If there are none, the mass is the abscissa.
  std::vector<std::string> abscissae;
  std::vector<Column> values;
  std::size_t points = 1;
  std::optional<Grid> grid;  ///< of the points or the edges, if the abscissae are values of e
  /// Throws InputError if this shape and mass cannot be tabulated.
  std::function<void(const Calculator&)> check = [](const Calculator& /*calculator*/) {};
  /// Appends the cells of the abscissae.
  std::function<void(const Calculator&, const RowPlace&, std::vector<std::string>&)> locate;
  std::function<std::vector<Ball>(const Calculator&, const RowPlace&)> compute;
  /// May stand in for that, if the points of a shape and mass share more than the calculator.
  using Points = std::function<std::vector<Ball>(const RowPlace&)>;
  std::function<Points(const std::shared_ptr<const Calculator>&)> prepare;
};

/// Shapes and masses get columns if there are several. Bad input throws here, before any row is
/// computed; a row that misses its accuracy is marked.
Table build_table(const Scope& scope, Content content);

/// One column `name`_V, `name`_A or `name`_FB for each of the currents, and the same order for the
/// values.
void add_columns(std::vector<Column>& columns, std::string_view name, const Scope& scope);
void add_values(std::vector<Ball>& values, PerCurrent<Ball> value,
                const std::vector<Current>& currents);

/// The cells of the key columns shape, scheme and a.
std::vector<std::string> shape_keys(const Shape& shape);

/// The prescription, and what the numbers are coefficients of.
Facts conventions_of(const Recipe& recipe);
/// How the fact "conventions" starts.
std::string normalisation_text(Normalisation normalisation);
std::string accuracy_text(const Recipe& recipe);

}  // namespace hqshapes::detail
