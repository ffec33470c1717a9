#pragma once

#include <memory>
#include <vector>

#include "levelset/face.hpp"
#include "program/program.hpp"

namespace hqshapes::detail {

/// An observable with levels e from 0 to 1, whose level lines are known in closed form, together
/// with its two densities. It needs no topology, no tracing and no roots, and it has no form: the
/// integral above a level is that of F, the integral on a level. All programs have two outputs.
struct ExplicitLines {
  /// A part of each line, with a parameter t from 0 to 1. The inputs are t, e and 1 − e.
  struct Leg {
    std::unique_ptr<const Program> density;  ///< dF/dt
    std::unique_ptr<const Program> density_for_proof;
    /// Its first output: below this t the leg has no more structure, or none that adds more than
    /// the square of the first input.
    std::unique_ptr<const Program> finest;
  };

  /// A unit square with densities of x and w.
  struct Area {
    std::unique_ptr<const Program> density;
    std::unique_ptr<const Program> density_for_proof;
    std::unique_ptr<const Program> finest;  ///< as in PatchFacts
  };

  std::vector<Leg> legs;

  /// With these, the integral above e is that over the areas less ∫ F from 0 to e. Without them F
  /// goes as 1/e, and it is ∫ (1 − x) F(x) dx from e to 1 less ∫ x F(x) dx from 0 to e. Either way
  /// the caller may have to add a constant.
  std::vector<Area> areas;

  /// With areas: below this level F has no more structure.
  Ball finest_level;

  /// The relative rounding error of the densities, in epsilons.
  Ball rounding;
};

}  // namespace hqshapes::detail
