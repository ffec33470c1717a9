#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "api/binding.hpp"
#include "arguments.hpp"
#include "hqshapes/interpolant.hpp"
#include "interpolation/make_curve.hpp"
#include "interpolation/make_surface.hpp"
#include "interpolation/stored_form.hpp"
#include "unlocked.hpp"

namespace hqshapes::python {

/// An array in the shape of `points`, of function(i) for each place i.
template <class Function>
Array at_each(const Doubles& points, const Function& function) {
  const std::size_t size = points.size();
  Array results = new_array(size, {points.shape_ptr(), points.shape_ptr() + points.ndim()});
  double* values = results.data();
  detail::EnvironmentScope environment;
  // Giving up the lock costs more than a short array does.
  constexpr std::size_t long_array = 4096;
  std::optional<Unlocked> unlocked;
  if (size >= long_array) unlocked.emplace(environment);
  for (std::size_t first = 0; first < size; first += long_array) {
    if (first > 0) detail::InterruptionScope::poll();
    for (auto i = first; i < std::min(size, first + long_array); ++i) values[i] = function(i);
  }
  unlocked.reset();
  return results;
}

inline void define_interpolants(nanobind::module_& module) {
  using detail::interpolation::Curve;
  using detail::interpolation::Surface;
  module.attr("default_tolerance") = Interpolant::default_tolerance;
  module.attr("default_tolerance_over_masses") = MassInterpolant::default_tolerance;
  nanobind::class_<Curve>(module, "Curve")
      .def(nanobind::new_([](const detail::Binding& binding, const std::string& name,
                             const std::string& current, double tolerance) {
        detail::EnvironmentScope environment;
        const Unlocked unlocked(environment);
        return make_curve(binding.request(name, detail::current_named(current), tolerance),
                          binding.mass());
      }))
      .def(nanobind::new_(&detail::interpolation::stored_curve))
      .def("stored", [](const Curve& curve) { return stored_form(curve); })
      .def_ro("error", &Curve::error)
      .def("__call__", [](const Curve& curve, const Doubles& points) {
        return at_each(points, [&, e = points.data()](auto i) { return curve(e[i]); });
      });
  nanobind::class_<Surface>(module, "Surface")
      .def(
          nanobind::new_([](const detail::Binding& binding, const std::string& name,
                            const std::string& current, double tolerance, const std::string& high) {
            detail::EnvironmentScope environment;
            const Unlocked unlocked(environment);
            return make_surface(binding.request(name, detail::current_named(current), tolerance),
                                binding.mass().given(), high);
          }))
      .def(nanobind::new_(&detail::interpolation::stored_surface))
      .def("stored", [](const Surface& surface) { return stored_form(surface); })
      .def_prop_ro("error", [](const Surface& surface) { return surface.mosaic.error; })
      .def("__call__", [](const Surface& surface, const Doubles& points, const Doubles& masses) {
        if (points.size() != masses.size()) throw InputError("give a mass for each point");
        return at_each(points, [&, e = points.data(), m = masses.data()](auto i) {
          return surface(e[i], m[i]);
        });
      });
}

}  // namespace hqshapes::python
