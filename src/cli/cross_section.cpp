#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/grid_options.hpp"
#include "cli/run_options.hpp"
#include "cli/subject_options.hpp"
#include "cli/table_output.hpp"
#include "hqshapes/limits.hpp"
#include "physics/electroweak.hpp"
#include "tables/cells.hpp"
#include "tables/contents.hpp"
#include "tables/physical.hpp"
#include "tables/stack.hpp"

namespace hqshapes::cli {
namespace {

/// One process and one cut, out of the lists of a command.
struct Study {
  Process process;
  std::optional<Exact> cut;  ///< an upper bound on the shape
};

/// A list of which each entry gets a table of its own.
struct StudyList {
  std::string column;
  std::vector<Exact> numbers;
  void (*set)(Study&, const Exact&);
};

Unit read_unit(const Arguments& arguments) {
  return static_cast<Unit>(read_choice(arguments, "--unit", {"pb", "total"}));
}

bool has_bound(const Arguments& arguments) {
  return arguments.has("--cut") && arguments.get("--cut").find_first_of("<>") == std::string::npos;
}

/// Whether the table has one row for each mass.
bool is_against_mass(const Arguments& arguments) {
  return arguments.has("--asymmetry") || arguments.has("--total");
}

Study read_first_study(const Arguments& arguments) {
  Study study{{arguments.get("--flavour"), read_numbers(arguments.get("--energy")).front(),
               read_numbers(arguments.get("--pole-mass")).front(), arguments.get("--alpha-s")},
              {}};
  for (const auto& [option, input] : detail::electroweak_options) {
    if (arguments.has(option)) study.process.electroweak.*input = arguments.get(option);
  }
  detail::set_polarisations(study.process, arguments.get_or("--polarisation", "0"));
  if (has_bound(arguments)) study.cut = read_numbers(arguments.get("--cut")).front();
  return study;
}

/// Those with more than one entry. The energy comes last, as it may become the abscissa.
std::vector<StudyList> read_lists(const Arguments& arguments) {
  std::vector<StudyList> lists;
  if (!is_against_mass(arguments)) {
    lists.push_back({"mass_GeV", read_numbers(arguments.get("--pole-mass")),
                     [](Study& study, const Exact& mass) { study.process.pole_mass = mass; }});
  }
  if (has_bound(arguments)) {
    lists.push_back({"cut", read_numbers(arguments.get("--cut")),
                     [](Study& study, const Exact& cut) { study.cut = cut; }});
  }
  lists.push_back({"energy", read_numbers(arguments.get("--energy")),
                   [](Study& study, const Exact& energy) { study.process.energy = energy; }});
  std::erase_if(lists, [](const StudyList& list) { return list.numbers.size() == 1; });
  return lists;
}

/// Without a bound on the shape.
detail::Recipe read_study_recipe(const Arguments& arguments, const Process& process) {
  arguments.forbid_both("--mass-scale", "--mass-scale-gev");
  detail::Recipe recipe =
      read_recipe(has_bound(arguments) ? arguments.without("--cut") : arguments);
  static_cast<void>(detail::checked_mass(process));
  if (const auto scale = arguments.find("--mass-scale-gev"))
    recipe.mass_scale = Exact(mpq_class(Exact(*scale).rational() / process.energy.rational()));
  return recipe;
}

std::optional<detail::ShapeCut> shape_cut_of(const Study& study, const Arguments& arguments) {
  if (study.cut) return detail::ShapeCut{read_shape(arguments), *study.cut};
  if (std::ranges::any_of(shape_options(),
                          [&](const Option& option) { return arguments.has(option.name); }))
    throw InputError("here a shape serves only to cut on: give --cut E too, or leave it out");
  return std::nullopt;
}

/// A table that is not against e.
detail::Table inclusive_table(const Study& study, const Arguments& arguments,
                              const detail::Recipe& recipe) {
  for (const char* option : {"--quantities", "--kernel", "--variable"}) {
    if (arguments.has(option)) throw InputError(fmt::format("{} is for a table against e", option));
  }
  const std::optional<detail::ShapeCut> cut = shape_cut_of(study, arguments);
  if (const auto cosines = arguments.find("--cos-theta"))
    return angle_table(study.process, read_unit(arguments), recipe, cut, read_numbers(*cosines));
  const std::vector<Exact> masses = read_numbers(arguments.get("--pole-mass"));
  if (arguments.has("--total"))
    return total_table(study.process, read_unit(arguments), recipe, cut, masses);
  if (arguments.has("--unit")) throw InputError("the asymmetry is a ratio, and has no --unit");
  return asymmetry_table(study.process, recipe, cut, masses);
}

detail::Table table_of_study(const Study& study, const Arguments& arguments) {
  detail::Recipe recipe = read_study_recipe(arguments, study.process);
  if (is_against_mass(arguments) || arguments.has("--cos-theta"))
    return inclusive_table(study, arguments, recipe);
  if (study.cut) recipe.cut = detail::cut_from(study.cut->str());
  const Shape shape = read_shape(arguments);
  const auto physical = std::make_shared<const detail::PhysicalCalculator>(
      shape, study.process, read_unit(arguments), recipe);
  if (arguments.has("--edges"))
    return physical_bin_table(physical, read_grid(arguments, "--edges", "", {shape}, recipe));
  const std::string_view usual = arguments.has("--variable")
                                     ? std::string_view(arguments.get("--grid"))
                                     : detail::default_grid(recipe.certify);
  return physical_table(physical, read_grid(arguments, "--grid", usual, {shape}, recipe),
                        read_quantities(arguments));
}

/// A scale in GeV that was given as a ratio is a common slip.
void warn_of_high_scale(const Study& study, const Arguments& arguments, const Console& console) {
  const std::optional<Exact> scale = read_study_recipe(arguments, study.process).mass_scale;
  if (!scale || *scale < 2) return;
  console.err << fmt::format(
      "hqshapes: warning: the mass scale is {} GeV, far above Q = {} GeV. --mass-scale is in units "
      "of Q, and --mass-scale-gev in GeV\n",
      Exact(mpq_class(scale->rational() * study.process.energy.rational())).str(),
      study.process.energy.str());
}

/// One part for each way to take an entry from every list.
std::vector<detail::StackedTable> tables_of_studies(const std::vector<StudyList>& lists,
                                                    const Arguments& arguments) {
  std::size_t count = 1;
  for (const StudyList& list : lists)
    count = std::min(count * list.numbers.size(), limits::max_cases + 1);
  if (count > limits::max_cases)
    throw InputError(fmt::format("the lists make more than {} combinations", limits::max_cases));
  Study study = read_first_study(arguments);
  const long digits =
      read_study_recipe(arguments, study.process).accuracy.digits() + detail::spare_digits;
  std::vector<detail::StackedTable> parts;
  parts.reserve(count);
  for (std::size_t index = 0; index < count; ++index) {
    std::vector<std::string> keys(lists.size());
    for (std::size_t i = lists.size(), rest = index; i-- > 0; rest /= lists[i].numbers.size()) {
      const Exact& number = lists[i].numbers[rest % lists[i].numbers.size()];
      keys[i] = detail::decimal_text(number, digits);
      // A certified row holds at the decimals that it prints.
      lists[i].set(study, arguments.has("--certify") ? Exact(keys[i]) : number);
    }
    parts.push_back({std::move(keys), table_of_study(study, arguments)});
  }
  return parts;
}

ExitStatus run_cross_section(const Arguments& arguments, const Console& console) {
  constexpr std::array kinds{"--grid", "--edges", "--cos-theta", "--asymmetry", "--total"};
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    for (std::size_t j = i + 1; j < kinds.size(); ++j)
      arguments.forbid_both(kinds.at(i), kinds.at(j));
  }
  for (const char* option : {"--quantities", "--kernel"}) arguments.forbid_both("--edges", option);
  const std::vector<StudyList> lists = read_lists(arguments);
  std::vector<std::string> columns(lists.size());
  std::ranges::transform(lists, columns.begin(), &StudyList::column);
  const bool has_single_rows =
      is_against_mass(arguments) && read_numbers(arguments.get("--pole-mass")).size() == 1;
  detail::Table table = stacked(columns, tables_of_studies(lists, arguments), has_single_rows);

  Study study = read_first_study(arguments);
  study.process.energy = std::ranges::min(read_numbers(arguments.get("--energy")));
  study.process.pole_mass = 0;
  warn_of_high_scale(study, arguments, console);
  if (!lists.empty()) {
    detail::Facts& facts = table.layout.facts;
    std::erase_if(facts, [](const auto& fact) { return fact.first == "process"; });
    const auto text = [&](const char* option, const char* sign) {
      const std::vector<Exact> numbers = read_numbers(arguments.get(option));
      return numbers.size() == 1 ? sign + numbers.front().str() : "in";
    };
    facts.emplace_back("process",
                       process_text(study.process, read_study_recipe(arguments, study.process),
                                    text("--energy", "= "), text("--pole-mass", "")));
    facts.emplace_back("lists", fmt::format("the rows differ in {}", fmt::join(columns, " and ")));
  }
  return emit(std::move(table), arguments, console);
}

constexpr std::string_view cross_section_help =
    R"(--energy, --pole-mass and a --cut that is a number take lists with commas, and lin: or log: grids.

Examples:
  hqshapes cross-section --shape 2-jettiness --flavour t --energy 700 --pole-mass 172.5 --alpha-s 0.1
  hqshapes cross-section --shape durham --quantities jet-rate --grid log:0.001:0.1:5 --unit total --flavour b --energy 91.1876 --pole-mass 0,4.78 --alpha-s 0.118
  hqshapes cross-section --total --flavour t --energy lin:360:1000:9 --pole-mass 172.5 --alpha-s 0.1 --polarisation=-0.8,0.3
  hqshapes cross-section --cos-theta lin:-1:1:21 --flavour t --energy 500 --quark-mass 163 --mass-scheme msbar --alpha-s 0.1
  hqshapes cross-section --asymmetry --shape thrust --cut 0.1 --flavour b --energy 91.1876 --pole-mass 0,4.78 --alpha-s 0.118)";

}  // namespace

Command cross_section_command() {
  const Electroweak defaults;
  const auto input = [](const char* name, const std::string& help, const Exact& value) {
    return Option{name, "X", help + " (default " + value.str() + ")"};
  };
  return {
      "cross-section", "Tabulate a physical distribution, or the forward-backward asymmetry",
      std::string(cross_section_help),
      shape_options() +
          Options{
              {"--flavour", "F", "d, u, s, c, b or t"},
              {"--energy", "Q", "The centre-of-mass energy in GeV"},
              {"--pole-mass", "M", "In GeV, in the scheme of --mass-scheme", true, "--quark-mass"},
              {"--alpha-s", "X", "The strong coupling, at the scale of your choice"},
              {"--polarisation", "P,P",
               "Of the electrons and the positrons, from -1 (left-handed) to 1 (default 0,0)", true,
               "--polarization"},
              {"--unit", "pb|total", "In pb (default), or over the total cross section"},
              {"--grid", "GRID", "As for `table`"},
              {"--quantities", "Q,Q",
               "Of differential, cumulative (default: these two) and jet-rate; or folded"},
              variable_option(),
              {"--edges", "GRID", "Bins in place of points"},
              {"--cos-theta", "C,C",
               "Against the cosine between beam and axis instead: a list or a lin: grid"},
              {"--asymmetry", "", "The forward-backward asymmetry instead"},
              {"--total", "", "The cross section of all events that pass the cut instead"}} +
          weight_options() + kernel_options() +
          Options{input("--alpha", "The electromagnetic coupling", defaults.alpha),
                  input("--z-mass", "In GeV", defaults.z_mass),
                  input("--z-width", "In GeV", defaults.z_width),
                  input("--sin2-theta-w", "The weak mixing", defaults.sin2_theta_w)} +
          mass_scheme_options() + Options{{"--mass-scale-gev", "X", "The same scale in GeV"}} +
          angular_options() + accuracy_options() + method_options() + long_run_options(),
      run_cross_section};
}

}  // namespace hqshapes::cli
