#include "hqshapes/cross_section.hpp"

#include "api/call.hpp"
#include "evaluate/physical_calculator.hpp"

namespace hqshapes {

using detail::Call;

template <class Real>
CrossSection<Real>::CrossSection(const Shape& shape, const Process& process, Unit unit,
                                 const Settings& settings) {
  const detail::EnvironmentScope environment;
  calculator_ = std::make_shared<const detail::PhysicalCalculator>(
      shape, process, unit, detail::recipe_for<Real>(settings));
}

template <class Real>
Result<Real> CrossSection<Real>::born_factors() const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.result(calculator_->born_factors());
}

template <class Real>
Estimate<Real> CrossSection<Real>::total() const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->total());
}

template <class Real>
Estimate<Real> CrossSection<Real>::differential(const Abscissa& e) const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->at(e, detail::Quantity::differential));
}

template <class Real>
Estimate<Real> CrossSection<Real>::cumulative(const Abscissa& e) const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->at(e, detail::Quantity::cumulative));
}

template <class Real>
Estimate<Real> CrossSection<Real>::jet_rate(const Abscissa& e) const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->at(e, detail::Quantity::jet_rate));
}

template <class Real>
Estimate<Real> CrossSection<Real>::folded(const Exact& x) const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->at(Abscissa::at(x), detail::Quantity::folded));
}

template <class Real>
Estimate<Real> CrossSection<Real>::bin(const Abscissa& low, const Abscissa& high) const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->bin(low, high));
}

template <class Real>
Estimate<Real> CrossSection<Real>::in_angle(const Exact& cosine,
                                            const std::optional<Abscissa>& cut) const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->in_angle(cosine, cut));
}

template <class Real>
Estimate<Real> CrossSection<Real>::asymmetry(const std::optional<Abscissa>& cut) const {
  const Call<Real> call(calculator_->recipe().accuracy);
  return call.estimate(calculator_->asymmetry(cut));
}

template class CrossSection<double>;
template class CrossSection<Quad>;
template class CrossSection<Mpfr>;

}  // namespace hqshapes
