#pragma once

#include <functional>

#include "evaluate/constants.hpp"
#include "evaluate/recipe.hpp"
#include "physics/mass_constants.hpp"

namespace hqshapes::detail {

/// The first-order terms that the Born term R₀ δ(e − e_min) gives, if the pole mass in it is
/// m + (C_F α_s/π) δm. Each comes in the arithmetic if that can vouch for it, and else to `bits`.
class RunningMass {
 public:
  using PoleValue = std::function<PerCurrent<Ball>(Arithmetic, long bits)>;

  /// Throws InputError if scheme, scale and mass do not go together.
  RunningMass(const Constants& constants, Mass mass, const Recipe& recipe);

  /// Whether δm is other than 0.
  [[nodiscard]] bool shifts() const { return shifts_; }

  /// δm, at the current precision.
  [[nodiscard]] Ball mass_shift() const;
  /// δm dR₀/dm, likewise.
  [[nodiscard]] PerCurrent<Ball> born_shift() const;
  /// R₁ or A_e with that added.
  [[nodiscard]] PerCurrent<Ball> shifted(const PoleValue& pole, Arithmetic arithmetic,
                                         long bits) const;
  /// −δm R₀ de_min/dm.
  [[nodiscard]] PerCurrent<Ball> delta_prime(Arithmetic arithmetic, long bits) const;

 private:
  template <class T>
  [[nodiscard]] T mass_shift(const MassConstants<T>& mass) const;
  template <class T>
  [[nodiscard]] PerCurrent<T> plus_born_shift(const PerCurrent<Ball>& pole) const;

  const Constants& constants_;
  Mass mass_;
  Recipe recipe_;
  bool shifts_;
  Memo<long, Ball> custom_slopes_;
};

}  // namespace hqshapes::detail
