#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "studies/critical_points.hpp"
#include "studies/dalitz.hpp"
#include "tables/cells.hpp"

// The commands that show the topology of the contours.
namespace hqshapes::cli {
namespace {

using detail::Role;

ExitStatus run_critical_points(const Arguments& arguments, const Console& console) {
  check_output_options(arguments);
  const Shape shape = read_shape(arguments);
  const Mass mass = read_mass(arguments);
  const detail::Calculator calculator(shape, mass, read_recipe(arguments));
  const detail::Recipe& recipe = calculator.recipe();
  const long bits = recipe.accuracy.bits() + 8;
  const auto points = critical_points(calculator, bits, read_threads(arguments));

  const detail::PrecisionScope scope(bits);
  detail::Layout layout{
      {{"shape", shape.str()}, {"mass", mass.str()}, {"accuracy", accuracy_text(recipe)}},
      {{"e", Role::abscissa}, {"offset"}, {"kind", Role::key}, {"place", Role::key}}};
  if (arguments.has("--power")) layout.columns.push_back({"power", Role::key});
  std::vector<detail::Row> rows;
  std::vector<std::string> powers;
  for (const detail::CriticalPoint& point : points) {
    const bool is_last = &point == &points.back();
    if (point.singularity == detail::Singularity::weak && !is_last && !arguments.has("--weak"))
      continue;
    const char* inside = is_last ? "e_max" : "inside";
    rows.push_back({{value_text(calculator.constants().minimum(bits) + point.level, recipe),
                     value_text(point.level, recipe), std::string(name_of(point.singularity)),
                     point.level.is_zero() ? "e_min" : inside}});
    powers.push_back(power_text(point));
    if (arguments.has("--power")) rows.back().cells.push_back(powers.back());
  }
  layout.facts.emplace_back("measured power of the distance, row by row",
                            fmt::to_string(fmt::join(powers, " ")));
  return emit(table_of_rows(layout, std::move(rows)), arguments, console);
}

ExitStatus run_dalitz(const Arguments& arguments, const Console& /*console*/) {
  const Shape shape = read_shape(arguments);
  const Mass mass = read_mass(arguments);
  const std::string& path = arguments.get("--plot");
  detail::check_plot_name(path);
  draw(dalitz_plot(shape, mass, detail::Grid(arguments.get_or("--grid", "range:1/8:7/8:7"), 0)),
       path);
  return ExitStatus::done;
}

constexpr std::string_view kinds = R"(Kinds:
  delta  a plateau of the shape: the cumulative distribution jumps
  peak   F diverges
  jump   F is finite and discontinuous
  kink   F is continuous; its slope jumps or diverges
  weak   only a higher derivative does

At each, F departs from a smooth function as a power of the distance: 0 for a jump, 1/2 for the
onset of a root, 1 for a corner. A logarithm lowers the measured power by a few hundredths.
`hqshapes series above` and `below` give the terms themselves.

Example:
  hqshapes critical-points --shape heavy-jet-mass --mass 0.3)";

}  // namespace

Command critical_points_command() {
  Options output = output_options();
  std::erase_if(output, [](const Option& option) { return option.name == "--plot"; });
  return {
      "critical-points",
      "List where F has a kink, a jump or a peak",
      std::string(kinds),
      shape_options() + mass_options() +
          Options{{"--weak", "", "Also list breaks in the second and third derivative"},
                  {"--power", "", "Give the measured powers a column; the head always has them"}} +
          digits_options() + output,
      run_critical_points,
      "critical points depend only on the shape and the value of the mass"};
}

Command dalitz_command() {
  return {"dalitz",
          "Draw the Dalitz region, its thrust regions and contours of a shape",
          "Example:\n  hqshapes dalitz --shape thrust --scheme E --mass 0.2 --plot contours.svg",
          shape_options() + mass_options() +
              Options{{"--grid", "GRID", "The contours, as for `table` (default: seven)"},
                      {"--plot", "FILE", "As .svg, .png or .pdf (needs gnuplot)"}},
          run_dalitz,
          "contours depend only on the shape and the value of the mass"};
}

}  // namespace hqshapes::cli
