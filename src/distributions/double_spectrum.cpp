#include "distributions/contour_spectrum.hpp"

namespace hqshapes::detail {

std::unique_ptr<Spectrum> make_double_spectrum(const ShapeDefinition& shape, const Mass& mass) {
  return std::make_unique<ContourSpectrum<double>>(shape, mass);
}

}  // namespace hqshapes::detail
