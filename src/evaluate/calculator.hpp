#pragma once

#include <functional>
#include <span>
#include <vector>

#include "evaluate/density/fold.hpp"
#include "evaluate/fixed_types.hpp"
#include "evaluate/other_methods.hpp"
#include "evaluate/real_emission.hpp"
#include "evaluate/recipe.hpp"
#include "evaluate/running_mass.hpp"
#include "evaluate/support_rate.hpp"
#include "evaluate/weighting.hpp"

namespace hqshapes::detail {

/// Every quantity of one shape at one mass. Results are balls whose radius is the error.
/// With digits asked for, they hold or an AccuracyError is thrown. Safe to share between threads.
class Calculator {
 public:
  /// Throws InputError if the parts of the recipe do not go together.
  Calculator(const Shape& shape, const Mass& mass, const Recipe& recipe);
  Calculator(const Shape& shape, const Mass& mass, const Accuracy& accuracy)
      : Calculator(shape, mass, Recipe{accuracy}) {}

  [[nodiscard]] const Shape& shape() const { return emission_.shape(); }
  [[nodiscard]] const Mass& mass() const { return emission_.mass(); }
  [[nodiscard]] const Recipe& recipe() const { return recipe_; }
  [[nodiscard]] const Accuracy& accuracy() const { return recipe_.accuracy; }
  /// These know nothing of a weight or a cut.
  [[nodiscard]] const Constants& constants() const { return constants_; }
  [[nodiscard]] const RealEmission& emission() const { return emission_; }
  [[nodiscard]] const RunningMass& running_mass() const { return running_mass_; }

  /// Empty, unless the shape is a formula that has to be sampled; then it says so.
  [[nodiscard]] std::string_view sampling_note() const;

  /// Whether the shape stays at e_min on a part of phase space, so that A_e is no closed form in
  /// I_e.
  [[nodiscard]] bool needs_support_rate() const;

  /// A quantity that needs no argument.
  [[nodiscard]] PerCurrent<Ball> constant(Quantity quantity) const;

  /// Quantities that depend on e, from one pass. One that diverges there is not finite.
  [[nodiscard]] std::vector<PerCurrent<Ball>> at(const Abscissa& e,
                                                 std::span<const Quantity> quantities) const;

  /// One of them. Throws UndefinedError where it diverges.
  [[nodiscard]] PerCurrent<Ball> at(const Abscissa& e, Quantity quantity) const;

  /// Throws InputError if one of the quantities cannot be had at any e.
  void check(std::span<const Quantity> quantities) const;

  /// The integral over low ≤ e < high, with the delta and plus terms if e_min lies there.
  [[nodiscard]] PerCurrent<Ball> bin(const Abscissa& low, const Abscissa& high,
                                     Powers powers = Powers::all) const;

  /// `kind` is one of the two quantities that take an order.
  [[nodiscard]] PerCurrent<Ball> moment(Quantity kind, long order) const;

  /// w₀, the weight of an event without a gluon.
  [[nodiscard]] Ball born_weight(long bits) const {
    return weighting_ ? weighting_->born_weight(bits) : 1;
  }
  /// What a running mass adds to R₁, at the current precision.
  [[nodiscard]] PerCurrent<Ball> born_shift() const;

  /// A coefficient of C_F α_s/π, in the normalisation and the type that were asked for.
  [[nodiscard]] PerCurrent<Ball> deliver(PerCurrent<Ball> first_order) const;

 private:
  using Values = std::vector<PerCurrent<Ball>>;

  /// Closed forms are cheap, so they get more bits than the result needs.
  static constexpr long spare_bits = 8;

  /// Runs compute(effort) in the fixed type. The contour method sees to its own fallbacks; the
  /// other methods are judged here, by their result.
  template <class Computation>
  auto in_fixed_type(const Computation& compute) const {
    Effort effort{accuracy().bits() + 4, 12, accuracy().arithmetic()};
    auto value = compute(effort);
    if (is_contour() || keeps(for_distributions, accuracy(), value)) return value;
    fall_back_for_digits(for_distributions, accuracy(), "this method's result");
    effort.arithmetic = Arithmetic::automatic;
    return compute(effort);
  }

  /// That, or else until the digits hold.
  template <class Computation>
  auto to_accuracy(const Computation& compute) const {
    return accuracy().is_fixed() ? in_fixed_type(compute) : escalate(accuracy().bits(), 0, compute);
  }

  /// The same for integrals of a Density. Its error is relative to the size of a whole piece, so a
  /// fixed type is judged by its result.
  template <class Computation>
  auto from_density(const Computation& compute) const {
    if (accuracy().is_fixed()) {
      auto value = compute(Effort{accuracy().bits() + 4, 12, accuracy().arithmetic()});
      if (keeps(for_integrals, accuracy(), value) || accuracy().fallback() == Fallback::unwanted)
        return value;
      fall_back_for_digits(for_integrals, accuracy(), "the integral of F");
    }
    // Room for the errors of all the pieces, and for some cancellation.
    constexpr long usual_loss = 6;
    return escalate(accuracy().bits(), usual_loss, compute);
  }

  [[nodiscard]] const ShapeDefinition& plain_shape() const {
    return constants_.shape().definition();
  }
  [[nodiscard]] bool is_correlation() const { return shape().definition().is_correlation(); }
  [[nodiscard]] bool is_contour() const {
    return recipe_.method == Method::automatic || recipe_.method == Method::contour;
  }

  /// A quantity that needs no argument, before it is delivered: in the arithmetic if that can
  /// vouch for it, and else to `bits`.
  [[nodiscard]] PerCurrent<Ball> constant_in(Arithmetic arithmetic, Quantity quantity,
                                             long bits) const;
  /// The same without a weight.
  [[nodiscard]] PerCurrent<Ball> plain_constant_in(Arithmetic arithmetic, Quantity quantity,
                                                   long bits) const;

  /// The same for the delta and plus terms of the energy correlation.
  [[nodiscard]] PerCurrent<Ball> end_coefficient(Arithmetic arithmetic, Quantity quantity,
                                                 long bits) const;
  [[nodiscard]] PerCurrent<Ball> collinear_delta(const Effort& effort) const;
  [[nodiscard]] PerCurrent<Ball> back_to_back_term(Quantity quantity, const Effort& effort) const;

  /// The same as plain_constant_in, if the mass were the pole mass.
  [[nodiscard]] PerCurrent<Ball> pole_constant_in(Arithmetic arithmetic, Quantity quantity,
                                                  long bits) const;
  /// R₁ − A_e of a shape that ignores soft gluons.
  [[nodiscard]] const PerCurrent<Ball>& rate_at_minimum(long bits) const;
  /// With --certify, these throw unless a user's shape is proved to be nowhere below e_min, and
  /// unless its soft limit is proved.
  void require_proved_least() const;
  void require_proved_soft_limit() const;
  void check_one(Quantity quantity) const;
  /// Throws the UndefinedError that says why there is no such part, and what to ask for instead.
  void require_non_singular(Quantity quantity) const;

  /// For e ≤ e_min.
  [[nodiscard]] PerCurrent<Ball> without_emission(Quantity quantity, bool is_at_minimum) const;
  /// Calls fall_back if it takes a wider type to say where `e` is.
  void announce_placing(const Abscissa& e) const;

  /// A quantity whose digits hold takes no part in further attempts. Σ¹ can cancel where F does
  /// not, and on a critical level each bit of F is costly.
  [[nodiscard]] Values settle(const Abscissa& e, std::span<const Quantity> quantities,
                              const Ball& level) const;
  [[nodiscard]] LevelIntegrals integrals(const Abscissa& e, const Needs& needs,
                                         const Effort& effort) const;
  /// For a point that the method can take as it is.
  [[nodiscard]] LevelIntegrals by_method(const Abscissa& e, const Needs& needs,
                                         const Effort& effort) const;
  /// At e = 1 nothing is above, and F is infinite.
  [[nodiscard]] LevelIntegrals correlation_integrals(const Abscissa& e, const Needs& needs,
                                                     const Effort& effort) const;
  [[nodiscard]] PerCurrent<Ball> total_beside(const PerCurrent<Ball>& above,
                                              const Effort& effort) const;
  [[nodiscard]] Values compute(const Abscissa& e, std::span<const Quantity> quantities,
                               const Effort& effort) const;
  /// F or Σ¹ less its delta and plus terms, or the soft part of that.
  [[nodiscard]] Ball non_singular(const Abscissa& e, Quantity quantity, Current current,
                                  const LevelIntegrals& emitted, const Ball& hard,
                                  const Effort& effort) const;
  [[nodiscard]] Ball non_singular_correlation(const Abscissa& e, Quantity quantity, Current current,
                                              const LevelIntegrals& emitted,
                                              const Effort& effort) const;

  // With a weight or a cut: weighted.cpp.

  /// Throws InputError unless the integrals of the weighted F can be had.
  void require_weighted_integrals(std::string_view name) const;
  /// One attempt at a quantity that needs no argument.
  [[nodiscard]] PerCurrent<Ball> weighted_constant(Quantity quantity, const Effort& effort) const;
  /// Whether Σ¹ is finite at e_min.
  [[nodiscard]] bool rises_from_minimum() const;
  [[nodiscard]] PerCurrent<Ball> weighted_at_minimum(Quantity quantity) const;
  /// ∫ F from one point, or from e_min, to another.
  [[nodiscard]] PerCurrent<Ball> weighted_integral(const std::optional<Abscissa>& low,
                                                   const Abscissa& high,
                                                   const Effort& effort) const;
  /// Σ¹.
  [[nodiscard]] PerCurrent<Ball> weighted_cumulative(const Abscissa& e, const Effort& effort) const;

  // With a kernel: folded.cpp.

  /// A Density, with what lies at its ends.
  struct Foldable {
    std::unique_ptr<const density::Density> own;  ///< unless it is that of the emission
    const density::Density* density;
    density::EndContents contents;
    std::string fallback;
  };

  void check_folded(Quantity quantity) const;
  [[nodiscard]] PerCurrent<Ball> folded(const Abscissa& x, Quantity quantity) const;
  /// R₀ or R₁, times the kernel for an event without a gluon.
  [[nodiscard]] PerCurrent<Ball> with_born_kernel(Quantity quantity,
                                                  const density::Folding& folding,
                                                  const Effort& effort) const;
  /// Of all powers, or of the leading one. Without the term in δ′.
  [[nodiscard]] PerCurrent<Ball> fold(const density::Folding& folding, Powers powers,
                                      const Effort& effort) const;
  [[nodiscard]] const Foldable& foldable(Powers powers, const Effort& effort) const;
  /// ⟨(e − e_min)ⁿ⟩ without the term in δ′, where no other method has it.
  [[nodiscard]] PerCurrent<Ball> folded_moment(long order, const Effort& effort) const;

  [[nodiscard]] PerCurrent<Ball> displaced_moment(long order, const Effort& effort) const;

  void require_leading_power(std::string_view name) const;
  /// The leading power of F or Σ¹, or the rest. Only the rest asks for the `whole`.
  [[nodiscard]] Ball power_term(const Abscissa& e, Quantity quantity,
                                const std::function<Ball()>& whole, const Effort& effort) const;
  /// Of F or of Σ¹, whichever the quantity is made from. For e > e_min.
  [[nodiscard]] Ball leading_power(const Abscissa& e, Quantity quantity, Arithmetic arithmetic,
                                   long bits) const;
  /// The leading power of delta, plus or delta-prime, or the rest.
  [[nodiscard]] PerCurrent<Ball> power_coefficient(Arithmetic arithmetic, Quantity quantity,
                                                   long bits) const;
  [[nodiscard]] Ball power_term_at_minimum(Quantity quantity) const;
  /// Whether a fixed type has kept its digits in the quantities that lack their leading power, and
  /// in the integrals of a weighted F. If not, it calls fall_back.
  [[nodiscard]] bool keeps_remainders(std::span<const Quantity> quantities,
                                      const Values& values) const;

  Recipe recipe_;
  Constants constants_;
  std::unique_ptr<const Weighting> weighting_;  ///< null without a weight or a cut
  RealEmission emission_;
  RunningMass running_mass_;
  SupportRate support_rate_;
  std::shared_ptr<const Formula> kernel_;
  Memo<std::tuple<Powers, Arithmetic, long, long>, Foldable> foldables_;
};

}  // namespace hqshapes::detail
