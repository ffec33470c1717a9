#include "tables/prescription.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail {
namespace {

/// In the order of the enumerators.
constexpr std::array<std::string_view, 3> angular_names{"total", "longitudinal",
                                                        "forward-backward"};
constexpr std::array<std::string_view, 2> axis_names{"thrust", "quark"};
constexpr std::array<std::string_view, 3> mass_scheme_names{"pole", "msbar", "msr"};
constexpr std::array<std::string_view, 2> yukawa_names{"msbar", "pole"};
constexpr std::array<std::string_view, 4> current_letters{"V", "A", "S", "P"};

std::size_t index_of(Current current, const Recipe& recipe) {
  return 2 * static_cast<std::size_t>(recipe.coupling.boson) + static_cast<std::size_t>(current);
}

}  // namespace

Recipe prescribed(Recipe recipe, const Prescription& prescription) {
  const auto read = [&]<class Choice>(const char* name, const auto& values, Choice& choice) {
    if (prescription.contains(name))
      choice = static_cast<Choice>(place_among(values, prescription.at(name), name));
  };
  read("angular", angular_names, recipe.angular);
  read("axis", axis_names, recipe.axis);
  read("mass-scheme", mass_scheme_names, recipe.mass_scheme);
  if (prescription.contains("mass-scale")) recipe.mass_scale = prescription.at("mass-scale");
  read("yukawa", yukawa_names, recipe.coupling.yukawa);
  if (prescription.contains("yukawa")) recipe.coupling.boson = Boson::higgs;
  if (prescription.contains("yukawa-scale")) {
    if (!recipe.coupling.is_higgs() || recipe.coupling.yukawa == Yukawa::pole)
      throw InputError("only the msbar Yukawa coupling of the currents S and P has a scale");
    recipe.coupling.yukawa_scale = prescription.at("yukawa-scale");
  }
  if (prescription.contains("weight"))
    recipe.weight = formula_from(prescription.at("weight"), "weight");
  if (prescription.contains("cut")) recipe.cut = cut_from(prescription.at("cut"));
  if (prescription.contains("kernel"))
    recipe.kernel = formula_from(prescription.at("kernel"), "kernel");
  if (prescription.contains("axis") && !prescription.contains("angular"))
    throw InputError(
        "an axis needs an angular part: the whole cross section is the same about any");
  return recipe;
}

NamedCurrent current_named(std::string_view letter) {
  const auto index = static_cast<std::size_t>(std::ranges::find(current_letters, letter) -
                                              current_letters.begin());
  if (index == current_letters.size()) {
    throw InputError(fmt::format(
        "unknown current '{:.40}': choose V (vector), A (axial), S (scalar) or P (pseudoscalar)",
        letter));
  }
  return {static_cast<Boson>(index / 2), static_cast<Current>(index % 2)};
}

std::string_view current_label(Current current, const Recipe& recipe) {
  return recipe.is_forward_backward() ? "FB" : current_letters.at(index_of(current, recipe));
}

std::string_view current_name(Current current, const Recipe& recipe) {
  constexpr std::array names{"vector", "axial", "scalar", "pseudoscalar"};
  return names.at(index_of(current, recipe));
}

std::string_view axis_name(EventAxis axis) {
  return axis_names.at(static_cast<std::size_t>(axis));
}

std::string_view mass_scheme_name(MassScheme scheme) {
  return mass_scheme_names.at(static_cast<std::size_t>(scheme));
}

Prescription prescription_of(const Recipe& recipe) {
  Prescription prescription;
  if (recipe.angular != Angular::total) {
    prescription.emplace("angular", angular_names.at(static_cast<std::size_t>(recipe.angular)));
    prescription.emplace("axis", axis_name(recipe.axis));
  }
  if (recipe.mass_scheme != MassScheme::pole)
    prescription.emplace("mass-scheme", mass_scheme_name(recipe.mass_scheme));
  if (recipe.mass_scale) prescription.emplace("mass-scale", recipe.mass_scale->str());
  if (const Coupling& coupling = recipe.coupling; coupling.is_higgs()) {
    prescription.emplace("yukawa", yukawa_names.at(static_cast<std::size_t>(coupling.yukawa)));
    if (coupling.yukawa == Yukawa::msbar)
      prescription.emplace("yukawa-scale", coupling.yukawa_scale.str());
  }
  if (!recipe.weight.empty()) prescription.emplace("weight", recipe.weight);
  if (!recipe.cut.empty()) prescription.emplace("cut", recipe.cut);
  if (!recipe.kernel.empty()) prescription.emplace("kernel", recipe.kernel);
  return prescription;
}

std::string prescription_text(const Prescription& prescription) {
  std::string text;
  for (const std::string_view name : prescription_names) {
    if (const auto entry = prescription.find(name); entry != prescription.end())
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", name, entry->second);
  }
  return text;
}

}  // namespace hqshapes::detail
