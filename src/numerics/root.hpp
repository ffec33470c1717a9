#pragma once

#include <utility>

#include "hqshapes/errors.hpp"
#include "hqshapes/estimate.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// A function's value at one point.
template <class T>
struct Probe {
  T at;
  T value;
};

namespace root_steps {

template <class T>
bool same_side(const Probe<T>& a, const Probe<T>& b) {
  return (a.value > 0) == (b.value > 0);
}

/// Shrinks a bracket whose root may be exponentially close to `near`, by a search for the exponent
/// of that distance. The cost is the logarithm of the exponent.
template <class T, class Function>
void close_in(const Function& f, Probe<T>& near, Probe<T>& far) {
  const T anchor = near.at;
  const T width = far.at - near.at;
  const auto is_past_root = [&](long halvings) {
    const T at = anchor + ldexp(width, -static_cast<int>(halvings));
    const Probe<T> probe{at, at == anchor ? near.value : f(at)};
    const bool past = same_side(probe, near);
    (past ? near : far) = probe;
    return past;
  };
  constexpr long deepest = 1L << 20;
  long short_of = 0;
  long past = 2;
  while (past < deepest && !is_past_root(past)) short_of = std::exchange(past, 2 * past);
  while (past - short_of > 1) {
    const long middle = (past + short_of) / 2;
    (is_past_root(middle) ? past : short_of) = middle;
  }
}

/// A secant step if it stays well inside the bracket and the steps are shrinking, else half the
/// bracket; and never so short that it would change nothing.
template <class T>
T guarded(T step, const T& width, const T& older_step, const T& resolution) {
  const T fraction = step / width;
  if (!(fraction >= 0 && 4 * fraction < 3 && 2 * abs(step) < older_step)) step = width / 2;
  if (abs(step) < resolution) step = width > 0 ? resolution : T(-resolution);
  return step;
}

}  // namespace root_steps

/// The root of f between two probes of opposite sign, to full relative precision or until
/// |f| ≤ `noise`. Secant steps, guarded by bisection (Dekker). Throws AccuracyError on failure.
template <class T, class Function>
Estimate<T> find_root(const Function& f, Probe<T> best, Probe<T> other, const T& noise = T(0)) {
  if (best.value == 0 || other.value == 0) return {best.value == 0 ? best.at : other.at, T(0)};
  if (root_steps::same_side(best, other)) throw AccuracyError("a root is not bracketed");
  if (abs(other.value) < abs(best.value)) std::swap(best, other);
  if (32 * abs(best.value) < abs(other.value)) root_steps::close_in(f, best, other);

  Probe<T> previous = other;
  T older_step = 4 * abs(other.at - best.at);
  T last_step = older_step;
  for (long iteration = 0; iteration < 4 * precision_bits<T>(); ++iteration) {
    if (!isfinite(best.value) || !isfinite(other.value)) break;
    if (abs(other.value) < abs(best.value)) {
      previous = best;
      std::swap(best, other);
    }
    const T width = other.at - best.at;
    const T resolution = epsilon<T>() * abs(best.at);
    T step = (previous.at - best.at) * (best.value / (best.value - previous.value));
    if (best.value == 0) return {best.at, resolution};
    if (abs(width) <= 2 * resolution) return {best.at, abs(width)};
    if (abs(best.value) <= noise) return {best.at, abs(step) < abs(width) ? abs(step) : abs(width)};

    step = root_steps::guarded(step, width, older_step, resolution);
    older_step = std::exchange(last_step, abs(step));
    previous = best;
    best.at += step;
    best.value = f(best.at);
    if (root_steps::same_side(best, other)) other = previous;
  }
  throw AccuracyError("a root did not converge");
}

}  // namespace hqshapes::detail
