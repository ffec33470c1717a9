#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "evaluate/accuracy.hpp"
#include "hqshapes/settings.hpp"
#include "physics/event_weight.hpp"
#include "physics/weight.hpp"

namespace hqshapes::detail {

/// In the order of the enumerators.
inline constexpr std::array<std::string_view, 4> method_names{"auto", "contour", "closed-form",
                                                              "slices"};
inline constexpr std::array<std::string_view, 3> normalisation_names{"cf-as/pi", "as/pi", "as/2pi"};

/// How to compute: the public Settings, with the arithmetic that the caller's type implies.
struct Recipe {
  Accuracy accuracy;
  Method method = Method::automatic;
  Normalisation normalisation = Normalisation::cf_alpha_s_over_pi;
  bool certify = false;
  Angular angular = Angular::total;
  EventAxis axis = EventAxis::thrust;
  MassScheme mass_scheme = MassScheme::pole;
  std::optional<Exact> mass_scale = {};
  /// Only one moment is wanted, so the neighbouring orders are not computed in its pass.
  bool has_one_order = false;
  Coupling coupling = {};
  std::string weight = {};  ///< this and the cut are as an EventWeight takes them
  std::string cut = {};
  std::vector<ShapeBound> bounds = {};  ///< further cuts
  std::string kernel = {};              ///< of the folded quantities

  [[nodiscard]] bool is_weighted() const {
    return !weight.empty() || !cut.empty() || !bounds.empty();
  }

  [[nodiscard]] bool is_forward_backward() const { return angular == Angular::forward_backward; }
  [[nodiscard]] Recipe unweighted() const {
    Recipe copy = *this;
    copy.weight = copy.cut = "";
    copy.bounds.clear();
    return copy;
  }

  [[nodiscard]] Recipe with(const Accuracy& other) const {
    Recipe copy = *this;
    copy.accuracy = other;
    return copy;
  }
};

/// Throws InputError for a text that is given and empty.
Recipe recipe_from(const Settings& settings, const Accuracy& accuracy);

/// The cut of a recipe, from a user's text. A number bounds the shape itself.
std::string cut_from(std::string_view text);

/// On one line. Throws InputError if nothing is left of it.
std::string formula_from(std::string_view text, std::string_view subject);

/// What a coefficient of C_F α_s/π is multiplied by. C_F = 4/3.
inline Exact factor_for(Normalisation normalisation) {
  if (normalisation == Normalisation::cf_alpha_s_over_pi) return 1;
  return Exact(mpq_class(normalisation == Normalisation::alpha_s_over_pi ? 4 : 8, 3));
}

}  // namespace hqshapes::detail
