#include "interpolation/bands.hpp"

#include <algorithm>

#include "interpolation/make_curve.hpp"

namespace hqshapes::detail::interpolation {
namespace {

constexpr long band_sum_bits = 512;
/// Against a level: what the interpolation may miss, and what a dropped term may be.
constexpr long checked_level_bits = 103;
constexpr long dropped_level_bits = 107;
/// More bands make shorter polynomials, and a longer exported file.
constexpr std::size_t wanted_terms = 18;
constexpr int most_bands = 16;

Ball argument_of(const Section& section, std::size_t level) {
  return section.origin + section.levels[level];
}

/// One level against the distance from the least mass, in Newton's form.
class LevelPolynomial {
 public:
  LevelPolynomial(Sections& sections, const MassRange& masses, std::size_t level) {
    for (const Wide& distance : sampled_distances(masses.span())) {
      nodes_.push_back(to_ball(distance));
      terms_.push_back(argument_of(sections.at(masses.low, distance), level));
    }
    for (std::size_t order = 1; order < nodes_.size(); ++order) {
      for (std::size_t i = nodes_.size() - 1; i >= order; --i)
        terms_[i] = ((terms_[i] - terms_[i - 1]) / (nodes_[i] - nodes_[i - order])).centre();
    }
  }

  /// The coefficients of the powers of t, where the distance is centre + t · radius.
  [[nodiscard]] std::vector<Ball> around(const Ball& centre, const Ball& radius) const {
    std::vector<Ball> powers(terms_.size());
    for (std::size_t i = terms_.size(); i-- > 0;) {
      const Ball gap = centre - nodes_[i];
      for (std::size_t k = powers.size() - 1; k > 0; --k)
        powers[k] = powers[k] * gap + powers[k - 1] * radius;
      powers[0] = powers[0] * gap + terms_[i];
    }
    return powers;
  }

 private:
  std::vector<Ball> nodes_;
  std::vector<Ball> terms_;
};

Surface::Band band_of(const std::vector<LevelPolynomial>& levels, double origin, double low,
                      double high) {
  const double centre = (low + high) / 2;
  const double reach = std::max(high - centre, centre - low);
  const double radius = reach == 0 ? 1 : std::ldexp(2.0, std::ilogb(reach));
  Surface::Band band{centre, 1 / radius, levels.size(), 1, {}, {}};
  std::vector<std::vector<Ball>> all;
  for (const LevelPolynomial& level : levels) {
    const auto& powers =
        all.emplace_back(level.around(to_ball(centre) - to_ball(origin), to_ball(radius)));
    Ball factor = 1;
    for (std::size_t k = 1; k < powers.size(); ++k) {
      factor *= to_ball(reach / radius);
      const Ball term = powers[k] * factor;
      if (!term.is_zero() && term.exponent() > powers[0].exponent() - dropped_level_bits)
        band.terms = std::max(band.terms, k + 1);
    }
  }
  for (const std::vector<Ball>& powers : all) {
    for (std::size_t k = 0; k < band.terms; ++k)
      band.coefficients.push_back(two_doubles(powers[k]));
  }
  return band;
}

}  // namespace

std::optional<std::vector<std::pair<double, Surface::Band>>> fit_bands(Sections& sections,
                                                                       const MassRange& masses) {
  const PrecisionScope scope(band_sum_bits);
  const double width = masses.high - masses.low;
  std::vector<LevelPolynomial> levels;
  for (std::size_t level = 0; level < sections.at(masses.low).levels.size(); ++level) {
    const LevelPolynomial& polynomial = levels.emplace_back(sections, masses, level);
    // The ends and the middle are extrema of the Chebyshev polynomial whose zeros the nodes are.
    for (const double mass : {masses.low, masses.low + width / 2, masses.high}) {
      const Ball exact = argument_of(sections.at(mass), level);
      const Ball error = polynomial.around(to_ball(mass) - to_ball(masses.low), 0).front() - exact;
      if (!error.is_zero() && error.exponent() > exact.exponent() - checked_level_bits)
        return std::nullopt;
    }
  }
  for (int count = 1;; count *= 2) {
    std::vector<std::pair<double, Surface::Band>> bands;
    std::size_t terms = 0;
    for (int i = 0; i < count; ++i) {
      const double low = masses.low + width * i / count;
      const double high = i + 1 == count ? masses.high : masses.low + width * (i + 1) / count;
      bands.emplace_back(low, band_of(levels, masses.low, low, high));
      terms = std::max(terms, bands.back().second.terms);
    }
    if (terms <= wanted_terms || count == most_bands) return bands;
  }
}

}  // namespace hqshapes::detail::interpolation
