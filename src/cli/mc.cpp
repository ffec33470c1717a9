#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "hqshapes/limits.hpp"
#include "studies/monte_carlo_table.hpp"
#include "tables/contents.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

ExitStatus run_mc(const Arguments& arguments, const Console& console) {
  check_output_options(arguments);
  arguments.forbid_both("--edges", "--kernel");
  const bool has_kernel = arguments.has("--kernel");
  if (!has_kernel && arguments.has("--grid"))
    throw InputError("--grid holds the x of a --kernel: give bins by --edges");
  const detail::Scope scope{read_shapes(arguments, has_kernel ? "" : "all", "1/2"),
                            {read_mass(arguments)},
                            read_recipe(arguments),
                            read_currents(arguments)};
  const long digits = scope.recipe.accuracy.digits();
  const detail::Grid grid =
      has_kernel
          ? detail::Grid(arguments.get_or("--grid", detail::whole_range), digits).without_offsets()
          : detail::Grid(arguments.get_or("--edges", default_edges(scope)), digits);
  // 1e6 is as good as 1000000.
  const std::string events = Exact(arguments.get_or("--events", "1e6")).str();
  const MonteCarloSettings settings{
      static_cast<std::uint64_t>(detail::read_count(events, "--events", 2, limits::max_events)),
      read_seed(arguments), read_threads(arguments)};
  return emit(monte_carlo_table(scope, grid, settings, arguments.has("--pulls")), arguments,
              console);
}

}  // namespace

Command mc_command() {
  return {"mc", "Bin shapes by Monte Carlo, as an independent check",
          R"(Without --shape it takes all 19, with a = 1/2. Lists and grids are as for `bins`.
With --kernel it samples the values of `folded` instead, and needs a shape.

Examples:
  hqshapes mc --mass 0.2 --shape thrust --kernel 'exp(-x*e)' --grid list:1,10 --events 1e5 --pulls
  hqshapes mc --mass 0.2 --shape thrust,broadening --events 1e5 --seed 7 --pulls)",
          shape_options() + mass_options() + mass_scheme_options() + current_options() +
              angular_options() + weight_options() + kernel_options() +
              Options{{"--edges", "GRID", "Default: the whole range in 20 bins"},
                      {"--grid", "GRID", "The x of a kernel (default: the range of e in 20 steps)"},
                      {"--events", "N", "Default 1e6"},
                      {"--pulls", "", "Add the exact bins and the pulls"}} +
              seed_options() + norm_options() + output_options(),
          run_mc};
}

}  // namespace hqshapes::cli
