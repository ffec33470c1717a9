#include "scalar/quad.hpp"

#ifdef HQSHAPES_SOFTWARE_QUAD

namespace hqshapes::detail {
namespace {

/// An MPFR function of quads, at their precision.
template <class Function, class... Operands>
SoftwareQuad through_mpfr(Function function, const Operands&... operands) {
  const PrecisionScope scope(precision_bits<Quad>());
  const auto exactly = [](const Quad& x) {
    return x != 0 && isfinite(x) ? to_ball(x).midpoint() : BigFloat(static_cast<double>(x));
  };
  const BigFloat value = BigFloat::from(function, exactly(operands).get()...);
  if (!mpfr_regular_p(value.get())) return Quad(static_cast<double>(value)).backend();
  return from_ball<Quad>(Ball(value)).backend();
}

}  // namespace
}  // namespace hqshapes::detail

namespace boost::multiprecision::backends {

using hqshapes::detail::SoftwareQuad;

void eval_atan(SoftwareQuad& result, const SoftwareQuad& x) {
  result = hqshapes::detail::through_mpfr(mpfr_atan, x);
}

void eval_exp(SoftwareQuad& result, const SoftwareQuad& x) {
  result = hqshapes::detail::through_mpfr(mpfr_exp, x);
}

void eval_log(SoftwareQuad& result, const SoftwareQuad& x) {
  result = hqshapes::detail::through_mpfr(mpfr_log, x);
}

void eval_pow(SoftwareQuad& result, const SoftwareQuad& base, const SoftwareQuad& exponent) {
  result = hqshapes::detail::through_mpfr(mpfr_pow, base, exponent);
}

}  // namespace boost::multiprecision::backends

#endif
