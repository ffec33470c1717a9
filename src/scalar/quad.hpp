#pragma once

#include "hqshapes/detail/quad.hpp"
#include "scalar/quad_arithmetic.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

#if defined(HQSHAPES_SOFTWARE_QUAD) || LDBL_MANT_DIG != 113

/// Conversions pass the significand through three doubles, which hold its 113 bits.
template <>
struct ScalarTraits<Quad> {
  static constexpr long bits() { return std::numeric_limits<Quad>::digits; }

  static Quad from_ball(const Ball& x) {
    const PrecisionScope scope(bits());
    BigFloat rest = x.midpoint();
    if (!mpfr_regular_p(rest.get())) return static_cast<double>(rest);
    const long exponent = mpfr_get_exp(rest.get());
    rest = ldexp(rest, -exponent);
    Quad sum = 0;
    for (int part = 0; part < parts; ++part) {
      const auto leading = static_cast<double>(rest);
      sum += leading;
      rest -= BigFloat(leading);
    }
    return ldexp(sum, static_cast<int>(exponent));
  }

  static Ball to_ball(const Quad& x) {
    const PrecisionScope scope(2 * bits());
    int exponent = 0;
    Quad rest = frexp(x, &exponent);
    Ball sum;
    for (int part = 0; part < parts; ++part) {
      const auto leading = static_cast<double>(rest);
      sum += detail::to_ball(leading);
      rest -= leading;
    }
    return ldexp(sum, exponent);
  }

  static long exponent(const Quad& x) { return x != 0 && isfinite(x) ? ilogb(x) + 1 : no_exponent; }

#ifdef HQSHAPES_SOFTWARE_QUAD
 private:
#else
  /// The same as the operators, but faster.
  static Quad sum(const Quad& a, const Quad& b) {
    const auto found = binary128::sum(bits_of(a), bits_of(b));
    return found ? from_bits(*found) : a + b;
  }
  static Quad product(const Quad& a, const Quad& b) {
    const auto found = binary128::product(bits_of(a), bits_of(b));
    return found ? from_bits(*found) : a * b;
  }

 private:
  static binary128::Bits bits_of(const Quad& x) {
    return std::bit_cast<binary128::Bits>(x.backend().value());
  }
  static Quad from_bits(binary128::Bits bits) {
    return std::bit_cast<__float128>(bits);
  }
#endif

  static constexpr int parts = 3;
};

#endif

}  // namespace hqshapes::detail
