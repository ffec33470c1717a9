#pragma once

#include <pybind11/numpy.h>

#include "hqshapes/current.hpp"

namespace hqshapes::python {

using Array = pybind11::array_t<double, pybind11::array::c_style | pybind11::array::forcecast>;

inline Current current_of(bool is_axial) {
  return is_axial ? Current::axial : Current::vector;
}

}  // namespace hqshapes::python
