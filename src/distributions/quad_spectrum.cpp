#include "distributions/contour_spectrum.hpp"
#include "scalar/quad.hpp"

namespace hqshapes::detail {

std::unique_ptr<Spectrum> make_quad_spectrum(const ShapeDefinition& shape, const Mass& mass) {
  return std::make_unique<ContourSpectrum<Quad>>(shape, mass);
}

}  // namespace hqshapes::detail
