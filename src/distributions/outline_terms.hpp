#pragma once

#include <algorithm>
#include <array>

#include "distributions/landscape.hpp"
#include "distributions/spectrum.hpp"
#include "physics/emission.hpp"
#include "scalar/wide_lanes.hpp"

namespace hqshapes::detail {

/// The integrands of the cross section on a level and above it, for both currents:
///     F = ∫ (M/y) ∂(y, z)/∂(x, w) dx / |∂e/∂w|   along the arcs (or with x and w exchanged),
///     ∬ (M/y) dy dz = ∮ 𝓜 dz,                     where ∂𝓜/∂y = M/y (Stokes).
/// 𝓜 is taken to vanish on the collinear edge, so that lines which hug that edge cost little.
/// These are eqs. (4.15) and (4.20) of Lepenik and Mateu, in the coordinates of a patch.
template <class T>
class OutlineTerms {
 public:
  /// F times the level, which keeps it in range deep in the dijet limit; then the Stokes terms.
  using Values = std::array<T, 4>;

  explicit OutlineTerms(const MassConstants<T>& mass) : amplitude_(mass.m2, mass.v2) {}

  [[nodiscard]] const MatrixElement<T>& amplitude() const { return amplitude_; }

  /// At a point of the level line, per unit of `axis`. `sense` is the sign of dz in the outline.
  [[nodiscard]] Values on_arc(const Survey<T>& survey, std::size_t axis, int sense, const T& level,
                              Radiation radiation) const {
    const auto& [slope, event, at] = survey;
    const auto z_slope = [&](std::size_t along) -> const T& {
      return along == x_axis ? survey.event.z.dx : survey.event.z.dw;
    };
    const std::size_t other = 1 - axis;
    const T per_steepness = 1 / slope.gradient[other];
    const T dz = z_slope(axis) - z_slope(other) * (slope.gradient[axis] * per_steepness);
    const T density = abs(signed_area(event) * (level * per_steepness));

    const Emission<T> gluon(event);
    const PerCurrent<T> rate = radiation == Radiation::all
                                   ? amplitude_.over_y(gluon.y, gluon.s, gluon.eikonal)
                                   : amplitude_.hard_part(gluon.y, gluon.s);
    Values values = stokes_terms(gluon, sense > 0 ? dz : -dz);
    values[0] = density * rate.vector;
    values[1] = density * rate.axial;
    return values;
  }

  /// On the edge w = 1 of a patch, per unit of x.
  [[nodiscard]] Values on_stretch(const Patch<T>& patch, const T& x, int sense) const {
    const auto event = patch.event(Dual<T>(x, T(1), T(0)), Dual<T>(1));
    return stokes_terms(Emission<T>(event), sense > 0 ? event.z.dx : -event.z.dx);
  }

 private:
  [[nodiscard]] Values stokes_terms(const Emission<T>& gluon, const T& dz) const {
    const T gap = gluon.eikonal * gluon.s;
    const PerCurrent<T> primitive =
        amplitude_.primitive_from_edge(gluon.y, gluon.s, gap, edge_logarithm(gluon.y, gap));
    return {T(), T(), dz * primitive.vector, dz * primitive.axial};
  }

  /// y_max log(y/y_max) + gap, with y_max = y + gap. The two terms cancel near the edge.
  [[nodiscard]] T edge_logarithm(const T& y, const T& gap) const {
    const auto series = [&] {
      const T ratio = gap / y;
      return T(-gap * ratio * (6 - ratio * (2 - ratio)) / 12);
    };
    const auto in_full = [&] {
      const PrecisionScope scope(bits_for_edge(y, gap));
      const T top = y + gap;
      return T(top * log(y / top) + gap);
    };
    const long series_bits = precision_bits<T>() / 3 + 1;
    if constexpr (Lanes<T>) {
      const T excess = gap - ldexp(y, -static_cast<int>(series_bits));
      return 0 < signs(excess) ? in_full() : choose_by_sign(excess, series(), in_full());
    } else {
      return exponent_of(y) - exponent_of(gap) > series_bits ? series() : in_full();
    }
  }

  /// What makes up for that cancellation. Lanes stop at the precision of the constants, which is
  /// the one that the error allows for.
  [[nodiscard]] long bits_for_edge(const T& y, const T& gap) const {
    const long bits = PrecisionScope::bits();
    const auto raised = [bits](long lost) { return bits + 2 * std::max(lost, 0L) + 4; };
    if constexpr (std::same_as<T, WideLanes>) {
      if (bits < bits_) return std::min(raised(y.exponents().max - gap.exponents().min), bits_);
    } else if constexpr (has_variable_precision<T>) {
      return raised(exponent_of(y) - exponent_of(gap));
    }
    return bits;
  }

  long bits_ = precision_bits<T>();
  MatrixElement<T> amplitude_;
};

}  // namespace hqshapes::detail
