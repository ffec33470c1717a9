#include "hqshapes/interpolant.hpp"

#include "api/call.hpp"
#include "interpolation/make_curve.hpp"
#include "interpolation/make_surface.hpp"

namespace hqshapes {
namespace {

detail::interpolation::InterpolantRequest request_for(std::string_view quantity, const Shape& shape,
                                                      Current current, const Settings& settings,
                                                      double tolerance) {
  return {shape,
          detail::recipe_for<double>(settings),
          detail::quantity_named(quantity),
          current,
          tolerance,
          false,
          settings.x_range == nullptr ? "" : settings.x_range};
}

}  // namespace

Interpolant::Interpolant(std::string_view quantity, const Shape& shape, const Mass& mass,
                         Current current, const Settings& settings, double tolerance) {
  const detail::EnvironmentScope environment;
  curve_ = std::make_shared<const detail::interpolation::Curve>(detail::interpolation::make_curve(
      request_for(quantity, shape, current, settings, tolerance), mass));
}

double Interpolant::operator()(double e) const noexcept {
  return (*curve_)(e);
}

double Interpolant::measured_error() const noexcept {
  return curve_->error;
}

MassInterpolant::MassInterpolant(std::string_view quantity, const Shape& shape,
                                 const Exact& low_mass, const Exact& high_mass, Current current,
                                 const Settings& settings, double tolerance) {
  const detail::EnvironmentScope environment;
  surface_ =
      std::make_shared<const detail::interpolation::Surface>(detail::interpolation::make_surface(
          request_for(quantity, shape, current, settings, tolerance), low_mass, high_mass));
}

double MassInterpolant::operator()(double e, double mass) const noexcept {
  return (*surface_)(e, mass);
}

double MassInterpolant::measured_error() const noexcept {
  return surface_->mosaic.error;
}

}  // namespace hqshapes
