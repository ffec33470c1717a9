#include "hqshapes/distribution.hpp"

#include "api/call.hpp"
#include "evaluate/cross_checks.hpp"

namespace hqshapes {

using detail::Call;
using detail::Quantity;

namespace {

Quantity of_part(Part part, const std::array<Quantity, 3>& quantities) {
  return quantities.at(static_cast<std::size_t>(part));
}

}  // namespace

template <class Real>
Distribution<Real>::Distribution(const Shape& shape, const Mass& mass, const Settings& settings) {
  const detail::EnvironmentScope environment;
  calculator_ =
      std::make_shared<const detail::Calculator>(shape, mass, detail::recipe_for<Real>(settings));
}

template <class Real>
typename Distribution<Real>::Point Distribution<Real>::at(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  const auto values = calculator_->at(e, std::array{Quantity::differential, Quantity::cumulative});
  // Asked for alone, F throws the error that says why it diverges.
  if (!isfinite(values[0].vector)) static_cast<void>(calculator_->at(e, Quantity::differential));
  return {call.result(values[0]), call.result(values[1])};
}

template <class Real>
Result<Real> Distribution<Real>::differential(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::differential));
}

template <class Real>
Result<Real> Distribution<Real>::cumulative(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::cumulative));
}

template <class Real>
Result<Real> Distribution<Real>::jet_rate(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::jet_rate));
}

template <class Real>
Result<Real> Distribution<Real>::differential_ns(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::differential_ns));
}

template <class Real>
Result<Real> Distribution<Real>::differential_ns_hard(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::differential_ns_hard));
}

template <class Real>
Result<Real> Distribution<Real>::differential_ns_soft(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::differential_ns_soft));
}

template <class Real>
Result<Real> Distribution<Real>::cumulative_ns(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::cumulative_ns));
}

template <class Real>
Result<Real> Distribution<Real>::differential_scet(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::differential_scet));
}

template <class Real>
Result<Real> Distribution<Real>::cumulative_scet(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::cumulative_scet));
}

template <class Real>
Result<Real> Distribution<Real>::differential_power(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::differential_power));
}

template <class Real>
Result<Real> Distribution<Real>::cumulative_power(const Abscissa& e) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(e, Quantity::cumulative_power));
}

template <class Real>
Result<Real> Distribution<Real>::bin(const Abscissa& low, const Abscissa& high) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->bin(low, high));
}

template <class Real>
Result<Real> Distribution<Real>::moment(int order) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->moment(Quantity::moment, order));
}

template <class Real>
Result<Real> Distribution<Real>::plain_moment(int order) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->moment(Quantity::plain_moment, order));
}

template <class Real>
Estimate<Real> Distribution<Real>::e_min() const {
  const Call<Real> call(calculator_->accuracy());
  return call.estimate(calculator_->constant(Quantity::e_min).vector);
}

template <class Real>
Estimate<Real> Distribution<Real>::e_max() const {
  const Call<Real> call(calculator_->accuracy());
  return call.estimate(calculator_->constant(Quantity::e_max).vector);
}

template <class Real>
Estimate<Real> Distribution<Real>::soft_integral() const {
  const Call<Real> call(calculator_->accuracy());
  return call.estimate(calculator_->constant(Quantity::soft_integral).vector);
}

template <class Real>
Result<Real> Distribution<Real>::r0() const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(Quantity::r0));
}

template <class Real>
Result<Real> Distribution<Real>::r1() const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(Quantity::r1));
}

template <class Real>
Result<Real> Distribution<Real>::plus() const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(Quantity::plus));
}

template <class Real>
Result<Real> Distribution<Real>::delta(DeltaRoute route) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(detail::delta_by(route, *calculator_));
}

template <class Real>
Result<Real> Distribution<Real>::delta_prime() const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(Quantity::delta_prime));
}

template <class Real>
Result<Real> Distribution<Real>::delta_max() const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(Quantity::delta_max));
}

template <class Real>
Result<Real> Distribution<Real>::plus_max() const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(Quantity::plus_max));
}

template <class Real>
Estimate<Real> Distribution<Real>::soft_function(const Exact& z) const {
  const Call<Real> call(calculator_->accuracy());
  return call.estimate(detail::soft_function_at(z, *calculator_));
}

template <class Real>
Estimate<Real> Distribution<Real>::soft_integral_by_quadrature() const {
  const Call<Real> call(calculator_->accuracy());
  return call.estimate(detail::soft_integral_by_quadrature(*calculator_));
}

template <class Real>
Result<Real> Distribution<Real>::bin_of(Part part, const Abscissa& low,
                                        const Abscissa& high) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->bin(low, high, static_cast<detail::Powers>(part)));
}

template <class Real>
Result<Real> Distribution<Real>::folded(const Exact& x, Part part) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(
      Abscissa::at(x),
      of_part(part, {Quantity::folded, Quantity::folded_scet, Quantity::folded_power})));
}

template <class Real>
Result<Real> Distribution<Real>::folded_born(const Exact& x) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->at(Abscissa::at(x), Quantity::folded_born));
}

template <class Real>
Result<Real> Distribution<Real>::plus_of(Part part) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(
      of_part(part, {Quantity::plus, Quantity::plus_scet, Quantity::plus_power})));
}

template <class Real>
Result<Real> Distribution<Real>::delta_of(Part part) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(
      of_part(part, {Quantity::delta, Quantity::delta_scet, Quantity::delta_power})));
}

template <class Real>
Result<Real> Distribution<Real>::delta_prime_of(Part part) const {
  const Call<Real> call(calculator_->accuracy());
  return call.result(calculator_->constant(of_part(
      part, {Quantity::delta_prime, Quantity::delta_prime_scet, Quantity::delta_prime_power})));
}

template class Distribution<double>;
template class Distribution<Quad>;
template class Distribution<Mpfr>;

}  // namespace hqshapes
