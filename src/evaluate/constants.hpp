#pragma once

#include <optional>
#include <utility>

#include "evaluate/accuracy.hpp"
#include "evaluate/quantity.hpp"
#include "hqshapes/current.hpp"
#include "hqshapes/mass.hpp"
#include "hqshapes/shape.hpp"
#include "numerics/memo.hpp"
#include "physics/at_mass.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

/// The closed forms that do not depend on e, as rigorous balls with at least `bits` of relative
/// accuracy, for every mass from 0 to 1/2. For a sampled shape the radii are
/// estimates; so is that of R₁ of an angular part, unless `is_certified`.
class Constants {
 public:
  /// Throws as at_mass does.
  Constants(const Shape& shape, Mass mass, bool is_certified = false)
      : shape_(at_mass(shape, mass)), mass_(std::move(mass)), is_certified_(is_certified) {}

  /// At this mass.
  [[nodiscard]] const Shape& shape() const { return shape_; }

  /// R₀, R₁, B_plus/p or A_e. The last two throw UndefinedError for massless quarks.
  [[nodiscard]] const PerCurrent<Ball>& coefficient(Quantity quantity, long bits) const;
  /// 1/p, or exactly 0 if the shape does not see soft gluons.
  [[nodiscard]] const Ball& inverse_soft_power(long bits) const;
  /// Whether it does not, and 0 < m < 1/2. Then Σ¹ is finite at e_min.
  [[nodiscard]] bool ignores_soft_gluons() const;
  /// I_e. Throws UndefinedError for massless quarks.
  [[nodiscard]] Ball soft_integral(long bits) const;
  /// The same at the present precision, for a sum in which it needs no digits of its own.
  [[nodiscard]] Ball evaluate_soft_integral() const;
  /// The cross section that belongs to an integral over the soft directions, such as I_e.
  [[nodiscard]] PerCurrent<Ball> soft_term(const Ball& integral) const;
  [[nodiscard]] const Ball& minimum(long bits) const;
  /// e_max − e_min, if it has a closed form.
  [[nodiscard]] const std::optional<Ball>& range(long bits) const;

  /// Any quantity without an argument, in double or quad, with a bound on its rounding as the
  /// radius. It must have a closed form.
  [[nodiscard]] const PerCurrent<Ball>& in_fixed_type(Quantity quantity, Arithmetic fixed) const;

  /// Throws the UndefinedError that says why there is no `what`: without a mass, or for a sampled
  /// shape without a soft power.
  void require_soft_limit(std::string_view what) const;
  /// The same if R₁ does not exist, in the scheme of the Yukawa coupling.
  void require_yukawa() const;

 private:
  void require_existence(Quantity quantity) const;

  Shape shape_;
  Mass mass_;
  bool is_certified_;
  Memo<std::pair<Quantity, long>, PerCurrent<Ball>> coefficients_;
  Memo<std::pair<Quantity, Arithmetic>, PerCurrent<Ball>> fixed_;
  Memo<long, Ball> minima_;
  Memo<long, Ball> inverse_powers_;
  Memo<long, std::optional<Ball>> ranges_;
};

}  // namespace hqshapes::detail
