#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "numerics/axes.hpp"
#include "physics/custom_shape.hpp"
#include "physics/measurement.hpp"
#include "scalar/platform.hpp"

namespace hqshapes::detail {

/// (x, w) in a patch, or a vector with those components.
template <class T>
using Point = Pair<T>;

/// One analytic function on one patch: the height of a face, or a guard.
template <class T>
struct Sheet {
  const Patch<T>* patch;
  FunctionId function;
};

/// Its value and its gradient.
template <class T>
struct Slope {
  T height;
  Point<T> gradient;
};

/// The same, with the event there.
template <class T>
struct Survey {
  Slope<T> slope;
  Event<Dual<T>> event;
  Point<T> at;
};

/// A value of a sheet's function, whose level line is wanted.
template <class T>
struct Level {
  T height;
  long lost_bits = 0;  ///< by which terms that cancel make the rounding there larger than usual
};

/// Sampled shapes cancel in unknown ways, so they need a precision that can follow.
template <class T>
inline constexpr bool takes_custom_shapes = std::same_as<T, BigFloat>;

/// e − e_min as a height over the patches of phase space. Distributions are integrals along its
/// level lines, and this class is all that they know of the shape.
template <class T>
class Landscape {
 public:
  Landscape(const ShapeDefinition& shape, const Mass& mass)
      : measurement_(shape, mass),
        custom_(shape.is_sampled() ? std::make_shared<const CustomShape>(shape, mass) : nullptr),
        edge_powers_(edge_powers_of(shape, mass)),
        rounding_(epsilon<T>() * from_exact<T>(rounding_units(shape))) {}

  [[nodiscard]] const Patch<T>& patch(PatchKind kind) const { return measurement_.patch(kind); }
  [[nodiscard]] const std::vector<Patch<T>>& patches() const { return measurement_.patches(); }
  [[nodiscard]] Sheet<T> sheet(PatchKind kind, FunctionId function) const {
    return {&patch(kind), function};
  }
  [[nodiscard]] const MassConstants<T>& mass() const { return measurement_.mass(); }

  /// The relative rounding error of a height.
  [[nodiscard]] const T& rounding() const { return rounding_; }
  [[nodiscard]] T rounding(const Level<T>& level) const {
    return level.lost_bits == 0 ? rounding_
                                : T(ldexp(rounding_, static_cast<int>(level.lost_bits)));
  }

  /// Whether a level line can end with a fractional power of this coordinate, where that is zero.
  [[nodiscard]] bool is_singular(std::size_t axis) const { return edge_powers_[axis] > 0; }

  /// Where such a power is below 1, the slope at zero is infinite. A line then ends this far short
  /// of it, where the power is lost in rounding.
  [[nodiscard]] T inset(std::size_t axis) const {
    if (!is_steep(axis)) return T(0);
    const auto bits = static_cast<double>(precision_bits<T>());
    const T finest = mass().is_zero ? T(1) : T(mass().m * mass().v2);
    return finest * power_of_two<T>(-std::lround(bits / edge_powers_[axis]));
  }

  /// The distance along each axis over which the functions change by a factor of order one.
  [[nodiscard]] Point<T> scales(const Patch<T>& patch, const Point<T>& at) const {
    const auto scale = [&](std::size_t axis, const T& finest) {
      return is_steep(axis) ? at[axis] : std::min(T(at[axis] + finest), T(1));
    };
    return {scale(x_axis, patch.finest_x()), scale(w_axis, patch.finest_w(at[x_axis]))};
  }

  [[nodiscard]] T height(const Sheet<T>& sheet, const Point<T>& at) const {
    if constexpr (takes_custom_shapes<T>) {
      if (custom_) return custom_->excess(sheet.patch->kind(), at[x_axis], at[w_axis]).value;
    }
    return platform::in_one_piece<T>(
        [&] { return measurement_.value(*sheet.patch, sheet.function, at[x_axis], at[w_axis]); });
  }

  [[nodiscard]] Survey<T> survey(const Sheet<T>& sheet, const Point<T>& at) const {
    return platform::in_one_piece<T>([&]() -> Survey<T> {
      const Dual<T> x(at[x_axis], T(1), T(0));
      const Dual<T> w(at[w_axis], T(0), T(1));
      Event<Dual<T>> event = sheet.patch->event(x, w);
      Dual<T> height = [&] {
        if constexpr (takes_custom_shapes<T>) {
          if (custom_) return custom_->excess(sheet.patch->kind(), x, w);
        }
        return measurement_.value(sheet.function, x, w, event);
      }();
      return {{std::move(height.value), {std::move(height.dx), std::move(height.dw)}},
              std::move(event),
              at};
    });
  }

  [[nodiscard]] Slope<T> slope(const Sheet<T>& sheet, const Point<T>& at) const {
    return survey(sheet, at).slope;
  }

  /// How much a function changes over the scales.
  [[nodiscard]] T variation(const Sheet<T>& sheet, const Point<T>& at) const {
    const Point<T> gradient = slope(sheet, at).gradient;
    const Point<T> lengths = scales(*sheet.patch, at);
    return abs(gradient[x_axis]) * lengths[x_axis] + abs(gradient[w_axis]) * lengths[w_axis];
  }

 private:
  /// A power multiplies the rounding of its base, and a recording has more operations in a row.
  static Exact rounding_units(const ShapeDefinition& shape) {
    const mpq_class power = shape.family == Family::angularity ? mpq_class(2 - shape.a.rational())
                                                               : shape.beta.rational();
    return Exact(mpq_class(power + (shape.recording ? 8 : 4)));
  }

  [[nodiscard]] bool is_steep(std::size_t axis) const {
    return is_singular(axis) && edge_powers_[axis] < 1;
  }

  Measurement<T> measurement_;
  std::shared_ptr<const CustomShape> custom_;
  Pair<double> edge_powers_;
  T rounding_;
};

}  // namespace hqshapes::detail
