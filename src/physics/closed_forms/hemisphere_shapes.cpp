#include "physics/closed_forms/hemisphere_shapes.hpp"

#include "physics/closed_forms/axis_boundary.hpp"
#include "physics/closed_forms/clamps.hpp"
#include "physics/closed_forms/dalitz_strip.hpp"

// A contour is a quark line y z = recoil where the thrust axis follows the faster quark, and a
// gluon line 1 − y = pair_mass2 where it follows the gluon. Each runs from z = 1/2 until it meets
// the edge of phase space or the axis changes, whichever comes first.
namespace hqshapes::detail::closed {
namespace {

using Constants = MassConstants<Ball>;

Ball within_half(const Ball& z) {
  return at_most(z, Ball(1) / 2);
}

Ball twice_fast_momentum(const Constants& mass, const Ball& recoil) {
  return sqrt(mass.v2 - recoil * (2 - recoil));
}

Ball quark_line_end(const Constants& mass, const Ball& recoil) {
  const Ball twice_momentum = twice_fast_momentum(mass, recoil);
  const Ball at_edge = 2 * (recoil + mass.m2) / (1 + recoil + twice_momentum);
  return within_half(max(at_edge, recoil / twice_momentum));
}

Ball gluon_line_at_edge(const Constants& mass, const Ball& pair_mass2) {
  const Ball s = mass.m2 / pair_mass2;
  return within_half(2 * s / (1 + clamped_sqrt(1 - 4 * s)));
}

Ball gluon_line_end(const Constants& mass, const Ball& pair_mass2) {
  const Ball gluon = 1 - pair_mass2;
  const Ball twice_energy = sqrt(square(gluon) + 4 * mass.m2);
  const Ball recoil = (pair_mass2 * (1 + gluon) - 4 * mass.m2) / (1 + twice_energy);
  return within_half(max(gluon_line_at_edge(mass, pair_mass2), recoil / gluon));
}

bool is_below_pair_threshold(const Constants& mass, const Ball& pair_mass2) {
  return (pair_mass2 - 4 * mass.m2).is_negative();
}

bool is_beyond_symmetric_point(const Constants& mass, const Ball& pair_mass2) {
  return (1 - pair_mass2 - 2 * mass.symmetric_momentum).is_negative();
}

Terms<Ball> quark_line(const Constants& mass, const Ball& recoil) {
  if ((recoil - mass.symmetric_momentum).is_positive()) return {};
  return DalitzStrip(mass, quark_line_end(mass, recoil)).on_quark_line(recoil);
}

Terms<Ball> gluon_line(const Constants& mass, const Ball& pair_mass2) {
  if (is_below_pair_threshold(mass, pair_mass2)) return {};
  if (is_beyond_symmetric_point(mass, pair_mass2)) return {};
  return DalitzStrip(mass, gluon_line_end(mass, pair_mass2)).on_gluon_line(1 - pair_mass2);
}

/// The two lines of a 2-jettiness contour, on which the largest momentum is (v − level)/2.
struct TwoJettinessContour {
  TwoJettinessContour(const Constants& mass, const Ball& level)
      : pair_mass2(2 * mass.z_minus + level),
        twice_momentum(mass.v - level),
        twice_energy(sqrt(square(twice_momentum) + 4 * mass.m2)),
        recoil(level * (mass.v + twice_momentum) / (1 + twice_energy)) {}

  Ball pair_mass2;
  Ball twice_momentum;
  Ball twice_energy;  ///< of a quark with that momentum
  Ball recoil;
};

/// The area under a gluon line is roofed by that line in the middle of the strip that starts at
/// `z`, and by the edge at its sides. Either may be absent.
Terms<Ball> up_to_roof(const Constants& mass, const Ball& pair_mass2, const Ball& z) {
  const DalitzStrip whole(mass, z);
  if (is_below_pair_threshold(mass, pair_mass2)) return whole.up_to_edge();
  const Ball gluon = 1 - pair_mass2;
  const Ball corner = gluon_line_at_edge(mass, pair_mass2);
  if ((corner - z).is_negative()) return whole.up_to_gluon_line(gluon);
  const DalitzStrip middle(mass, max(corner, z));
  return whole.up_to_edge() - middle.up_to_edge() + middle.up_to_gluon_line(gluon);
}

/// The area between two lines that meet each other or both end on the edge.
Terms<Ball> between_lines(const Constants& mass, const Ball& recoil, const Ball& pair_mass2) {
  const Ball z = quark_line_end(mass, recoil);
  return up_to_roof(mass, pair_mass2, z) - DalitzStrip(mass, z).up_to_quark_line(recoil);
}

/// The y at which the axis boundary leaves the edge.
Ball boundary_top(const Constants& mass) {
  return 2 * mass.to_threshold / (1 - mass.m);
}

/// The area between two lines that are joined by a stretch of the axis boundary, and of the edge
/// if the quark line ends there.
Terms<Ball> between_joined_lines(const Constants& mass, const Ball& recoil,
                                 const Ball& pair_mass2) {
  const Ball top = boundary_top(mass);
  const AxisBoundaryPoint quark_side(mass, at_most(twice_fast_momentum(mass, recoil), top));
  const AxisBoundaryPoint gluon_side(mass, at_most(1 - pair_mass2, top));
  const Ball z = quark_line_end(mass, recoil);
  Terms<Ball> area = up_to_roof(mass, pair_mass2, gluon_side.z()) + gluon_side.primitive() -
                     quark_side.primitive() - DalitzStrip(mass, z).up_to_quark_line(recoil);
  if ((z - mass.m).is_positive()) return area;
  return area + DalitzStrip(mass, at_most(z, mass.m)).up_to_edge() -
         DalitzStrip(mass, mass.m).up_to_edge();
}

/// For a shape that is minimum + y z about a quark and 1 − y about the gluon.
Terms<Ball> jet_mass_above(const Constants& mass, const Ball& minimum, const Ball& level) {
  const Ball pair_mass2 = minimum + level;
  if (is_beyond_symmetric_point(mass, pair_mass2)) return {};
  const Ball top = boundary_top(mass);
  if ((level - mass.m * top).is_negative() && (1 - pair_mass2 - top).is_positive()) {
    return between_lines(mass, level, pair_mass2);
  }
  return between_joined_lines(mass, at_most(level, mass.symmetric_momentum),
                              at_most(pair_mass2, 1 - 2 * mass.symmetric_momentum));
}

}  // namespace

Terms<Ball> heavy_jet_mass(const Constants& mass, const Ball& level) {
  return quark_line(mass, level) + gluon_line(mass, mass.m2 + level);
}

Terms<Ball> heavy_jet_mass_above(const Constants& mass, const Ball& level) {
  return jet_mass_above(mass, mass.m2, level);
}

Terms<Ball> hemisphere_mass_sum(const Constants& mass, const Ball& level) {
  return quark_line(mass, level) + gluon_line(mass, 2 * mass.m2 + level);
}

Terms<Ball> hemisphere_mass_sum_above(const Constants& mass, const Ball& level) {
  return jet_mass_above(mass, 2 * mass.m2, level);
}

Terms<Ball> two_jettiness(const Constants& mass, const Ball& level) {
  const TwoJettinessContour contour(mass, level);
  if (is_beyond_symmetric_point(mass, contour.pair_mass2)) return {};
  const Ball jacobian = contour.twice_momentum / contour.twice_energy;
  return jacobian * quark_line(mass, contour.recoil) + gluon_line(mass, contour.pair_mass2);
}

Terms<Ball> two_jettiness_above(const Constants& mass, const Ball& level) {
  const TwoJettinessContour contour(mass, level);
  if (is_beyond_symmetric_point(mass, contour.pair_mass2)) return {};
  return between_lines(mass, contour.recoil, contour.pair_mass2);
}

}  // namespace hqshapes::detail::closed
