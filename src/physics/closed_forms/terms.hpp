#pragma once

#include <optional>

#include "hqshapes/detail/matrix_element.hpp"
#include "hqshapes/detail/special_functions.hpp"
#include "physics/mass_constants.hpp"

namespace hqshapes::detail::closed {

/// An integral of M/y, split by how its parts depend on the current (see MatrixElement). With
/// s = z(1 − z), the members are the integrals of
///     soft: (s − m²)/(s² y) − 1/s,    hard: y/(2s),    common: −y.
template <class T>
struct Terms {
  T soft{};
  T hard{};
  T common{};
  /// Of a massless result that is not split, and is all in `common`: the integral of y, which S and
  /// P have beyond V and A.
  std::optional<T> higgs_excess = std::nullopt;

  [[nodiscard]] PerCurrent<T> per_current(const MassConstants<T>& mass, Boson boson) const {
    if (boson == Boson::higgs && higgs_excess)
      return {common + *higgs_excess, common + *higgs_excess};
    return MatrixElement<T>(mass.m2, mass.v2, boson).combine(soft, hard, T(-common));
  }

  friend Terms operator+(const Terms& a, const Terms& b) {
    return {a.soft + b.soft, a.hard + b.hard, a.common + b.common};
  }
  friend Terms operator-(const Terms& a, const Terms& b) {
    return {a.soft - b.soft, a.hard - b.hard, a.common - b.common};
  }
  friend Terms operator*(const T& factor, const Terms& a) {
    return {factor * a.soft, factor * a.hard, factor * a.common};
  }
};

}  // namespace hqshapes::detail::closed
