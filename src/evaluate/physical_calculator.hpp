#pragma once

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "evaluate/calculator.hpp"
#include "hqshapes/cross_section.hpp"

namespace hqshapes::detail {

/// The share of the Born term in the cumulative distribution at e. An event shape has all of that
/// term at e_min; the energy correlation has half of it at e = 0, and half at e = 1.
Ball born_share_up_to(const Calculator& source, const Abscissa& e);
/// The share in a bin. As in Calculator::bin, a bin that ends at e = 1 holds the term there.
Ball born_share_in(const Calculator& source, const Abscissa& low, const Abscissa& high);

/// Σ σ₀ (Born + C_F α_s/π · first order) over both currents, with the guarantees of a Calculator.
/// Values are of the angular part of the recipe, and the unit `total` is that of all parts.
class PhysicalCalculator {
 public:
  PhysicalCalculator(Shape shape, Process process, Unit unit, Recipe recipe);

  /// For the shape, the mass and the abscissae.
  [[nodiscard]] const Calculator& base() const { return calculator(recipe_.angular, 0); }
  [[nodiscard]] const Recipe& recipe() const { return recipe_; }
  [[nodiscard]] const Process& process() const { return process_; }
  [[nodiscard]] Unit unit() const { return unit_; }

  [[nodiscard]] PerCurrent<Ball> born_factors() const;
  /// In pb, and without the weight and the cut of the recipe.
  [[nodiscard]] Ball total() const;
  /// Throws InputError unless each is differential, cumulative, jet-rate or folded, and can be had.
  void check(std::span<const Quantity> quantities) const;
  /// Throws UndefinedError where it diverges.
  [[nodiscard]] Ball at(const Abscissa& e, Quantity quantity) const;
  /// With infinities where they diverge; an angular part or a weighted value is unknown there.
  [[nodiscard]] std::vector<Ball> at(const Abscissa& e, std::span<const Quantity> quantities) const;
  /// dσ/de times a factor; unknown where it diverges.
  [[nodiscard]] Ball differential_times(const Abscissa& e, const Ball& factor) const;
  [[nodiscard]] Ball bin(const Abscissa& low, const Abscissa& high) const;

  /// Keeps the events with e up to that; if empty, all.
  using Cut = std::optional<Abscissa>;
  /// The cross section of the events that pass it.
  [[nodiscard]] Ball integrated(const Cut& cut) const;
  /// Throws InputError if the next two cannot be had with that cut.
  void check_orientation(const Cut& cut) const;
  /// dσ/d cos θ.
  [[nodiscard]] Ball in_angle(const Exact& cosine, const Cut& cut) const;
  /// (forward − backward)/(forward + backward).
  [[nodiscard]] Ball asymmetry(const Cut& cut) const;

 private:
  /// Which events are counted.
  struct Events {
    using Term = std::function<PerCurrent<Ball>(const Calculator&)>;
    Term born;
    Term first_order;
    bool are_weighted = true;  ///< with the weight and the cut of the recipe
  };
  /// Angular parts, each with a factor.
  using Mixture = std::vector<std::pair<Angular, mpq_class>>;

  [[nodiscard]] const Calculator& calculator(Angular angular, long extra_digits,
                                             bool is_weighted = true) const;
  static Events::Term share_of_born(const Ball& share);
  [[nodiscard]] Events all_events() const;
  [[nodiscard]] Events passing(const Cut& cut) const;
  /// All events, if the unit is their total.
  [[nodiscard]] std::optional<Events> unit_events() const;
  /// Over the whole cross section of the `divisor`, or else in pb.
  [[nodiscard]] Ball combine(const Mixture& mixture, const Events& events,
                             const std::optional<Events>& divisor) const;

  Shape shape_;
  Process process_;
  Mass mass_;
  Unit unit_;
  Recipe recipe_;
  Memo<std::tuple<Angular, long, bool>, std::unique_ptr<Calculator>> calculators_;
};

}  // namespace hqshapes::detail
