#include "evaluate/recipe.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

std::string formula_from(std::string_view text, std::string_view subject) {
  std::string line = on_one_line(text);
  if (line.empty()) throw InputError(fmt::format("the {} is empty", subject));
  return line;
}

std::string cut_from(std::string_view text) {
  std::string line = formula_from(text, "cut");
  if (line.find_first_of("<>") != std::string::npos) return line;
  try {
    return std::string(own_cut_prefix) + Exact(line).str();
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("a cut is a condition such as 'shape(c-parameter) < 0.5', or one number: {}",
                    error.what()));
  }
}

Recipe recipe_from(const Settings& settings, const Accuracy& accuracy) {
  Recipe recipe{accuracy,         settings.method, settings.normalisation, settings.certify,
                settings.angular, settings.axis,   settings.mass_scheme};
  if (settings.mass_scale != nullptr) recipe.mass_scale = settings.mass_scale;
  recipe.coupling = {settings.boson, settings.yukawa};
  if (settings.yukawa_scale != nullptr) {
    if (settings.boson != Boson::higgs || settings.yukawa == Yukawa::pole)
      throw InputError("only the msbar Yukawa coupling of a Higgs boson has a scale");
    recipe.coupling.yukawa_scale = settings.yukawa_scale;
  }
  if (settings.weight != nullptr) recipe.weight = formula_from(settings.weight, "weight");
  if (settings.cut != nullptr) recipe.cut = cut_from(settings.cut);
  if (settings.kernel != nullptr) recipe.kernel = formula_from(settings.kernel, "kernel");
  return recipe;
}

}  // namespace hqshapes::detail
