#include "validation/axis.hpp"

#include <fmt/format.h>

#include "evaluate/physical_calculator.hpp"
#include "hqshapes/limits.hpp"
#include "scalar/decimal.hpp"
#include "scalar/rational.hpp"
#include "validation/weighted_bin.hpp"

namespace hqshapes::detail::validation {
namespace {

bool is_log_of_offset(Scale scale) {
  return scale == Scale::log_offset || scale == Scale::log10_offset;
}

bool is_decadic(Scale scale) {
  return scale == Scale::log10 || scale == Scale::log10_offset;
}

/// Whether lengths on the axis are those in e.
bool is_linear(Scale scale) {
  return scale == Scale::e || scale == Scale::offset || scale == Scale::one_minus;
}

Ball in_radians(const Exact& chi, Scale scale) {
  return scale == Scale::chi ? Ball(chi) : Ball(chi) * pi<Ball>() / 180;
}

/// sin²(χ/2). Outside 0 ≤ χ ≤ π it goes on rising, so that a rounded edge stays on its side.
Exact of_angle(const Exact& chi, Scale scale) {
  const Ball turns =
      scale == Scale::chi ? Ball(chi) / pi<Ball>() : Ball(Exact(mpq_class(chi.rational() / 180)));
  if (chi < 0 || (turns - 1).is_positive()) return exact_midpoint(turns);
  const Ball sine = Ball::from(arb_sin_pi, ldexp(turns, -1).get());
  return exact_midpoint(sine * sine);
}

Ball natural_logarithm(const Exact& x, Scale scale) {
  if (is_decadic(scale)) return Ball(x) * log(Ball(10));
  return scale == Scale::minus_log ? -Ball(x) : Ball(x);
}

Ball value_of(const Abscissa& e, const Calculator& source) {
  Ball number(e.number());
  if (e.kind() == Abscissa::Kind::value) return number;
  return number + source.constants().minimum(PrecisionScope::bits());
}

/// The sign of e − e_min.
int side_of(const Abscissa& e, const Calculator& source) {
  const Ball level = source.emission().level(e, 2);
  return static_cast<int>(level.is_positive()) - static_cast<int>(level.is_negative());
}

}  // namespace

Abscissa Axis::abscissa(const Exact& x) const {
  if (scale_ == Scale::offset) return Abscissa::offset(x);
  if (scale_ == Scale::one_minus) return Abscissa::at(Exact(mpq_class(1 - x.rational())));
  if (scale_ == Scale::e) return Abscissa::at(x);
  if (scale_ == Scale::cos_chi) return Abscissa::at(Exact(mpq_class((1 - x.rational()) / 2)));
  // The bits of x bound how close to e_min it can aim. Near χ = π, 1 − e is a square.
  const PrecisionScope scope(bits_ + 2 * height_in_bits(x.rational()) + 64);
  if (is_angle(scale_)) return Abscissa::at(of_angle(x, scale_));
  const Ball logarithm = natural_logarithm(x, scale_);
  if ((abs(logarithm) - limits::max_exponent * log(Ball(10))).is_positive()) {
    throw InputError(
        fmt::format("e is past the limit: it lies between 1e-{0} and 1e{0}", limits::max_exponent));
  }
  const Exact power = is_decadic(scale_) && x.rational().get_den() == 1
                          ? Exact(power_of_ten(x.rational().get_num().get_si()))
                          : exact_midpoint(exp(logarithm));
  return is_log_of_offset(scale_) ? Abscissa::offset(power) : Abscissa::at(power);
}

Abscissa Axis::point_of(const Calculator& source, const Place& place) const {
  const bool is_on_minimum =
      place.point_blur > 0 && is_near_minimum(source, place.x, place.point_blur);
  if (is_on_minimum) return Abscissa::offset(0);
  return abscissa(place.x);
}

bool Axis::is_near_minimum(const Calculator& source, const Exact& x, const Exact& blur) const {
  const auto side = [&](int sign) {
    return side_of(abscissa(Exact(mpq_class(x.rational() + sign * blur.rational()))), source);
  };
  return blur > 0 && side(-1) != side(1) && side(0) != 0;
}

bool Axis::is_near_back_to_back(const Calculator& source, const Exact& x, const Exact& blur) const {
  const auto is_below_one = [&](int sign) {
    return abscissa(Exact(mpq_class(x.rational() + sign * blur.rational()))).number() < 1;
  };
  return source.shape().definition().is_correlation() && is_below_one(-1) != is_below_one(1) &&
         abscissa(x).number() != 1;
}

Bin Axis::bin_of(const Calculator& source, const Place& place, Binning binning) const {
  const auto edge = [&](const Exact& x, const Exact& blur) {
    if (is_near_minimum(source, x, blur)) return Abscissa::offset(0);
    return is_near_back_to_back(source, x, blur) ? Abscissa::at(1) : abscissa(x);
  };
  Bin bin{edge(place.low, place.low_blur), edge(place.high, place.high_blur), 1};
  if (scale_ == Scale::minus_log || scale_ == Scale::one_minus || scale_ == Scale::cos_chi)
    std::swap(bin.low, bin.high);
  if (binning == Binning::integral) return bin;
  const Exact span(mpq_class(place.high.rational() - place.low.rational()));
  bin.width = Ball(span);
  if (is_linear(scale_)) return bin;
  if (!is_weighted_) {
    bin.width = abs(Ball(Exact(mpq_class(abscissa(place.high).number().rational() -
                                         abscissa(place.low).number().rational()))));
  } else if (!is_angle(scale_)) {
    bin.width = abs(natural_logarithm(span, scale_));
  }
  return bin;
}

bool Axis::has_weight_in_bins() const {
  // e dσ/de is dσ/d(ln e), so over ln e it needs no quadrature; nor does dσ/dχ over χ.
  return is_weighted_ && is_linear(scale_);
}

PerCurrent<Ball> Axis::content(const Calculator& source, const Bin& bin, Powers powers) const {
  if (has_weight_in_bins() && powers != Powers::all)
    throw InputError("only the whole distribution has bins that are weighted by e");
  const PerCurrent<Ball> sum = has_weight_in_bins() ? weighted_bin(source, bin.low, bin.high)
                                                    : source.bin(bin.low, bin.high, powers);
  return {sum.vector / bin.width, sum.axial / bin.width};
}

Ball Axis::weight_at(const Calculator& source, const Abscissa& e) const {
  if (!is_weighted_) return 1;
  if (scale_ == Scale::cos_chi) return ldexp(Ball(1), -1);
  if (is_angle(scale_)) {
    const mpq_class& z = e.number().rational();
    const Exact half_sine_squared(mpq_class(z * (1 - z)));
    return sqrt(Ball(std::max(half_sine_squared, Exact(0)))) * in_radians(1, scale_);
  }
  return is_log_of_offset(scale_) ? Ball(e.number()) : value_of(e, source);
}

Ball Axis::born_share(const Calculator& source, const Place& place, const Target& target) const {
  if (target.quantity == Quantity::jet_rate)
    return side_of(point_of(source, place), source) < 0 ? 1 : 0;
  if (target.quantity != Quantity::differential && target.quantity != Quantity::cumulative)
    throw InputError("a cross section is differential, cumulative or jet-rate");
  if (target.binning == Binning::none) {
    const Abscissa e = point_of(source, place);
    if (target.quantity == Quantity::differential) return {};
    return born_share_up_to(source, e) * weight_at(source, e);
  }
  const Bin bin = bin_of(source, place, target.binning);
  const Ball share = born_share_in(source, bin.low, bin.high);
  if (share.is_zero() || !has_weight_in_bins()) return share / bin.width;
  const Abscissa minimum = Abscissa::offset(0);
  const Ball at_minimum = bin.holds_minimum(source) ? born_share_up_to(source, minimum) : Ball();
  // The rest of the share is at e = 1, where the weight is 1.
  return (at_minimum * weight_at(source, minimum) + (share - at_minimum)) / bin.width;
}

bool Bin::holds_minimum(const Calculator& source) const {
  return side_of(low, source) <= 0 && side_of(high, source) > 0;
}

}  // namespace hqshapes::detail::validation
