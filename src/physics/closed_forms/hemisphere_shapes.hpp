#pragma once

#include "physics/closed_forms/axis_boundary.hpp"
#include "physics/closed_forms/clamps.hpp"
#include "physics/closed_forms/dalitz_strip.hpp"

// The scheme-M shapes that depend only on the energy of the particle along the thrust axis
// (Lepenik and Mateu, eqs. (5.1) to (5.7)). For 0 < m < 1/2.
//
// A contour is a quark line y z = recoil where the thrust axis follows the faster quark, and a
// gluon line 1 − y = pair_mass2 where it follows the gluon. Each runs from z = 1/2 until it meets
// the edge of phase space or the axis changes, whichever comes first.
namespace hqshapes::detail::closed {

template <class T>
StripEnd<T> narrower(const StripEnd<T>& a, const StripEnd<T>& b) {
  return {at_most(max(a.z, b.z), T(1) / 2), max(at_most(a.width, b.width), T(0))};
}

template <class T>
struct QuarkLine {
  T recoil;
  T twice_momentum;  ///< of the faster quark
};

template <class T>
QuarkLine<T> with_recoil(const MassConstants<T>& mass, const T& recoil) {
  return {recoil, sqrt(mass.v2 - recoil * (2 - recoil))};
}

template <class T>
StripEnd<T> quark_line_end(const MassConstants<T>& mass, const QuarkLine<T>& line) {
  const auto& [recoil, twice_momentum] = line;
  const T sum = 1 + recoil + twice_momentum;
  return narrower<T>({2 * (recoil + mass.m2) / sum, (mass.v2 + twice_momentum - 3 * recoil) / sum},
                     {recoil / twice_momentum, 1 - 2 * recoil / twice_momentum});
}

template <class T>
StripEnd<T> gluon_line_at_edge(const MassConstants<T>& mass, const T& pair_mass2) {
  const T s = mass.m2 / pair_mass2;
  const T width = clamped_sqrt(1 - 4 * s);
  return {at_most(2 * s / (1 + width), T(1) / 2), width};
}

template <class T>
StripEnd<T> gluon_line_end(const MassConstants<T>& mass, const T& pair_mass2) {
  const T gluon = 1 - pair_mass2;
  const T twice_energy = sqrt(square(gluon) + 4 * mass.m2);
  const T z = (pair_mass2 * (1 + gluon) - 4 * mass.m2) / ((1 + twice_energy) * gluon);
  return narrower(gluon_line_at_edge(mass, pair_mass2), {z, 1 - 2 * z});
}

template <class T>
bool is_below_pair_threshold(const MassConstants<T>& mass, const T& pair_mass2) {
  return (pair_mass2 - 4 * mass.m2).is_negative();
}

template <class T>
bool is_beyond_symmetric_point(const MassConstants<T>& mass, const T& pair_mass2) {
  return (1 - pair_mass2 - 2 * mass.symmetric_momentum).is_negative();
}

template <class T>
Terms<T> quark_line(const MassConstants<T>& mass, const QuarkLine<T>& line) {
  if ((line.recoil - mass.symmetric_momentum).is_positive()) return {};
  return DalitzStrip(mass, quark_line_end(mass, line)).on_quark_line(line.recoil);
}

template <class T>
Terms<T> gluon_line(const MassConstants<T>& mass, const T& pair_mass2) {
  if (is_below_pair_threshold(mass, pair_mass2)) return {};
  if (is_beyond_symmetric_point(mass, pair_mass2)) return {};
  return DalitzStrip(mass, gluon_line_end(mass, pair_mass2)).on_gluon_line(1 - pair_mass2);
}

/// The two lines of a 2-jettiness contour, on which the largest momentum is (v − level)/2.
template <class T>
struct TwoJettinessContour {
  TwoJettinessContour(const MassConstants<T>& mass, const T& level)
      : pair_mass2(2 * mass.z_minus + level),
        twice_momentum(mass.v - level),
        twice_energy(sqrt(square(twice_momentum) + 4 * mass.m2)),
        quark{level * (mass.v + twice_momentum) / (1 + twice_energy), twice_momentum} {}

  T pair_mass2;
  T twice_momentum;
  T twice_energy;  ///< of a quark with that momentum
  QuarkLine<T> quark;
};

/// The area under a gluon line is roofed by that line in the middle of the strip that starts at
/// `end`, and by the edge at its sides. Either may be absent.
template <class T>
Terms<T> up_to_roof(const MassConstants<T>& mass, const T& pair_mass2, const StripEnd<T>& end) {
  const DalitzStrip whole(mass, end);
  if (is_below_pair_threshold(mass, pair_mass2)) return whole.up_to_edge();
  const T gluon = 1 - pair_mass2;
  const StripEnd<T> corner = gluon_line_at_edge(mass, pair_mass2);
  if ((corner.z - end.z).is_negative()) return whole.up_to_gluon_line(gluon);
  const DalitzStrip middle(mass, narrower(corner, end));
  return whole.up_to_edge() - middle.up_to_edge() + middle.up_to_gluon_line(gluon);
}

/// The area between two lines that meet each other or both end on the edge.
template <class T>
Terms<T> between_lines(const MassConstants<T>& mass, const QuarkLine<T>& line,
                       const T& pair_mass2) {
  const StripEnd<T> end = quark_line_end(mass, line);
  return up_to_roof(mass, pair_mass2, end) - DalitzStrip(mass, end).up_to_quark_line(line.recoil);
}

/// The y at which the axis boundary leaves the edge.
template <class T>
T boundary_top(const MassConstants<T>& mass) {
  return 2 * mass.to_threshold / (1 - mass.m);
}

/// The area between two lines that are joined by a stretch of the axis boundary, and of the edge
/// if the quark line ends there.
template <class T>
Terms<T> between_joined_lines(const MassConstants<T>& mass, const T& recoil, const T& pair_mass2) {
  const T top = boundary_top(mass);
  const QuarkLine<T> line = with_recoil(mass, recoil);
  const AxisBoundaryPoint<T> quark_side(mass, at_most(line.twice_momentum, top));
  const AxisBoundaryPoint<T> gluon_side(mass, at_most(1 - pair_mass2, top));
  const StripEnd<T> end = quark_line_end(mass, line);
  const T& z = end.z;
  Terms<T> area = up_to_roof(mass, pair_mass2, {gluon_side.z(), 1 - 2 * gluon_side.z()}) +
                  gluon_side.primitive() - quark_side.primitive() -
                  DalitzStrip(mass, end).up_to_quark_line(recoil);
  if ((z - mass.m).is_positive()) return area;
  return area + DalitzStrip(mass, at_most(z, mass.m)).up_to_edge() -
         DalitzStrip(mass, mass.m).up_to_edge();
}

/// For a shape that is minimum + y z about a quark and 1 − y about the gluon.
template <class T>
Terms<T> jet_mass_above(const MassConstants<T>& mass, const T& minimum, const T& level) {
  const T pair_mass2 = minimum + level;
  if (is_beyond_symmetric_point(mass, pair_mass2)) return {};
  const T top = boundary_top(mass);
  if ((level - mass.m * top).is_negative() && (1 - pair_mass2 - top).is_positive()) {
    return between_lines(mass, with_recoil(mass, level), pair_mass2);
  }
  return between_joined_lines(mass, at_most(level, mass.symmetric_momentum),
                              at_most(pair_mass2, 1 - 2 * mass.symmetric_momentum));
}

template <class T>
Terms<T> heavy_jet_mass(const MassConstants<T>& mass, const T& level) {
  return quark_line(mass, with_recoil(mass, level)) + gluon_line(mass, mass.m2 + level);
}

template <class T>
Terms<T> heavy_jet_mass_above(const MassConstants<T>& mass, const T& level) {
  return jet_mass_above(mass, mass.m2, level);
}

template <class T>
Terms<T> hemisphere_mass_sum(const MassConstants<T>& mass, const T& level) {
  return quark_line(mass, with_recoil(mass, level)) + gluon_line(mass, 2 * mass.m2 + level);
}

template <class T>
Terms<T> hemisphere_mass_sum_above(const MassConstants<T>& mass, const T& level) {
  return jet_mass_above(mass, 2 * mass.m2, level);
}

template <class T>
Terms<T> two_jettiness(const MassConstants<T>& mass, const T& level) {
  const TwoJettinessContour<T> contour(mass, level);
  if (is_beyond_symmetric_point(mass, contour.pair_mass2)) return {};
  const T jacobian = contour.twice_momentum / contour.twice_energy;
  return jacobian * quark_line(mass, contour.quark) + gluon_line(mass, contour.pair_mass2);
}

template <class T>
Terms<T> two_jettiness_above(const MassConstants<T>& mass, const T& level) {
  const TwoJettinessContour<T> contour(mass, level);
  if (is_beyond_symmetric_point(mass, contour.pair_mass2)) return {};
  return between_lines(mass, contour.quark, contour.pair_mass2);
}

}  // namespace hqshapes::detail::closed
