#include "scalar/quad.hpp"
#include "distributions/contour_spectrum.hpp"

namespace hqshapes::detail {

std::unique_ptr<Spectrum> make_quad_spectrum(const ShapeDefinition& shape, const Mass& mass) {
  return make_contour_spectrum<Quad>(shape, mass);
}

}  // namespace hqshapes::detail
