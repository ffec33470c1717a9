#pragma once

#include <cstdint>
#include <vector>

#include "hqshapes/distribution.hpp"

namespace hqshapes {

struct Binning {
  Shape shape;                  ///< built in, and not a soft version
  std::vector<Abscissa> edges;  ///< rising
};

struct MonteCarloSettings {
  std::uint64_t events = 1'000'000;
  std::uint64_t seed = 1;
  int threads = 1;  ///< the result does not depend on it
  Angular angular = Angular::total;
  EventAxis axis = EventAxis::thrust;
  // These are as in Settings.
  Boson boson = Boson::photon_or_z;
  Yukawa yukawa = Yukawa::msbar;
  const char* yukawa_scale = nullptr;
  const char* weight = nullptr;
  const char* cut = nullptr;
};

/// The contents of all bins of all shapes from one sample of events, in double, for m < 1/2.
/// They estimate Distribution::bin, and the errors are one standard deviation. A bin that holds
/// e_min comes from unitarity: it is R₁ less all that lies above it. With a weight, that is the R₁
/// of all events times w₀, and the rest is sampled too. Throws InputError.
std::vector<std::vector<Result<double>>> monte_carlo(const std::vector<Binning>& binnings,
                                                     const Mass& mass,
                                                     const MonteCarloSettings& settings = {});

}  // namespace hqshapes
