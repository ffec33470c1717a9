#pragma once

#include <functional>

#include "engine/calculator.hpp"
#include "hqshapes/cross_section.hpp"

namespace hqshapes::detail {

/// Σ σ₀ (Born + C_F α_s/π · first order) over both currents, with the guarantees of a Calculator.
class PhysicalCalculator {
 public:
  PhysicalCalculator(Shape shape, Process process, Unit unit, const Recipe& recipe);

  /// For the shape, the mass and the abscissae.
  [[nodiscard]] const Calculator& base() const { return calculator(0); }
  [[nodiscard]] const Recipe& recipe() const { return recipe_; }
  [[nodiscard]] const Process& process() const { return process_; }
  [[nodiscard]] Unit unit() const { return unit_; }

  [[nodiscard]] PerCurrent<Ball> born_factors() const;
  [[nodiscard]] Ball total() const;
  /// `quantity` is differential or cumulative. Throws UndefinedError where it diverges.
  [[nodiscard]] Ball at(const Abscissa& e, Quantity quantity) const;
  /// Both, with infinities where they diverge.
  [[nodiscard]] std::vector<Ball> at(const Abscissa& e) const;
  [[nodiscard]] Ball bin(const Abscissa& low, const Abscissa& high) const;

 private:
  using FirstOrder = std::function<PerCurrent<Ball>(const Calculator&)>;

  [[nodiscard]] const Calculator& calculator(long extra_digits) const;
  [[nodiscard]] Ball combine(bool has_born_term, const FirstOrder& first_order, Unit unit) const;
  /// The sign of e − e_min.
  [[nodiscard]] int side(const Abscissa& e) const;

  Shape shape_;
  Process process_;
  Mass mass_;
  Unit unit_;
  Recipe recipe_;
  Memo<long, std::unique_ptr<Calculator>> calculators_;
};

}  // namespace hqshapes::detail
