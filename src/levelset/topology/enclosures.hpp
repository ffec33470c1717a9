#pragma once

#include <memory>

#include "levelset/observable.hpp"
#include "levelset/topology/jet.hpp"
#include "numerics/box.hpp"

namespace hqshapes::detail::topology {

/// Up to this precision the enclosures are computed in doubles, and beyond it with Arb.
inline constexpr long hardware_bits = 53;

/// The axes along which to differentiate.
using Directions = Pair<bool>;
inline constexpr Directions both_directions{true, true};

/// The highest derivatives that are wanted. Second ones cost twice as much as all the rest.
enum class Order { first, second };

/// A function f with ∂ log f/∂ log t and ∂f/∂ log t, for each coordinate t. Both are zero along an
/// axis on which the box is a point.
struct Exponents {
  Interval value;
  Pair<Interval> exponent;
  Pair<Interval> change;
};

/// The functions of an observable on boxes, at any precision. Every result holds at all points
/// of its box. Safe to share between threads.
class Enclosures {
 public:
  explicit Enclosures(const Observable& observable);
  Enclosures(const Enclosures&) = delete;
  Enclosures& operator=(const Enclosures&) = delete;
  ~Enclosures();

  [[nodiscard]] long scale_bits() const { return facts().scale_bits; }
  [[nodiscard]] const ObservableFacts& facts() const { return observable_.facts(); }
  [[nodiscard]] const PatchFacts& patch(PatchId id) const { return observable_.patch(id); }

  /// Derivatives beyond `order` are unknown.
  [[nodiscard]] Jet<Interval> jet(FunctionId f, const Box& box, const Directions& directions,
                                  long bits, Order order = Order::second) const;
  [[nodiscard]] Exponents power_law(FunctionId f, const Box& box, long bits) const;
  /// The jet on a box that extends along one axis only, from a Taylor series of the order that
  /// makes it sharp however the terms of f cancel. Unknown unless f is analytic well beyond the
  /// box.
  [[nodiscard]] Jet<Interval> series_jet(FunctionId f, const Box& box, std::size_t axis,
                                         long bits) const;

 private:
  struct Evaluator;

  const Observable& observable_;
  std::unique_ptr<const Evaluator> evaluator_;
};

}  // namespace hqshapes::detail::topology
