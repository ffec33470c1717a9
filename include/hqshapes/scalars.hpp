#pragma once

#include <boost/multiprecision/mpfr.hpp>

#include "hqshapes/detail/quad.hpp"

namespace hqshapes {

/// 113 bits. On Linux it is IEEE binary128: Boost's float128 on x86-64, and long double on ARM64.
/// On macOS it is one of Boost's cpp_bin_float, with a wider range.
using Quad = detail::Quad;

/// MPFR numbers with a precision chosen at run time.
using Mpfr = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<0>,
                                           boost::multiprecision::et_off>;

}  // namespace hqshapes
