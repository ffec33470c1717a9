#include "cli/common_options.hpp"
#include "cli/table_output.hpp"
#include "tables/coefficient_table.hpp"

namespace hqshapes::cli {
namespace {

ExitStatus run(const Arguments& arguments, const Console& console) {
  const Shape shape = read_shape(arguments);
  const std::vector<Mass> masses = read_masses(arguments);
  return emit(coefficient_table(shape, masses, read_accuracy(arguments), read_currents(arguments)),
              arguments, console);
}

constexpr std::string_view epilogue = R"(--mass and --velocity take a list or a grid here.

Examples:
  hqshapes coefficients --shape thrust --mass 0.1,0.2,1/3 --digits 30
  hqshapes coefficients --shape broadening --scheme E --mass lin:0.01:0.5:50 --format csv)";

}  // namespace

Command coefficients_command() {
  return {"coefficients", "Tabulate the range, R_0, R_1, B_plus and A_e against the mass",
          std::string(epilogue),
          shape_options() + mass_options() +
              Options{{"--current", "V|A", "Only this current (default: both)"}} +
              accuracy_options() + output_options(),
          run};
}

}  // namespace hqshapes::cli
