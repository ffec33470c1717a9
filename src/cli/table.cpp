#include <algorithm>

#include "cli/grid_options.hpp"
#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "hqshapes/limits.hpp"
#include "tables/contents.hpp"
#include "tables/shards.hpp"
#include "tables/text.hpp"

// The commands that run_table lists of shapes and masses, and the one that joins their shards.
namespace hqshapes::cli {
namespace {

Options scope_options(const Options& own) {
  return shape_options() + mass_options() + mass_scheme_options() + current_options() +
         angular_options() + weight_options() + own + accuracy_options() + method_options() +
         norm_options() + long_run_options();
}

constexpr std::string_view lists_help =
    R"(--shape, --scheme, --a, --mass and --velocity take lists with commas. The first two also take
`all`, and the others a lin: or log: grid.

)";

constexpr std::string_view grids_help = R"(Grids:
  lin:FROM:TO:POINTS     even in e, both ends included
  log:FROM:TO:POINTS     even in log(e - e_min); FROM and TO are offsets from e_min
  range:FROM:TO:POINTS   even in e; FROM and TO are fractions of the range
  list:E,E,...
  fractions:F,F,...      a list of fractions of the range

)";

std::string table_help(std::string_view grids, std::string_view examples) {
  return std::string(lists_help).append(grids).append("Examples:").append(examples);
}

ExitStatus run_table(const Arguments& arguments, const Console& console) {
  const bool is_interpolated = arguments.find("--method") == "interpolate";
  const detail::Scope scope =
      read_scope(is_interpolated ? arguments.without("--method") : arguments);
  const std::vector<detail::Quantity> quantities = read_quantities(arguments);
  const detail::Grid grid = read_grid(
      arguments, "--grid", detail::default_grid(scope.recipe.certify), scope.shapes, scope.recipe);
  return emit(distribution_table(scope, grid, quantities, is_interpolated), arguments, console);
}

ExitStatus run_folded(const Arguments& arguments, const Console& console) {
  static_cast<void>(arguments.get("--kernel"));
  return run_table(arguments, console);
}

ExitStatus run_coefficients(const Arguments& arguments, const Console& console) {
  return emit(coefficient_table(read_scope(arguments)), arguments, console);
}

ExitStatus run_moments(const Arguments& arguments, const Console& console) {
  const detail::Scope scope = read_scope(arguments);
  const std::string list = arguments.get_or("--orders", "1,2,3,4,5");
  std::vector<long> orders;
  for (const std::string_view order : detail::split(list, ',')) {
    orders.push_back(detail::read_count(order, "an order", 0, limits::max_moment_order));
  }
  const auto kind =
      arguments.has("--plain") ? detail::Quantity::plain_moment : detail::Quantity::moment;
  return emit(moment_table(scope, kind, orders), arguments, console);
}

std::optional<Shape> read_second_shape(const Arguments& arguments) {
  arguments.forbid_both("--second-formula", "--second-shape");
  arguments.forbid_both("--second-formula", "--second-scheme");
  if (const auto text = arguments.find("--second-formula")) return Shape::formula(*text);
  if (!arguments.has("--second-shape") && !arguments.has("--second-scheme") &&
      !arguments.has("--second-edges"))
    return std::nullopt;
  if (arguments.get("--second-shape") == "angularity")
    throw InputError("give an angularity as --second-formula 'shape(angularity, E, 1/2)'");
  return Shape(arguments.get("--second-shape"), arguments.get_or("--second-scheme", ""));
}

ExitStatus run_bins(const Arguments& arguments, const Console& console) {
  const detail::Scope scope = read_scope(arguments);
  const detail::Grid edges =
      read_grid(arguments, "--edges", arguments.has("--edges") ? "" : default_edges(scope),
                scope.shapes, scope.recipe);
  const auto powers = static_cast<detail::Powers>(
      read_choice(arguments, "--part", {detail::part_names.begin(), detail::part_names.end()}));
  const std::optional<Shape> second = read_second_shape(arguments);
  if (!second) return emit(bin_table(scope, edges, powers), arguments, console);
  arguments.forbid_both("--second-edges", "--part");
  return emit(
      double_bin_table(scope, edges, *second, read_numbers(arguments.get("--second-edges"))),
      arguments, console);
}

ExitStatus run_merge(const Arguments& arguments, const Console& console) {
  const auto [table, format] = detail::merge_shards(arguments.all("SHARDS"));
  return emit_as(table, *format, arguments, console);
}

}  // namespace

Command table_command() {
  return {
      "table", "Tabulate distributions against e", table_help(grids_help, R"(
  hqshapes table --shape thrust --mass 0.2 --digits 50
  hqshapes table --shape c-parameter --scheme P,E --mass 0.1,0.2 --grid lin:0.01:0.75:75 --format csv
  hqshapes table --shape heavy-jet-mass --mass 0.3 --grid log:1e-30:1e-2:8 --quantities differential-ns)"),
      scope_options(Options{{"--grid", "GRID", "See below (default: the whole range in 20 steps)"},
                            variable_option(),
                            {"--quantities", "Q,Q",
                             "Any that depend on e (default: differential,cumulative)"}} +
                    kernel_options()),
      run_table};
}

Command coefficients_command() {
  return {"coefficients", "Tabulate the range, R_0, R_1, B_plus and A_e against the mass",
          table_help("", R"(
  hqshapes coefficients --shape thrust --mass 0.1,0.2,1/3 --digits 30
  hqshapes coefficients --shape broadening --scheme all --mass lin:0.01:0.5:50 --format csv)"),
          scope_options({}), run_coefficients};
}

Command moments_command() {
  return {"moments", "Tabulate moments", table_help("", R"(
  hqshapes moments --shape heavy-jet-mass --mass 0.2 --orders 1,2 --plain)"),
          scope_options({{"--orders", "N,N", "Default: 1 to 5"},
                         {"--plain", "", "<e^n> in place of <(e - e_min)^n>"}}),
          run_moments};
}

Command bins_command() {
  return {
      "bins", "Tabulate exact integrals over bins", table_help(grids_help, R"(
  hqshapes bins --shape thrust --mass 0.2 --edges list:0,0.01,0.05,0.2,0.5
  hqshapes bins --shape thrust --mass 0.2 --edges lin:0:0.3:4 --second-shape broadening --second-edges 0,0.1,0.3)"),
      scope_options(
          {{"--edges", "GRID", "See below (default: the whole range in 20 bins)"},
           variable_option(),
           {"--part", "PART", "all (default); scet for the leading power, or power for the rest"},
           {"--second-shape", "S", "For a histogram in two dimensions: the other shape"},
           {"--second-scheme", "K", "Its mass scheme"},
           {"--second-formula", "TEXT", "In place of those two"},
           {"--second-edges", "E,E", "Its edges: a list, or a lin: or log: grid of its values"}}),
      run_bins};
}

Command folded_command() {
  return {
      "folded", "Tabulate the integral of a kernel g(x, e) against x",
      table_help(
          R"(The kernel is a formula in e, x and m. The grids are those of `table`, but log: is even in log x.
)",
          R"(
  hqshapes folded --kernel 'exp(-x*e)' --shape thrust --mass 0.2 --grid log:1:1000:7
  hqshapes folded --kernel '1/(1 + 1600*(x - e)^2)' --shape 2-jettiness --mass 0.25 --grid lin:0.1:0.3:21)"),
      scope_options(
          kernel_options() +
          Options{{"--grid", "GRID", "The values of x (default: the range of e in 20 steps)"},
                  {"--quantities", "Q,Q",
                   "folded (default), folded-born, folded-scet or folded-power"}}),
      run_folded};
}

Command merge_command() {
  return {"merge",
          "Join the shards of a table",
          "The result is the file that one run without --shard gives.\n\nExample:\n"
          "  hqshapes merge part-*.csv --output whole.csv",
          {{"SHARDS", "...", "Their files, in any order"},
           {"--output", "FILE", "Write there, not to standard output"}},
          run_merge,
          "the shards say how they were made"};
}

}  // namespace hqshapes::cli
