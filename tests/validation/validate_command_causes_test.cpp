#include "support/catch.hpp"

#include <fmt/format.h>

#include "hqshapes/distribution.hpp"
#include "support/program.hpp"
#include "validation/report.hpp"

// Causes that need a search, and the plot.
namespace hqshapes::validate_command_causes_test {

double jet_mass(const Distribution<double>& source, double e) {
  return source.differential(Abscissa::at(fmt::format("{}", e))).vector.value;
}

/// Rows at 0.12, 0.14, … 0.4. `cells_of` takes e and the true value.
std::string report(const char* true_mass, const std::string& options,
                   const std::function<std::string(double, double)>& cells_of) {
  const Distribution<double> source(Shape("heavy-jet-mass"), Mass(true_mass));
  std::string table;
  for (int i = 12; i <= 40; i += 2)
    table += fmt::format("{} {}\n", i / 100.0, cells_of(i / 100.0, jet_mass(source, i / 100.0)));
  return testing::run(
             "validate - --brief --shape heavy-jet-mass --quantity differential " + options, table)
      .out;
}

std::string as_it_is(double /*e*/, double value) {
  return fmt::format("{:.10e}", value);
}

TEST_CASE("A wrong mass is named, with the one that fits", "[validate]") {
  const auto [mass, given] = GENERATE(table<const char*, std::string>({{"0.25", "--mass 0.2"},
                                                                       {"0.0524", "--mass 0"},
                                                                       {"0", "--mass 0.1"},
                                                                       {"0.2001", "--mass 0.2"},
                                                                       {"0.1", "--velocity 0.8"}}));
  CHECK_THAT(report(mass, given, as_it_is),
             mentions(fmt::format("cause: the values are those of the mass m/Q = {0} (--mass {0})",
                                  mass)));
}

TEST_CASE("The mass that fits has the digits that the errors allow", "[validate]") {
  int sign = 1;
  const auto noisy = [&sign](double /*e*/, double value) {
    sign = -sign;
    return fmt::format("{} {}", value * (1 + sign * 0.01), value * 0.01 + 1e-6);
  };
  CHECK_THAT(report("0.25", "--mass 0.2 --errors 3 --bins none", noisy), mentions("(--mass 0.25)"));
  const auto tilted = [](double e, double value) { return as_it_is(e, value * (1 + e)); };
  CHECK_THAT(report("0.25", "--mass 0.25", tilted), !mentions("likely cause"));
}

TEST_CASE("Failures that begin at a critical level are named", "[validate]") {
  const auto points = testing::csv_cells(
      testing::run("critical-points --shape heavy-jet-mass --mass 0.25 --format csv").out);
  const double level = std::stod(points.at(2).at(0));
  const auto spoilt_above = [](double start, double factor) {
    return report("0.25", "--mass 0.25", [=](double e, double value) {
      return as_it_is(e, e > start ? value * factor * (1 + e) : value);
    });
  };
  const std::string cause =
      fmt::format("cause: the failures begin at the critical level e = {:.8g}", level);
  for (const double factor : {1.0, 0.0, std::nan("")})
    CHECK_THAT(spoilt_above(level, factor), mentions(cause));
  CHECK_THAT(spoilt_above(0.15, 1), !mentions("likely cause"));
}

TEST_CASE("Points that crowd at e_min are drawn against their offset", "[validate]") {
  const auto script = [](const std::string& grid) {
    const std::string table =
        testing::run("table --shape heavy-jet-mass --mass 0.25 --digits 3 --current V --grid " +
                     grid)
            .out;
    auto dataset = detail::validation::interpret(detail::reading::read_sheet(table), {});
    return gnuplot_script(plot_of(validate(std::move(dataset), 1, [] {})), "plot.svg");
  };
  CHECK_THAT(script("log:1e-9:1e-1:5"), mentions("'10⁻⁸'") && mentions("ρ − ρₘᵢₙ"));
  CHECK_THAT(script("lin:0.1:0.3:5"),
             mentions("'0.15'") && mentions("'0.20'") && !mentions("ρₘᵢₙ"));
}

}  // namespace hqshapes::validate_command_causes_test
