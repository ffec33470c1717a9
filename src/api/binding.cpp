#include "api/binding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hqshapes/limits.hpp"
#include "tables/prescription.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail {
namespace {

/// What follows "name=" in a list with commas; empty for a bare name.
std::optional<std::string_view> find_option(std::string_view options, std::string_view name) {
  constexpr auto known = std::to_array<std::string_view>(
      {"scheme=",       "a=",          "z-cut=", "beta=",   "angular=",   "axis=",
       "mass-scheme=",  "mass-scale=", "norm=",  "method=", "variable=",  "yukawa=",
       "yukawa-scale=", "weight=",     "cut=",   "kernel=", "x-range=",   "part=",
       "reduced",       "soft",        "offset", "certify", "no-fallback"});
  std::optional<std::string_view> found;
  for (const std::string_view option : split_outside_brackets(options)) {
    if (option.empty()) continue;
    const std::string_view key =
        option.substr(0, std::min(option.find('='), option.size() - 1) + 1);
    static_cast<void>(place_among(known, key, "an option"));
    if (key != name) continue;
    if (found) throw InputError(fmt::format("the option {} is given twice", name));
    found = option.substr(key.size());
  }
  return found;
}

Shape shape_named(std::string_view name, std::string_view options) {
  std::optional<Exact> a;
  if (const auto text = find_option(options, "a=")) a = *text;
  const auto scheme = find_option(options, "scheme=");
  constexpr std::string_view formula = "formula=";
  const bool is_formula = name.starts_with(formula);
  if (is_formula && (a || scheme)) throw InputError("a formula takes neither a scheme nor a");
  Shape shape = is_formula ? Shape::formula(name.substr(formula.size()))
                           : Shape(name, scheme.value_or(""), a);
  const auto z_cut = find_option(options, "z-cut=");
  const auto beta = find_option(options, "beta=");
  if (beta && !z_cut) throw InputError("beta needs z-cut");
  if (z_cut) shape = shape.soft_drop(*z_cut, beta.value_or("0"));
  if (find_option(options, "reduced")) shape = shape.reduced();
  return find_option(options, "soft") ? shape.soft() : shape;
}

Recipe recipe_from(std::string_view options) {
  const auto choice = [&](std::string_view name, std::span<const std::string_view> names) {
    return place_among(names, find_option(options, name).value_or(names.front()), name);
  };
  Prescription prescription;
  for (const std::string_view name : prescription_names) {
    if (const auto value = find_option(options, fmt::format("{}=", name)))
      prescription.emplace(name, *value);
  }
  // The current of each call chooses the boson.
  prescription.emplace("yukawa", "msbar");
  return prescribed({Accuracy::of_double(), static_cast<Method>(choice("method=", method_names)),
                     static_cast<Normalisation>(choice("norm=", normalisation_names)),
                     find_option(options, "certify").has_value()},
                    prescription);
}

}  // namespace

Binding::Binding(std::string_view shape, std::string_view mass, std::string_view options)
    : shape_(shape_named(shape, options)),
      mass_(mass.starts_with("v=") ? Mass::from_velocity(mass.substr(2)) : Mass(mass)),
      recipe_(recipe_from(options)),
      part_(static_cast<Powers>(
          place_among(part_names, find_option(options, "part=").value_or("all"), "part"))),
      x_range_(find_option(options, "x-range=").value_or("")),
      takes_offsets_(find_option(options, "offset").has_value()),
      allows_fallback_(!find_option(options, "no-fallback")) {
  if (const auto name = find_option(options, "variable="))
    variable_ = angle_variable_for(shape_, *name);
  if (variable_ && takes_offsets_) throw InputError("give either offset or a variable");
}

Recipe Binding::recipe(const Accuracy& accuracy, Boson boson) const {
  Recipe recipe = recipe_;
  recipe.coupling.boson = boson;
  recipe.accuracy = allows_fallback_ ? accuracy : accuracy.without_fallback();
  return recipe;
}

const Calculator& Binding::calculator(const Recipe& recipe) const {
  return *calculators_.get({recipe.accuracy.arithmetic(), recipe.accuracy.digits(), recipe.certify,
                            recipe.coupling.boson},
                           [&] { return std::make_unique<Calculator>(shape_, mass_, recipe); });
}

Abscissa Binding::point(const Exact& number) const {
  if (variable_) return point_in(*variable_, number);
  return takes_offsets_ ? Abscissa::offset(number) : Abscissa::at(number);
}

PerCurrent<Ball> Binding::evaluate(Quantity quantity, const Exact& argument,
                                   const Recipe& recipe) const {
  const Calculator& source = calculator(recipe);
  if (info(quantity).argument == Argument::e) return source.at(point(argument), quantity);
  if (info(quantity).argument == Argument::none) return source.constant(quantity);
  return source.moment(quantity,
                       read_count(argument.str(), "the order", 0, limits::max_moment_order));
}

PerCurrent<Ball> Binding::bin(const Exact& low, const Exact& high, const Recipe& recipe,
                              Powers powers) const {
  return calculator(recipe).bin(point(low), point(high), powers);
}

interpolation::InterpolantRequest Binding::request(std::string_view quantity, NamedCurrent current,
                                                   double tolerance) const {
  if (variable_)
    throw InputError("an interpolant is a function of e or of its offset, not of an angle");
  const Recipe in_double = recipe(Accuracy::of_double(), current.boson);
  return {shape_,         in_double, quantity_named(quantity), current.current, tolerance,
          takes_offsets_, x_range_};
}

Exact exactly(double number) {
  if (!std::isfinite(number)) throw InputError("a number is NaN or infinite");
  return Exact(mpq_class(number));
}

}  // namespace hqshapes::detail
