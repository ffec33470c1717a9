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
  cumulative_power,
  delta_scet,
  plus_scet,
  delta_prime_scet,
  delta_power,
  plus_power,
  delta_prime_power,
  folded,
  folded_born,
  folded_scet,
  folded_power
};

/// What a quantity needs besides shape, mass and current. The x of a kernel is given as an e is.
enum class Argument { none, e, order };

/// What a quantity has of the terms that survive as m → 0 at fixed (e − e_min)/m², and of the rest.
enum class Powers { all, leading, subleading };

/// How a quantity is made.
struct Ingredients {
  bool is_cumulative = false;    ///< from the cross section above the level, not on it
  bool is_non_singular = false;  ///< less the delta and plus terms
  bool needs_hard_part = false;
  Powers powers = Powers::all;
  bool is_folded = false;  ///< with the kernel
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
  constexpr Ingredients leading{.powers = Powers::leading};
  constexpr Ingredients subleading{.powers = Powers::subleading};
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
      {differential_scet, "differential-scet", e, "the leading power of F in m^2 and e - e_min",
       leading},
      {cumulative_scet,
       "cumulative-scet",
       e,
       "that of Sigma",
       {.is_cumulative = true, .powers = Powers::leading}},
      {differential_power, "differential-power", e, "F less its leading power", subleading},
      {cumulative_power,
       "cumulative-power",
       e,
       "Sigma less its leading power",
       {.is_cumulative = true, .powers = Powers::subleading}},
      {delta_scet, "delta-scet", none, "the leading power of delta", leading},
      {plus_scet, "plus-scet", none, "that of plus", leading},
      {delta_prime_scet, "delta-prime-scet", none, "that of delta-prime", leading},
      {delta_power, "delta-power", none, "delta less its leading power", subleading},
      {plus_power, "plus-power", none, "plus less its leading power", subleading},
      {delta_prime_power, "delta-prime-power", none, "delta-prime less its leading power",
       subleading},
      {folded,
       "folded",
       e,
       "the integral of a kernel g(x, e), at first order",
       {.is_folded = true}},
      {folded_born, "folded-born", e, "its Born term, R_0 g(x, e_min)", {.is_folded = true}},
      {folded_scet,
       "folded-scet",
       e,
       "the leading power of folded",
       {.powers = Powers::leading, .is_folded = true}},
      {folded_power,
       "folded-power",
       e,
       "folded less its leading power",
       {.powers = Powers::subleading, .is_folded = true}},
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
inline bool is_folded(Quantity quantity) {
  return info(quantity).ingredients.is_folded;
}

/// Whether it is a coefficient of C_F α_s/π.
inline bool is_first_order(Quantity quantity) {
  using enum Quantity;
  return quantity != r0 && quantity != e_min && quantity != e_max && quantity != soft_integral &&
         quantity != folded_born;
}

inline Powers powers_of(Quantity quantity) {
  return info(quantity).ingredients.powers;
}
inline Quantity cumulative_of(Powers powers) {
  if (powers == Powers::all) return Quantity::cumulative;
  return powers == Powers::leading ? Quantity::cumulative_scet : Quantity::cumulative_power;
}

/// The names of the Powers, and of their integrals over a bin.
inline constexpr std::array<std::string_view, 3> part_names{"all", "scet", "power"};
inline constexpr std::array<std::string_view, 3> bin_names{"bin", "bin-scet", "bin-power"};

/// Whether it has terms that know nothing of e_max, and go on beyond it.
inline bool outlasts_range(Quantity quantity) {
  return is_non_singular(quantity) || powers_of(quantity) != Powers::all;
}

/// Throws an InputError that lists the names.
Quantity quantity_named(std::string_view name);

}  // namespace hqshapes::detail
