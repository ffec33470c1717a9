#pragma once

#include <array>
#include <string_view>

namespace hqshapes::detail {

enum class Quantity {
  differential,
  cumulative,
  differential_ns,
  cumulative_ns,
  delta,
  plus,
  r0,
  r1,
  e_min,
  e_max
};

struct QuantityInfo {
  Quantity quantity;
  std::string_view name;
  std::string_view meaning;
  bool depends_on_e;
  bool depends_on_current;
};

inline constexpr std::array quantity_catalogue{
    QuantityInfo{Quantity::differential, "differential", "the radiative tail F(e)", true, true},
    QuantityInfo{Quantity::cumulative, "cumulative", "Sigma(e), at first order", true, true},
    QuantityInfo{Quantity::differential_ns, "differential-ns", "F - B_plus/(e - e_min)", true, true},
    QuantityInfo{Quantity::cumulative_ns, "cumulative-ns", "Sigma - A_e - B_plus log(e - e_min)", true, true},
    QuantityInfo{Quantity::delta, "delta", "A_e, the coefficient of the delta function", false, true},
    QuantityInfo{Quantity::plus, "plus", "B_plus, the coefficient of the plus distribution", false, true},
    QuantityInfo{Quantity::r0, "r0", "R_0, the Born cross section", false, true},
    QuantityInfo{Quantity::r1, "r1", "R_1, the first-order total cross section", false, true},
    QuantityInfo{Quantity::e_min, "e-min", "the lower end of the range", false, false},
    QuantityInfo{Quantity::e_max, "e-max", "the upper end of the range", false, false},
};

inline const QuantityInfo& info(Quantity quantity) {
  return quantity_catalogue.at(static_cast<std::size_t>(quantity));
}

/// Throws an InputError that lists the names.
Quantity quantity_named(std::string_view name);

}  // namespace hqshapes::detail
