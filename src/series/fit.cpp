#include "series/fit.hpp"

#include "hqshapes/errors.hpp"
#include "numerics/interruption.hpp"
#include "series/matrix.hpp"

namespace hqshapes::detail::series {
namespace {

/// Take a missing term whose power is higher by δ than that of a fitted one. Its share in the
/// fitted coefficient goes as x^δ, so one step changes it by the part 1 − q^δ ≈ δ/3.5. As δ → 0 the
/// term turns into one more logarithm, for which that part is 1/(3.5 |log x|). This is the inverse
/// of the worst case, with a margin of 18 for several logarithms.
Ball error_over_change(const Samples& samples) {
  return 64 * abs(log(Ball(samples.point(0))));
}

/// Turns the coefficients of (x/start)ᵖ logᵏ(x/start) into those of xᵖ logᵏx.
void shift_to_unit_scale(std::span<Term> terms, const Ball& start) {
  const Ball shift = -log(start);
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    Ball binomial_term = 1;
    for (auto higher = term + 1; higher != terms.end() && higher->logs > 0; ++higher) {
      binomial_term *= shift * higher->logs / (higher->logs - term->logs);
      term->coefficient += binomial_term * higher->coefficient;
    }
    term->coefficient *= pow(start, -Ball(term->power));
  }
}

}  // namespace

std::vector<Term> fit(const Samples& samples, const Basis& basis) {
  std::vector<Term> terms;
  for (const auto& [power, count] : basis) {
    for (int logs = 0; logs < count; ++logs) terms.push_back({power, logs, {}});
  }
  // In units of its first point, every run of points has the same matrix.
  const Ball ratio(point_ratio());
  std::vector<Ball> ratios;
  ratios.reserve(terms.size());
  for (const Term& term : terms) ratios.push_back(pow(ratio, Ball(term.power)));
  const Ball log_ratio = log(ratio);
  Matrix matrix(std::ssize(terms), [&](long row, long column) {
    return pow(ratios[column], row) * pow(row * log_ratio, terms[column].logs);
  });
  InterruptionScope::poll();
  if (!matrix.invert()) throw AccuracyError("two powers of the series are too close to each other");

  const auto fit_from = [&](long first) {
    std::vector<Term> fitted = terms;
    for (long j = 0; j < std::ssize(terms); ++j)
      fitted[j].coefficient =
          matrix.row_times(j, [&](long i) { return samples.values[first + i]; });
    shift_to_unit_scale(fitted, Ball(samples.point(first)));
    return fitted;
  };
  terms = fit_from(0);
  std::vector<Ball> changes(terms.size());
  for (long first = 1; first < spare_values; ++first) {
    const std::vector<Term> later = fit_from(first);
    for (std::size_t j = 0; j < terms.size(); ++j)
      changes[j] =
          max(changes[j], abs(later[j].coefficient.centre() - terms[j].coefficient.centre()));
  }
  for (std::size_t j = 0; j < terms.size(); ++j)
    terms[j].coefficient = terms[j].coefficient.widened(error_over_change(samples) * changes[j]);
  return terms;
}

Ball missing_coefficient(const Samples& samples, const Basis& basis, const Exact& power) {
  const int logs = basis.contains(power) ? basis.at(power) : 0;
  std::vector<Ball> unit_term;
  for (long i = 0; i < size_of(basis) + spare_values; ++i)
    unit_term.push_back(basis_function(power, logs, Ball(samples.point(i))));
  const std::vector<Ball> trace = remainder_of(std::move(unit_term), basis);
  const std::vector<Ball> remainder = remainder_of(samples.values, basis);
  Ball bound;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    const Ball share = remainder[i] / trace[i];
    bound = bound.widened(share.widened(error_over_change(samples) * share.centre()));
  }
  return Ball(bound.radius());
}

}  // namespace hqshapes::detail::series
