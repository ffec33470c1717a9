#include "studies/dalitz.hpp"

#include <fmt/format.h>

#include <limits>

#include "evaluate/calculator.hpp"
#include "hqshapes/phase_space.hpp"
#include "plots/labels.hpp"
#include "studies/level_line.hpp"

namespace hqshapes::detail {
namespace {

/// Adds a line in z ≤ 1/2 and its mirror image.
void add_mirrored(Curve& curve, const Polyline& half) {
  constexpr double gap = std::numeric_limits<double>::quiet_NaN();
  for (const bool mirrored : {false, true}) {
    for (const auto& [z, y] : half) curve.points.push_back({mirrored ? 1 - z : z, y});
    curve.points.push_back({gap, gap});
  }
}

template <class Function>
Polyline sampled(double from, const Function& y_of) {
  constexpr int steps = 400;
  Polyline line;
  for (int step = 0; step <= steps; ++step) {
    const double z = std::lerp(from, 0.5, square(static_cast<double>(step) / steps));
    line.push_back({z, y_of(z)});
  }
  return line;
}

}  // namespace

Plot dalitz_plot(const Shape& shape, const Mass& mass, const Grid& contours) {
  constexpr std::size_t most_contours = 100;
  if (mass.is_threshold()) throw InputError("at m = 1/2 the Dalitz region is a point");
  if (contours.size() > most_contours)
    throw InputError(fmt::format("a plot has at most {} contours", most_contours));
  const double m = std::sqrt(mass.squared().rational().get_d());
  const PhaseSpace<double> space(m);

  Curve edge{"phase space", {}, Stroke::solid, Curve::black};
  Polyline rim = sampled(space.z_min(), [&](double z) { return z > 0 ? space.y_max(z) : 1; });
  rim.insert(rim.begin(), {{0.5, 0}, {space.z_min(), 0}});
  add_mirrored(edge, rim);
  Curve regions{"thrust regions", {}, Stroke::dashed, Curve::grey};
  Polyline boundary = sampled(m, [&](double z) { return space.y_thrust(z); });
  boundary.push_back({0.5, 0});
  add_mirrored(regions, boundary);
  Panel2d panel{"z", "y", {edge, regions}, true};

  const Calculator calculator(shape, mass, Accuracy::of_double());
  if (calculator.shape().definition().is_sampled())
    throw InputError(std::string(calculator.sampling_note()) + "; it cannot be drawn");
  const long bits = calculator.accuracy().bits();
  for (std::size_t i = 0; i < contours.size(); ++i) {
    const auto level = from_ball<double>(calculator.emission().level(contours[i], bits));
    if (!(level > 0)) continue;
    const double e = level + from_ball<double>(calculator.constants().minimum(bits));
    Curve curve{fmt::format("{} = {:.4g}", shape_symbol(shape.str()), e),
                {},
                Stroke::solid,
                static_cast<int>(i)};
    // A hair below, so that a critical level can be drawn too.
    for (const Polyline& piece :
         level_line(calculator.shape().definition(), mass, level * (1 - 1e-7)))
      add_mirrored(curve, piece);
    panel.curves.push_back(std::move(curve));
  }
  return {fmt::format("{}; {}", shape.str(), with_reduced_mass(mass.str())), {panel}};
}

}  // namespace hqshapes::detail
