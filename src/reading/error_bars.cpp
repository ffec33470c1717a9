#include "reading/error_bars.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "reading/number.hpp"
#include "scalar/rational.hpp"

namespace hqshapes::detail::reading {

std::string total_error(const std::vector<ErrorBar>& bars, std::size_t line) {
  if (bars.size() == 1 && bars[0][0] == bars[0][1]) return std::string(bars[0][0]);
  double total = 0;
  for (const auto& [down, up] : bars) {
    const auto first = read_number(down, line);
    const auto second = read_number(up, line);
    if (!first || !second) return "nan";
    const mpq_class mean = (abs(first->value.rational()) + abs(second->value.rational())) / 2;
    total = std::hypot(total, mean.get_d());
  }
  return fmt::format("{:.6g}", total);
}

std::string edge_of(std::string_view centre, int sign, std::string_view distance,
                    std::size_t line) {
  const auto middle = read_number(centre, line);
  const auto step = read_number(distance, line);
  if (!middle || !step) return "nan";
  const mpq_class edge = middle->value.rational() + sign * step->value.rational();
  // Halving in double leaves noise in the last two of 17 digits.
  constexpr long sound_digits = std::numeric_limits<double>::digits10;
  const long digits = std::max(middle->digits, step->digits);
  if (digits < sound_digits || digits > sound_digits + 2) return Exact(edge).str();
  const long place = middle->leading - sound_digits + 1;
  const mpz_class units(edge / power_of_ten(place) + mpq_class(sgn(edge)) / 2);
  return fmt::format("{}e{}", units.get_str(), place);
}

std::string centre_of(std::string_view low, std::string_view high, std::size_t line) {
  const auto from = read_number(low, line);
  const auto to = read_number(high, line);
  if (!from || !to) return "nan";
  return Exact(mpq_class((from->value.rational() + to->value.rational()) / 2)).str();
}

}  // namespace hqshapes::detail::reading
