#include <algorithm>

#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "physics/electroweak.hpp"
#include "tables/contents.hpp"
#include "tables/physical.hpp"

// The commands for physical cross sections and for the form factors.
namespace hqshapes::cli {
namespace {

Process read_process(const Arguments& arguments, const Exact& mass) {
  Process process{arguments.get("--flavour"), arguments.get("--energy"), mass,
                  arguments.get("--alpha-s")};
  for (const auto& [option, input] : detail::electroweak_options) {
    if (arguments.has(option)) process.electroweak.*input = arguments.get(option);
  }
  return process;
}

Unit read_unit(const Arguments& arguments) {
  return static_cast<Unit>(read_choice(arguments, "--unit", {"pb", "total"}));
}

std::optional<detail::ShapeCut> read_cut(const Arguments& arguments) {
  if (arguments.has("--cut"))
    return detail::ShapeCut{read_shape(arguments), arguments.get("--cut")};
  if (std::ranges::any_of(shape_options(),
                          [&](const Option& option) { return arguments.has(option.name); }))
    throw InputError("here a shape serves only to cut on: give --cut E too, or leave it out");
  return std::nullopt;
}

detail::Table read_orientation_table(const Arguments& arguments, const detail::Recipe& recipe) {
  const std::optional<detail::ShapeCut> cut = read_cut(arguments);
  const std::string& mass = arguments.get("--pole-mass");
  if (arguments.has("--cos-theta")) {
    return angle_table(read_process(arguments, mass), read_unit(arguments), recipe, cut,
                       read_numbers(arguments.get("--cos-theta")));
  }
  if (arguments.has("--unit")) throw InputError("the asymmetry is a ratio, and has no --unit");
  const std::vector<Exact> masses = read_numbers(mass);
  return asymmetry_table(read_process(arguments, masses.front()), recipe, cut, masses);
}

ExitStatus run_cross_section(const Arguments& arguments, const Console& console) {
  constexpr std::array kinds{"--grid", "--edges", "--cos-theta", "--asymmetry"};
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    for (std::size_t j = i + 1; j < kinds.size(); ++j)
      arguments.forbid_both(kinds.at(i), kinds.at(j));
  }
  const detail::Recipe recipe = read_recipe(arguments);
  if (arguments.has("--cos-theta") || arguments.has("--asymmetry"))
    return emit(read_orientation_table(arguments, recipe), arguments, console);
  if (arguments.has("--cut")) throw InputError("--cut needs --cos-theta or --asymmetry");
  const auto physical = std::make_shared<const detail::PhysicalCalculator>(
      read_shape(arguments), read_process(arguments, arguments.get("--pole-mass")),
      read_unit(arguments), recipe);
  const bool is_binned = arguments.has("--edges");
  const detail::Grid grid(
      arguments.get_or(is_binned ? "--edges" : "--grid", detail::default_grid(recipe.certify)),
      recipe.accuracy.digits());
  return emit(physical_table(physical, grid, is_binned), arguments, console);
}

ExitStatus run_form_factors(const Arguments& arguments, const Console& console) {
  const detail::Scope scope{{Shape("thrust")}, read_masses(arguments), read_recipe(arguments), {}};
  return emit(form_factor_table(scope, arguments.get_or("--scale", "1")), arguments, console);
}

}  // namespace

Command cross_section_command() {
  const Electroweak defaults;
  const auto input = [](const char* name, const std::string& help, const Exact& value) {
    return Option{name, "X", help + " (default " + value.str() + ")"};
  };
  return {"cross-section", "Tabulate a physical distribution, or the forward-backward asymmetry",
          R"(Examples:
  hqshapes cross-section --shape 2-jettiness --flavour t --energy 700 --pole-mass 172.5 --alpha-s 0.1
  hqshapes cross-section --cos-theta lin:-1:1:21 --flavour t --energy 500 --quark-mass 163 --mass-scheme msbar --alpha-s 0.1
  hqshapes cross-section --asymmetry --shape thrust --cut 0.1 --flavour b --energy 91.1876 --pole-mass 0,4.78 --alpha-s 0.118)",
          shape_options() +
              Options{{"--flavour", "F", "d, u, s, c, b or t"},
                      {"--energy", "Q", "The centre-of-mass energy in GeV"},
                      {"--pole-mass", "M", "In GeV, in the scheme of --mass-scheme", true,
                       "--quark-mass"},
                      {"--alpha-s", "X", "The strong coupling, at the scale of your choice"},
                      {"--unit", "pb|total", "In pb (default), or over the total cross section"},
                      {"--grid", "GRID", "As for `table`"},
                      {"--edges", "GRID", "Bins in place of points"},
                      {"--cos-theta", "C,C",
                       "Against the cosine between beam and axis instead: a list or a lin: grid"},
                      {"--asymmetry", "",
                       "The forward-backward asymmetry instead, for a list or a grid of masses"},
                      {"--cut", "E",
                       "For those two, count only the events in which the shape is at most E"},
                      input("--alpha", "The electromagnetic coupling", defaults.alpha),
                      input("--z-mass", "In GeV", defaults.z_mass),
                      input("--z-width", "In GeV", defaults.z_width),
                      input("--sin2-theta-w", "The weak mixing", defaults.sin2_theta_w)} +
              mass_scheme_options() + angular_options() + accuracy_options() + method_options() +
              long_run_options(),
          run_cross_section};
}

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
