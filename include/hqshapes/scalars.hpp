#pragma once

#include <boost/multiprecision/float128.hpp>
#include <boost/multiprecision/mpfr.hpp>

namespace hqshapes {

/// Quadruple precision: 113 bits.
using Quad = boost::multiprecision::float128;

/// MPFR numbers with a precision chosen at run time.
using Mpfr = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<0>,
                                           boost::multiprecision::et_off>;

}  // namespace hqshapes
