#include <benchmark/benchmark.h>

#include <array>
#include <string>

#include "hqshapes/shape.hpp"
#include "levelset/problem.hpp"
#include "physics/integrands/integrands.hpp"
#include "physics/observable_of.hpp"
#include "scalar/lanes.hpp"

// The floor of a point: the program of the integrand, in lanes, as often as the quadrature takes
// it. It leaves out roots, contours and printing. Shapes and masses are those of compare.py, and
// the point is in the middle of its range.
namespace hqshapes::detail {
namespace {

void time_floor(benchmark::State& state, const char* name, const char* e, long goal_bits) {
  if (!lanes_are_available()) return state.SkipWithError("this processor has no lanes");
  const Mass mass("0.2");
  const auto observable = observable_of(Shape(name).definition(), mass);
  const auto problem = std::make_shared<const Problem>(enclosed_topology(observable),
                                                       integrand_for(*observable, mass, {}));
  const auto level_set = goal_bits < precision_bits<double>()
                             ? make_level_set<double>({problem})
                             : make_wide_level_set({problem}, goal_bits);
  const PrecisionScope precision(level_set->precision());
  const long nodes = level_set->integrate(Ball(Exact(e)), goal_bits, true).nodes;
  const Face& face = observable->faces().front();
  const Program& program = problem->programs()[{ProgramKey::Kind::on_arc, face.patch, face.height}];
  const int groups = LaneFormat::for_bits(level_set->precision()).groups_at_once();
  while (state.KeepRunning()) {
    for (long done = 0; done < nodes; done += groups * long{lane_count}) {
      const LaneScope scope(LaneRange::of_double, groups);
      std::array<Lanes, 4 + newton_outputs> values;
      program.run(std::array<Lanes, 3>{0.3, 0.4, 0.5}, values);
      benchmark::DoNotOptimize(values);
    }
  }
  state.counters["nodes"] = static_cast<double>(nodes);
  state.counters["steps"] = static_cast<double>(program.step_count());
}

[[maybe_unused]] const bool is_registered = [] {
  for (const auto& [group, goal_bits] : {std::pair{"double", 45L}, {"digits-50", 175L}}) {
    for (const auto& [name, e] : {std::pair{"c-parameter", "0.5"}, {"thrust", "0.25"}}) {
      const std::string title = std::string("floor-") + group + "/" + name;
      benchmark::RegisterBenchmark(title.c_str(), time_floor, name, e, goal_bits)
          ->Unit(benchmark::kMillisecond);
    }
  }
  return true;
}();

}  // namespace
}  // namespace hqshapes::detail
