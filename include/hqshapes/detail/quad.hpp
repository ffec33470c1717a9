#pragma once

#include <cfloat>
#include <cstdint>

// ARM64 Linux has IEEE binary128 as long double, and on x86-64 Linux it comes from libquadmath.
// Elsewhere, as on macOS, software stands in. To force that, define HQSHAPES_SOFTWARE_QUAD for the
// library and for all that uses it.
#if !defined(HQSHAPES_SOFTWARE_QUAD) && LDBL_MANT_DIG != 113 && \
    (!defined(__x86_64__) || defined(__APPLE__))
#define HQSHAPES_SOFTWARE_QUAD
#endif

#if defined(HQSHAPES_SOFTWARE_QUAD)
#include <boost/multiprecision/cpp_bin_float.hpp>

namespace hqshapes::detail {

/// The hardware's flags tell the library of an underflow or an overflow, and software raises none.
/// So this type has the 113 bits of binary128, but a range that no step comes near.
inline constexpr std::int32_t software_quad_range = 1 << 28;
using SoftwareQuad =
    boost::multiprecision::cpp_bin_float<113, boost::multiprecision::digit_base_2, void,
                                         std::int32_t, -software_quad_range, software_quad_range>;
using Quad = boost::multiprecision::number<SoftwareQuad, boost::multiprecision::et_off>;

}  // namespace hqshapes::detail

// Error bounds assume that these functions are right to one unit in the last place, and Boost's
// generic ones are not. Boost finds these overloads instead, which round correctly.
namespace boost::multiprecision::backends {

void eval_atan(hqshapes::detail::SoftwareQuad& result, const hqshapes::detail::SoftwareQuad& x);
void eval_exp(hqshapes::detail::SoftwareQuad& result, const hqshapes::detail::SoftwareQuad& x);
void eval_log(hqshapes::detail::SoftwareQuad& result, const hqshapes::detail::SoftwareQuad& x);
void eval_pow(hqshapes::detail::SoftwareQuad& result, const hqshapes::detail::SoftwareQuad& base,
              const hqshapes::detail::SoftwareQuad& exponent);

}  // namespace boost::multiprecision::backends

#elif LDBL_MANT_DIG == 113

namespace hqshapes::detail {
using Quad = long double;
}  // namespace hqshapes::detail

#else
#include <boost/multiprecision/float128.hpp>

namespace hqshapes::detail {
using Quad = boost::multiprecision::float128;
}  // namespace hqshapes::detail

#endif
