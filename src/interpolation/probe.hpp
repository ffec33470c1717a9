#pragma once

#include <memory>
#include <span>
#include <vector>

#include "evaluate/calculator.hpp"

namespace hqshapes::detail::interpolation {

/// What is to be interpolated: each of the quantities, for each of the currents.
struct Target {
  Shape shape;
  Recipe recipe;  ///< its accuracy is not read
  std::vector<Quantity> quantities;
  std::vector<Current> currents;
};

/// The engine at one mass, as interpolation sees it. Safe to share between threads.
class Probe {
 public:
  /// Throws InputError if the target does not exist, or asks for a proof.
  Probe(Target target, Mass mass);

  [[nodiscard]] const Target& target() const { return target_; }
  [[nodiscard]] const Mass& mass() const { return mass_; }
  /// The one that serves values to that many digits.
  [[nodiscard]] const Calculator& calculator(long digits) const;
  [[nodiscard]] const RealEmission& emission() const { return in_double_.emission(); }
  [[nodiscard]] Ball minimum(long bits) const { return in_double_.constants().minimum(bits); }

  /// The values, each to a relative error of 2^−bits. They come from double if its errors allow.
  /// One that diverges is not finite.
  [[nodiscard]] std::vector<Ball> at(const Abscissa& e, long bits) const;
  /// At the midpoint of e − e_min.
  [[nodiscard]] std::vector<Ball> at(const Ball& level, long bits) const;

  /// Whether the target is analytic across one of the critical levels, which rise. Many only mark
  /// where the engine cuts phase space. A kink is seen if it changes the values by more than about
  /// 2^−bits on the way to the next level.
  [[nodiscard]] bool is_smooth_across(std::span<const Ball> levels, std::size_t index,
                                      long bits) const;

 private:
  [[nodiscard]] std::vector<Ball> from(const Calculator& source, const Abscissa& e) const;

  Target target_;
  Mass mass_;
  Calculator in_double_;
  Memo<long, std::unique_ptr<Calculator>> with_digits_;
};

/// Throws InputError if the accuracy forbids them, since a probe needs them.
void require_wider_types(const Accuracy& accuracy);

/// The critical levels at which the target is not analytic, to `level_bits`, from e_min to e_max.
/// `bits` is as for is_smooth_across.
std::vector<Ball> singular_levels(const Probe& probe, long level_bits, long bits);

}  // namespace hqshapes::detail::interpolation
