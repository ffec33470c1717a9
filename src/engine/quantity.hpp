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
  moment,
  plain_moment
};

/// What a quantity needs besides shape, mass and current.
enum class Argument { none, e, order };

struct QuantityInfo {
  Quantity quantity;
  std::string_view name;
  Argument argument;
  std::string_view meaning;
};

inline constexpr auto quantity_catalogue = [] {
  using enum Quantity;
  using enum Argument;
  return std::to_array<QuantityInfo>({
      {differential, "differential", e, "the radiative tail F(e)"},
      {cumulative, "cumulative", e, "Sigma(e), at first order"},
      {differential_ns, "differential-ns", e, "F - B_plus/(e - e_min)"},
      {cumulative_ns, "cumulative-ns", e, "Sigma - A_e - B_plus log(e - e_min)"},
      {differential_ns_hard, "differential-ns-hard", e, "from the hard part of the matrix element"},
      {differential_ns_soft, "differential-ns-soft", e, "the rest of differential-ns"},
      {delta, "delta", none, "A_e, the coefficient of the delta function"},
      {plus, "plus", none, "B_plus, the coefficient of the plus distribution"},
      {r0, "r0", none, "R_0, the Born cross section"},
      {r1, "r1", none, "R_1, the first-order total cross section"},
      {e_min, "e-min", none, "the lower end of the range"},
      {e_max, "e-max", none, "the upper end of the range"},
      {soft_integral, "soft-integral", none, "I_e, the part of A_e that depends on the shape"},
      {moment, "moment", order, "<(e - e_min)^n>"},
      {plain_moment, "plain-moment", order, "<e^n>, at first order"},
  });
}();

inline const QuantityInfo& info(Quantity quantity) {
  return quantity_catalogue.at(static_cast<std::size_t>(quantity));
}

inline bool is_non_singular(Quantity quantity) {
  return info(quantity).name.find("-ns") != std::string_view::npos;
}
inline bool is_cumulative(Quantity quantity) {
  return info(quantity).name.starts_with("cumulative");
}
inline bool needs_hard_part(Quantity quantity) {
  return quantity == Quantity::differential_ns_hard || quantity == Quantity::differential_ns_soft;
}

/// Throws an InputError that lists the names.
Quantity quantity_named(std::string_view name);

}  // namespace hqshapes::detail
