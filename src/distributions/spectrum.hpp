#pragma once

#include <memory>
#include <vector>

#include "distributions/rounding_error.hpp"
#include "hqshapes/current.hpp"
#include "hqshapes/errors.hpp"
#include "hqshapes/mass.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

class Topology;

/// Which terms of the matrix element enter F.
enum class Radiation { all, hard };

/// The real-emission cross section at one level of e − e_min. Radii are error estimates.
struct LevelIntegrals {
  PerCurrent<Ball> on;     ///< F
  PerCurrent<Ball> above;  ///< R₁ − Σ¹
  long nodes = 0;          ///< how often the contour method took its integrand
  long nodes_in_lanes = 0;
};

/// Real emission for one shape and one mass below 1/2, in one arithmetic. Safe to share between
/// threads. Failures throw AccuracyError.
class Spectrum {
 public:
  Spectrum() = default;
  Spectrum(const Spectrum&) = delete;
  Spectrum& operator=(const Spectrum&) = delete;
  virtual ~Spectrum() = default;

  [[nodiscard]] virtual long precision() const = 0;

  /// The positive levels at which the level lines may change their topology, in rising order. The
  /// last is e_max − e_min. Each radius covers the levels that are too close to be told from it.
  [[nodiscard]] virtual const std::vector<Ball>& critical_levels() const = 0;
  /// Those near a level, and the highest, at far less cost. A ball is only as narrow as it must be.
  [[nodiscard]] virtual std::vector<Ball> critical_levels_near(const Ball& /*level*/) const {
    return critical_levels();
  }
  /// e_max − e_min.
  [[nodiscard]] virtual Ball highest_level() const { return critical_levels().back(); }

  /// For a positive level outside all the critical balls. Where `above` is costly, it is left out
  /// unless it is needed.
  [[nodiscard]] virtual LevelIntegrals integrate(const Ball& level, long goal_bits,
                                                 Radiation radiation,
                                                 bool needs_above = true) const = 0;

  /// ⟨(e − e_min)^order⟩, for an order of 1 or more.
  [[nodiscard]] virtual PerCurrent<Ball> moment(int order, long goal_bits) const = 0;
};

/// The contour method in one scalar type. Each has its own file under instances/. Several
/// may share a topology; without one, they make their own.
template <class T>
std::unique_ptr<Spectrum> make_contour_spectrum(const ShapeDefinition& shape, const Mass& mass,
                                                std::shared_ptr<const Topology> topology = nullptr);

std::unique_ptr<Spectrum> make_quad_spectrum(const ShapeDefinition& shape, const Mass& mass,
                                             std::shared_ptr<const Topology> topology = nullptr);

/// The precision of the fastest scalar that has at least `bits`.
long spectrum_precision(long bits);

/// In that scalar.
std::unique_ptr<Spectrum> make_wide_spectrum(const ShapeDefinition& shape, const Mass& mass,
                                             long bits,
                                             std::shared_ptr<const Topology> topology = nullptr);

}  // namespace hqshapes::detail
