#include "tables/cells.hpp"

#include <algorithm>

#include "scalar/decimal.hpp"

namespace hqshapes::detail {
namespace {

/// A sign, a point and an exponent.
constexpr std::size_t ornaments = 6;
constexpr long error_digits = 2;

}  // namespace

std::string_view current_letter(Current current) { return current == Current::vector ? "V" : "A"; }

std::string value_text(const Ball& value, const Accuracy& accuracy) {
  return scientific(value, accuracy.digits());
}

std::string abscissa_text(const Abscissa& e, const Calculator& calculator) {
  const long digits = calculator.accuracy().digits() + 3;
  const bool is_value = e.kind() == Abscissa::Kind::value ||
                        (e.kind() == Abscissa::Kind::offset &&
                         calculator.constants().minimum(calculator.accuracy().bits()).is_zero());
  if (is_value) {
    std::string exact = e.number().str();
    if (exact.find('/') == std::string::npos) return exact;
  }
  const Ball level = calculator.emission().level(e, bits_for_digits(digits) + 8);
  const long hidden_bits =
      level.is_zero() ? 0 : calculator.constants().minimum(1).exponent() - level.exponent();
  const long shown = digits + std::max(hidden_bits, 0L) / 3;
  const PrecisionScope scope(bits_for_digits(shown) + 8);
  if (is_value) return scientific(Ball(e.number()), shown);
  return scientific(calculator.constants().minimum(PrecisionScope::bits()) +
                        calculator.emission().level(e, PrecisionScope::bits()),
                    shown);
}

std::size_t abscissa_width(const Grid& grid, const Calculator& calculator) {
  constexpr std::size_t looked_at = 100;
  std::size_t width = 0;
  for (std::size_t i = 0; i < std::min(grid.size(), looked_at); ++i) {
    for (const std::size_t index : {i, grid.size() - 1 - i}) {
      width = std::max(width, abscissa_text(grid[index], calculator).size());
    }
  }
  return width;
}

void add_value_columns(Table& table, std::span<const std::string> names, const Accuracy& accuracy) {
  for (const std::string& name : names) {
    table.columns.push_back({name, static_cast<std::size_t>(accuracy.digits()) + ornaments});
  }
  if (!accuracy.is_fixed()) return;
  for (const std::string& name : names) {
    table.columns.push_back({name + "_error", error_digits + ornaments});
  }
}

void add_value_cells(Row& row, std::span<const Ball> values, const Accuracy& accuracy) {
  for (const Ball& value : values) row.cells.push_back(value_text(value, accuracy));
  if (!accuracy.is_fixed()) return;
  for (const Ball& value : values) row.cells.push_back(error_text(value));
}

void mark_failed(Row& row, std::size_t column_count, std::string reason) {
  row.cells.resize(column_count, "nan");
  row.failure = std::move(reason);
}

void add_common_facts(Table& table, const Accuracy& accuracy) {
  table.facts.emplace_back("accuracy",
                           accuracy.str() + (accuracy.is_fixed()
                                                 ? "; the _error columns are absolute estimates"
                                                 : ", to one unit in the last (estimated)"));
  table.facts.emplace_back("normalisation",
                           "coefficient of C_F alpha_s/pi, over the massless Born cross section");
}

}  // namespace hqshapes::detail
