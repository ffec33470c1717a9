#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <memory>
#include <vector>

namespace hqshapes::python {

/// An argument. An array of another type or layout is copied into this form.
using Doubles = nanobind::ndarray<const double, nanobind::c_contig, nanobind::device::cpu>;
/// A result.
using Array = nanobind::ndarray<nanobind::numpy, double>;

/// Of that many numbers, all zero.
inline Array new_array(std::size_t size, const std::vector<std::size_t>& shape) {
  auto numbers = std::make_unique<std::vector<double>>(size);
  const nanobind::capsule owner(numbers.get(), [](void* held) noexcept {
    std::default_delete<std::vector<double>>()(static_cast<std::vector<double>*>(held));
  });
  return {numbers.release()->data(), shape.size(), shape.data(), owner};
}

}  // namespace hqshapes::python
