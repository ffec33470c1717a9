#include "studies/level_line.hpp"

#include "levelset/critical_levels.hpp"
#include "levelset/tracing/outline.hpp"
#include "physics/chart.hpp"
#include "physics/observable_of.hpp"
#include "physics/stretch.hpp"

namespace hqshapes::detail {

std::vector<Polyline> level_line(const ShapeDefinition& shape, const Mass& mass, double level) {
  constexpr int steps = 12;
  const auto topology = enclosed_topology(observable_of(shape, mass));
  const Programs programs(topology->observable(), nullptr);
  const Functions<double> functions(programs);
  const CriticalLevels critical(*topology, precision_bits<double>(), to_ball(functions.rounding()));
  const Outline<double> outline = OutlineFinder<double>(functions, *topology, {level}, 0)
                                      .find(critical.contacts(to_ball(level)), {});
  const std::vector<Patch<double>> patches = cover_phase_space<double>(mass);
  std::vector<Polyline> pieces;
  for (const Arc<double>& arc : outline.arcs) {
    const Patch<double>& patch =
        *std::ranges::find(patches, kind_of(arc.function->patch()), &Patch<double>::kind);
    Polyline& piece = pieces.emplace_back();
    const auto add = [&](const Point<double>& at) {
      const auto [x, w] = unstretched(at, topology->observable().facts().stretch);
      const Event<double> event = patch.event(x, w);
      piece.push_back({event.z, event.y});
    };
    // Between the waypoints their interpolation is right to a thousandth of a step.
    for (std::size_t i = 1; i < arc.waypoints.size(); ++i) {
      for (int step = 0; step < steps; ++step) {
        const double position = std::lerp(arc.waypoints[i - 1].at[arc.axis],
                                          arc.waypoints[i].at[arc.axis], 1.0 * step / steps);
        add(place(arc.axis, position, arc.guess(position)));
      }
    }
    add(arc.waypoints.back().at);
  }
  return pieces;
}

}  // namespace hqshapes::detail
