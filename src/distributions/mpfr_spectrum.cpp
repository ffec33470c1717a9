#include "distributions/contour_spectrum.hpp"

namespace hqshapes::detail {

std::unique_ptr<Spectrum> make_mpfr_spectrum(const ShapeDefinition& shape, const Mass& mass,
                                             long bits) {
  const PrecisionScope scope(bits);
  return std::make_unique<ContourSpectrum<BigFloat>>(shape, mass);
}

}  // namespace hqshapes::detail
