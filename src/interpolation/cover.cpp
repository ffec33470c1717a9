#include "interpolation/cover.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hqshapes::detail::interpolation {
namespace {

/// Past these the quantity is not what the levels say it is, and more work would be lost.
constexpr int most_fits = 600;
constexpr double narrowest_octaves = 1.0 / 64;
constexpr double narrowest_masses = 1.0 / 256;

/// Corrections to the behaviour at a level fall as powers, so cells can double in depth. Below
/// this many octaves there is most often nothing left of them.
constexpr double settled_depth = 56;

/// Where to cut a logarithmic span that lies `depth` octaves below the scale of its fine structure.
double graded_cut(const Span& span, double depth) {
  return span.high * std::exp2(-std::min(span.octaves() / 2, depth + 4));
}

class Cover {
 public:
  Cover(Mosaic& mosaic, const Slope& slope, const MassRange& range, double reach, double behind)
      : mosaic_(mosaic), slope_(slope), range_(range), reach_(reach), behind_(behind) {}

  int run(const Span& span, const MassSpan& masses) {
    if (const std::optional<int> parts = through_structure(span, masses)) return *parts;
    if (is_hopeless(span)) return cut_along(span, masses, graded_cut(span, depth_of(span)));
    auto outcome = fit_cell(slope_, span, masses);
    ++fits_;
    if (auto* fit = std::get_if<Fit>(&outcome)) {
      mosaic_.error = std::max(mosaic_.error, fit->error);
      mosaic_.cells.push_back(std::move(fit->cell));
      return -static_cast<int>(mosaic_.cells.size());
    }
    const auto& [cause, place] = std::get<Misfit>(outcome);
    const bool is_across = cause == Misfit::Cause::across ||
                           (cause == Misfit::Cause::some_masses && blames_masses(span, masses));
    if (fits_ > most_fits || (is_across ? is_narrow(masses) : is_narrow(span))) {
      throw AccuracyError(fmt::format("no interpolant agrees with the engine to {:g} near {}",
                                      slope_.tolerance, place));
    }
    if (is_across) return cut_across(span, masses);
    if (span.low == 0) return retreat(span, masses, cause);
    const bool is_graded = span.variable == Variable::logarithm && span.high <= reach_;
    return cut_along(span, masses, is_graded ? graded_cut(span, depth_of(span)) : span.middle());
  }

 private:
  [[nodiscard]] double depth_of(const Span& span) const { return std::log2(reach_ / span.high); }

  /// Where a formula may have structure, no cell is so long that it could hide between the checks.
  std::optional<int> through_structure(const Span& span, const MassSpan& masses) {
    constexpr double most_octaves = 8;
    if (span.high > reach_ || span.high <= slope_.floor || slope_.structured_depth == 0 ||
        -std::log2(span.high) >= static_cast<double>(slope_.structured_depth))
      return std::nullopt;
    if (span.low == 0) return run({Variable::logarithm, slope_.floor, span.high}, masses);
    if (span.octaves() <= most_octaves + 1) return std::nullopt;
    return cut_along(span, masses, span.high * std::exp2(-most_octaves));
  }

  /// Deep samples are costly, so a span that is far too deep is not even tried.
  [[nodiscard]] bool is_hopeless(const Span& span) const {
    return span.variable == Variable::logarithm && span.high <= reach_ &&
           depth_of(span) < settled_depth && span.octaves() > 2 * (depth_of(span) + 4);
  }

  [[nodiscard]] bool is_narrow(const Span& span) const {
    return span.low == 0 ? span.high < slope_.floor : span.octaves() < narrowest_octaves;
  }

  [[nodiscard]] bool is_narrow(const MassSpan& masses) const {
    const Span& span = masses.distances;
    if (span.variable == Variable::logarithm) return span.octaves() < narrowest_octaves;
    return span.high - span.low <= narrowest_masses * (range_.high - range_.low);
  }

  /// The masses as distances from a change of topology, if they are linear and end at one.
  [[nodiscard]] std::optional<MassSpan> from_change(const MassSpan& masses) const {
    const Span& span = masses.distances;
    if (span.variable != Variable::linear) return std::nullopt;
    const bool starts = range_.starts_at_change && span.low == 0;
    const bool ends = range_.ends_at_change && span.high == range_.high - range_.low;
    if (starts == ends) return std::nullopt;
    const double end = starts ? range_.low : range_.high;
    const double origin = std::nextafter(end, starts ? 0 : 1);
    const double step = std::abs(end - origin);
    return MassSpan{
        {Variable::logarithm, step, step + span.high - span.low}, origin, starts ? 1 : -1};
  }

  /// Towards a change two levels close in on each other, which no cut along the flank mends for
  /// all masses at once. Once the span is narrow, the masses are to blame anyway.
  [[nodiscard]] bool blames_masses(const Span& span, const MassSpan& masses) const {
    if (masses.distances.variable == Variable::logarithm)
      return masses.distances.octaves() > 4 || (span.low > 0 && span.octaves() < 1);
    return span.low == 0 ? span.high < reach_ / 8 && from_change(masses) : span.octaves() < 1;
  }

  int add_cut(bool is_in_mass, double at, int lower, int upper) {
    mosaic_.cuts.push_back({is_in_mass, at, {lower, upper}});
    return static_cast<int>(mosaic_.cuts.size()) - 1;
  }

  int cut_along(const Span& span, const MassSpan& masses, double at) {
    const int outer = run({span.variable, at, span.high}, masses);
    return add_cut(false, at, run({span.variable, span.low, at}, masses), outer);
  }

  /// For a span that starts at the level. Most quantities are analytic there in the distance or in
  /// its root, and all are in its logarithm.
  int retreat(const Span& span, const MassSpan& masses, Misfit::Cause cause) {
    if (behind_ < span.high / 8 && behind_ > 8 * slope_.floor) {
      const int outer = run({Variable::logarithm, behind_, span.high}, masses);
      return add_cut(false, behind_, run({Variable::linear, 0, behind_}, masses), outer);
    }
    if (cause != Misfit::Cause::singular) return cut_along(span, masses, span.high / 4);
    if (span.variable == Variable::linear) return run({Variable::root, 0, span.high}, masses);
    return run({Variable::logarithm, std::min(slope_.floor, span.high / 2), span.high}, masses);
  }

  int cut_across(const Span& span, MassSpan masses) {
    const double whole = range_.high - range_.low;
    if (masses.distances.high - masses.distances.low < whole * 0.75)
      masses = from_change(masses).value_or(masses);
    const auto [variable, low, high] = masses.distances;
    const double distance = variable == Variable::linear
                                ? masses.distances.middle()
                                : graded_cut(masses.distances, std::log2(whole / high) - 1);
    const int far = run(span, {{variable, distance, high}, masses.origin, masses.direction});
    const int near = run(span, {{variable, low, distance}, masses.origin, masses.direction});
    // The least double that lies in the upper part.
    const Wide exact = Wide(masses.origin) + masses.direction * Wide(distance);
    auto at = static_cast<double>(exact);
    if (at < exact) at = std::nextafter(at, 1);
    return masses.direction > 0 ? add_cut(true, at, near, far) : add_cut(true, at, far, near);
  }

  Mosaic& mosaic_;
  const Slope& slope_;
  MassRange range_;
  double reach_;
  double behind_;
  int fits_ = 0;
};

}  // namespace

int cover_flank(Mosaic& mosaic, const Slope& slope, double reach, double behind,
                const MassRange& masses) {
  return Cover(mosaic, slope, masses, reach, behind)
      .run({Variable::linear, 0, reach}, masses.span());
}

int cover_span(Mosaic& mosaic, const Slope& slope, const Span& span, const MassRange& masses) {
  return Cover(mosaic, slope, masses, 0, 0).run(span, masses.span());
}

}  // namespace hqshapes::detail::interpolation
