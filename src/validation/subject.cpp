#include "validation/subject.hpp"

#include "hqshapes/errors.hpp"
#include "physics/catalogue.hpp"
#include "reading/lines.hpp"
#include "tables/builder.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail::validation {
namespace {

using reading::mentions;

/// What follows a label, in a list with commas.
std::optional<std::string_view> value_of(std::string_view label, std::string_view list) {
  for (std::string_view part : split(list, ',')) {
    reading::take(part, " ");
    if (reading::take(part, label)) return part;
  }
  return std::nullopt;
}

/// `grooming` may hold "z_cut = Z, beta = B".
Shape with_variants(Shape shape, std::string_view grooming, bool is_reduced, bool is_soft) {
  if (const auto z_cut = value_of("z_cut = ", grooming))
    shape = shape.soft_drop(*z_cut, value_of("beta = ", grooming).value_or("0"));
  if (is_reduced) shape = shape.reduced();
  return is_soft ? shape.soft() : shape;
}

/// The inverse of Shape::str.
Shape shape_named(std::string_view name) {
  // A spreadsheet pads the line with commas.
  if (reading::take(name, "formula: "))
    return Shape::formula(name.substr(0, name.find_last_not_of(',') + 1));
  const Shape shape(split(name, ',').front(), value_of("scheme ", name).value_or(""),
                    std::optional<Exact>(value_of("a = ", name)));
  return with_variants(shape, name, mentions(name, "reduced"), mentions(name, "soft"));
}

/// The inverse of Mass::str.
std::optional<Mass> mass_named(std::string_view name) {
  name = split(name, ',').front();  // a spreadsheet pads the line
  if (reading::take(name, "m = ")) return Mass(name);
  if (reading::take(name, "v = ")) return Mass::from_velocity(name);
  return std::nullopt;
}

bool has_shape_keys(const reading::Sheet& sheet) {
  return sheet.find("shape") && sheet.find("scheme") &&
         !sheet.fact("shape").starts_with("formula: ");
}

}  // namespace

Request completed(Request request, const reading::Sheet& sheet, const Selection& selection) {
  if (!request.shape && !has_shape_keys(sheet)) {
    if (sheet.fact("shape").empty()) throw InputError("--shape is missing; see --help");
    request.shape = shape_named(sheet.fact("shape"));
  }
  if (!request.mass && !selection.mass) {
    request.mass = mass_named(sheet.fact("mass"));
    if (!request.mass) throw InputError("--mass or --mass-column is missing; see --help");
  }
  for (const auto unit : {Normalisation::alpha_s_over_pi, Normalisation::alpha_s_over_2pi}) {
    if (!request.normalisation && sheet.fact("conventions").starts_with(normalisation_text(unit)))
      request.normalisation = unit;
  }
  // An axis belongs to its part and a scale to its scheme, so the head's hold only with the head's.
  for (const auto& [main, detail] :
       {std::pair{"angular", "axis"}, {"mass-scheme", "mass-scale"}, {"yukawa", "yukawa-scale"}}) {
    const auto stated = [&](const char* name) { return split(sheet.fact(name), ',').front(); };
    if (stated(main).empty()) continue;
    const std::string& chosen = request.prescription.emplace(main, stated(main)).first->second;
    if (chosen == stated(main) && !stated(detail).empty())
      request.prescription.emplace(detail, stated(detail));
  }
  for (const char* name : {"weight", "cut", "kernel"}) {
    const std::string_view text = sheet.fact(name);
    if (!text.empty() && !(request.cut && name == std::string_view("cut")))
      request.prescription.emplace(name, text.substr(0, text.find_last_not_of(',') + 1));
  }
  if (selection.boson == Boson::higgs) request.prescription.emplace("yukawa", "msbar");
  if (selection.boson == Boson::photon_or_z && request.prescription.contains("yukawa"))
    throw InputError("the names of the columns say V or A, and the options S or P");
  return request;
}

std::optional<Shape> shape_of_row(const reading::Sheet& sheet, const reading::Record& record) {
  if (!has_shape_keys(sheet)) return std::nullopt;
  const auto cell = [&](std::string_view name) -> std::string {
    const auto column = sheet.find(name);
    return !column || record.cells[*column] == "-" ? "" : reading::printable(record.cells[*column]);
  };
  const std::string_view command = sheet.fact("command");
  try {
    const auto a = cell("a").empty() ? std::nullopt : std::optional<Exact>(cell("a"));
    return with_variants(Shape(cell("shape"), cell("scheme"), a), sheet.fact("soft drop"),
                         mentions(command, " --reduced"), mentions(command, " --soft"));
  } catch (const InputError& error) {
    reading::refuse(record.line, error.what());
  }
}

Shape in_scheme(const Shape& shape, std::string_view scheme) {
  const ShapeDefinition& old = shape.definition();
  return with_variants(Shape(old.key, scheme, parameter_of(shape)), old.name, old.reduced,
                       old.soft);
}

}  // namespace hqshapes::detail::validation
