#include "hqshapes/form_factors.hpp"

#include "api/call.hpp"
#include "evaluate/cross_checks.hpp"

namespace hqshapes {

template <class Real>
FormFactors<Real> form_factors(const Mass& mass, const Exact& scale, const Settings& settings) {
  if (settings.angular != Angular::total || settings.mass_scheme != MassScheme::pole ||
      settings.mass_scale != nullptr)
    throw InputError("form factors have no angular parts, and are on shell, at the pole mass");
  const detail::Accuracy accuracy = [&] {
    const detail::EnvironmentScope environment;
    return detail::recipe_for<Real>(settings).accuracy;
  }();
  const detail::Call<Real> call(accuracy);
  const auto values = detail::form_factor_values(mass, scale, accuracy);
  const auto part = [&](std::size_t index) { return call.estimate(values.at(index)); };
  return {part(0), part(1), part(2), part(3), part(4)};
}

template <class Real>
FormFactors<Real> form_factors(const Mass& mass, const Exact& scale, int digits) {
  return form_factors<Real>(mass, scale, Settings{.digits = digits});
}

template FormFactors<double> form_factors<double>(const Mass&, const Exact&, const Settings&);
template FormFactors<Quad> form_factors<Quad>(const Mass&, const Exact&, const Settings&);
template FormFactors<Mpfr> form_factors<Mpfr>(const Mass&, const Exact&, const Settings&);
template FormFactors<double> form_factors<double>(const Mass&, const Exact&, int);
template FormFactors<Quad> form_factors<Quad>(const Mass&, const Exact&, int);
template FormFactors<Mpfr> form_factors<Mpfr>(const Mass&, const Exact&, int);

}  // namespace hqshapes
