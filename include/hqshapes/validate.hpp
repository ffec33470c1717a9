#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "hqshapes/current.hpp"
#include "hqshapes/mass.hpp"
#include "hqshapes/settings.hpp"
#include "hqshapes/shape.hpp"

namespace hqshapes {

namespace detail::validation {
class Examiner;
}

/// F and Σ¹; their non-singular parts; their leading power, and the rest.
enum class DistributionKind {
  differential,
  cumulative,
  differential_ns,
  cumulative_ns,
  differential_scet,
  cumulative_scet,
  differential_power,
  cumulative_power
};

/// Your function beside the true value, at one point.
template <class Real>
struct Comparison {
  Real e{};
  Real value{};
  Real reference{};
  /// The leading digits that are right to one unit in the last; 0 if the value is not finite. At
  /// most 15 in double, 33 in Quad, and the digits of the settings in Mpfr.
  int digits = 0;
};

/// A stretch of e on which every point that was tried has too few digits.
template <class Real>
struct FailedRange {
  Real from{};
  Real to{};
  Comparison<Real> worst;
};

/// Checks your own code for one distribution. See docs/validate.md.
///
/// `Real` is double, Quad or Mpfr (scalars.hpp). The true value is taken at exactly the number
/// that your function gets, and with more digits than the type has. Your function is called on
/// the calling thread only, and what it throws is passed on. Calls throw InputError,
/// UndefinedError or AccuracyError.
template <class Real>
class Validator {
 public:
  using Function = std::function<Real(const Real& e)>;

  Validator(const Shape& shape, const Mass& mass, Current current, DistributionKind kind,
            const Settings& settings = {});

  [[nodiscard]] Comparison<Real> compare(const Function& function, const Real& e) const;

  /// Searches from ≤ e ≤ to for the point with the fewest digits, in a few hundred calls. It looks
  /// closest at the two ends, at e_min and at every kink, and may miss a narrow fault elsewhere.
  [[nodiscard]] Comparison<Real> worst(const Function& function, const Real& from,
                                       const Real& to) const;

  /// Where the same search finds fewer than `digits` right, in the order of e. If your function
  /// throws, this throws an Error that names the point, with your exception nested in it.
  [[nodiscard]] std::vector<FailedRange<Real>> failures(const Function& function, const Real& from,
                                                        const Real& to, int digits) const;

 private:
  std::shared_ptr<const detail::validation::Examiner> examiner_;
};

}  // namespace hqshapes
