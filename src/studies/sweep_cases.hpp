#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "hqshapes/abscissa.hpp"
#include "hqshapes/angular.hpp"
#include "hqshapes/mass.hpp"
#include "hqshapes/shape.hpp"

namespace hqshapes::detail {

enum class Regime { bulk, dijet, massless, threshold, beside_critical, on_critical, close_levels };

inline constexpr std::array<std::string_view, 7> regime_names{
    "bulk", "dijet", "massless", "threshold", "beside-critical", "on-critical", "close-levels"};

/// What is computed at a point: a built-in event shape, or one of the other kinds of integrand.
enum class Subject { shape, formula, angular_part, correlation };

inline constexpr std::array<std::string_view, 4> subject_names{"built-in shape", "formula",
                                                               "angular part", "correlation"};

struct SweepCase {
  Regime regime;
  Shape shape;
  Mass mass;
  Abscissa e;
  bool has_non_singular_parts;  ///< one point in eight, since they can cost a hundred times more
  std::string refusal = {};     ///< why no point could be drawn; empty if one was
  Angular angular = Angular::total;
  EventAxis axis = EventAxis::thrust;
  std::optional<Shape> twin = {};  ///< the built-in shape that a formula spells out, if any
  bool has_cumulative = true;  ///< the correlation's is a double integral, so most points lack it

  [[nodiscard]] Subject subject() const;
  /// The options of `hqshapes table` that select this point.
  [[nodiscard]] std::string options() const;
};

/// A random subject, mass and point, with distances to the limits drawn log-uniformly. The regimes
/// take turns.
SweepCase sweep_case(std::uint64_t seed, std::uint64_t index);

}  // namespace hqshapes::detail
