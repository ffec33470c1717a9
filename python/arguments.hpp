#pragma once

#include <pybind11/numpy.h>

namespace hqshapes::python {

using Array = pybind11::array_t<double, pybind11::array::c_style | pybind11::array::forcecast>;

}  // namespace hqshapes::python
