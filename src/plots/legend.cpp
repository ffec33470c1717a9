#include "plots/legend.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hqshapes::detail {
namespace {

bool is_in_palette(const Curve& curve) {
  return curve.colour >= 0;
}

void gather_labels(Plot& plot) {
  int colours = 0;
  for (Panel2d& panel : plot.panels) {
    for (Curve& curve : panel.curves) {
      if (curve.label.empty() || curve.points.empty()) continue;
      const auto known = std::ranges::find(plot.legend, curve.label, &Curve::label);
      if (known != plot.legend.end()) {
        curve.colour = known->colour;
        continue;
      }
      if (is_in_palette(curve)) curve.colour = colours++;
      plot.legend.push_back({curve.label, {}, curve.stroke, curve.colour});
    }
  }
}

/// So many colours run along a scale, on which the others can be found from a few.
void thin_out(std::vector<Curve>& legend) {
  constexpr int most_named = 24;
  constexpr int sample = 11;
  const int colours = static_cast<int>(std::ranges::count_if(legend, is_in_palette));
  if (colours <= most_named) return;
  const int stride = (colours + sample - 2) / (sample - 1);
  std::erase_if(legend, [&](const Curve& entry) {
    return is_in_palette(entry) && entry.colour % stride != 0 && entry.colour != colours - 1;
  });
  legend.push_back({fmt::format("{} colours in all", colours), {}, Stroke::none, Curve::black});
}

}  // namespace

Plot with_legend(Plot plot) {
  if (plot.legend.empty()) gather_labels(plot);
  thin_out(plot.legend);
  return plot;
}

}  // namespace hqshapes::detail
