#pragma once

#include <optional>
#include <vector>

#include "levelset/face.hpp"
#include "program/expression.hpp"

namespace hqshapes::detail {

/// Two densities per dx dw, which share their nodes, and for each a 1-form ω with dω = density
/// dx ∧ dw. By Stokes' theorem the integral of a density over a region is ∮ ω round it.
struct Flux {
  /// One term of the two forms: a factor times the differential of a rational function.
  struct Term {
    Pair<Expression> factor;
    Expression variable;
  };

  Pair<Expression> density;
  std::vector<Term> form;
};

/// A side of a patch on which the form counts.
struct Border {
  PatchSide side;
  /// A patch that has the same side, with the same coordinate along it and the opposite form. Then
  /// only the stretches count on which just one of the two is above the level.
  std::optional<PatchId> twin = std::nullopt;
};

/// What is integrated on and above the levels of an observable. Its functions are recorded once,
/// for the GraphScope of the caller, and then run in every arithmetic.
class Integrand {
 public:
  Integrand() = default;
  Integrand(const Integrand&) = delete;
  Integrand& operator=(const Integrand&) = delete;
  virtual ~Integrand() = default;

  [[nodiscard]] virtual Flux flux(PatchId patch, const Point<Expression>& at) const = 0;

  /// The sides on which the form neither vanishes, nor cancels against that of a neighbour across a
  /// seam.
  [[nodiscard]] virtual std::vector<Border> borders(PatchId patch) const = 0;

  /// Along a border, or along a level line that runs along `axis` from the point `at`: the distance
  /// from the origin of that coordinate at which the form is singular. It steers the panels.
  [[nodiscard]] virtual Expression finest_on(const PatchSide& side) const = 0;
  [[nodiscard]] virtual std::optional<Expression> finest_on_arc(
      PatchId patch, std::size_t axis, const Point<Expression>& at) const = 0;

  /// Whether its terms may cancel. Then their rounding is bounded on each contour.
  [[nodiscard]] virtual bool may_cancel() const { return true; }

  /// Otherwise the rounding of each ∮ ω is relative to ∮ |ω| plus this number.
  [[nodiscard]] virtual Pair<Ball> form_scale() const { return {}; }

  /// The flux as a proof takes it, which may have another form. `fraction` stands for every number
  /// from 0 to 1, for use in a mean value.
  [[nodiscard]] virtual Flux flux_for_proof(PatchId patch, const Point<Expression>& at,
                                            const Expression& fraction) const = 0;

  /// A rational function g that is constant on each side, or the same on the two sides of a seam,
  /// except on the sides that are listed. A proof integrates that form there, and checks that
  /// ∮ dg = 0.
  struct Closure {
    Expression function;
    std::vector<PatchSide> sides;
  };
  [[nodiscard]] virtual Closure closure(PatchId patch, const Point<Expression>& at) const = 0;
};

}  // namespace hqshapes::detail
