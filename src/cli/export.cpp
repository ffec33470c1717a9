#include <fmt/format.h>

#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "hqshapes/interpolant.hpp"
#include "interpolation/make_curve.hpp"
#include "interpolation/make_surface.hpp"
#include "interpolation/source.hpp"
#include "tables/cells.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

namespace interpolation = detail::interpolation;

interpolation::InterpolantRequest read_request(const Arguments& arguments) {
  const std::vector<Current> currents = read_currents(arguments);
  if (currents.size() > 1)
    throw InputError("give one --current: V (vector), A (axial), S (scalar) or P (pseudoscalar)");
  double tolerance = arguments.has("--mass-range") ? MassInterpolant::default_tolerance
                                                   : Interpolant::default_tolerance;
  if (arguments.has("--tolerance")) {
    tolerance = detail::from_exact<double>(arguments.get("--tolerance"));
  }
  const detail::Quantity quantity = detail::quantity_named(arguments.get("QUANTITY"));
  require_use_of_kernel(arguments, quantity);
  return {read_shape(arguments),
          read_recipe(arguments),
          quantity,
          currents.front(),
          tolerance,
          false,
          arguments.get_or("--x-range", "")};
}

interpolation::Preamble preamble_of(const interpolation::InterpolantRequest& request,
                                    const Arguments& arguments, const std::string& masses,
                                    double error) {
  const detail::QuantityInfo& quantity = info(request.quantity);
  interpolation::Preamble preamble{
      {"made by", fmt::format("hqshapes {}", version())},
      {"command", arguments.remaking_command()},
      {"quantity", fmt::format("{}, {}", quantity.name, quantity.meaning)},
      {"shape", request.shape.str()},
      {"current", std::string(detail::current_label(request.current, request.recipe))},
      {"mass", masses},
      {"range of e", "every finite number, also below e_min and above e_max"}};
  if (is_folded(request.quantity)) {
    preamble.back() = {"range of x",
                       (request.x_range.empty() ? "that of e" : request.x_range) + "; NaN outside"};
  }
  std::ranges::move(detail::conventions_of(request.recipe), std::back_inserter(preamble));
  preamble.emplace_back(
      "relative error",
      fmt::format("at most {:g}; the largest measured between the nodes is {:.1e}. {}",
                  request.tolerance, error,
                  is_folded(request.quantity)
                      ? "It is relative to the largest value in the range"
                      : "Where the sign changes it is relative to the size nearby"));
  return preamble;
}

ExitStatus run_export(const Arguments& arguments, const Console& console) {
  const interpolation::InterpolantRequest request = read_request(arguments);
  const auto language = static_cast<interpolation::Language>(detail::place_among(
      std::array<std::string_view, 2>{"c", "fortran"}, arguments.get("--language"), "--language"));
  const std::string& name = arguments.get("--name");
  check_function_name(name, language);
  if (!arguments.has("--mass-range")) {
    const Mass mass = read_mass(arguments);
    const interpolation::Curve curve = make_curve(request, mass);
    console.out << source_of(curve, language, name,
                             preamble_of(request, arguments, mass.str(), curve.error));
    return ExitStatus::done;
  }
  for (const char* option : {"--mass", "--velocity"}) arguments.forbid_both(option, "--mass-range");
  const std::vector<std::string_view> ends = detail::split(arguments.get("--mass-range"), ':');
  if (ends.size() != 2) throw InputError("write the range of masses as LOW:HIGH");
  const interpolation::Surface surface = make_surface(request, ends[0], ends[1]);
  const std::string masses =
      fmt::format("m from {} to {}; NaN outside", surface.starts.front(), surface.highest_mass);
  console.out << source_of(surface, language, name,
                           preamble_of(request, arguments, masses, surface.mosaic.error));
  return ExitStatus::done;
}

}  // namespace

Command export_command() {
  return {
      "export", "Print an interpolant as C or Fortran that needs only libm",
      R"(The function is NAME(e), or NAME(e, m) over a range of masses, in double precision.

Examples:
  hqshapes export differential --shape thrust --mass 0.2 --current V --language c --name tail
  hqshapes export cumulative --shape 2-jettiness --mass-range 0.15:0.2 --current A --language fortran --name sigma)",
      Options{{"QUANTITY", "NAME", "Any that depends on e, as for `eval`"}} + shape_options() +
          mass_options() +
          Options{{"--mass-range", "LOW:HIGH", "Make the mass a second argument"}} +
          mass_scheme_options() + current_options("Vector, axial, scalar or pseudoscalar") +
          angular_options() + weight_options() + kernel_options() +
          Options{
              {"--x-range", "LOW:HIGH", "The x of a folded quantity (default: the range of e)"}} +
          norm_options() +
          Options{{"--tolerance", "T", "The relative error (default 1e-12, and 1e-10 over masses)"},
                  {"--language", "c|fortran", "C99, or Fortran 2008 in free form"},
                  {"--name", "NAME", "Of the function"}},
      run_export};
}

}  // namespace hqshapes::cli
