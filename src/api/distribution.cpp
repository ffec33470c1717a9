#include "hqshapes/distribution.hpp"

#include "api/conversion.hpp"
#include "engine/cross_checks.hpp"

namespace hqshapes {

using detail::Quantity;
using detail::to_estimate;
using detail::to_result;

template <class Real>
Distribution<Real>::Distribution(const Shape& shape, const Mass& mass, const Settings& settings)
    : calculator_(std::make_shared<const detail::Calculator>(shape, mass,
                                                             detail::recipe_for<Real>(settings))) {}

template <class Real>
typename Distribution<Real>::Point Distribution<Real>::at(const Abscissa& e) const {
  const auto values = calculator_->at(e, std::array{Quantity::differential, Quantity::cumulative});
  // Asked for alone, F throws the error that says why it diverges.
  if (!isfinite(values[0].vector)) return {differential(e), cumulative(e)};
  return {to_result<Real>(values[0], calculator_->accuracy()),
          to_result<Real>(values[1], calculator_->accuracy())};
}

template <class Real>
Result<Real> Distribution<Real>::differential(const Abscissa& e) const {
  return to_result<Real>(calculator_->at(e, Quantity::differential), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::cumulative(const Abscissa& e) const {
  return to_result<Real>(calculator_->at(e, Quantity::cumulative), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::differential_ns(const Abscissa& e) const {
  return to_result<Real>(calculator_->at(e, Quantity::differential_ns), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::differential_ns_hard(const Abscissa& e) const {
  return to_result<Real>(calculator_->at(e, Quantity::differential_ns_hard),
                         calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::differential_ns_soft(const Abscissa& e) const {
  return to_result<Real>(calculator_->at(e, Quantity::differential_ns_soft),
                         calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::cumulative_ns(const Abscissa& e) const {
  return to_result<Real>(calculator_->at(e, Quantity::cumulative_ns), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::bin(const Abscissa& low, const Abscissa& high) const {
  return to_result<Real>(calculator_->bin(low, high), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::moment(int order) const {
  return to_result<Real>(calculator_->moment(Quantity::moment, order), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::plain_moment(int order) const {
  return to_result<Real>(calculator_->moment(Quantity::plain_moment, order),
                         calculator_->accuracy());
}

template <class Real>
Estimate<Real> Distribution<Real>::e_min() const {
  return to_estimate<Real>(calculator_->constant(Quantity::e_min).vector, calculator_->accuracy());
}

template <class Real>
Estimate<Real> Distribution<Real>::e_max() const {
  return to_estimate<Real>(calculator_->constant(Quantity::e_max).vector, calculator_->accuracy());
}

template <class Real>
Estimate<Real> Distribution<Real>::soft_integral() const {
  return to_estimate<Real>(calculator_->constant(Quantity::soft_integral).vector,
                           calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::r0() const {
  return to_result<Real>(calculator_->constant(Quantity::r0), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::r1() const {
  return to_result<Real>(calculator_->constant(Quantity::r1), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::plus() const {
  return to_result<Real>(calculator_->constant(Quantity::plus), calculator_->accuracy());
}

template <class Real>
Result<Real> Distribution<Real>::delta(DeltaRoute route) const {
  return to_result<Real>(detail::delta_by(route, *calculator_), calculator_->accuracy());
}

template <class Real>
Estimate<Real> Distribution<Real>::soft_function(const Exact& z) const {
  return to_estimate<Real>(detail::soft_function_at(z, *calculator_), calculator_->accuracy());
}

template <class Real>
Estimate<Real> Distribution<Real>::soft_integral_by_quadrature() const {
  return to_estimate<Real>(detail::soft_integral_by_quadrature(*calculator_),
                           calculator_->accuracy());
}

template class Distribution<double>;
template class Distribution<Quad>;
template class Distribution<Mpfr>;

}  // namespace hqshapes
