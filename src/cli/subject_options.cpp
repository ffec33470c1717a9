#include "cli/subject_options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "physics/catalogue.hpp"
#include "tables/grid.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

const std::string& mass_text(const Arguments& arguments) {
  arguments.forbid_both("--mass", "--velocity");
  return arguments.get(arguments.has("--velocity") ? "--velocity" : "--mass");
}

Mass mass_from(const Exact& number, const Arguments& arguments) {
  return arguments.has("--velocity") ? Mass::from_velocity(number) : Mass(number);
}

Shape with_variants(Shape shape, const Arguments& arguments) {
  if (arguments.has("--z-cut") || arguments.has("--beta"))
    shape = shape.soft_drop(arguments.get("--z-cut"), arguments.get_or("--beta", "0"));
  if (arguments.has("--reduced")) shape = shape.reduced();
  return arguments.has("--soft") ? shape.soft() : shape;
}

/// The schemes to take of one name. Among all shapes, one that lacks a scheme is left out.
std::vector<std::string> schemes_of(std::string_view name, const std::string& wanted,
                                    bool is_among_all) {
  const std::vector<ShapeInfo> known = built_in_shapes();
  const auto entry = std::ranges::find(known, name, &ShapeInfo::name);
  if (wanted == "all") return entry == known.end() ? std::vector<std::string>{""} : entry->schemes;
  std::vector<std::string> schemes;
  for (const std::string_view scheme : detail::split(wanted, ',')) {
    const bool is_a_scheme = std::ranges::count(known.front().schemes, scheme) > 0;
    if (!is_among_all || !is_a_scheme || std::ranges::count(entry->schemes, scheme) > 0)
      schemes.emplace_back(scheme);
  }
  return schemes;
}

std::vector<std::optional<Exact>> read_parameters(const Arguments& arguments,
                                                  std::string_view fallback) {
  if (!arguments.has("--a") && fallback.empty()) return {std::nullopt};
  const std::vector<Exact> numbers = read_numbers(arguments.get_or("--a", fallback));
  return {numbers.begin(), numbers.end()};
}

Boson read_boson(const Arguments& arguments) {
  const std::string letters = arguments.get_or("--current", "V");
  const std::vector<std::string_view> list = detail::split(letters, ',');
  const Boson boson = detail::current_named(list.front()).boson;
  for (const std::string_view letter : list) {
    if (detail::current_named(letter).boson != boson)
      throw InputError(
          "V and A are computed together, and so are S and P: ask for the pairs apart");
  }
  return boson;
}

std::string all_names() {
  std::string names;
  for (const ShapeInfo& shape : detail::shapes_of_paper())
    names += (names.empty() ? "" : ",") + shape.name;
  return names;
}

}  // namespace

std::vector<Exact> read_numbers(const std::string& text) {
  constexpr long extra_digits = 7;
  const detail::Grid grid(text.find(':') == std::string::npos ? "list:" + text : text,
                          extra_digits);
  if (text.starts_with("range:") || grid.size() > limits::max_cases) {
    throw InputError(fmt::format("give at most {} numbers, with commas or as a lin: or log: grid",
                                 limits::max_cases));
  }
  std::vector<Exact> numbers;
  numbers.reserve(grid.size());
  for (std::size_t i = 0; i < grid.size(); ++i) numbers.push_back(grid[i].number());
  return numbers;
}

Options shape_options() {
  return {{"--shape", "S", "The event shape; `hqshapes shapes` lists them"},
          {"--formula", "TEXT",
           "A shape of your own, such as '1 - 2*min(E1, E2)', in place of --shape"},
          {"--scheme", "K", "The mass scheme: P, E, PQ or M (default: the original definition)"},
          {"--a", "A", "The parameter of an angularity, below 2"},
          {"--z-cut", "Z", "Soft drop for the heavy jet mass, with this cut"},
          {"--beta", "B", "Its angular exponent (default: 0)"},
          {"--reduced", "", "C/6 in place of C"},
          {"--soft", "", "The soft version e_min + y f_e(z) in place of the shape"}};
}

Shape read_shape(const Arguments& arguments) {
  if (arguments.has("--formula")) {
    for (const char* option : {"--shape", "--scheme", "--a"})
      arguments.forbid_both("--formula", option);
    return with_variants(Shape::formula(arguments.get("--formula")), arguments);
  }
  std::optional<Exact> a;
  if (arguments.has("--a")) a = arguments.get("--a");
  return with_variants(Shape(arguments.get("--shape"), arguments.get_or("--scheme", ""), a),
                       arguments);
}

std::vector<Shape> read_shapes(const Arguments& arguments, std::string_view default_names,
                               std::string_view default_a) {
  if (arguments.has("--formula")) return {read_shape(arguments)};
  std::string names =
      default_names.empty() ? arguments.get("--shape") : arguments.get_or("--shape", default_names);
  const bool is_all = names == "all";
  if (is_all) names = all_names();
  const auto parameters = read_parameters(arguments, is_all ? default_a : "");
  const std::vector<std::string_view> list = detail::split(names, ',');
  const bool has_angularity = std::ranges::count(list, "angularity") > 0;

  std::vector<Shape> shapes;
  for (const std::string_view name : list) {
    const bool takes_a = name == "angularity" || !has_angularity;
    for (const std::string& scheme :
         schemes_of(name, arguments.get_or("--scheme", is_all ? "all" : ""), is_all)) {
      for (const auto& a : takes_a ? parameters : decltype(parameters){std::nullopt}) {
        shapes.push_back(with_variants(Shape(name, scheme, a), arguments));
        if (shapes.size() > limits::max_cases)
          throw InputError(fmt::format("give at most {} shapes", limits::max_cases));
      }
    }
  }
  return shapes;
}

Options mass_options() {
  return {{"--mass", "M", "The mass over Q, from 0 to 1/2"},
          {"--velocity", "V", "sqrt(1 - 4 M^2), in place of --mass"}};
}

Mass read_mass(const Arguments& arguments) {
  return mass_from(mass_text(arguments), arguments);
}

std::vector<Mass> read_masses(const Arguments& arguments) {
  std::vector<Mass> masses;
  for (const Exact& number : read_numbers(mass_text(arguments)))
    masses.push_back(mass_from(number, arguments));
  return masses;
}

Options current_options(std::string help) {
  return {{"--current", "V|A|S|P", std::move(help)},
          {"--yukawa", "SCHEME", "Of the coupling of S and P: msbar (default) or pole"},
          {"--yukawa-scale", "X", "Its mu/Q for msbar (default 1)"}};
}

std::vector<Current> read_currents(const Arguments& arguments) {
  if (arguments.find("--angular") == "forward-backward") {
    if (!arguments.has("--current")) return {Current::vector};
    throw InputError(
        "the forward-backward part is the interference of V and A: leave out --current");
  }
  const std::string letters = arguments.get_or("--current", "V,A");
  std::vector<Current> currents;
  for (const std::string_view letter : detail::split(letters, ',')) {
    currents.push_back(detail::current_named(letter).current);
    if (std::ranges::count(currents, currents.back()) > 1)
      throw InputError("--current names a current twice");
  }
  return currents;
}

Options angular_options() {
  return {{"--angular", "PART",
           "total (default), longitudinal or forward-backward: a part of the distribution in the "
           "angle to the beam"},
          {"--axis", "thrust|quark", "Whose angle that is (default: thrust)"}};
}

Options mass_scheme_options() {
  return {{"--mass-scheme", "SCHEME", "What the mass is: pole (default), msbar or msr"},
          {"--mass-scale", "X", "mu/Q for msbar (default: the mass), or R/Q for msr"}};
}

Options weight_options() {
  return {{"--weight", "TEXT", "A formula with which each event counts, such as '2*E3'"},
          {"--cut", "CUT",
           "Count only the events that meet a condition, such as 'shape(c-parameter)<0.5'; a "
           "number is an upper bound on the shape itself"}};
}

Options kernel_options() {
  return {{"--kernel", "TEXT", "The g(x, e) of the folded quantities, such as 'exp(-x*e)'"}};
}

void require_use_of_kernel(const Arguments& arguments, detail::Quantity quantity) {
  if (arguments.has("--kernel") && !is_folded(quantity))
    throw InputError(
        fmt::format("{} takes no --kernel: that is for the quantity folded", info(quantity).name));
}

detail::Prescription read_prescription(const Arguments& arguments) {
  detail::Prescription prescription;
  for (const std::string_view name : detail::prescription_names) {
    if (const auto value = arguments.find(fmt::format("--{}", name)))
      prescription.emplace(name, *value);
  }
  if (const auto boson = read_boson(arguments); boson == Boson::higgs) {
    prescription.emplace("yukawa", "msbar");
  } else if (arguments.has("--yukawa") || arguments.has("--yukawa-scale")) {
    throw InputError("only S and P have a Yukawa coupling: give --current S, P or S,P");
  }
  // These take all angular parts, so they need an axis without one.
  if (arguments.has("--asymmetry") || arguments.has("--cos-theta"))
    prescription.emplace("angular", "total");
  return prescription;
}

}  // namespace hqshapes::cli
