#include "hqshapes/validate.hpp"

#include <exception>

#include "api/conversion.hpp"
#include "hqshapes/errors.hpp"
#include "scalar/decimal.hpp"
#include "validation/examiner.hpp"

namespace hqshapes {
namespace {

template <class Real>
detail::Recipe examining_recipe(const Settings& settings) {
  int digits = settings.digits;
  if constexpr (!std::same_as<Real, Mpfr>) digits = std::numeric_limits<Real>::digits10;
  return detail::recipe_from(settings, detail::Accuracy::of_digits(digits));
}

/// Exact.
template <class Real>
detail::Ball examined_ball(const Real& number) {
  using std::isfinite;
  if (!isfinite(number)) return detail::Ball::unknown();
  if constexpr (std::same_as<Real, Mpfr>) {
    detail::Ball ball;
    arf_set_mpfr(arb_midref(ball.get()), number.backend().data());
    return ball;
  } else {
    return detail::to_ball(number).centre();
  }
}

/// In Mpfr with a few more digits than are counted, which the user's arithmetic inherits.
template <class Real>
Real examined_number(const detail::Ball& ball, const detail::validation::Examiner& examiner,
                     const detail::EnvironmentScope& environment) {
  if constexpr (std::same_as<Real, Mpfr>) {
    const detail::PrecisionScope scope(examiner.bits() / 2);
    const detail::Ball rounded(ball.midpoint());
    return detail::to_mpfr(arb_midref(rounded.get()), detail::PrecisionScope::bits(), environment);
  } else {
    return detail::from_ball<Real>(ball);
  }
}

/// A search in the library's environment, with the function in the caller's.
template <class Real>
class FunctionSearch {
 public:
  explicit FunctionSearch(const detail::validation::Examiner& examiner) : examiner_(examiner) {}

  detail::validation::Examination run(const std::function<Real(const Real&)>& function,
                                      const Real& from, const Real& to, int digits) {
    const auto candidate = [&](const detail::Ball& near) -> detail::validation::Call {
      const Real e = number(near);
      return {examined_ball(e), examined_ball(environment_.as_caller([&] { return function(e); }))};
    };
    return examiner_.search(candidate, examined_ball(from), examined_ball(to), digits);
  }

  [[nodiscard]] Real number(const detail::Ball& ball) const {
    return examined_number<Real>(ball, examiner_, environment_);
  }

  [[nodiscard]] Comparison<Real> comparison(const detail::validation::Trial& trial) const {
    return {number(trial.call.e), number(trial.call.value), number(trial.reference),
            static_cast<int>(trial.digits)};
  }

 private:
  const detail::validation::Examiner& examiner_;
  detail::EnvironmentScope environment_;
};

}  // namespace

template <class Real>
Validator<Real>::Validator(const Shape& shape, const Mass& mass, Current current,
                           DistributionKind kind, const Settings& settings) {
  const detail::EnvironmentScope environment;
  using enum detail::Quantity;
  constexpr std::array quantities{differential,       cumulative,        differential_ns,
                                  cumulative_ns,      differential_scet, cumulative_scet,
                                  differential_power, cumulative_power};
  examiner_ = std::make_shared<const detail::validation::Examiner>(
      shape, mass, examining_recipe<Real>(settings), quantities.at(static_cast<std::size_t>(kind)),
      current);
}

template <class Real>
Comparison<Real> Validator<Real>::compare(const Function& function, const Real& e) const {
  if (!function) throw InputError("there is no function to check");
  const Real value = function(e);
  const detail::EnvironmentScope environment;
  const detail::WholeCopies whole_copies;
  const auto trial = examiner_->examine({examined_ball(e), examined_ball(value)});
  return {e, value, examined_number<Real>(trial.reference, *examiner_, environment),
          static_cast<int>(trial.digits)};
}

template <class Real>
Comparison<Real> Validator<Real>::worst(const Function& function, const Real& from,
                                        const Real& to) const {
  if (!function) throw InputError("there is no function to check");
  FunctionSearch<Real> search(*examiner_);
  return search.comparison(search.run(function, from, to, 0).worst);
}

template <class Real>
std::vector<FailedRange<Real>> Validator<Real>::failures(const Function& function, const Real& from,
                                                         const Real& to, int digits) const {
  if (!function) throw InputError("there is no function to check");
  if (digits < 1) throw InputError("at least one digit must be required");
  const Function naming_the_point = [&](const Real& e) {
    try {
      return function(e);
    } catch (const std::exception& error) {
      const detail::EnvironmentScope environment;
      std::throw_with_nested(Error("the function threw at e = " +
                                   detail::scientific(examined_ball(e), examiner_->digits() + 2) +
                                   ": " + error.what()));
    }
  };
  FunctionSearch<Real> search(*examiner_);
  std::vector<FailedRange<Real>> ranges;
  for (const auto& [first, last, worst] : search.run(naming_the_point, from, to, digits).failures)
    ranges.push_back({search.number(first), search.number(last), search.comparison(worst)});
  return ranges;
}

template class Validator<double>;
template class Validator<Quad>;
template class Validator<Mpfr>;

}  // namespace hqshapes
