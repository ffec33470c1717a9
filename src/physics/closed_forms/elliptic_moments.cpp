#include "physics/closed_forms/elliptic_moments.hpp"

#include "physics/closed_forms/carlson.hpp"
#include "physics/closed_forms/clamps.hpp"

// Three moments are Legendre's integrals in Carlson's form (DLMF 19.25(i)). The others follow by
// integrating the derivative of √P/(u − pole)ⁿ.
namespace hqshapes::detail::closed {

EllipticMoments::EllipticMoments(const Cubic& cubic, const Amplitude& start)
    : cubic_(cubic),
      cosine2_(start.cosine2),
      start_(cubic.middle + cubic.spread * cosine2_),
      delta2_((start_ - cubic.low) / (cubic.high - cubic.low)),
      root_at_start_(cubic.spread * clamped_sqrt(start.sine2 * cosine2_ * (start_ - cubic.low))) {
  const Ball scale = 2 * clamped_sqrt(start.sine2 / (cubic.high - cubic.low));
  depth_scale_ = scale * cubic.spread * start.sine2 / 3;
  of_unit_ = scale * carlson_f(cosine2_, delta2_);
  of_depth_ = depth_scale_ * carlson_d(cosine2_, delta2_);
}

PoleMoments EllipticMoments::about(const Ball& pole, int highest_order) const {
  // P = p0 + p1 x + p2 x² − x³ in x = u − pole.
  const Ball to_high = cubic_.high - pole;
  const Ball sum = (cubic_.low - pole) + (cubic_.middle - pole);
  const Ball product = (cubic_.low - pole) * (cubic_.middle - pole);
  const Ball p0 = product * to_high;
  const Ball p1 = -(sum * to_high + product);
  const Ball p2 = to_high + sum;

  std::vector<Ball> moments{of_unit_, of_simple_pole(pole)};
  Ball boundary = 2 * root_at_start_;
  for (int n = 1; n < highest_order; ++n) {
    boundary = boundary / (start_ - pole);
    const Ball oldest = n == 1 ? of_linear(pole) : moments[n - 2];
    const Ball known =
        (2 * n - 1) * p1 * moments[n] + (2 * n - 2) * p2 * moments[n - 1] - (2 * n - 3) * oldest;
    moments.push_back((boundary - known) / (2 * n * p0));
  }
  return {pole, std::move(moments)};
}

PoleMoments EllipticMoments::about_low_root() const {
  const Ball& pole = cubic_.low;
  const Ball slope = (pole - cubic_.middle) * (cubic_.high - pole);
  return {pole, {of_unit_, (2 * root_at_start_ / (start_ - pole) - of_linear(pole)) / slope}};
}

Ball EllipticMoments::of_linear(const Ball& origin) const {
  return (cubic_.high - origin) * of_unit_ - of_depth_;
}

Ball EllipticMoments::of_simple_pole(const Ball& pole) const {
  const Ball to_high = cubic_.high - pole;
  const Ball third_kind = carlson_j(cosine2_, delta2_, (start_ - pole) / to_high);
  return (of_unit_ + depth_scale_ * third_kind / to_high) / to_high;
}

}  // namespace hqshapes::detail::closed
