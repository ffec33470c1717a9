#include "plots/ruler.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "plots/labels.hpp"
#include "support/catch.hpp"

namespace hqshapes::testing {
namespace {

std::vector<std::string> tick_labels(const std::vector<double>& values) {
  std::vector<std::string> labels;
  const detail::Ruler ruler(values, true, 50);
  for (const auto& tick : ruler.ticks()) {
    if (!tick.label.empty()) labels.push_back(tick.label);
  }
  return labels;
}

}  // namespace

TEST_CASE("ticks are round numbers", "[program]") {
  using Labels = std::vector<std::string>;
  CHECK(tick_labels({-0.45, 1.4}) == Labels{"−0.5", "0", "0.5", "1.0", "1.5"});
  CHECK(tick_labels({1, 2, 3}) == Labels{"1", "2", "3"});
  CHECK(tick_labels({0, 0.01, 0.02, 0.03, 10}) == Labels{"0.01", "0.1", "1", "10"});
  CHECK(tick_labels({1e-30, 1e-20, 1e-5}) ==
        Labels{"10⁻³⁰", "10⁻²⁵", "10⁻²⁰", "10⁻¹⁵", "10⁻¹⁰", "10⁻⁵"});
  CHECK(tick_labels({-1e-9, 1e-9}) == Labels{"−1×10⁻⁹", "−5×10⁻¹⁰", "0", "5×10⁻¹⁰", "1×10⁻⁹"});
}

TEST_CASE("the labels of ticks differ and keep apart, in any range", "[program]") {
  constexpr std::size_t letters = 50;
  const auto values =
      GENERATE(std::vector{0.1000001, 0.1000002}, std::vector{0.0}, std::vector{7.0},
               std::vector{1e-300, 1e-200, 1e300}, std::vector{-1e300, 1e300},
               std::vector{1e-200, 1.0000001e-200}, std::vector{2.1, 2.2, 29.0},
               std::vector{1e9, 1e9 + 3}, std::vector{0.0005, 0.0045});
  CAPTURE(values);
  const detail::Ruler ruler(values, true, letters);
  for (const double value : values) CHECK(std::abs(ruler.place(value) - 0.5) < 0.5001);
  std::set<std::string> seen;
  double reach = -1;
  for (const auto& [place, label] : ruler.ticks()) {
    if (label.empty()) continue;
    const double half = static_cast<double>(detail::count_letters(label)) / (2 * letters);
    CHECK(seen.insert(label).second);
    CHECK(place - half > reach);
    reach = place + half;
  }
  CHECK(seen.size() >= 2);
}

}  // namespace hqshapes::testing
