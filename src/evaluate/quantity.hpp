#pragma once

#include <array>
#include <string_view>

namespace hqshapes::detail {

enum class Quantity {
  differential,
  cumulative,
  differential_ns,
  cumulative_ns,
  differential_ns_hard,
  differential_ns_soft,
  delta,
  plus,
  r0,
  r1,
  e_min,
  e_max,
  soft_integral,
  delta_max,
  plus_max,
  moment,
  plain_moment,
  jet_rate,
  delta_prime,
  differential_scet,
  cumulative_scet,
  differential_power,
  cumulative_power
};

/// What a quantity needs besides shape, mass and current.
enum class Argument { none, e, order };

/// What a quantity has of the terms that survive as m → 0 at fixed (e − e_min)/m², and of the rest.
enum class Powers { all, leading, subleading };

/// How a quantity that depends on e is made.
struct Ingredients {
  bool is_cumulative = false;    ///< from the cross section above the level, not on it
  bool is_non_singular = false;  ///< less the delta and plus terms
  bool needs_hard_part = false;
  Powers powers = Powers::all;
};

struct QuantityInfo {
  Quantity quantity;
  std::string_view name;
  Argument argument;
  std::string_view meaning;
  Ingredients ingredients = {};
};

inline constexpr auto quantity_catalogue = [] {
  using enum Quantity;
  using enum Argument;
  constexpr Ingredients summed{.is_cumulative = true};
  constexpr Ingredients subtracted{.is_non_singular = true};
  constexpr Ingredients summed_and_subtracted{.is_cumulative = true, .is_non_singular = true};
  constexpr Ingredients split{.is_non_singular = true, .needs_hard_part = true};
  return std::to_array<QuantityInfo>({
      {differential, "differential", e, "the radiative tail F(e)"},
      {cumulative, "cumulative", e, "Sigma(e), at first order", summed},
      {differential_ns, "differential-ns", e, "F - B_plus/(e - e_min)", subtracted},
      {cumulative_ns, "cumulative-ns", e, "Sigma - A_e - B_plus log(e - e_min)",
       summed_and_subtracted},
      {differential_ns_hard, "differential-ns-hard", e, "from the hard part of the matrix element",
       split},
      {differential_ns_soft, "differential-ns-soft", e, "the rest of differential-ns", split},
      {delta, "delta", none, "A_e, the coefficient of the delta function"},
      {plus, "plus", none, "B_plus, the coefficient of the plus distribution"},
      {r0, "r0", none, "R_0, the Born cross section"},
      {r1, "r1", none, "R_1, the first-order total cross section"},
      {e_min, "e-min", none, "the lower end of the range"},
      {e_max, "e-max", none, "the upper end of the range"},
      {soft_integral, "soft-integral", none, "I_e, the part of A_e that depends on the shape"},
      {delta_max, "delta-max", none, "of eec: the coefficient of delta(1 - e)"},
      {plus_max, "plus-max", none, "of eec: that of the plus distribution in 1 - e"},
      {moment, "moment", order, "<(e - e_min)^n>"},
      {plain_moment, "plain-moment", order, "<e^n>, at first order"},
      {jet_rate, "jet-rate", e, "R_1 - Sigma(e), the three-jet rate at y_cut = e", summed},
      {delta_prime, "delta-prime", none,
       "the coefficient of delta'(e - e_min), for a running mass"},
      {differential_scet,
       "differential-scet",
       e,
       "the leading power of F in m^2 and e - e_min",
       {.powers = Powers::leading}},
      {cumulative_scet,
       "cumulative-scet",
       e,
       "that of Sigma",
       {.is_cumulative = true, .powers = Powers::leading}},
      {differential_power,
       "differential-power",
       e,
       "F less its leading power",
       {.powers = Powers::subleading}},
      {cumulative_power,
       "cumulative-power",
       e,
       "Sigma less its leading power",
       {.is_cumulative = true, .powers = Powers::subleading}},
  });
}();

inline const QuantityInfo& info(Quantity quantity) {
  return quantity_catalogue.at(static_cast<std::size_t>(quantity));
}

inline bool is_non_singular(Quantity quantity) {
  return info(quantity).ingredients.is_non_singular;
}
inline bool is_cumulative(Quantity quantity) {
  return info(quantity).ingredients.is_cumulative;
}
inline bool needs_hard_part(Quantity quantity) {
  return info(quantity).ingredients.needs_hard_part;
}
inline Powers powers_of(Quantity quantity) {
  return info(quantity).ingredients.powers;
}
/// Whether it has terms that know nothing of e_max, and go on beyond it.
inline bool outlasts_range(Quantity quantity) {
  return is_non_singular(quantity) || powers_of(quantity) != Powers::all;
}

/// Throws an InputError that lists the names.
Quantity quantity_named(std::string_view name);

}  // namespace hqshapes::detail
