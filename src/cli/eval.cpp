#include <fmt/format.h>

#include "cli/common_options.hpp"
#include "engine/calculator.hpp"
#include "hqshapes/errors.hpp"
#include "scalar/decimal.hpp"
#include "tables/cells.hpp"

namespace hqshapes::cli {
namespace {

using detail::Ball;

PerCurrent<Ball> evaluate(const detail::Calculator& calculator, const detail::QuantityInfo& wanted,
                          const Arguments& arguments) {
  arguments.forbid_both("--at", "--offset");
  const bool has_point = arguments.has("--at") || arguments.has("--offset");
  if (has_point != wanted.depends_on_e) {
    throw InputError(fmt::format("{} {}", wanted.name,
                                 has_point ? "does not depend on e: leave out --at and --offset"
                                           : "needs a point: give --at E or --offset D"));
  }
  if (!has_point) return calculator.constant(wanted.quantity);
  return calculator.at(arguments.has("--at") ? Abscissa::at(arguments.get("--at"))
                                             : Abscissa::offset(arguments.get("--offset")),
                       wanted.quantity);
}

ExitStatus run(const Arguments& arguments, const Console& console) {
  const detail::QuantityInfo& wanted = info(detail::quantity_named(arguments.get("QUANTITY")));
  const Shape shape = read_shape(arguments);
  const Mass mass = read_mass(arguments);
  const detail::Accuracy accuracy = read_accuracy(arguments);
  const Current current = read_currents(arguments).front();
  const Ball value = evaluate({shape, mass, accuracy}, wanted, arguments)[current];
  console.out << value_text(value, accuracy) << '\n';
  if (accuracy.is_fixed()) {
    console.err << fmt::format("estimated error {}: {} digits hold\n", error_text(value),
                               std::min(reliable_digits(value), accuracy.digits()));
  }
  return ExitStatus::done;
}

std::string epilogue() {
  std::string text = "Quantities:\n";
  for (const detail::QuantityInfo& entry : detail::quantity_catalogue) {
    text += fmt::format("  {:17}{}\n", entry.name, entry.meaning);
  }
  return text + R"(
Examples:
  hqshapes eval differential --shape thrust --scheme E --mass 0.2 --at 0.1 --digits 50
  hqshapes eval cumulative-ns --shape broadening --mass 1/3 --current A --offset 1e-40
  hqshapes eval delta --shape angularity --a -1 --mass 0.1)";
}

}  // namespace

Command eval_command() {
  return {"eval", "Print one number", epilogue(),
          Options{{"QUANTITY", "", "One of the quantities below"}} + shape_options() + mass_options() +
              Options{{"--current", "V|A", "Vector (default) or axial"},
                      {"--at", "E", "The value of the shape"},
                      {"--offset", "D", "The same, as e_min + D"}} +
              accuracy_options(),
          run};
}

}  // namespace hqshapes::cli
