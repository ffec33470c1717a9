#pragma once

#include "evaluate/density/density.hpp"
#include "evaluate/density/kernel.hpp"

namespace hqshapes::detail::density {

/// A kernel at one x, and where the levels lie in its variable e. The two functions give their
/// numbers for the present precision.
struct Folding {
  const Formula& formula;
  std::function<Exact()> x;
  Mass mass;
  std::function<Ball()> minimum;  ///< the e of level 0

  [[nodiscard]] Kernel kernel() const { return {formula, x(), mass}; }
};

/// The whole cross section below the first joint of a Density, and that above it if there is a pole
/// at the top. They hold the delta functions and plus distributions at the ends.
struct EndContents {
  PerCurrent<Ball> lower;
  PerCurrent<Ball> upper;
};

/// g at one e. Throws InputError if it has no value there.
Ball kernel_value(const Kernel& kernel, const Ball& e);

/// ∂g/∂e at e_min, to about `bits` of the size of g. Throws UndefinedError if there is none.
Ball kernel_slope(const Folding& folding, long bits);

/// Throws InputError if the kernel is not finite at an open end, or does not near its value there.
/// Returns the precision that it takes to see it do so, to `goal_bits`.
long check_ends(const Folding& folding, Top top, long goal_bits);

/// ∫ g dσ. The kernel is enclosed, so that none of its jumps and peaks is missed. Throws InputError
/// if it is not finite somewhere. `precision` is from check_ends.
PerCurrent<Ball> fold(const Density& density, const EndContents& contents, const Folding& folding,
                      long precision);

}  // namespace hqshapes::detail::density
