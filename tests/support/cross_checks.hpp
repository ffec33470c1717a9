#pragma once

#include "hqshapes/hqshapes.hpp"
#include "support/numbers.hpp"

// Checks of a shape against routes that need no reference value.
namespace hqshapes::testing {

/// dΣ¹/de = F, by a central difference that is good to 24 digits.
inline void check_slope_of_sigma(const Shape& shape, const Mass& mass, const Exact& offset) {
  const Calculator calculator(shape, mass, Accuracy::of_digits(36));
  const Exact step("1e-15");
  const auto sigma = [&](int side) {
    return calculator.at(
        Abscissa::offset(Exact(mpq_class(offset.rational() + side * step.rational()))),
        Quantity::cumulative);
  };
  const PerCurrent<Ball> above = sigma(1);
  const PerCurrent<Ball> below = sigma(-1);
  check_close(per_current([&](Current c) { return (above[c] - below[c]) / (2 * ball(step)); }),
              calculator.at(Abscissa::offset(offset), Quantity::differential), 16);
}

/// The Monte Carlo measures the definition on four-momenta, and knows nothing of faces.
inline void check_against_monte_carlo(const Shape& shape, const Mass& mass,
                                      const std::vector<Abscissa>& edges) {
  const auto sampled = monte_carlo({{shape, edges}}, mass, {.events = 40'000, .threads = 1})[0];
  const Calculator calculator(shape, mass, Accuracy::of_digits(8));
  for (std::size_t bin = 0; bin < sampled.size(); ++bin) {
    const PerCurrent<Ball> content = calculator.bin(edges[bin], edges[bin + 1]);
    for (const Current current : both_currents) {
      const auto exact = detail::from_ball<double>(content[current]);
      const auto [value, error] = sampled[bin][current];
      CAPTURE(bin, current, exact, value, error);
      // A bin without events has no error bar.
      CHECK(std::abs(value - exact) < 5 * error + 1e-3);
    }
  }
}

}  // namespace hqshapes::testing
