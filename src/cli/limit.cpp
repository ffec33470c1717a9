#include <fmt/format.h>

#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "scalar/rational.hpp"
#include "studies/correlation_limits.hpp"
#include "studies/limit_scan.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

detail::Limit read_limit(const Arguments& arguments, const Shape& shape,
                         const detail::Recipe& recipe, detail::Facts& facts) {
  const std::string& name = arguments.get("LIMIT");
  read_choice(arguments, "LIMIT", {"dijet", "threshold", "massless", "collinear", "back-to-back"});
  if (name != "massless" && arguments.has("--at"))
    throw InputError("only the massless limit takes --at");
  if (name != "threshold" && name != "massless") {
    const Mass mass = read_mass(arguments);
    facts.emplace_back("mass", mass.str());
    if (name == "collinear") return detail::collinear_limit(shape, mass, recipe);
    if (name == "back-to-back") return detail::back_to_back_limit(shape, mass, recipe);
    return detail::dijet_limit(shape, mass, recipe);
  }
  if (arguments.has("--mass") || arguments.has("--velocity")) {
    throw InputError(
        fmt::format("the {} limit scans the mass: leave out --mass and --velocity", name));
  }
  if (name == "threshold") return detail::threshold_limit(shape, recipe);
  return detail::massless_limit(shape, arguments.get_or("--at", "0.05"), recipe);
}

std::vector<Exact> read_distances(const Arguments& arguments) {
  constexpr long least_steps = 3;
  constexpr long most_decades = 300;
  const long steps =
      detail::read_count(arguments.get_or("--steps", "8"), "--steps", least_steps, most_decades);
  const long stride =
      detail::read_count(arguments.get_or("--stride", "2"), "--stride", 1, most_decades / steps);
  std::vector<Exact> distances;
  for (long step = 1; step <= steps; ++step)
    distances.emplace_back(detail::power_of_ten(-step * stride));
  return distances;
}

ExitStatus run_limit(const Arguments& arguments, const Console& console) {
  check_output_options(arguments);
  const Shape shape = read_shape(arguments);
  const detail::Recipe recipe = read_recipe(arguments);
  detail::Facts facts{{"shape", shape.str()}};
  const detail::Limit limit = read_limit(arguments, shape, recipe, facts);
  facts.emplace_back("further terms", "`hqshapes series` gives them, to any order");
  facts.emplace_back("accuracy", accuracy_text(recipe));
  std::ranges::move(conventions_of(recipe), std::back_inserter(facts));
  detail::Table table =
      scan_limit(limit, {read_distances(arguments), recipe, read_currents(arguments),
                         arguments.has("--fixed-types"), read_threads(arguments)});
  table.layout.facts.insert(table.layout.facts.begin(), facts.begin(), facts.end());
  return emit(std::move(table), arguments, console);
}

constexpr std::string_view limit_help = R"(Limits:
  dijet          e -> e_min at a given mass: B_plus and A_e emerge from the distributions.
                 At m = 0 the asymptote is the leading power of the series
  threshold      v -> 0: the coefficients against their expansions
  massless       m -> 0: the logarithms of the coefficients, and the massless distribution
  collinear      of eec, e -> 0: F against the dead cone of a light quark, and delta
  back-to-back   of eec, y = 1 - e -> 0: plus-max and delta-max emerge

For the terms beyond the leading ones, see `hqshapes series`.

Examples:
  hqshapes limit dijet --shape thrust --mass 0.2 --fixed-types
  hqshapes limit massless --shape c-parameter --at 0.3 --current V --steps 5)";

}  // namespace

Command limit_command() {
  return {"limit",
          "Scan towards a limit and compare with its asymptote",
          std::string(limit_help),
          Options{{"LIMIT", "", "See below"}} + shape_options() + mass_options() +
              mass_scheme_options() + current_options() + angular_options() +
              Options{{"--at", "E", "Where to take the massless distribution (default 0.05)"},
                      {"--steps", "N", "How many distances (default 8)"},
                      {"--stride", "D", "Decades from one to the next (default 2)"},
                      {"--fixed-types", "", "Show how many digits double and quad keep"}} +
              digits_options() + output_options(),
          run_limit,
          "the asymptotes are those of all events; `hqshapes series` takes a weight"};
}

}  // namespace hqshapes::cli
