#pragma once

#include <cmath>

#include "hqshapes/boson.hpp"
#include "hqshapes/current.hpp"

namespace hqshapes::detail {

/// The squared amplitude for γ*/Z → q q̄ g (Lepenik and Mateu, eq. (3.18)). The cross section is
/// (C_F α_s/π) M dy dz / y, and with s = z(1 − z)
///     M = soft (s − m²)/s² − y soft/s + y² (hard/(2s) − 1),
/// where (soft, hard) is (1 + 2m², 1) for the vector current and (v², 1 + 2m²) for the axial.
/// For H → q q̄ g the last term, −y², is missing, and (soft, hard) is (v², 1) for the scalar current
/// and (1, 1) for the pseudoscalar.
template <class T>
class MatrixElement {
 public:
  MatrixElement(const T& mass_squared, const T& velocity_squared, Boson boson = Boson::photon_or_z)
      : boson_(boson),
        soft_{boson == Boson::higgs ? velocity_squared : T(1 + 2 * mass_squared),
              boson == Boson::higgs ? T(1) : velocity_squared} {}

  [[nodiscard]] const PerCurrent<T>& soft_weight() const { return soft_; }

  /// M/y. `eikonal` is p⊥²/s², where p⊥² = (1 − y) s − m² is measured against the gluon; the
  /// caller supplies it because it can often be had without this subtraction.
  template <class S>
  [[nodiscard]] PerCurrent<S> over_y(const S& y, const S& s, const S& eikonal) const {
    return combine<S>(eikonal / y, y / (2 * s), y);
  }

  /// M.
  template <class S>
  [[nodiscard]] PerCurrent<S> at(const S& y, const S& s, const S& eikonal) const {
    return combine<S>(eikonal, y * y / (2 * s), y * y);
  }

  /// The part of M/y that stays finite as y → 0.
  template <class S>
  [[nodiscard]] PerCurrent<S> hard_part(const S& y, const S& s) const {
    return combine<S>(-1 / s, y / (2 * s), y);
  }

  /// A primitive in y of M/y, eq. (4.22).
  template <class S>
  [[nodiscard]] PerCurrent<S> primitive(const S& y, const S& s, const S& eikonal) const {
    using std::log;
    const S y_over_s = y / s;
    return combine<S>((eikonal + y_over_s) * log(y) - y_over_s, y * y_over_s / 4, y * y / 2);
  }

  /// The primitive that vanishes on the edge y_max = y + `gap`, given y_max log(y/y_max) + gap.
  template <class S>
  [[nodiscard]] PerCurrent<S> primitive_from_edge(const S& y, const S& s, const S& gap,
                                                  const S& logarithm) const {
    const S per_s = 1 / s;
    const S rest = -gap * (y + gap / 2);
    return combine<S>(logarithm * per_s, rest * per_s / 2, rest);
  }

  /// The currents, from the three terms of M or from any linear function of them.
  template <class S>
  [[nodiscard]] PerCurrent<S> combine(const S& soft, const S& hard, const S& rest) const {
    if (boson_ == Boson::higgs) return {soft_.vector * soft + hard, soft + hard};
    return {soft_.vector * soft + hard - rest, soft_.axial * soft + soft_.vector * hard - rest};
  }

 private:
  Boson boson_;
  PerCurrent<T> soft_;
};

}  // namespace hqshapes::detail
