#include "hqshapes/form_factors.hpp"

#include "api/conversion.hpp"
#include "engine/cross_checks.hpp"

namespace hqshapes {

template <class Real>
FormFactors<Real> form_factors(const Mass& mass, const Exact& scale, int digits) {
  const detail::Accuracy accuracy = detail::recipe_for<Real>({.digits = digits}).accuracy;
  const auto values = detail::form_factor_values(mass, scale, accuracy);
  const auto part = [&](std::size_t index) {
    return detail::to_estimate<Real>(values.at(index), accuracy);
  };
  return {part(0), part(1), part(2), part(3), part(4)};
}

template FormFactors<double> form_factors<double>(const Mass&, const Exact&, int);
template FormFactors<Quad> form_factors<Quad>(const Mass&, const Exact&, int);
template FormFactors<Mpfr> form_factors<Mpfr>(const Mass&, const Exact&, int);

}  // namespace hqshapes
