#include <fmt/format.h>

#include <algorithm>

#include "cli/query_options.hpp"
#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "evaluate/fallback.hpp"
#include "numerics/parallel.hpp"
#include "scalar/decimal.hpp"
#include "tables/cells.hpp"
#include "tables/notes.hpp"

namespace hqshapes::cli {
namespace {

ExitStatus run_eval(const Arguments& arguments, const Console& console) {
  const Shape shape = read_shape_of_query(arguments);
  const Mass mass = read_mass(arguments);
  const detail::Query query = read_query(shape, arguments);
  const detail::Recipe recipe = recipe_for_one(query, read_recipe(arguments));
  const Current current = read_currents(arguments).front();
  if (arguments.has("--current") && read_currents(arguments).size() > 1)
    throw InputError("eval prints one number: give one current");
  check_arguments(query);
  const detail::ThreadsScope threads(read_threads(arguments));
  const detail::FallbackWatch watch;
  const detail::Calculator calculator(shape, mass, recipe);
  if (!calculator.sampling_note().empty())
    console.err << "hqshapes: " << calculator.sampling_note() << '\n';
  const detail::Ball value = answer(query, calculator)[current];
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

constexpr std::string_view eval_examples = R"(
Examples:
  hqshapes eval differential --shape thrust --scheme E --mass 0.2 --at 0.1 --digits 50
  hqshapes eval cumulative-ns --shape broadening --mass 1/3 --current A --offset 1e-40
  hqshapes eval delta --shape angularity --a -1 --mass 0.1
  hqshapes eval r1 --mass 0.2 --current S
  hqshapes eval folded --kernel 'exp(-x*e)' --shape thrust --mass 0.2 --at 10
  hqshapes eval moment --shape c-parameter --mass 0 --order 1)";

}  // namespace

Command eval_command() {
  return {"eval", "Print one number", list_of_quantities().append(eval_examples),
          Options{{"QUANTITY", "", "One of the quantities below"}} + shape_options() +
              mass_options() + mass_scheme_options() + angular_options() +
              current_options("Vector (default), axial, scalar or pseudoscalar") +
              weight_options() + query_options() + accuracy_options() + method_options() +
              norm_options() + thread_options(),
          run_eval};
}

}  // namespace hqshapes::cli
