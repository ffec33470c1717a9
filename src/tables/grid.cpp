#include "tables/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "scalar/decimal.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail {

Grid::Grid(std::string_view text, long digits, std::optional<AngleVariable> variable)
    : digits_(digits + 10), variable_(variable) {
  const std::vector<std::string_view> fields = split(text, ':');
  const std::string_view kind = fields.front();
  if (variable && (kind == "range" || kind == "fractions"))
    throw InputError("a variable other than e needs a grid of its values: lin, log or list");
  if ((kind == "list" || kind == "fractions") && fields.size() == 2) {
    kind_ = kind == "list" ? Kind::list : Kind::fractions;
    for (const std::string_view number : split(fields[1], ',')) numbers_.emplace_back(number);
    size_ = numbers_.size();
    return;
  }
  if (fields.size() != 4 || (kind != "lin" && kind != "log" && kind != "range")) {
    throw InputError(
        fmt::format("'{:.60}' is not a grid: write lin:FROM:TO:POINTS, "
                    "log:FROM:TO:POINTS, range:FROM:TO:POINTS, list:E,E,... or fractions:F,F,...",
                    text));
  }
  kind_ = kind == "lin" ? Kind::linear : Kind::range;
  if (kind == "log") kind_ = Kind::logarithmic;
  numbers_ = {fields[1], fields[2]};
  size_ = read_count(fields[3], "the number of grid points", 1, limits::max_grid_points);
  if (size_ == 1 && numbers_[0] != numbers_[1]) {
    throw InputError("a grid with two different ends needs at least 2 points");
  }
  if (kind_ == Kind::logarithmic && (numbers_[0] <= 0 || numbers_[1] <= 0)) {
    throw InputError("the ends of a logarithmic grid must be positive");
  }
  const mpq_class step =
      (numbers_[1].rational() - numbers_[0].rational()) / std::max<std::size_t>(size_ - 1, 1);
  denominator_ = lcm(numbers_[0].rational().get_den(), step.get_den());
  start_ = numbers_[0].rational() * denominator_;
  step_ = step * denominator_;
}

Abscissa Grid::operator[](std::size_t index) const {
  return variable_ ? point_in(*variable_, as_written(index).number()) : as_written(index);
}

Abscissa Grid::as_written(std::size_t index) const {
  switch (kind_) {
    case Kind::linear: return Abscissa::at(evenly(index));
    case Kind::logarithmic:
      return (takes_offsets_ ? Abscissa::offset : Abscissa::at)(geometrically(index));
    case Kind::range: return Abscissa::fraction(evenly(index));
    case Kind::fractions: return Abscissa::fraction(numbers_.at(index));
    case Kind::list: break;
  }
  return Abscissa::at(numbers_.at(index));
}

bool Grid::is_rising() const {
  if (variable_ && variable_ != AngleVariable::chi_degrees)
    return std::ranges::adjacent_find(numbers_, std::less_equal()) == numbers_.end();
  return std::ranges::adjacent_find(numbers_, std::greater_equal()) == numbers_.end();
}

Exact Grid::evenly(std::size_t index) const {
  if (index == 0) return numbers_[0];
  // Each move of a fraction allocates, so it is built where Exact takes it.
  const auto unreduced = [&] {
    mpq_class point;
    point.get_num() = step_ * index;
    point.get_num() += start_;
    point.get_den() = denominator_;
    return point;
  };
  return Exact(unreduced());
}

Exact Grid::geometrically(std::size_t index) const {
  if (index == 0) return numbers_[0];
  if (index + 1 == size_) return numbers_[1];
  const PrecisionScope scope(bits_for_digits(digits_) + 32);
  const Ball from(numbers_[0]);
  return rounded_decimal(from * pow(Ball(numbers_[1]) / from, Ball(index) / (size_ - 1)), digits_);
}

}  // namespace hqshapes::detail
