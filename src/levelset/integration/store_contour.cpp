#include "levelset/integration/store_contour.hpp"

#include <numbers>

#include "levelset/integration/border_paths.hpp"
#include "levelset/integration/contour_integrals.hpp"
#include "levelset/integration/traced_contour.hpp"
#include "levelset/problem.hpp"
#include "levelset/tracing/cancellation.hpp"

namespace hqshapes::detail {
namespace {

using Joint = StoredContour::Joint;
using Piece = StoredContour::Piece;

/// A series must be right to this part of a stride of the tracer. Over a stride the tracer has seen
/// that no other line comes near, so from there Newton's method finds the right one.
constexpr double guess_tolerance = 1.0 / 1024;

/// With a worse conditioning, doubles would not reach that.
constexpr long most_conditioning = 30;

/// The values at Chebyshev's N points, cos((j + 1/2)π/N), and the coefficients of their series.
template <std::size_t N>
struct ChebyshevPoints {
  ChebyshevPoints() {
    for (std::size_t k = 0; k < N; ++k) {
      for (std::size_t j = 0; j < N; ++j)
        polynomials[k][j] =
            std::cos(std::numbers::pi * static_cast<double>(k * (2 * j + 1)) / (2 * N));
    }
  }

  static const ChebyshevPoints& get() {
    return made_once([] { return ChebyshevPoints(); });
  }

  [[nodiscard]] double operator[](std::size_t j) const { return polynomials[1][j]; }

  /// A constant stays exact.
  [[nodiscard]] std::array<double, N> series_of(const std::array<double, N>& values) const {
    std::array<double, N> series{};
    for (std::size_t k = 0; k < N; ++k) {
      for (std::size_t j = 0; j < N; ++j) series[k] += polynomials[k][j] * (values[j] - values[0]);
      series[k] *= (k == 0 ? 1.0 : 2.0) / N;
    }
    series[0] += values[0];
    return series;
  }

  std::array<std::array<double, N>, N> polynomials{};
};

class ContourStorer {
 public:
  ContourStorer(const Problem& problem, const Functions<double>& functions, const ClearBand& band)
      : problem_(problem),
        functions_(functions),
        band_(band),
        stored_{band.centre, band.half_width} {}

  std::variant<StoredContour, StoringFailure> store(const RoundingProbe& probe) && {
    if (!trace(probe)) return StoringFailure::unfit;
    for (const Arc<double>& arc : outline_.arcs) {
      for (const Waypoint<double>* end : {&arc.waypoints.front(), &arc.waypoints.back()}) {
        if (end->anchor.kind == Anchor::Kind::other) return StoringFailure::unfit;
        if (!joint_at(arc, end->at) && !add_joint(arc, *end)) return StoringFailure::too_wide;
      }
    }
    if (!add_borders() || !choose_panels()) return StoringFailure::unfit;
    for (const auto& [arc, accepted, singular_ends] : parts_) {
      if (const auto failure = add_piece(*arc, accepted, singular_ends)) return *failure;
    }
    return std::move(stored_);
  }

 private:
  /// A panel at the centre.
  struct ArcPart {
    const Arc<double>* arc;
    AcceptedPanel<double, 4> accepted;
    Pair<bool> singular_ends;
  };

  using Across = std::array<double, terms_along_arc>;

  [[nodiscard]] Level<double> level_at(double lambda) const {
    return {band_.centre + lambda * band_.half_width, stored_.lost_bits};
  }

  /// The rounding of a height counts most against the lowest level.
  bool trace(const RoundingProbe& probe) {
    const Cancellation<double> cancellation(functions_, probe);
    const bool may_cancel = functions_.facts().may_cancel;
    const double lowest = level_at(-1).height;
    if (may_cancel) stored_.lost_bits = cancellation.at_ends(band_.contacts, lowest);
    if (stored_.lost_bits > most_conditioning / 2) return false;
    outline_ = OutlineFinder<double>(functions_, problem_.topology(), level_at(0), 0)
                   .find(band_.contacts, problem_.borders());
    if (may_cancel)
      stored_.lost_bits = std::max(stored_.lost_bits, cancellation.on_arcs(outline_.arcs, lowest));
    return stored_.lost_bits <= most_conditioning / 2 && outline_.jumps.empty();
  }

  [[nodiscard]] std::optional<std::size_t> joint_at(const Arc<double>& arc,
                                                    const Point<double>& at) const {
    for (std::size_t i = 0; i < centres_.size(); ++i) {
      const Joint& joint = stored_.joints[i];
      if (joint.patch == arc.function->patch() && joint.function == arc.function->id() &&
          centres_[i] == at)
        return i;
    }
    return std::nullopt;
  }

  /// The end at another level, and the slope of the height there. A junction is free, and moves
  /// along the gradient, so that the arcs keep their shares of a line that grows or shrinks.
  [[nodiscard]] std::optional<std::pair<Point<double>, double>> moved(
      const Joint& joint, const Waypoint<double>& end, const Level<double>& level) const {
    const auto& [at, gradient, scales, stride, slide, anchor] = end;
    if (anchor.kind == Anchor::Kind::guard) {
      const Point<double> reach{std::min({scales[x_axis] / 2, at[x_axis], 1 - at[x_axis]}),
                                std::min({scales[w_axis] / 2, at[w_axis], 1 - at[w_axis]})};
      const auto crossing =
          crossing_with_guard(functions_.function(joint.patch, anchor.surface),
                              functions_.function(joint.patch, anchor.guard), level,
                              {at[x_axis] - reach[x_axis], at[w_axis] - reach[w_axis]},
                              {at[x_axis] + reach[x_axis], at[w_axis] + reach[w_axis]});
      return crossing ? std::optional(std::pair(crossing->at, 0.0)) : std::nullopt;
    }
    const std::size_t fixed = 1 - joint.unknown;
    Point<double> pulls{gradient[x_axis] * scales[x_axis], gradient[w_axis] * scales[w_axis]};
    if (anchor.kind == Anchor::Kind::line) pulls[fixed] = 0;
    const double steepest = std::hypot(pulls[x_axis], pulls[w_axis]);
    Point<double> point = at;
    for (const std::size_t i : both_axes)
      point[i] += (level.height - band_.centre) / steepest * (pulls[i] / steepest) * scales[i];
    const Course<double> course{functions_.function(joint.patch, joint.function), joint.unknown,
                                gradient[joint.unknown] > 0};
    const Goal<double> goal{level.height,
                            level_roundings * functions_.rounding(level) * level.height};
    const auto is_inside = [&](std::size_t i) { return point[i] > 0 && point[i] < 1; };
    if (!is_inside(joint.unknown) || (pulls[fixed] != 0 && !is_inside(fixed))) return std::nullopt;
    const std::optional<Slope<double>> found = point_on_line(course, goal, point);
    if (!found || !is_inside(joint.unknown)) return std::nullopt;
    return std::pair(point, found->gradient[joint.unknown]);
  }

  bool add_joint(const Arc<double>& arc, const Waypoint<double>& end) {
    const auto pull = [&](std::size_t i) { return std::abs(end.gradient[i]) * end.scales[i]; };
    Joint joint{
        arc.function->patch(), arc.function->id(), end.anchor, end.anchor.along, {}, {}, {}};
    if (end.anchor.kind == Anchor::Kind::junction)
      joint.unknown = pull(x_axis) > pull(w_axis) ? x_axis : w_axis;
    Point<LevelSeries> values;
    LevelSeries slopes;
    for (std::size_t k = 0; k < terms_in_level; ++k) {
      const auto found = moved(joint, end, level_at(lambdas_[k]));
      if (!found) return false;
      for (const std::size_t i : both_axes) values[i][k] = found->first[i];
      slopes[k] = found->second;
    }
    joint.slope = lambdas_.series_of(slopes);
    for (const std::size_t i : both_axes) {
      joint.at[i] = lambdas_.series_of(values[i]);
      const double room =
          std::min(*std::ranges::min_element(values[i]), 1 - *std::ranges::max_element(values[i]));
      joint.reach[i] = std::min(4 * guess_tolerance * end.stride * end.scales[i], room / 2);
      if (!is_smooth(joint.at[i], end.at[i], joint.reach[i] / 4)) return false;
    }
    stored_.joints.push_back(joint);
    centres_.push_back(end.at);
    return true;
  }

  /// Whether a series has converged, and passes through what was traced at the centre. Then its
  /// values all lie on one line, and on the right one.
  static bool is_smooth(const LevelSeries& series, double at_centre, double tolerance) {
    return std::abs(series.back()) <= tolerance &&
           std::abs(value_of(series, chebyshev_polynomials(0)) - at_centre) <= tolerance;
  }

  bool add_borders() {
    for (const auto& [border, at_zero, steps] : outline_.borders) {
      StoredContour::StoredBorder stored{border, at_zero, {}};
      for (const BorderStep<double>& step : steps) {
        const Point<double> at = place(border->side.along, step.at, 1.0 * border->side.position);
        std::size_t joint = 0;
        while (joint < centres_.size() &&
               (centres_[joint] != at || stored_.joints[joint].patch != step.patch))
          ++joint;
        if (joint == centres_.size()) return false;
        stored.steps.push_back({joint, step.change});
      }
      stored_.borders.push_back(std::move(stored));
    }
    return true;
  }

  /// Those on which the quadrature ends at the centre. Towards a singular end they depend on the
  /// goal, so there the first ones are kept.
  bool choose_panels() {
    constexpr long goal = StoredContour::goal_bits;
    Contour<double> contour;
    std::vector<ArcPart> first;
    for (const Arc<double>& arc : outline_.arcs) {
      const ArcPanels<double> cutter(arc, level_at(0));
      const std::vector<Panel<double>> panels = cutter.panels(goal);
      const Path<double> path = traced_path(arc, level_at(0), true);
      if (!path.guide->fits_double || path.guide->conditioning > most_conditioning) return false;
      for (const Panel<double>& panel : panels) {
        if (panel.origin != 0) return false;
        const Pair<bool> singular{cutter.singular_ends()[0] && &panel == &panels.front(),
                                  cutter.singular_ends()[1] && &panel == &panels.back()};
        first.push_back({&arc, {panel, 0, {}, 0, 0}, singular});
        add_path<double>(contour, path, {&panel, 1}, singular, goal);
      }
    }
    std::vector<AcceptedPanel<double, 4>> accepted;
    try {
      const ContourIntegrals<double> integrals(functions_, problem_.integrand(), true);
      static_cast<void>(integrals(contour, level_at(0), goal, true, &accepted));
    } catch (const CancellationError&) {
      // A wider type will take the integrand, but can use the arcs.
      parts_ = first;
      return true;
    }
    const auto is_singular = [](const ArcPart& part) { return part.singular_ends != Pair<bool>{}; };
    for (AcceptedPanel<double, 4> one : accepted) {
      ArcPart& whole = first[one.panel.tag];
      if (!is_singular(whole)) parts_.push_back({whole.arc, one, {}});
      if (one.panel.root == 1) continue;
      one.panel = whole.accepted.panel;
      whole.accepted = one;
    }
    std::ranges::copy_if(first, std::back_inserter(parts_), is_singular);
    return true;
  }

  /// A cut between two panels keeps its place between the two ends of its arc.
  [[nodiscard]] StoredContour::End end_at(const Arc<double>& arc, double position) const {
    const Point<double>& from = arc.waypoints.front().at;
    const Point<double>& to = arc.waypoints.back().at;
    const Pair<std::size_t> joints{joint_at(arc, from).value(), joint_at(arc, to).value()};
    const auto series = [&](std::size_t end) { return stored_.joints[joints[end]].at[arc.axis]; };
    if (position == from[arc.axis]) return {joints[0], series(0)};
    if (position == to[arc.axis]) return {joints[1], series(1)};
    const double share = (position - from[arc.axis]) / (to[arc.axis] - from[arc.axis]);
    LevelSeries between;
    for (std::size_t k = 0; k < terms_in_level; ++k)
      between[k] = std::lerp(series(0)[k], series(1)[k], share);
    return {std::nullopt, between};
  }

  [[nodiscard]] Across positions(const Piece& piece, double lambda) const {
    const LevelSeries polynomials = chebyshev_polynomials(lambda);
    const double near = value_of(piece.ends[0].position, polynomials);
    const double far = value_of(piece.ends[1].position, polynomials);
    const double length = piece.logarithmic ? std::log(far / near) : far - near;
    Across along;
    for (std::size_t j = 0; j < terms_along_arc; ++j) {
      const double step = length * (1 + nodes_[j]) / 2;
      along[j] = piece.logarithmic ? near * std::exp(step) : near + step;
    }
    return along;
  }

  /// Moves guesses for the nodes of a piece to the level line.
  bool solve(const Piece& piece, double lambda, Across& across) const {
    const Level<double> level = level_at(lambda);
    const long exponent = exponent_of(level.height);
    const Program& newton =
        problem_.programs()[{ProgramKey::Kind::newton, 0, piece.function, piece.axis}];
    // These are only guesses, so they may be further from the level than a node may.
    const double noise = 4 * level_roundings * functions_.facts().rounding;
    const LaneSolver solver({&newton, nullptr, piece.axis, piece.is_rising ? 1 : -1, exponent,
                             noise, level.lost_bits, piece.conditioning});
    const PrecisionScope precision(precision_bits<double>());
    const LaneScope scope(LaneRange::of_double, terms_along_arc / lane_count);
    const Across along = positions(piece, lambda);
    LaneSolver::Inputs at{{}};
    at[piece.axis] = Lanes::generate([&](std::size_t j) { return along[j]; });
    at[1 - piece.axis] = Lanes::generate([&](std::size_t j) { return across[j]; });
    at[2] = level.height;
    if (!solver.approach(at)) return false;
    for (std::size_t j = 0; j < terms_along_arc; ++j) across[j] = at[1 - piece.axis].at<double>(j);
    return true;
  }

  /// For the series across a panel, from the waypoints on it and next to it.
  static double tolerance_on(const Arc<double>& arc, const Panel<double>& panel, bool is_relative) {
    double least = 1;
    for (std::size_t i = 1; i < arc.waypoints.size(); ++i) {
      if (arc.waypoints[i].at[arc.axis] <= panel.near ||
          arc.waypoints[i - 1].at[arc.axis] >= panel.far)
        continue;
      for (const Waypoint<double>& point : std::span(arc.waypoints).subspan(i - 1, 2))
        least = std::min(least, point.stride * (is_relative ? 1 : point.scales[1 - arc.axis]));
    }
    return guess_tolerance * least;
  }

  std::optional<StoringFailure> add_piece(const Arc<double>& arc,
                                          const AcceptedPanel<double, 4>& accepted,
                                          const Pair<bool>& singular_ends) {
    const Panel<double>& panel = accepted.panel;
    // The noise grows at most inversely to the distance from a critical level.
    const double growth = band_.clearance / (band_.clearance - band_.half_width);
    Piece piece{arc.function->patch(),
                arc.function->id(),
                arc.axis,
                arc.is_rising(),
                {end_at(arc, panel.near), end_at(arc, panel.far)},
                singular_ends,
                panel.logarithmic,
                growth * panel.noise / epsilon<double>(),
                ArcPanels<double>(arc, level_at(0)).conditioning(),
                accepted.order,
                accepted.spare_bits,
                accepted.bits_per_node};
    Across centre = positions(piece, 0);
    for (double& entry : centre) entry = arc.guess(entry);
    if (!solve(piece, 0, centre)) return StoringFailure::unfit;
    const auto [least, most] = std::ranges::minmax(centre);
    piece.has_logarithms =
        most > 4 * least && arc.guess(panel.near) > least / 2 && arc.guess(panel.far) > least / 2;
    const auto series_of = [&](Across values) {
      for (double& value : values) value = piece.has_logarithms ? std::log(value) : value;
      return nodes_.series_of(values);
    };
    const Across at_centre = series_of(centre);
    const double tolerance = tolerance_on(arc, panel, piece.has_logarithms);
    if (!(std::abs(at_centre.back()) + std::abs(at_centre[terms_along_arc - 2]) < tolerance))
      return StoringFailure::unfit;
    std::array<Across, terms_in_level> by_level;
    for (std::size_t k = 0; k < terms_in_level; ++k) {
      Across across = centre;
      if (!solve(piece, lambdas_[k], across)) return StoringFailure::too_wide;
      by_level[k] = series_of(across);
    }
    for (std::size_t j = 0; j < terms_along_arc; ++j) {
      LevelSeries values;
      for (std::size_t k = 0; k < terms_in_level; ++k) values[k] = by_level[k][j];
      const LevelSeries series = lambdas_.series_of(values);
      if (!is_smooth(series, at_centre[j], tolerance / 4)) return StoringFailure::too_wide;
      for (std::size_t k = 0; k < terms_in_level; ++k) piece.across[k][j] = series[k];
    }
    stored_.pieces.push_back(piece);
    return std::nullopt;
  }

  const ChebyshevPoints<terms_in_level>& lambdas_ = ChebyshevPoints<terms_in_level>::get();
  const ChebyshevPoints<terms_along_arc>& nodes_ = ChebyshevPoints<terms_along_arc>::get();
  const Problem& problem_;
  const Functions<double>& functions_;
  const ClearBand& band_;
  StoredContour stored_;
  Outline<double> outline_;
  std::vector<Point<double>> centres_;  ///< of the joints
  std::vector<ArcPart> parts_;
};

}  // namespace

std::variant<StoredContour, StoringFailure> store_contour(const Problem& problem,
                                                          const Functions<double>& functions,
                                                          const RoundingProbe& probe,
                                                          const ClearBand& band) {
  const auto has_vertices = [](const Contacts& face) { return !face.vertices.empty(); };
  if (std::ranges::any_of(band.contacts, has_vertices)) return StoringFailure::unfit;
  const HeldFlags held;
  const UnderflowWatch watch;
  try {
    auto stored = ContourStorer(problem, functions, band).store(probe);
    if (!UnderflowWatch::has_underflowed()) return stored;
  } catch (const AccuracyError&) {
    // Each level is then traced for itself, in its own arithmetic, and fails there if it must.
  }
  return StoringFailure::unfit;
}

}  // namespace hqshapes::detail
