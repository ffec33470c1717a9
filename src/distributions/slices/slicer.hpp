#pragma once

#include <array>
#include <string>
#include <vector>

#include "hqshapes/mass.hpp"
#include "hqshapes/phase_space.hpp"
#include "numerics/root.hpp"
#include "physics/shape_definition.hpp"

namespace hqshapes::detail {

/// Lines of constant z ≤ 1/2 through the Dalitz region, for one value e of a built-in shape.
class Slicer {
 public:
  Slicer(ShapeDefinition shape, const BigFloat& mass, BigFloat e);

  [[nodiscard]] const PhaseSpace<BigFloat>& phase_space() const { return plain_; }

  /// Where along the slice the shape is above and below e. It changes just where the integrands in
  /// z are not analytic.
  [[nodiscard]] std::string pattern(const BigFloat& z) const;

  /// The integrands in z of F and of R₁ − Σ¹, for the vector and then the axial current.
  [[nodiscard]] std::array<BigFloat, 4> integrands(const BigFloat& z) const;

 private:
  /// The part of a slice in one thrust region, cut at the extrema of the shape. Values are less e.
  struct Segment {
    ThrustRegion region;
    std::vector<Probe<BigFloat>> knots;
  };

  [[nodiscard]] std::vector<Segment> segments(const BigFloat& z) const;
  [[nodiscard]] Segment segment(const BigFloat& z, ThrustRegion region, const BigFloat& from,
                                const BigFloat& to) const;
  template <class S>
  [[nodiscard]] S surplus(const PhaseSpace<S>& space, const S& y, const S& z,
                          ThrustRegion region) const;
  [[nodiscard]] BigFloat slope(const BigFloat& y, const BigFloat& z, ThrustRegion region) const;

  ShapeDefinition shape_;
  BigFloat a_;
  BigFloat e_;
  PhaseSpace<BigFloat> plain_;
  PhaseSpace<Tracked> tracked_;
};

}  // namespace hqshapes::detail
