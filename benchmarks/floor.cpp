#include <benchmark/benchmark.h>

#include "distributions/outline_terms.hpp"
#include "hqshapes/shape.hpp"

// The floor of a point: the integrand, in lanes, as often as the quadrature takes it. It leaves out
// roots, contours and printing. Shapes and masses are those of compare.py, and the point is in the
// middle of its range.
namespace hqshapes::detail {
namespace {

long nodes_of_point(const ShapeDefinition& shape, const Mass& mass, const char* e, bool is_double) {
  constexpr long goal_in_double = 45;
  constexpr long goal_for_50_digits = 175;
  const auto spectrum = is_double ? make_contour_spectrum<double>(shape, mass)
                                  : make_wide_spectrum(shape, mass, goal_for_50_digits);
  const PrecisionScope scope(spectrum->precision());
  const long goal = is_double ? goal_in_double : goal_for_50_digits;
  return spectrum->integrate(Ball(Exact(e)), goal, Radiation::all).nodes;
}

template <class L>
void time_floor(benchmark::State& state, const char* name, const char* e) {
  if (!processor_has_lanes()) return state.SkipWithError("this processor has no lanes");
  const ShapeDefinition shape = Shape(name).definition();
  const Mass mass("0.2");
  const long nodes = nodes_of_point(shape, mass, e, std::same_as<L, DoubleLanes>);
  const PrecisionScope precision(spectrum_precision(175));
  const LaneScope constants(LaneRange::of_double);
  const Landscape<L> landscape(shape, mass);
  const OutlineTerms<L> terms(landscape.mass());
  const Point<L> at{L(1) / 3, L(3) / 7};
  const L level = 1;
  while (state.KeepRunning()) {
    for (long done = 0; done < nodes; done += lane_count) {
      const auto integrand = [&] {
        const Survey<L> survey = landscape.survey(landscape.sheet(PatchKind::soft, 0), at);
        return terms.on_arc(survey, x_axis, 1, level, Radiation::all);
      };
      auto values = [&] {
        if constexpr (std::same_as<L, DoubleLanes>) {
          return vectorised(integrand);
        } else {
          const LaneScope batch(LaneRange::of_double);
          return integrand();
        }
      }();
      benchmark::DoNotOptimize(values);
    }
  }
  state.counters["nodes"] = static_cast<double>(nodes);
}

template <class L>
void add_floors(const std::string& group) {
  for (const auto& [name, e] : {std::pair{"c-parameter", "0.5"}, {"thrust", "0.25"}}) {
    benchmark::RegisterBenchmark(("floor-" + group + "/" + name).c_str(), time_floor<L>, name, e)
        ->Unit(benchmark::kMillisecond);
  }
}

[[maybe_unused]] const bool is_registered = [] {
  add_floors<DoubleLanes>("double");
  add_floors<WideLanes>("digits-50");
  return true;
}();

}  // namespace
}  // namespace hqshapes::detail
