#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmpxx.h>

#include <algorithm>
#include <cmath>

#include "hqshapes/version.hpp"
#include "series/exact_form.hpp"
#include "tables/formats/measured.hpp"
#include "tables/formats/writer.hpp"

// JSON and Mathematica hold the same nested lists in two spellings.
namespace hqshapes::detail {
namespace {

struct Spelling {
  std::string_view open_map, close_map, maps_to, open_list, close_list;
  std::string (*cell)(const Layout& layout, const Row& row, std::size_t column);
  std::string (*form)(const std::string& text) = nullptr;  ///< if it has expressions
};

class NestedWriter final : public Writer {
 public:
  NestedWriter(const Spelling& spelling, const Layout& layout, std::ostream& out)
      : spelling_(spelling), layout_(layout), out_(out) {
    std::vector<std::string> names;
    for (const Column& column : layout.columns) names.push_back(in_quotes(column.name));
    const std::array entries{entry("format", std::to_string(table_format_version)),
                             entry("program", in_quotes(fmt::format("hqshapes {}", version()))),
                             entry("facts", map(layout.facts)),
                             entry("columns", list(names)),
                             entry("size", std::to_string(layout.size)),
                             entry("rows", std::string(spelling.open_list))};
    out << fmt::format("{}\n {}", spelling.open_map, fmt::join(entries, ",\n "));
  }

  void write(const Row& row) override {
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < row.cells.size(); ++i)
      cells.push_back(spelling_.cell(layout_, row, i));
    out_ << (std::exchange(is_first_, false) ? "\n  " : ",\n  ") << list(cells);
  }

  void finish(const Facts& notes) override {
    out_ << "\n " << spelling_.close_list;
    for (const auto& [name, text] : layout_.sums) {
      if (spelling_.form != nullptr) out_ << ",\n " << entry(name, spelling_.form(text));
    }
    if (!notes.empty()) out_ << ",\n " << entry("notes", map(notes));
    out_ << '\n' << spelling_.close_map << '\n';
  }

 private:
  [[nodiscard]] std::string entry(std::string_view key, const std::string& value) const {
    return fmt::format("{}{}{}", in_quotes(key), spelling_.maps_to, value);
  }

  [[nodiscard]] std::string map(const Facts& facts) const {
    std::vector<std::string> entries;
    for (const auto& [name, value] : facts) entries.push_back(entry(name, in_quotes(value)));
    return fmt::format("{}\n  {}\n {}", spelling_.open_map, fmt::join(entries, ",\n  "),
                       spelling_.close_map);
  }

  [[nodiscard]] std::string list(const std::vector<std::string>& items) const {
    return fmt::format("{}{}{}", spelling_.open_list, fmt::join(items, ", "), spelling_.close_list);
  }

  Spelling spelling_;
  const Layout& layout_;
  std::ostream& out_;
  bool is_first_ = true;
};

std::string json_cell(const Layout& /*layout*/, const Row& row, std::size_t column) {
  return in_quotes(row.cells[column]);
}

struct Decimal {
  explicit Decimal(const std::string& text) : mantissa(text.substr(0, text.find('e'))) {
    if (mantissa.size() < text.size()) exponent = std::stol(text.substr(mantissa.size() + 1));
  }

  /// With a whole mantissa, Mathematica reads it as a rational number.
  [[nodiscard]] std::string exact() const {
    const std::size_t point = mantissa.find('.');
    const long places =
        point == std::string::npos ? 0 : static_cast<long>(mantissa.size() - point - 1);
    std::string whole = mantissa;
    std::erase(whole, '.');
    whole = mpz_class(whole, 10).get_str();
    return exponent == places ? whole : fmt::format("{}*^{}", whole, exponent - places);
  }

  [[nodiscard]] long digits() const {
    return std::ranges::count_if(mantissa, [](char letter) { return letter >= '0'; });
  }

  /// log₁₀ of its size, also past the range of double.
  [[nodiscard]] double magnitude() const {
    return std::log10(std::abs(nearest_double(mantissa))) + static_cast<double>(exponent);
  }

  std::string mantissa;
  long exponent = 0;
};

/// Mathematica's precision is −log₁₀(error/value). A zero has none, and takes the accuracy
/// −log₁₀(error) after two ticks.
std::string with_error_mark(const Decimal& number, const Decimal& error) {
  const auto mark = [](double digits) {
    return fmt::format("{:.2f}", std::floor(100 * digits) / 100);
  };
  if (std::isinf(number.magnitude())) return "0``" + mark(-error.magnitude());
  return fmt::format("{}`{}*^{}", number.mantissa, mark(number.magnitude() - error.magnitude()),
                     number.exponent);
}

std::string mathematica_form(const std::string& text) {
  if (text.empty()) return "Missing[]";
  return spelled(series::read_exact_form(text), series::Notation::mathematica);
}

std::string mathematica_cell(const Layout& layout, const Row& row, std::size_t column) {
  const Role role = layout.columns[column].role;
  if (role == Role::key) return in_quotes(row.cells[column]);
  if (role == Role::count) return row.cells[column];
  if (role == Role::form) return mathematica_form(row.cells[column]);
  const Measured cell = measured(layout, row, column);
  if (cell.value == "nan") return "Indeterminate";
  if (!cell.is_finite()) return cell.value == "inf" ? "Infinity" : "-Infinity";
  if (cell.value.find('/') != std::string::npos) return cell.value;
  const Decimal number(cell.value);
  if (cell.is_ball)
    return fmt::format("CenteredInterval[{}, {}]", number.exact(), Decimal(cell.error).exact());
  if (!cell.error.empty() && std::isfinite(Decimal(cell.error).magnitude()))
    return with_error_mark(number, Decimal(cell.error));
  if (role == Role::abscissa || cell.value == "0") return number.exact();
  return fmt::format("{}`{}*^{}", number.mantissa, number.digits(), number.exponent);
}

}  // namespace

std::unique_ptr<Writer> open_json(const Layout& layout, std::ostream& out) {
  return std::make_unique<NestedWriter>(Spelling{"{", "}", ": ", "[", "]", json_cell}, layout, out);
}

std::unique_ptr<Writer> open_mathematica(const Layout& layout, std::ostream& out) {
  return std::make_unique<NestedWriter>(
      Spelling{"<|", "|>", " -> ", "{", "}", mathematica_cell, mathematica_form}, layout, out);
}

}  // namespace hqshapes::detail
