#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "evaluate/constants.hpp"
#include "evaluate/density/density.hpp"
#include "evaluate/escalate.hpp"
#include "evaluate/level_integrals.hpp"
#include "evaluate/level_sets.hpp"
#include "evaluate/needs.hpp"
#include "evaluate/recipe.hpp"
#include "hqshapes/abscissa.hpp"
#include "levelset/programs.hpp"
#include "levelset/topology/topology.hpp"
#include "physics/integrands/integrands.hpp"

namespace hqshapes::detail {

/// The evaluator of the level sets, for every shape and integrand. It places an exact abscissa
/// among the critical levels, chooses the precision that this takes, and integrates there. Every
/// retry at a higher precision, and every fallback from a fixed type to a wider one, is made here.
class RealEmission {
 public:
  /// If the recipe certifies, the range and so all levels are rigorous balls.
  RealEmission(Shape shape, Mass mass, const Constants& constants, const Recipe& recipe)
      : shape_(std::move(shape)),
        mass_(std::move(mass)),
        constants_(constants),
        accuracy_(recipe.accuracy),
        is_certified_(recipe.certify),
        orders_at_once_(recipe.has_one_order ? 1 : orders_per_block) {}

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const Mass& mass() const { return mass_; }
  [[nodiscard]] const Constants& constants() const { return constants_; }

  [[nodiscard]] bool is_certified() const { return is_certified_; }

  /// Whether the shape may be constant, and above e_min, on a part of phase space.
  [[nodiscard]] bool has_plateaus() const;

  /// e_max − e_min.
  [[nodiscard]] Ball range(long bits) const;

  /// e − e_min, with an exact zero at e_min. For the correlation 1 − e has those bits too, and an
  /// exact zero at e = 1.
  [[nodiscard]] Ball level(const Abscissa& e, long bits) const;
  [[nodiscard]] bool is_below(const Abscissa& low, const Abscissa& high) const;

  /// Two numbers that agree to this many bits count as equal.
  [[nodiscard]] long tie_bits(const Abscissa& e) const;

  // The rest is for m < 1/2. For a fixed type it calls fall_back before it uses a wider one.

  /// For e > e_min. On a critical level the result is the limit from below, which may be infinite.
  /// For the correlation e is below 1, and `above` lacks R₁/2.
  [[nodiscard]] LevelIntegrals integrate(const Abscissa& e, const Effort& effort,
                                         Radiation radiation,
                                         const Needs& needs = {.on = true, .above = true}) const;

  [[nodiscard]] PerCurrent<Ball> moment(int order, const Effort& effort) const;

  /// For the correlation with a mass: what the particles paired with themselves lack of R₁/2. It is
  /// proved if the recipe certifies.
  [[nodiscard]] PerCurrent<Ball> total(const Effort& effort) const;

  /// F over its whole range. With a weight, all integrals of F come from this.
  [[nodiscard]] const density::Density& density(const Effort& effort) const;

  /// At a level that `bits` of precision tell from all critical ones.
  [[nodiscard]] LevelIntegrals integrate_at(const Ball& level, long bits, long goal_bits,
                                            Radiation radiation = Radiation::all,
                                            bool needs_above = true) const;

  /// Whether no event lies strictly between two points, from e_min on.
  [[nodiscard]] bool is_empty(const Abscissa& low, const Abscissa& high) const;

  /// With at least `bits` of precision. Unlike integrate(), this does not report a fallback.
  [[nodiscard]] const LevelSet& level_set(long bits) const { return all_.wide(bits); }

  /// All arithmetics share it. Null if the shape is sampled.
  [[nodiscard]] const std::shared_ptr<const Topology>& topology() const;
  /// Null unless the shape is the correlation.
  [[nodiscard]] const std::shared_ptr<const ExplicitLines>& explicit_lines() const;

  /// Before any value: takes that of the same shape at the same mass, which saves the search.
  void share_topology_of(const RealEmission& other) const {
    if (!explicit_lines()) topology_.get({}, [&] { return other.topology(); });
  }

 private:
  /// Null if the effort, the shape or the mass calls for a wide type, which it announces.
  [[nodiscard]] const LevelSet* fixed_level_set(const Effort& effort, Radiation radiation) const;

  /// fixed(level_set, goal_bits) in the type of the effort. Where that cannot vouch for its result,
  /// or gives none, wide() takes over.
  template <class Fixed, class Wide>
  [[nodiscard]] LevelIntegrals in_type_or_wider(const Effort& effort, Radiation radiation,
                                                const Fixed& fixed, const Wide& wide) const;

  [[nodiscard]] LevelSetSource source(Radiation radiation, long bits) const;
  [[nodiscard]] const LevelSets& level_sets(Radiation radiation) const {
    return radiation == Radiation::all ? all_ : hard_;
  }
  [[nodiscard]] LevelIntegrals sums_of(const LevelSet& level_set, const Ball& level, long goal_bits,
                                       bool needs_above) const;
  [[nodiscard]] density::Source density_source(const Effort& effort, long goal_bits) const;
  /// Throws if so much effort shows that a weighted result is zero, or as good as that.
  void limit_effort(const Effort& effort) const;
  [[nodiscard]] Ball offset_of(const Abscissa& e, long bits) const;
  [[nodiscard]] PerCurrent<Ball> moment_by_layers(int order, const Effort& effort) const;
  [[nodiscard]] Ball threshold_range(long bits) const;
  [[nodiscard]] LevelIntegrals integrate_wide(const Abscissa& e, const Effort& effort,
                                              Radiation radiation, const Needs& needs) const;
  [[nodiscard]] LevelIntegrals limit_from_below(const Abscissa& e, const Effort& effort,
                                                Radiation radiation, const Needs& needs) const;

  Shape shape_;
  Mass mass_;
  const Constants& constants_;
  Accuracy accuracy_;
  bool is_certified_;
  int orders_at_once_;
  Memo<std::monostate, std::shared_ptr<const Topology>> topology_;
  Memo<long, Ball> ranges_;
  Memo<std::monostate, std::shared_ptr<const ExplicitLines>> lines_;
  /// By precision only for a shape that is sampled.
  Memo<std::pair<Radiation, long>, std::shared_ptr<const Problem>> problems_;
  LevelSets all_{[this](long bits) { return source(Radiation::all, bits); }};
  LevelSets hard_{[this](long bits) { return source(Radiation::hard, bits); }};
  Memo<Arithmetic, bool> holds_constants_;
  Memo<long, PerCurrent<Ball>> proved_totals_;
  Memo<std::tuple<Arithmetic, long, long>, std::unique_ptr<const density::Density>> densities_;
  Memo<std::pair<Exact, long>, PerCurrent<Ball>> layers_;  ///< which all moments share
};

}  // namespace hqshapes::detail
