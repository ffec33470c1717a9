#include "cli/query_options.hpp"
#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "hqshapes/limits.hpp"
#include "studies/series_output.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

SeriesRequest read_series_request(const Shape& shape, Arguments arguments) {
  SeriesRequest request;
  const auto& names = detail::series_limit_names;
  request.limit =
      static_cast<SeriesLimit>(read_choice(arguments, "WHERE", {names.begin(), names.end()}));
  constexpr std::string_view nearest = "critical:";
  if (const std::string at = arguments.get_or("--at", ""); at.starts_with(nearest)) {
    request.is_at_critical_level = true;
    arguments = arguments.without("--at");
    arguments.add("--at", at.substr(nearest.size()));
  }
  const detail::Query query = read_query(shape, arguments);
  request.quantity = info(query.quantity).name;
  request.at = query.e;
  if (query.order) request.order = static_cast<int>(*query.order);
  request.route = query.route;
  if (arguments.has("--mass") || arguments.has("--velocity")) request.mass = read_mass(arguments);
  if (const auto power = arguments.find("--up-to")) request.up_to = *power;
  if (const auto powers = arguments.find("--powers")) request.powers = read_numbers(*powers);
  request.logs = static_cast<int>(
      detail::read_count(arguments.get_or("--logs", "0"), "--logs", 0, limits::max_series_logs));
  arguments.forbid_both("--constants", "--no-exact");
  request.recognise = !arguments.has("--no-exact");
  if (const auto list = arguments.find("--constants")) {
    const std::vector<std::string_view> constants = detail::split_outside_brackets(*list);
    request.constants = {constants.begin(), constants.end()};
  }
  request.threads = read_threads(arguments);
  return request;
}

ExitStatus run_series(const Arguments& arguments, const Console& console) {
  check_output_options(arguments);
  const std::vector<Shape> shapes = arguments.has("--shape")
                                        ? read_shapes(arguments)
                                        : std::vector{read_shape_of_query(arguments)};
  const std::vector<Current> currents = read_currents(arguments);
  // Bad input is refused before the first series is computed.
  std::vector<std::shared_ptr<const detail::SeriesSubject>> subjects;
  for (const Shape& shape : shapes) {
    const SeriesRequest request = read_series_request(shape, arguments);
    if (request.is_at_critical_level && shapes.size() > 1)
      throw InputError("a critical level belongs to one shape: give only one");
    subjects.push_back(
        std::make_shared<const detail::SeriesSubject>(shape, request, read_recipe(arguments)));
  }
  std::vector<detail::SeriesResult> results;
  for (const auto& subject : subjects) {
    for (const Current current : currents) {
      try {
        results.push_back({subject, find_series(*subject, current)});
      } catch (const AccuracyError& error) {
        throw AccuracyError(subject->shape().str() + ": " + error.what());
      }
    }
  }
  const ExitStatus status = emit(series_table(results), arguments.without("--plot"), console);
  if (const auto path = arguments.find("--plot")) draw(series_plot(results), *path);
  return status;
}

constexpr std::string_view series_help =
    R"(Each row is a term  coefficient * x^power * log(x)^logs.  WHERE says what x is:
  dijet       e - e_min, at a mass, which may be 0
  above       e - E, at a mass. E is --at E, --at e-max, or the critical level that is
  below       E - e             nearest to a number: --at critical:0.17
  massless    m; a quantity that depends on e needs --at, --offset or --fraction
  threshold   v, likewise
  mass        m - M, about --mass M, likewise

`hqshapes eval --help` lists the quantities.

Examples:
  hqshapes series dijet differential --shape thrust --mass 0 --up-to 3 --current V
  hqshapes series massless delta --shape c-parameter --up-to 4 --format latex
  hqshapes series below differential --shape broadening --mass 0.2 --at e-max
  hqshapes series threshold moment --order 1 --shape thrust --up-to 6 --plot mean.svg)";

}  // namespace

Command series_command() {
  return {
      "series", "Expand a quantity in powers and logarithms, with exact coefficients",
      std::string(series_help),
      Options{{"WHERE", "", "See below"}, {"QUANTITY", "", "As for `eval`"}} + shape_options() +
          mass_options() + mass_scheme_options() + current_options() + angular_options() +
          weight_options() + query_options() +
          Options{{"--up-to", "K", "The highest power of x (default 2)"},
                  {"--powers", "P,P,...", "Powers that you know to occur; others are still found"},
                  {"--logs", "N", "The highest power of log x that goes with each of those"},
                  {"--constants", "C,C,...",
                   "Further constants for exact forms, such as 'log(7),polylog(3,1/2)'"},
                  {"--no-exact", "", "Look for no exact forms, which saves digits and time"}} +
          digits_options() + method_options() + norm_options() + output_options(),
      run_series};
}

}  // namespace hqshapes::cli
