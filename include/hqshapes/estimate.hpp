#pragma once

namespace hqshapes {

/// A value and an estimate of its absolute error, rounding included.
template <class Real>
struct Estimate {
  Real value{};
  Real error{};
};

}  // namespace hqshapes
