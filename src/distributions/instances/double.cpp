#include "distributions/contour_spectrum.hpp"

namespace hqshapes::detail {

template std::unique_ptr<Spectrum> make_contour_spectrum<double>(const ShapeDefinition&,
                                                                 const Mass&);

}  // namespace hqshapes::detail
