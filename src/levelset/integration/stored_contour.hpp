#pragma once

#include <array>
#include <optional>
#include <vector>

#include "levelset/integrand.hpp"
#include "levelset/tracing/arc.hpp"

// Between two critical levels a contour keeps its arcs, and they move analytically with the level.
// So for a narrow band of levels it is traced once, in double, and stored as Chebyshev series in
// λ = (level − centre)/half-width. They give only guesses and panels: at each level, in each
// arithmetic, every end and every node is solved for and checked, and every rule is tested.
namespace hqshapes::detail {

inline constexpr std::size_t terms_in_level = 6;
inline constexpr std::size_t terms_along_arc = 24;

/// The Chebyshev polynomials at one λ, or the coefficients of a series in them.
using LevelSeries = std::array<double, terms_in_level>;

inline LevelSeries chebyshev_polynomials(double lambda) {
  LevelSeries values{1, lambda};
  for (std::size_t k = 2; k < values.size(); ++k)
    values[k] = 2 * lambda * values[k - 1] - values[k - 2];
  return values;
}

inline double value_of(const LevelSeries& series, const LevelSeries& polynomials) {
  double sum = 0;
  for (std::size_t k = series.size(); k-- > 0;) sum += series[k] * polynomials[k];
  return sum;
}

struct StoredContour {
  /// An end of one arc, or of two.
  struct Joint {
    PatchId patch;
    FunctionId function;
    Anchor anchor;
    std::size_t unknown;  ///< the coordinate that is solved for, unless it lies on a guard
    Point<LevelSeries> at;
    LevelSeries slope;    ///< of the height, in that coordinate
    Point<double> reach;  ///< the solution must lie this close to the series
  };

  /// An end of a piece: a joint, or else a cut between two panels.
  struct End {
    std::optional<std::size_t> joint;
    LevelSeries position;
  };

  /// One panel of an arc.
  struct Piece {
    PatchId patch;
    FunctionId function;
    std::size_t axis;
    bool is_rising;
    Pair<End> ends;
    Pair<bool> singular_ends;
    bool logarithmic;
    double noise;       ///< as in Panel, in epsilons
    long conditioning;  ///< as in Guide

    /// How the quadrature fared at the centre, as in AcceptedPanel. The order is 0 if not known.
    int order = 0;
    double spare_bits = 0;
    double bits_per_node = 0;

    /// The coordinate across the axis, or its logarithm, as a Chebyshev series along the panel.
    bool has_logarithms = false;
    std::array<std::array<double, terms_along_arc>, terms_in_level> across{};
  };

  struct BorderStep {
    std::size_t joint;
    int change;
  };

  /// As BorderWeight.
  struct StoredBorder {
    const Border* border;
    int at_zero;
    std::vector<BorderStep> steps;
  };

  /// Of the quadrature at the centre.
  static constexpr long goal_bits = 45;

  double centre;
  double half_width;
  long lost_bits = 0;  ///< as in Level
  std::vector<Joint> joints = {};
  std::vector<Piece> pieces = {};
  std::vector<StoredBorder> borders = {};
};

}  // namespace hqshapes::detail
