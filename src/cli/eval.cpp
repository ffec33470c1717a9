#include <fmt/format.h>

#include <algorithm>

#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "evaluate/cross_checks.hpp"
#include "evaluate/fallback.hpp"
#include "hqshapes/limits.hpp"
#include "numerics/parallel.hpp"
#include "scalar/decimal.hpp"
#include "tables/angle_variable.hpp"
#include "tables/cells.hpp"
#include "tables/notes.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

using detail::Argument;
using detail::Ball;
using detail::Quantity;

constexpr std::array point_options{"--at", "--offset", "--below-max", "--cos-chi", "--chi-degrees"};

void check_arguments(const detail::QuantityInfo& wanted, const Arguments& arguments) {
  for (const char* one : point_options) {
    for (const char* other : point_options) {
      if (one != other) arguments.forbid_both(one, other);
    }
  }
  const auto require = [&](bool is_needed, bool is_given, std::string_view options) {
    if (is_needed != is_given)
      throw InputError(
          fmt::format("{} {} {}", wanted.name, is_needed ? "needs" : "takes no", options));
  };
  require(wanted.argument == Argument::e,
          std::ranges::any_of(point_options, [&](const char* name) { return arguments.has(name); }),
          "--at E or --offset D");
  require(wanted.argument == Argument::order, arguments.has("--order"), "--order N");
  if (wanted.quantity != Quantity::delta) require(false, arguments.has("--route"), "--route");
}

/// The total cross section is the same for every shape, so it needs none.
Shape read_shape_for(Quantity quantity, const Arguments& arguments) {
  const bool is_total = quantity == Quantity::r0 || quantity == Quantity::r1;
  const auto is_given = [&](const Option& option) { return arguments.has(option.name); };
  if (is_total && std::ranges::none_of(shape_options(), is_given)) return Shape("thrust");
  return read_shape(arguments);
}

Abscissa read_point(const Shape& shape, const Arguments& arguments) {
  for (const std::string_view name : detail::angle_variable_names) {
    const std::string option = fmt::format("--{}", name);
    if (arguments.has(option))
      return point_in(detail::angle_variable_for(shape, name), arguments.get(option));
  }
  return arguments.has("--at") ? Abscissa::at(arguments.get("--at"))
                               : Abscissa::offset(arguments.get("--offset"));
}

PerCurrent<Ball> evaluate(const detail::Calculator& calculator, const detail::QuantityInfo& wanted,
                          const Arguments& arguments) {
  if (wanted.argument == Argument::order) {
    return calculator.moment(
        wanted.quantity,
        detail::read_count(arguments.get("--order"), "--order", 0, limits::max_moment_order));
  }
  if (wanted.argument == Argument::e)
    return calculator.at(read_point(calculator.shape(), arguments), wanted.quantity);
  if (wanted.quantity != Quantity::delta) return calculator.constant(wanted.quantity);
  return delta_by(
      static_cast<DeltaRoute>(read_choice(arguments, "--route", {"main", "diagrams", "unitarity"})),
      calculator);
}

ExitStatus run_eval(const Arguments& arguments, const Console& console) {
  const detail::QuantityInfo& wanted = info(detail::quantity_named(arguments.get("QUANTITY")));
  const Shape shape = read_shape_for(wanted.quantity, arguments);
  const Mass mass = read_mass(arguments);
  const detail::Recipe recipe = read_recipe(arguments);
  const Current current = read_currents(arguments).front();
  check_arguments(wanted, arguments);
  const detail::ThreadsScope threads(read_threads(arguments));
  const detail::FallbackWatch watch;
  const detail::Calculator calculator(shape, mass, recipe);
  if (!calculator.sampling_note().empty())
    console.err << "hqshapes: " << calculator.sampling_note() << '\n';
  const Ball value = evaluate(calculator, wanted, arguments)[current];
  console.out << value_text(value, recipe) << '\n';
  if (recipe.accuracy.is_fixed()) {
    console.err << fmt::format("estimated error {}: {} digits hold\n",
                               printed_error_text(value, recipe),
                               std::min(reliable_digits(value), recipe.accuracy.digits()));
  }
  if (!watch.reason().empty())
    console.err << "hqshapes: "
                << detail::fallback_text("from " + recipe.accuracy.str(), watch.reason()) << '\n';
  return ExitStatus::done;
}

std::string eval_help() {
  std::string text = "Quantities:\n";
  for (const detail::QuantityInfo& entry : detail::quantity_catalogue) {
    text += fmt::format("  {:22}{}\n", entry.name, entry.meaning);
  }
  return text + R"(
Examples:
  hqshapes eval differential --shape thrust --scheme E --mass 0.2 --at 0.1 --digits 50
  hqshapes eval cumulative-ns --shape broadening --mass 1/3 --current A --offset 1e-40
  hqshapes eval delta --shape angularity --a -1 --mass 0.1
  hqshapes eval r1 --mass 0.2 --current A
  hqshapes eval moment --shape c-parameter --mass 0 --order 1)";
}

}  // namespace

Command eval_command() {
  return {"eval", "Print one number", eval_help(),
          Options{{"QUANTITY", "", "One of the quantities below"}} + shape_options() +
              mass_options() + mass_scheme_options() + angular_options() +
              Options{{"--current", "V|A", "Vector (default) or axial"},
                      {"--at", "E", "The value of the shape"},
                      {"--offset", "D", "The same, as e_min + D"},
                      {"--below-max", "D", "Of eec: the same, as 1 - D"},
                      {"--cos-chi", "C", "Of eec: the same, as (1 - C)/2"},
                      {"--chi-degrees", "CHI", "Of eec: the same, by the angle"},
                      {"--order", "N", "Of a moment"},
                      {"--route", "ROUTE", "To delta: main (default), diagrams or unitarity"}} +
              accuracy_options() + method_options() + norm_options() + thread_options(),
          run_eval};
}

}  // namespace hqshapes::cli
