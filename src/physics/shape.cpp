#include "hqshapes/shape.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "formula/formula.hpp"
#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "physics/catalogue.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/made_once.hpp"

namespace hqshapes {
namespace {

using detail::Family;
using detail::Scheme;
using detail::scheme_name;

struct Entry {
  std::string_view name;
  Family family;
  std::vector<Scheme> schemes;
  std::string_view massive_alias;  ///< another name for scheme M
  std::string_view description;
  std::optional<Exact> a = std::nullopt;  ///< of an angularity that has a name of its own
};

const std::vector<Entry>& catalogue() {
  using enum Scheme;
  return detail::made_once([] {
    return std::vector<Entry>{
        {"thrust", Family::thrust, {P, E, PQ, M}, "2-jettiness", "1 - T; scheme M is 2-jettiness"},
        {"c-parameter",
         Family::c_parameter,
         {P, E, PQ, M},
         "c-jettiness",
         "C, or C/6 if reduced; scheme M is c-jettiness"},
        {"heavy-jet-mass",
         Family::heavy_jet_mass,
         {M, P, E, PQ},
         "",
         "the larger squared hemisphere mass"},
        {"broadening", Family::broadening, {P, E, PQ}, "", "total jet broadening"},
        {"hemisphere-mass-sum",
         Family::hemisphere_mass_sum,
         {M},
         "",
         "the sum of the squared hemisphere masses"},
        {"angularity",
         Family::angularity,
         {E, P, PQ},
         "",
         "needs a < 2; a = 0 is thrust, a = 1 twice the broadening"},
        {"durham", Family::durham, {E, P, PQ}, "", "the Durham three-jet resolution y_23"},
        {"jade", Family::jade, {E, P, PQ}, "", "the JADE three-jet resolution y_23"},
        {"sphericity", Family::sphericity, {P}, "", "3/2 of the two smaller eigenvalues"},
        {"eec",
         Family::correlation,
         {E, P},
         "",
         "the energy-energy correlation, in e = (1 - cos chi)/2"},
        {"wide-broadening",
         Family::broadening,
         {P, E, PQ},
         "",
         "with three partons, the broadening"},
        {"thrust-major",
         Family::angularity,
         {P, E, PQ},
         "",
         "with three partons, twice the broadening",
         1},
        {"oblateness",
         Family::angularity,
         {P, E, PQ},
         "",
         "with three partons, the thrust major",
         1},
        {"cambridge", Family::cambridge, {E, P, PQ}, "", "the Cambridge three-jet resolution y_23"},
    };
  });
}

/// The entries of the paper come first.
constexpr std::size_t entries_in_paper = 6;

bool needs_a(const Entry& entry) {
  return entry.family == Family::angularity && !entry.a;
}

std::vector<std::string> scheme_names(const Entry& entry) {
  std::vector<std::string> names(entry.schemes.size());
  std::ranges::transform(entry.schemes, names.begin(), scheme_name);
  return names;
}

bool is_alias(const Entry& entry, std::string_view name) {
  return !name.empty() && name == entry.massive_alias;
}

const Entry& find_entry(std::string_view name) {
  std::vector<std::string_view> known;
  for (const Entry& entry : catalogue()) {
    if (name == entry.name || is_alias(entry, name)) return entry;
    known.push_back(entry.name);
    if (!entry.massive_alias.empty()) known.push_back(entry.massive_alias);
  }
  throw InputError(
      fmt::format("unknown shape '{:.40}': choose from {}", name, fmt::join(known, ", ")));
}

Scheme find_scheme(const Entry& entry, std::string_view name, std::string_view scheme) {
  if (is_alias(entry, name)) {
    if (scheme.empty() || scheme == "M" || scheme == name) return Scheme::M;
    throw InputError(fmt::format("{} is {} in scheme M; for scheme '{:.40}' name the shape {}",
                                 name, entry.name, scheme, entry.name));
  }
  if (scheme.empty()) return entry.schemes.front();
  if (is_alias(entry, scheme)) return Scheme::M;
  for (const Scheme candidate : entry.schemes) {
    if (scheme == scheme_name(candidate)) return candidate;
  }
  throw InputError(fmt::format("{} has no scheme '{:.40}': choose from {}", entry.name, scheme,
                               fmt::join(scheme_names(entry), ", ")));
}

detail::ShapeDefinition define(std::string_view name, std::string_view scheme,
                               const std::optional<Exact>& a) {
  const Entry& entry = find_entry(name);
  detail::ShapeDefinition shape;
  shape.family = entry.family;
  shape.scheme = find_scheme(entry, name, scheme);
  shape.name = fmt::format("{}, scheme {}", entry.name, scheme_name(shape.scheme));
  shape.key = entry.name;
  if (!needs_a(entry)) {
    shape.a = entry.a.value_or(0);
    if (a) throw InputError(fmt::format("{} has no parameter a; only angularity has", entry.name));
    return shape;
  }
  if (!a || *a >= 2 || *a < limits::min_angularity) {
    throw InputError(fmt::format("angularity needs its parameter a, from {} to below 2",
                                 limits::min_angularity));
  }
  shape.a = *a;
  shape.name += ", a = " + a->str();
  return shape;
}

}  // namespace

Shape::Shape(std::string_view name, std::string_view scheme, const std::optional<Exact>& a)
    : Shape(define(name, scheme, a)) {}

Shape::Shape(const detail::ShapeDefinition& definition)
    : definition_(std::make_shared<const detail::ShapeDefinition>(definition)) {}

Shape Shape::reduced() const {
  detail::ShapeDefinition shape = definition();
  if (shape.family != Family::c_parameter) {
    throw InputError("only c-parameter has a reduced form, C/6");
  }
  if (!shape.reduced) shape.name += ", reduced";
  shape.reduced = true;
  return Shape(shape);
}

Shape Shape::soft() const {
  detail::ShapeDefinition shape = definition();
  if (shape.is_custom()) throw InputError("only the built-in shapes have a soft version");
  if (shape.is_groomed() || shape.is_correlation() || shape.soft_power() != 1)
    throw InputError("only a shape that is linear in soft momentum has a soft version");
  if (!shape.soft) shape.name += ", soft version";
  shape.soft = true;
  return Shape(shape);
}

Shape Shape::soft_drop(const Exact& z_cut, const Exact& beta) const {
  detail::ShapeDefinition shape = definition();
  if (shape.family != Family::heavy_jet_mass || shape.soft || shape.is_groomed())
    throw InputError("soft drop applies only to the plain heavy-jet-mass");
  if (z_cut <= 0 || 2 * z_cut.rational() >= 1) throw InputError("z_cut lies between 0 and 1/2");
  if (beta < 0 || beta > limits::max_beta)
    throw InputError(fmt::format("beta runs from 0 to {}", limits::max_beta));
  shape.z_cut = z_cut;
  shape.beta = beta;
  shape.name += ", " + detail::grooming_text(shape);
  return Shape(shape);
}

Shape Shape::formula(std::string_view text) {
  detail::ShapeDefinition shape;
  shape.formula = detail::event_formula(text, "formula");
  shape.name = "formula: " + shape.formula->text();
  return Shape(shape);
}

Shape detail::shape_from(const ShapeDefinition& definition) {
  return Shape(definition);
}

Shape Shape::from_observable(std::string name, detail::Callable observable,
                             detail::Recordable recordable) {
  if (!observable) throw InputError("a custom shape needs a function");
  detail::ShapeDefinition shape;
  shape.name = std::move(name);
  shape.observable = std::move(observable);
  shape.recordable = std::move(recordable);
  return Shape(shape);
}

std::string Shape::str() const {
  return definition_->name;
}

std::vector<ShapeInfo> built_in_shapes() {
  std::vector<ShapeInfo> shapes;
  for (const Entry& entry : catalogue()) {
    shapes.push_back({std::string(entry.name), scheme_names(entry), std::string(entry.description),
                      needs_a(entry)});
  }
  return shapes;
}

const detail::BuiltIn& detail::built_in(const Shape& shape) {
  if (shape.definition().is_custom()) {
    throw InputError("only the built-in shapes have formulas for any scalar");
  }
  return shape.definition();
}

std::vector<ShapeInfo> detail::shapes_of_paper() {
  std::vector<ShapeInfo> shapes = built_in_shapes();
  shapes.resize(entries_in_paper);
  return shapes;
}

std::vector<Shape> detail::further_shapes(const Exact& a, const Exact& z_cut, const Exact& beta) {
  std::vector<Shape> shapes{Shape("sphericity")};
  for (const char* scheme : {"E", "P", "PQ"})
    shapes.insert(shapes.end(),
                  {Shape("durham", scheme), Shape("jade", scheme), Shape("angularity", scheme, a)});
  for (const char* scheme : {"M", "P", "E", "PQ"})
    shapes.push_back(Shape("heavy-jet-mass", scheme).soft_drop(z_cut, beta));
  shapes.emplace_back("cambridge");
  return shapes;
}

std::vector<Shape> detail::all_shapes(const Exact& a) {
  std::vector<Shape> shapes;
  for (const ShapeInfo& entry : shapes_of_paper()) {
    for (const std::string& scheme : entry.schemes) {
      shapes.emplace_back(entry.name, scheme, entry.needs_a ? std::optional(a) : std::nullopt);
    }
  }
  return shapes;
}

std::shared_ptr<const detail::Formula> detail::event_formula(std::string_view text,
                                                             std::string_view subject) {
  const auto find_shape = [](const std::vector<std::string_view>& words) -> BuiltIn {
    if (words.size() > 3)
      throw InputError("write shape(NAME), shape(NAME, SCHEME) or shape(angularity, SCHEME, A)");
    if (words[0] == "angularity" && words.size() < 3)
      throw InputError(
          "an angularity needs its scheme and its parameter: shape(angularity, E, 1/2)");
    const ShapeDefinition shape =
        define(words[0], words.size() > 1 ? words[1] : "",
               words.size() > 2 ? std::optional<Exact>(words[2]) : std::nullopt);
    if (shape.is_correlation()) throw InputError("eec has no single value for an event");
    return static_cast<const BuiltIn&>(shape);
  };
  return std::make_shared<const Formula>(
      text,
      Vocabulary{
          subject, FormulaVariables<int>::names,
          "m, pi, E1 to E3, p1 to p3, c12, c13, c23, s12, s13, s23, c1 to c3, s1 to s3, shape",
          find_shape});
}

std::optional<Exact> detail::parameter_of(const Shape& shape) {
  const ShapeDefinition& definition = shape.definition();
  if (definition.is_custom() || !needs_a(find_entry(definition.key))) return std::nullopt;
  return definition.a;
}

std::string detail::grooming_text(const BuiltIn& shape) {
  return fmt::format("z_cut = {}, beta = {}", shape.z_cut.str(), shape.beta.str());
}

std::string detail::scheme_name(Scheme scheme) {
  constexpr std::array names{"P", "E", "PQ", "M"};
  return names.at(static_cast<std::size_t>(scheme));
}

std::string detail::shape_as_options(const Shape& shape) {
  const ShapeDefinition& definition = shape.definition();
  if (definition.formula) return fmt::format("--formula='{}'", definition.formula->text());
  std::string options =
      fmt::format("--shape {} --scheme {}", definition.key, scheme_name(definition.scheme));
  if (parameter_of(shape)) options += " --a=" + definition.a.str();
  if (definition.is_groomed())
    options += fmt::format(" --z-cut {} --beta {}", definition.z_cut.str(), definition.beta.str());
  if (definition.reduced) options += " --reduced";
  if (definition.soft) options += " --soft";
  return options;
}

}  // namespace hqshapes
