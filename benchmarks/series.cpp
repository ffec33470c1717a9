#include <benchmark/benchmark.h>

#include "hqshapes/hqshapes.hpp"

// The time by the clock for a series of 20 digits with its exact forms, on two threads.
namespace hqshapes::detail {
namespace {

void add_series(const std::string& name, const Shape& shape, SeriesRequest request) {
  request.threads = 2;
  const auto run = [=](benchmark::State& state) {
    while (state.KeepRunning()) benchmark::DoNotOptimize(series(shape, request, {.digits = 20}));
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Iterations(1)
      ->UseRealTime()
      ->Unit(benchmark::kSecond);
}

[[maybe_unused]] const bool are_series_registered = [] {
  using enum SeriesLimit;
  const std::vector<std::pair<std::string, Shape>> shapes{
      {"thrust", Shape("thrust")},
      {"c-parameter", Shape("c-parameter")},
      {"heavy-jet-mass", Shape("heavy-jet-mass")},
      {"broadening", Shape("broadening")},
      {"angularity", Shape("angularity", "E", "1/2")}};
  for (const auto& [name, shape] : shapes) {
    add_series("series-dijet/" + name, shape, {.up_to = 3, .mass = Mass("0.3")});
    add_series("series-dijet-m0/" + name, shape, {.up_to = 3, .mass = Mass(0)});
    add_series("series-massless/" + name, shape,
               {.limit = massless, .up_to = 4, .at = Abscissa::at("0.1")});
    add_series("series-moment-massless/" + name, shape,
               {.limit = massless, .quantity = "moment", .up_to = 4, .order = 1});
    add_series("series-moment-threshold/" + name, shape,
               {.limit = threshold, .quantity = "moment", .up_to = 8, .order = 1});
  }
  return true;
}();

}  // namespace
}  // namespace hqshapes::detail
