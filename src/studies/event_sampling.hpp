#pragma once

#include <algorithm>
#include <numbers>

#include "evaluate/calculator.hpp"
#include "hqshapes/monte_carlo.hpp"
#include "hqshapes/phase_space.hpp"
#include "numerics/parallel.hpp"
#include "numerics/random.hpp"
#include "physics/definitions.hpp"
#include "physics/formula_variables.hpp"

// The events of the Monte Carlo, and what all its sums share.
namespace hqshapes::detail {

struct WeightedEvent {
  Momenta<double> momenta;
  PerCurrent<double> weight;
};

/// The density is 1/√(y z(1 − z)): dense where gluons are soft or collinear, yet with no cut.
WeightedEvent generate_event(const PhaseSpace<double>& space, const MonteCarloSettings& settings,
                             Random& random);

/// Evaluates shapes and formulas on one event, by their plain definitions.
struct ValueOnEvent {
  double operator()(const Exact& number) const { return number.rational().get_d(); }
  double operator()(const BuiltIn& shape) const { return defined_value(shape, event, *this); }

  double operator()(const Formula& formula) const {
    return formula.evaluate(variables_of(event, mass, std::numbers::pi), *this, *this);
  }

  double operator()(const ShapeDefinition& shape) const {
    if (shape.formula) return (*this)(*shape.formula);
    // A dropped particle leaves e_min, for which any value that is no higher may stand.
    if (shape.is_groomed() && !Definition<double>(event, shape.scheme)
                                   .passes_soft_drop((*this)(shape.z_cut), (*this)(shape.beta)))
      return 0;
    return (*this)(static_cast<const BuiltIn&>(shape));
  }

  const Momenta<double>& event;
  double mass;
};

/// The terms of one integral, for each current.
class EventSum {
 public:
  void add(double factor, const WeightedEvent& event);
  void add(const EventSum& other);
  /// The mean over so many events, plus `share` times `total`.
  [[nodiscard]] Result<double> mean(double events, double share,
                                    const PerCurrent<double>& total) const;

 private:
  PerCurrent<double> terms_;
  PerCurrent<double> squares_;
};

/// What the sampling of a shape takes from the engine. Unitarity gives the events without a gluon:
/// they count as R₁ less all that are sampled.
struct SampledShape {
  SampledShape(Shape plain, const Mass& quark_mass, const MonteCarloSettings& settings);

  [[nodiscard]] const ShapeDefinition& definition() const { return shape.definition(); }
  /// The value of e there.
  [[nodiscard]] double place_of(const Abscissa& point) const;
  /// The user's weight.
  [[nodiscard]] double weight_of(const ValueOnEvent& value) const;

  Shape shape;
  std::shared_ptr<const Calculator> exact;
  double mass;
  PerCurrent<double> total;  ///< R₁, without the user's weight
  double born_weight;        ///< w₀
};

/// Throws InputError if the settings or the mass are out of range.
PhaseSpace<double> sampled_space(const Mass& mass, const MonteCarloSettings& settings);

/// Fills copies of `empty` with the events of the settings. A Tally has `fill` for an event, and
/// `add` for another Tally.
template <class Tally>
std::vector<Tally> fill_with_events(const std::vector<Tally>& empty,
                                    const PhaseSpace<double>& space,
                                    const MonteCarloSettings& settings) {
  // Each block of events has its own random stream, so threads cannot change the result.
  constexpr std::uint64_t block_size = 1U << 14U;
  const auto run_block = [&](std::size_t block) {
    Random random(settings.seed, block);
    std::vector<Tally> tallies = empty;
    for (std::uint64_t i = block * block_size;
         i < std::min((block + 1) * block_size, settings.events); ++i) {
      // With many bins of the correlation, or a long formula, one block takes seconds.
      constexpr std::uint64_t events_between_polls = 64;
      if (i % events_between_polls == 0) InterruptionScope::poll();
      const WeightedEvent event = generate_event(space, settings, random);
      for (Tally& tally : tallies) tally.fill(event);
    }
    return tallies;
  };
  std::vector<Tally> all = empty;
  map_in_order((settings.events + block_size - 1) / block_size, settings.threads, run_block,
               [&](std::size_t /*block*/, const std::vector<Tally>& tallies) {
                 for (std::size_t i = 0; i < all.size(); ++i) all[i].add(tallies[i]);
               });
  return all;
}

}  // namespace hqshapes::detail
