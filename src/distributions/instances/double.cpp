#include "distributions/contour_spectrum.hpp"
#include "distributions/level_lines.hpp"

namespace hqshapes::detail {

template std::unique_ptr<Spectrum> make_contour_spectrum<double>(const ShapeDefinition&,
                                                                 const Mass&,
                                                                 std::shared_ptr<const Topology>);

std::vector<Polyline> level_line(const ShapeDefinition& shape, const Mass& mass, double level) {
  constexpr int steps = 12;
  const ContourSpectrum<double> spectrum(shape, mass, enclosed_topology(shape, mass));
  const ArcPoints<double> solve(spectrum.landscape(), nullptr, {level});
  std::vector<Polyline> pieces;
  for (const Arc<double>& arc : spectrum.outline({level}).arcs) {
    Polyline& piece = pieces.emplace_back();
    for (std::size_t i = 1; i < arc.waypoints.size(); ++i) {
      for (int step = 0; step < steps; ++step) {
        const double position = std::lerp(arc.waypoints[i - 1].at[arc.axis],
                                          arc.waypoints[i].at[arc.axis], (step + 0.5) / steps);
        const auto event = solve(arc, position).event;
        piece.push_back({event.z.value, event.y.value});
      }
    }
    const auto end_of = [&](const Waypoint<double>& end) {
      const Event<double> event = arc.sheet.patch->event(end.at[x_axis], end.at[w_axis]);
      return std::array{event.z, event.y};
    };
    piece.insert(piece.begin(), end_of(arc.waypoints.front()));
    piece.push_back(end_of(arc.waypoints.back()));
  }
  return pieces;
}

}  // namespace hqshapes::detail
