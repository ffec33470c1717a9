#pragma once

#include <memory>

#include "hqshapes/abscissa.hpp"
#include "hqshapes/current.hpp"
#include "hqshapes/estimate.hpp"
#include "hqshapes/fallback.hpp"
#include "hqshapes/mass.hpp"
#include "hqshapes/settings.hpp"
#include "hqshapes/shape.hpp"

namespace hqshapes {

namespace detail {
class Calculator;
}

/// A value with its error, for each current.
template <class Real>
using Result = PerCurrent<Estimate<Real>>;

/// The three derivations of A_e.
enum class DeltaRoute { main_result, diagrams, unitarity };

/// All of a distribution, its leading power, or the rest. See docs/matching.md.
enum class Part { whole, scet, power };

/// One event shape at one mass, at first order in α_s. See docs/definitions.md.
///
/// `Real` is double, Quad or Mpfr (scalars.hpp). In Mpfr the digits of the settings hold; in the
/// others the error says what does. Set-up is shared between calls, and between copies, and all
/// calls are safe from several threads. They throw InputError, UndefinedError or AccuracyError.
template <class Real>
class Distribution {
 public:
  Distribution(const Shape& shape, const Mass& mass, const Settings& settings = {});

  struct Point {
    Result<Real> differential;
    Result<Real> cumulative;
  };

  /// F and Σ¹ in one pass, for the price of either.
  [[nodiscard]] Point at(const Abscissa& e) const;
  [[nodiscard]] Result<Real> differential(const Abscissa& e) const;
  [[nodiscard]] Result<Real> cumulative(const Abscissa& e) const;
  /// R₁ − Σ¹, to its own digits. For a jet resolution it is the three-jet rate at y_cut = e.
  [[nodiscard]] Result<Real> jet_rate(const Abscissa& e) const;

  /// F − B_plus/(e − e_min), and its two parts.
  [[nodiscard]] Result<Real> differential_ns(const Abscissa& e) const;
  [[nodiscard]] Result<Real> differential_ns_hard(const Abscissa& e) const;
  [[nodiscard]] Result<Real> differential_ns_soft(const Abscissa& e) const;
  /// Σ¹ − A_e − B_plus log(e − e_min).
  [[nodiscard]] Result<Real> cumulative_ns(const Abscissa& e) const;

  /// The terms of F and Σ¹ that survive as m → 0 at fixed (e − e_min)/m², for thrust, the
  /// C-parameter and the jet masses; and the rest, to its own digits.
  [[nodiscard]] Result<Real> differential_scet(const Abscissa& e) const;
  [[nodiscard]] Result<Real> cumulative_scet(const Abscissa& e) const;
  [[nodiscard]] Result<Real> differential_power(const Abscissa& e) const;
  [[nodiscard]] Result<Real> cumulative_power(const Abscissa& e) const;

  /// The integral over low ≤ e < high, with the delta and plus terms if e_min lies there.
  [[nodiscard]] Result<Real> bin(const Abscissa& low, const Abscissa& high) const;
  [[nodiscard]] Result<Real> bin_of(Part part, const Abscissa& low, const Abscissa& high) const;

  /// ∫ g(x, e) dσ at first order, with the kernel g of the settings.
  [[nodiscard]] Result<Real> folded(const Exact& x, Part part = Part::whole) const;
  /// Its Born term, R₀ g(x, e_min).
  [[nodiscard]] Result<Real> folded_born(const Exact& x) const;

  /// ⟨(e − e_min)ⁿ⟩.
  [[nodiscard]] Result<Real> moment(int order) const;
  /// The first-order term of ⟨eⁿ⟩.
  [[nodiscard]] Result<Real> plain_moment(int order) const;

  [[nodiscard]] Estimate<Real> e_min() const;
  [[nodiscard]] Estimate<Real> e_max() const;
  [[nodiscard]] Result<Real> r0() const;
  [[nodiscard]] Result<Real> r1() const;
  /// B_plus/p, where p is the soft power.
  [[nodiscard]] Result<Real> plus() const;
  /// A_e. The other routes need 0 < m < 1/2.
  [[nodiscard]] Result<Real> delta(DeltaRoute route = DeltaRoute::main_result) const;
  /// The coefficient of δ′(e − e_min). It is 0 for the pole mass.
  [[nodiscard]] Result<Real> delta_prime() const;
  /// The last three, of one part of the distribution.
  [[nodiscard]] Result<Real> plus_of(Part part) const;
  [[nodiscard]] Result<Real> delta_of(Part part) const;
  [[nodiscard]] Result<Real> delta_prime_of(Part part) const;
  /// Of the energy correlation: the coefficients of δ(1 − e) and of (1/(1 − e))₊.
  [[nodiscard]] Result<Real> delta_max() const;
  [[nodiscard]] Result<Real> plus_max() const;

  /// f_e(z), the limit of (e − e_min)^(1/p)/y as y → 0.
  [[nodiscard]] Estimate<Real> soft_function(const Exact& z) const;
  /// I_e, in closed form for a built-in shape.
  [[nodiscard]] Estimate<Real> soft_integral() const;
  [[nodiscard]] Estimate<Real> soft_integral_by_quadrature() const;

 private:
  std::shared_ptr<const detail::Calculator> calculator_;
};

}  // namespace hqshapes
