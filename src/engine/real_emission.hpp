#pragma once

#include <memory>
#include <optional>

#include "distributions/spectrum.hpp"
#include "engine/accuracy.hpp"
#include "engine/constants.hpp"
#include "hqshapes/abscissa.hpp"

namespace hqshapes::detail {

/// Places an exact abscissa among the critical levels, chooses the precision that this takes, and
/// integrates there.
class RealEmission {
 public:
  RealEmission(Shape shape, Mass mass, const Constants& constants)
      : shape_(std::move(shape)), mass_(std::move(mass)), constants_(constants) {}

  /// e_max − e_min.
  [[nodiscard]] Ball range(long bits) const;

  /// e − e_min, with an exact zero at e_min.
  [[nodiscard]] Ball level(const Abscissa& e, long bits) const;

  /// For e > e_min and m < 1/2. It aims at `goal_bits`, with `guard_bits` more in the arithmetic.
  /// On a critical level the result is the limit from below, which may be infinite.
  [[nodiscard]] LevelIntegrals integrate(const Abscissa& e, long goal_bits, long guard_bits) const;

  /// The same in a fixed type; nothing if that type cannot tell `level` from a critical one.
  [[nodiscard]] std::optional<LevelIntegrals> integrate_fixed(const Ball& level,
                                                              const Accuracy& accuracy) const;

  /// With at least `bits` of precision.
  [[nodiscard]] const Spectrum& spectrum(long bits) const;

 private:
  [[nodiscard]] long tie_bits(const Abscissa& e) const;
  [[nodiscard]] Ball threshold_range(long bits) const;
  [[nodiscard]] LevelIntegrals limit_from_below(const Abscissa& e, long goal_bits,
                                                long guard_bits) const;

  Shape shape_;
  Mass mass_;
  const Constants& constants_;
  Memo<long, std::unique_ptr<Spectrum>> wide_spectra_;
  Memo<Arithmetic, std::unique_ptr<Spectrum>> fixed_spectra_;
};

}  // namespace hqshapes::detail
