#include "hqshapes/cross_section.hpp"

#include "api/conversion.hpp"
#include "engine/physical_calculator.hpp"

namespace hqshapes {

template <class Real>
CrossSection<Real>::CrossSection(const Shape& shape, const Process& process, Unit unit,
                                 const Settings& settings)
    : calculator_(std::make_shared<const detail::PhysicalCalculator>(
          shape, process, unit, detail::recipe_for<Real>(settings))) {}

template <class Real>
Result<Real> CrossSection<Real>::born_factors() const {
  return detail::to_result<Real>(calculator_->born_factors(), calculator_->recipe().accuracy);
}

template <class Real>
Estimate<Real> CrossSection<Real>::total() const {
  return detail::to_estimate<Real>(calculator_->total(), calculator_->recipe().accuracy);
}

template <class Real>
Estimate<Real> CrossSection<Real>::differential(const Abscissa& e) const {
  return detail::to_estimate<Real>(calculator_->at(e, detail::Quantity::differential),
                                   calculator_->recipe().accuracy);
}

template <class Real>
Estimate<Real> CrossSection<Real>::cumulative(const Abscissa& e) const {
  return detail::to_estimate<Real>(calculator_->at(e, detail::Quantity::cumulative),
                                   calculator_->recipe().accuracy);
}

template <class Real>
Estimate<Real> CrossSection<Real>::bin(const Abscissa& low, const Abscissa& high) const {
  return detail::to_estimate<Real>(calculator_->bin(low, high), calculator_->recipe().accuracy);
}

template class CrossSection<double>;
template class CrossSection<Quad>;
template class CrossSection<Mpfr>;

}  // namespace hqshapes
