#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "tables/contents.hpp"

namespace hqshapes::cli {
namespace {

ExitStatus run_form_factors(const Arguments& arguments, const Console& console) {
  const detail::Scope scope{{Shape("thrust")}, read_masses(arguments), read_recipe(arguments), {}};
  return emit(form_factor_table(scope, arguments.get_or("--scale", "1")), arguments, console);
}

}  // namespace

Command form_factors_command() {
  return {"form-factors",
          "Tabulate the one-loop form factors against the mass",
          "Example:\n  hqshapes form-factors --mass 0.1,0.2 --scale 1/2",
          mass_options() + Options{{"--scale", "X", "mu/Q (default 1)"}} + accuracy_options() +
              output_options(),
          run_form_factors,
          "form factors have no angular parts, and are on shell, at the pole mass"};
}

}  // namespace hqshapes::cli
