#include "interpolation/make_surface.hpp"

#include <fmt/format.h>

#include <limits>

#include "hqshapes/limits.hpp"
#include "interpolation/bands.hpp"
#include "interpolation/folded.hpp"

namespace hqshapes::detail::interpolation {
namespace {

/// Two doubles place a level to 2^−102, so a distance below this share of it has few digits.
constexpr int resolved_octaves = 72;
/// The levels are singular at m = 0 and 1/2. Their series need the distances from those to vary
/// by no more than about this factor.
constexpr double widest_ratio = 2.2;
constexpr int most_halvings = 8;

class SurfaceMaker {
 public:
  explicit SurfaceMaker(const InterpolantRequest& request)
      : request_(request), sections_(request) {}

  Surface run(double low, double high) {
    const Ball value = sections_.at(low).probe.at(Ball(), bits_of(request_.tolerance)).front();
    surface_.is_special_at_minimum = !isfinite(value) || value.is_zero();
    surface_.at_minimum = from_ball<double>(value);
    surface_.is_limit_from_above = is_cumulative(request_.quantity);
    surface_.highest_mass = high;
    add({low, high}, 0);
    return std::move(surface_);
  }

 private:
  /// A mass at which the levels are not as they are at the lower end.
  std::optional<double> find_change(const MassRange& masses) {
    const Section& first = sections_.at(masses.low);
    const double middle = masses.low + (masses.high - masses.low) / 2;
    for (const double mass : {masses.high, middle}) {
      if (!sections_.at(mass).is_like(first)) return mass;
    }
    if (wide_cut(masses)) return std::nullopt;
    for (const Wide& distance : sampled_distances(masses.span())) {
      if (!sections_.at(masses.low, distance).is_like(first))
        return static_cast<double>(masses.low + distance);
    }
    return std::nullopt;
  }

  /// Where to cut a range that comes too near to m = 0 or 1/2 for its width.
  static std::optional<double> wide_cut(const MassRange& masses) {
    const auto first_step = [](double ratio) {
      return std::pow(ratio, 1 / std::ceil(std::log(ratio) / std::log(widest_ratio)));
    };
    if (masses.high > widest_ratio * masses.low)
      return masses.low * first_step(masses.high / masses.low);
    const double far = 0.5 - masses.low;
    const double near = 0.5 - masses.high;
    if (far > widest_ratio * near) return 0.5 - far / first_step(far / near);
    return std::nullopt;
  }

  void add_both(const MassRange& masses, double last, bool is_change, int halvings) {
    add({masses.low, last, masses.starts_at_change, is_change}, halvings);
    add({std::nextafter(last, 1), masses.high, is_change, masses.ends_at_change}, halvings);
  }

  void add(const MassRange& masses, int halvings) {
    if (const auto unlike = find_change(masses))
      return add_both(masses, sections_.last_like(masses.low, *unlike), true, halvings);
    if (const auto cut = wide_cut(masses); cut && *cut < masses.high)
      return add_both(masses, *cut, false, halvings);
    auto bands = fit_bands(sections_, masses);
    if (!bands) {
      if (halvings == most_halvings) {
        throw AccuracyError(fmt::format(
            "the critical points are not analytic in the mass between {:.6g} and {:.6g}: leave "
            "that out of the range",
            masses.low, masses.high));
      }
      return add_both(masses, (masses.low + masses.high) / 2, false, halvings + 1);
    }
    const std::vector<int> links = cover(masses);
    for (auto& [start, band] : *bands) {
      band.links = links;
      surface_.starts.push_back(start);
      surface_.bands.push_back(std::move(band));
    }
    sections_.forget();
  }

  /// Covers the flank that `make` gives for each section.
  template <class Make, class Coverer>
  int with_slope(const MassRange& range, double floor, const Make& make, const Coverer& coverer) {
    std::map<const Section*, Flank> flanks;
    const Section& first = sections_.at(range.low);
    const auto flank = [&](const MassSpan& masses, const Wide& distance) -> Flank& {
      const Section& section = sections_.at(masses.origin, masses.direction * distance);
      if (!section.is_like(first)) {
        throw AccuracyError(fmt::format("the critical points change unforeseen near m = {:.15g}",
                                        section.probe.mass().given().rational().get_d()));
      }
      const auto [level, stride] = make(section.levels);
      return flanks.try_emplace(&section, section.probe, level, stride, floor, request_.tolerance)
          .first->second;
    };
    return coverer(Slope{flank, floor, request_.tolerance});
  }

  int cover_side(const MassRange& masses, std::size_t i, int side) {
    const auto stride = [&](const std::vector<Ball>& levels) {
      return std::pair(levels[i], levels[i + side] - levels[i]);
    };
    const double middle = masses.low + (masses.high - masses.low) / 2;
    double floor = 1;
    for (const double mass : {masses.low, middle, masses.high}) {
      const Section& section = sections_.at(mass);
      const Ball ratio = (section.origin + section.levels[i]) / stride(section.levels).second;
      floor = std::min(floor, std::ldexp(from_ball<double>(abs(ratio)), -resolved_octaves));
    }
    floor = std::clamp(floor, std::numeric_limits<double>::denorm_min(), 0x1p-8);
    const std::vector<Ball>& levels = sections_.at(middle).levels;
    const bool has_behind = side > 0 ? i > 0 : i + 1 < levels.size();
    const double behind =
        has_behind ? from_ball<double>((levels[i] - levels[i - side]) / stride(levels).second) : 1;
    return with_slope(masses, floor, stride, [&](const Slope& slope) {
      return cover_flank(surface_.mosaic, slope, 0.5, behind, masses);
    });
  }

  template <class Stride>
  int cover_outside(const MassRange& masses, const Span& span, const Stride& stride) {
    return with_slope(
        masses, span.low,
        [&](const std::vector<Ball>& levels) { return std::pair<Ball, Ball>(0, stride(levels)); },
        [&](const Slope& slope) { return cover_span(surface_.mosaic, slope, span, masses); });
  }

  std::vector<int> cover(const MassRange& masses) {
    std::vector links{
        cover_outside(masses, {Variable::linear, 0.5, 2}, [](const auto&) { return Ball(-1); })};
    for (std::size_t i = 1; i < sections_.at(masses.low).levels.size(); ++i) {
      links.push_back(cover_side(masses, i - 1, 1));
      links.push_back(cover_side(masses, i, -1));
    }
    const Span beyond{Variable::logarithm, 1 + 0x1p-50, std::numeric_limits<double>::max()};
    links.push_back(cover_outside(masses, beyond, [](const auto& all) { return all.back(); }));
    return links;
  }

  const InterpolantRequest& request_;
  Sections sections_;
  Surface surface_;
};

}  // namespace

Surface make_surface(const InterpolantRequest& request, const Exact& low, const Exact& high) {
  request.check(limits::min_tolerance_over_masses);
  const PrecisionScope scope(512);
  const auto from = from_ball<double>(Ball(low));
  const auto to = from_ball<double>(Ball(high));
  if (!(limits::min_interpolated_mass <= from && from < to && to < 0.5)) {
    throw InputError(fmt::format(
        "a range of masses needs {:g} <= low < high < 1/2: nothing is analytic at 0 and at 1/2",
        limits::min_interpolated_mass));
  }
  if (is_folded(request.quantity)) return folded_surface(request, from, to);
  return SurfaceMaker(request).run(from, to);
}

}  // namespace hqshapes::detail::interpolation
