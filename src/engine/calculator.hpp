#pragma once

#include <span>
#include <vector>

#include "engine/real_emission.hpp"

namespace hqshapes::detail {

/// Every quantity of one shape at one mass. Results are balls whose radius is the estimated error.
/// With digits asked for, they hold or an AccuracyError is thrown. Safe to share between threads.
class Calculator {
 public:
  Calculator(const Shape& shape, const Mass& mass, const Accuracy& accuracy)
      : shape_(shape),
        mass_(mass),
        accuracy_(accuracy),
        constants_(shape, mass),
        emission_(shape, mass, constants_) {}

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const Mass& mass() const { return mass_; }
  [[nodiscard]] const Accuracy& accuracy() const { return accuracy_; }
  [[nodiscard]] const Constants& constants() const { return constants_; }
  [[nodiscard]] const RealEmission& emission() const { return emission_; }

  /// A quantity that does not depend on e.
  [[nodiscard]] PerCurrent<Ball> constant(Quantity quantity) const;

  /// Quantities that depend on e, from one pass. One that diverges there is not finite.
  [[nodiscard]] std::vector<PerCurrent<Ball>> at(const Abscissa& e,
                                                 std::span<const Quantity> quantities) const;

  /// One of them. Throws UndefinedError where it diverges.
  [[nodiscard]] PerCurrent<Ball> at(const Abscissa& e, Quantity quantity) const;

  /// Throws InputError if one of the quantities cannot be had at any e.
  void check(std::span<const Quantity> quantities) const;

 private:
  using Values = std::vector<PerCurrent<Ball>>;

  [[nodiscard]] Values to_accuracy(const Abscissa& e, std::span<const Quantity> quantities) const;
  [[nodiscard]] Values combine(std::span<const Quantity> quantities, const Ball& level,
                               const LevelIntegrals& integrals, long bits) const;

  Shape shape_;
  Mass mass_;
  Accuracy accuracy_;
  Constants constants_;
  RealEmission emission_;
};

}  // namespace hqshapes::detail
