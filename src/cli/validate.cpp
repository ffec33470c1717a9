#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "cli/progress.hpp"
#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "hqshapes/limits.hpp"
#include "reading/decoding.hpp"
#include "tables/staged_file.hpp"
#include "tables/text.hpp"
#include "validation/cross_section.hpp"
#include "validation/report.hpp"

namespace hqshapes::cli {
namespace {

namespace validation = detail::validation;

constexpr std::string_view validate_help =
    R"(FILE may be text, CSV, JSON, Mathematica, TeX, YODA, HwU, TopDrawer or HEPData, also gzipped.
A table of hqshapes needs no options, and a file with one dependent variable no --columns.
--quantity and --current take one entry for all columns of values, or one for each.
The exit status is 0 if the table passes and 1 if it does not.

Examples:
  hqshapes validate mine.dat --shape thrust --mass 0.2 --current V --quantity differential \
      --columns 1,2 --require-digits 10
  hqshapes validate hist.dat --shape c-parameter --mass 0 --quantity differential --columns 1,2 \
      --errors 3 --abscissa minus-log --weighted --norm as/2pi
  hqshapes validate Rivet.yoda.gz --object /MINE/tau --shape thrust --mass 0.2 \
      --quantity differential --unit total --alpha-s 0.118 --range 0.02:1
  hqshapes validate delta.csv --shape broadening --quantity delta --current V,A --columns m,V,A)";

std::vector<std::string> validate_list(const Arguments& arguments, std::string_view option) {
  if (!arguments.has(option)) return {};
  const std::vector<std::string_view> words = detail::split(arguments.get(option), ',');
  return {words.begin(), words.end()};
}

validation::Criteria read_validate_criteria(const Arguments& arguments) {
  validation::Criteria criteria;
  if (const auto digits = arguments.find("--require-digits"))
    criteria.digits = detail::read_count(*digits, "--require-digits", 1, limits::max_digits);
  if (const auto chi2 = arguments.find("--max-chi2")) {
    if (Exact(*chi2) <= 0) throw InputError("--max-chi2 must be positive");
    criteria.max_chi2 = validation::nearest_double(*chi2).rational().get_d();
  }
  criteria.rounding = static_cast<validation::Rounding>(
      read_choice(arguments, "--rounding", {"auto", "yes", "no"}));
  return criteria;
}

void read_validate_subject(const Arguments& arguments, validation::Request& request) {
  for (const Option& option : shape_options()) {
    if (arguments.has(option.name)) request.shape = read_shape(arguments);
  }
  if (arguments.has("--mass") || arguments.has("--velocity")) request.mass = read_mass(arguments);
  request.prescription = read_prescription(arguments);
  request.quantities = validate_list(arguments, "--quantity");
  for (const std::string& name : request.quantities) {
    if (std::ranges::count(detail::bin_names, name) == 0) detail::quantity_named(name);
  }
  for (const std::string& letter : validate_list(arguments, "--current"))
    request.currents.push_back(detail::current_named(letter).current);
}

/// How the values are related to first-order coefficients.
void read_validate_units(const Arguments& arguments, validation::Request& request) {
  if (arguments.has("--norm")) {
    std::vector<std::string_view> names(detail::normalisation_names.begin(),
                                        detail::normalisation_names.end());
    names.emplace_back("cf-as/2pi");
    const std::size_t choice = read_choice(arguments, "--norm", names);
    request.is_over_2pi = choice + 1 == names.size();
    request.normalisation = request.is_over_2pi ? Normalisation::cf_alpha_s_over_pi
                                                : static_cast<Normalisation>(choice);
  }
  request.factor = arguments.get_or("--factor", "1");
  if (request.factor == 0) throw InputError("--factor must not be 0");
  if (arguments.has("--unit"))
    request.unit = static_cast<Unit>(read_choice(arguments, "--unit", {"pb", "total"}));
  for (const std::string_view option : validation::process_option_names()) {
    if (arguments.has(option)) request.process.emplace(option, arguments.get(option));
  }
  arguments.forbid_both("--cos-theta", "--asymmetry");
  if (arguments.has("--cos-theta")) request.orientation = validation::Orientation::cos_theta;
  if (arguments.has("--asymmetry")) request.orientation = validation::Orientation::asymmetry;
}

validation::Range read_validate_range(std::string_view text) {
  const std::vector<std::string_view> ends = detail::split(text, ':');
  if (ends.size() != 2) throw InputError("--range takes FROM:TO, of which one may be left out");
  validation::Range range;
  if (!ends[0].empty()) range.from = ends[0];
  if (!ends[1].empty()) range.to = ends[1];
  if (range.from && range.to && *range.from > *range.to)
    throw InputError("--range must run from the smaller number to the larger");
  return range;
}

/// Those of `hqshapes cross-section` that say what the process is.
Options validate_process_options() {
  Options options = cross_section_command().options;
  std::erase_if(options, [names = validation::process_option_names()](const Option& option) {
    return std::ranges::count(names, option.name) == 0;
  });
  return options;
}

validation::Request read_validate_request(const Arguments& arguments) {
  arguments.forbid_both("--edges", "--bin-width");
  validation::Request request;
  read_validate_subject(arguments, request);
  read_validate_units(arguments, request);
  request.columns = validate_list(arguments, "--columns");
  request.errors = validate_list(arguments, "--errors");
  request.edges = validate_list(arguments, "--edges");
  request.mass_column = arguments.find("--mass-column");
  if (arguments.has("--bin-width")) request.bin_width = arguments.get("--bin-width");
  if (arguments.has("--bins")) {
    request.binning = static_cast<validation::Binning>(
        read_choice(arguments, "--bins", {"none", "average", "integral"}));
  }
  std::vector<std::string_view> scales(validation::scale_catalogue.size());
  std::ranges::transform(validation::scale_catalogue, scales.begin(),
                         &validation::ScaleInfo::option);
  request.scale = static_cast<validation::Scale>(read_choice(arguments, "--abscissa", scales));
  if (arguments.has("--range")) request.range = read_validate_range(arguments.get("--range"));
  request.is_weighted = arguments.has("--weighted");
  request.criteria = read_validate_criteria(arguments);
  return request;
}

std::string read_validate_input(const Arguments& arguments, const Console& console) {
  const std::string& path = arguments.get("FILE");
  if (path == "-") return detail::reading::read_bytes(console.in);
  std::error_code ignored;
  for (const char* option : {"--output", "--plot"}) {
    if (std::filesystem::equivalent(path, arguments.get_or(option, ""), ignored))
      throw InputError(fmt::format("{} would replace the file that is being checked", option));
  }
  std::ifstream file(path, std::ios::binary);
  if (!file || std::filesystem::is_directory(path, ignored))
    throw InputError(fmt::format("cannot read the file '{}'", path));
  return detail::reading::read_bytes(file);
}

ExitStatus run_validate(const Arguments& arguments, const Console& console) {
  const validation::Request request = read_validate_request(arguments);
  const auto write = read_choice(arguments, "--format", {"text", "json"}) == 0
                         ? validation::write_text
                         : validation::write_json;
  const int threads = read_threads(arguments);
  if (arguments.has("--plot")) detail::check_plot_name(arguments.get("--plot"));
  validation::Dataset dataset =
      interpret(console.arrays != nullptr
                    ? *console.arrays
                    : detail::reading::read_sheet(read_validate_input(arguments, console),
                                                  arguments.get_or("--object", "")),
                request);
  std::optional<detail::StagedFile> file;
  if (arguments.has("--output")) file.emplace(arguments.get("--output"));

  Progress progress(console, dataset.entries.size());
  const validation::Verdict verdict =
      validate(std::move(dataset), threads, [&progress] { progress.advance(true); });
  write(verdict, arguments.has("--brief"), file ? file->stream() : console.out);
  if (file) file->commit();
  if (arguments.has("--plot")) draw(plot_of(verdict), arguments.get("--plot"));
  return verdict.passes() ? ExitStatus::done : ExitStatus::mismatch;
}

}  // namespace

Command validate_command() {
  const Options contents{
      {"--quantity", "Q", "Any of `hqshapes eval`, or bin for integrals over bins"},
      {"--columns", "X,Y", "The abscissa and the values, by name or by number from 1"},
      {"--mass-column", "COLUMN", "Each row has its own mass"},
      {"--errors", "COLUMN", "Standard deviations: test pulls and chi2"},
      {"--abscissa", "SCALE",
       "e (default), offset, one-minus, log, minus-log, log10, log-offset or log10-offset; for eec "
       "also cos-chi, chi or chi-degrees"},
      {"--weighted", "",
       "The values are multiplied by e; against a logarithm or an angle x, by |de/dx|"},
      {"--bins", "KIND", "none, average (default with errors or edges) or integral"},
      {"--edges", "LOW,HIGH", "The columns of the bin edges (default: from even centres)"},
      {"--bin-width", "W", "In place of --edges"},
      {"--object", "NAME", "One of several tables in the file, by name or by number from 1"},
      {"--range", "FROM:TO", "Check only the points and whole bins there, in the file's abscissa"},
      {"--norm", "UNIT", "Coefficients of cf-as/pi (default), cf-as/2pi, as/pi or as/2pi"},
      {"--factor", "X", "The values are the true ones times X"},
      {"--unit", "pb|total", "A cross section in pb, or a distribution over its total"},
      {"--cos-theta", "", "The table is the cross section against the cosine to the beam"},
      {"--asymmetry", "", "The table is the forward-backward asymmetry against the mass in GeV"}};
  const Options verdict{
      {"--require-digits", "N", "Correct digits in every row (default: all that are printed)"},
      {"--max-chi2", "X", "The most chi2 for each value (default: p >= 0.001, no pull beyond 5)"},
      {"--rounding", "auto|yes|no",
       "Whether the file's abscissae are rounded; yes also accepts the digits that this hides"},
      {"--format", "text|json", "Of the report"},
      {"--brief", "", "Leave the rows out of the report"},
      {"--output", "FILE", "Write the report there, not to standard output"},
      {"--plot", "FILE", "Draw the comparison too, as .svg, .png or .pdf"}};
  return {"validate", "Check the output of another code, and say where it is wrong",
          std::string(validate_help),
          Options{{"FILE", "", "The table, or - for standard input"}} + shape_options() +
              mass_options() + mass_scheme_options() + angular_options() +
              current_options("Vector (default), axial, scalar or pseudoscalar") +
              weight_options() + kernel_options() + contents + validate_process_options() +
              verdict + thread_options(),
          run_validate};
}

}  // namespace hqshapes::cli
