// Prony's method (1795): a sum of n geometric sequences obeys a linear recurrence of order n, whose
// characteristic roots are their ratios qᵖ. A power with logarithms up to logᵏ is a root of
// multiplicity k + 1. Further terms and rounding split such a root into a cluster, but move the
// mean of the cluster only in first order.

#include "series/powers.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>

#include "numerics/interruption.hpp"
#include "scalar/decimal.hpp"
#include "scalar/scalar.hpp"
#include "series/matrix.hpp"

namespace hqshapes::detail::series {
namespace {

/// Enough to fix a power whose denominator has 30 digits.
constexpr long root_bits = 384;

struct Root {
  Ball real;
  Ball imaginary;
  std::complex<double> rough;
};

/// Of zⁿ + Σ lower[j] zʲ.
std::vector<Root> roots_of(const std::vector<Ball>& lower) {
  constexpr long most_iterations = 100;
  const long degree = std::ssize(lower);
  std::vector<Root> roots(lower.size());
  acb_ptr coefficients = _acb_vec_init(2 * degree + 1);
  acb_ptr found = coefficients + degree + 1;
  for (long j = 0; j < degree; ++j) arb_get_mid_arb(acb_realref(coefficients + j), lower[j].get());
  acb_one(coefficients + degree);
  _acb_poly_find_roots(found, coefficients, nullptr, degree + 1, most_iterations, root_bits);
  for (long j = 0; j < degree; ++j) {
    arb_get_mid_arb(roots[j].real.get(), acb_realref(found + j));
    arb_get_mid_arb(roots[j].imaginary.get(), acb_imagref(found + j));
    roots[j].rough = {from_ball<double>(roots[j].real), from_ball<double>(roots[j].imaginary)};
  }
  _acb_vec_clear(coefficients, 2 * degree + 1);
  return roots;
}

/// Of the recurrence of that order which the first 2 · order values obey. Empty if there is none.
std::vector<Root> characteristic_roots(std::span<const Ball> values, long order) {
  Matrix hankel(order, [&](long row, long column) { return values[row + column]; });
  if (!hankel.invert()) return {};
  std::vector<Ball> lower;
  for (long j = 0; j < order; ++j)
    lower.push_back(-hankel.row_times(j, [&](long i) { return values[order + i]; }));
  std::vector<Root> roots = roots_of(lower);
  const auto is_finite = [](const Root& root) { return std::isfinite(std::abs(root.rough)); };
  return std::ranges::all_of(roots, is_finite) ? roots : std::vector<Root>();
}

/// The fraction of the least denominator d in a ball. Some fraction with that denominator lies in a
/// ball of radius r with a chance of about r d², so it counts only if r d³ is small.
std::optional<Exact> clear_fraction(const Ball& value) {
  constexpr int least_odds = 1000;
  const Ball radius(value.radius());
  if (!isfinite(value) || !(1 - least_odds * radius).is_positive()) return std::nullopt;
  const mpq_class width = exact_midpoint(radius).rational();
  mpq_class low = exact_midpoint(value).rational() - width;
  mpq_class high = low + 2 * width;
  // The continued fraction that both ends share gives (p t + p_before)/(q t + q_before).
  mpz_class p = 1;
  mpz_class q = 0;
  mpz_class p_before = 0;
  mpz_class q_before = 1;
  while (true) {
    mpz_class whole;
    mpz_cdiv_q(whole.get_mpz_t(), low.get_num_mpz_t(), low.get_den_mpz_t());
    const bool is_last = whole <= high;
    if (!is_last) --whole;
    p_before = std::exchange(p, mpz_class(whole * p + p_before));
    q_before = std::exchange(q, mpz_class(whole * q + q_before));
    if (least_odds * width * q * q * q > 1) return std::nullopt;
    if (is_last) return Exact(mpq_class(p, q));
    high = 1 / (std::exchange(low, mpq_class(1 / (high - whole))) - whole);
  }
}

/// The power of the smallest cluster about `seed` whose mean is the same in two sets of roots. The
/// roots are in the given unit.
std::optional<Exact> cluster_power(std::array<std::vector<Root>, 2> sets, std::complex<double> seed,
                                   const Ball& unit) {
  constexpr double widest_cluster = 0.05;
  // The second set is from values that start one step later. That shrinks the pull of a term whose
  // power is higher by δ only by the factor q^δ, so the change is less than the error.
  constexpr int error_over_change = 100;
  const auto distance = [&](const Root& root) { return std::abs(root.rough - seed); };
  for (std::vector<Root>& roots : sets) std::ranges::sort(roots, {}, distance);
  Ball sum;
  Ball change;
  Ball imaginary_sum;
  for (std::size_t i = 0; i < sets[0].size(); ++i) {
    if (distance(sets[0][i]) > widest_cluster * std::abs(seed)) break;
    sum += sets[0][i].real;
    change += sets[1][i].real - sets[0][i].real;
    imaginary_sum += sets[0][i].imaginary;
    const Ball error =
        error_over_change * (abs(change) + abs(imaginary_sum) + ldexp(abs(sum), 16 - root_bits));
    const Ball ratio = unit * sum.widened(error) / (i + 1);
    if (auto power = clear_fraction(log(ratio) / log(Ball(point_ratio())))) return power;
  }
  return std::nullopt;
}

}  // namespace

Basis prony_terms(std::span<const Ball> remainder) {
  // In this unit the roots that matter are near 1, where the search for them starts.
  const Ball unit = abs(remainder[1].centre() / remainder[0].centre()).centre();
  if (!unit.is_positive()) return {};
  std::vector<Ball> values;
  for (const Ball& value : remainder)
    values.push_back((value.centre() / pow(unit, values.size())).centre());
  Basis found;
  const long most_order = std::min((std::ssize(values) - 1) / 2, most_terms_at_once);
  for (long order = 1; order <= most_order && found.empty(); ++order) {
    InterruptionScope::poll();
    const std::array sets{characteristic_roots(values, order),
                          characteristic_roots(std::span(values).subspan(1), order)};
    if (sets[0].empty() || sets[1].empty()) break;
    for (const Root& root : sets[0]) {
      if (const auto power = cluster_power(sets, root.rough, unit)) ++found[*power];
    }
  }
  return found;
}

double apparent_power(std::span<const Ball> remainder) {
  const Ball ratio = abs(remainder[1].centre() / remainder[0].centre());
  if (!ratio.is_positive()) return std::numeric_limits<double>::quiet_NaN();
  return from_ball<double>(log(ratio) / log(Ball(point_ratio())));
}

std::optional<Exact> guessed_power(std::span<const Ball> remainder, const Basis& basis,
                                   const Exact& above) {
  // Many series have one pattern of logarithms at even powers, and another at odd ones.
  constexpr int period = 2;
  // Logarithms shift the apparent power, and more so near a zero of their sum.
  constexpr double widest_miss = 1.5;
  const double apparent = apparent_power(remainder.last(2));
  for (const auto& [power, count] : basis) {
    const Exact next(mpq_class(power.rational() + period));
    const bool is_missing = !basis.contains(next) || basis.at(next) < count;
    if (next > above && is_missing && std::abs(next.rational().get_d() - apparent) < widest_miss)
      return next;
  }
  return std::nullopt;
}

}  // namespace hqshapes::detail::series
