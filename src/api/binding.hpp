#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <tuple>

#include "evaluate/calculator.hpp"
#include "interpolation/request.hpp"
#include "tables/angle_variable.hpp"
#include "tables/prescription.hpp"

namespace hqshapes::detail {

/// A distribution as other languages see it: described by text, with the accuracy chosen call by
/// call. hqshapes.h gives the spelling. Safe to share between threads.
class Binding {
 public:
  Binding(std::string_view shape, std::string_view mass, std::string_view options);

  /// `argument` is a point or the order of a moment, and is not read for other quantities.
  [[nodiscard]] PerCurrent<Ball> evaluate(Quantity quantity, const Exact& argument,
                                          const Recipe& recipe) const;
  [[nodiscard]] PerCurrent<Ball> bin(const Exact& low, const Exact& high, const Recipe& recipe,
                                     Powers powers) const;
  /// The part that the option of that name has chosen for the bins.
  [[nodiscard]] Powers part() const { return part_; }

  /// With the options of this binding.
  [[nodiscard]] Recipe recipe(const Accuracy& accuracy, Boson boson) const;
  [[nodiscard]] const Calculator& calculator(const Recipe& recipe) const;
  [[nodiscard]] Abscissa point(const Exact& number) const;
  [[nodiscard]] const Mass& mass() const { return mass_; }
  [[nodiscard]] interpolation::InterpolantRequest request(std::string_view quantity,
                                                          NamedCurrent current,
                                                          double tolerance) const;

 private:
  Shape shape_;
  Mass mass_;
  Recipe recipe_;
  Powers part_;
  std::string x_range_;
  bool takes_offsets_;
  bool allows_fallback_;
  std::optional<AngleVariable> variable_;
  Memo<std::tuple<Arithmetic, long, bool, Boson>, std::unique_ptr<Calculator>> calculators_;
};

/// The number that a double is. Throws InputError if it is not finite.
Exact exactly(double number);

}  // namespace hqshapes::detail
