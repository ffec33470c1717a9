#pragma once

#include <cmath>
#include <concepts>
#include <type_traits>
#include <utility>

namespace hqshapes::detail {

/// A value with its partial derivatives in two coordinates, x and w (forward differentiation).
template <class T>
struct Dual {
  T value{};
  T dx{};
  T dw{};

  Dual() = default;
  Dual(T constant) : value(std::move(constant)) {}
  template <class Number>
  requires std::is_arithmetic_v<Number> Dual(Number constant) : value(constant) {}
  Dual(T value, T dx, T dw) : value(std::move(value)), dx(std::move(dx)), dw(std::move(dw)) {}

  /// f(*this), given f and f′ at this value.
  [[nodiscard]] Dual chain(T f, const T& slope) const {
    return {std::move(f), slope * dx, slope * dw};
  }

  Dual& operator+=(const Dual& other) { return *this = *this + other; }
  Dual& operator-=(const Dual& other) { return *this = *this - other; }
  Dual& operator*=(const Dual& other) { return *this = *this * other; }
  Dual& operator/=(const Dual& other) { return *this = *this / other; }

  friend Dual operator-(const Dual& a) { return {-a.value, -a.dx, -a.dw}; }
  friend Dual operator+(const Dual& a, const Dual& b) {
    return {a.value + b.value, a.dx + b.dx, a.dw + b.dw};
  }
  friend Dual operator-(const Dual& a, const Dual& b) {
    return {a.value - b.value, a.dx - b.dx, a.dw - b.dw};
  }
  friend Dual operator*(const Dual& a, const Dual& b) {
    return {a.value * b.value, a.dx * b.value + a.value * b.dx, a.dw * b.value + a.value * b.dw};
  }
  friend Dual operator/(const Dual& a, const Dual& b) {
    const T inverse = 1 / b.value;
    const T ratio = a.value * inverse;
    return {ratio, (a.dx - ratio * b.dx) * inverse, (a.dw - ratio * b.dw) * inverse};
  }

  friend bool operator==(const Dual& a, const Dual& b) { return a.value == b.value; }
  friend bool operator<(const Dual& a, const Dual& b) { return a.value < b.value; }
  friend bool operator>(const Dual& a, const Dual& b) { return a.value > b.value; }
  friend bool operator<=(const Dual& a, const Dual& b) { return a.value <= b.value; }
  friend bool operator>=(const Dual& a, const Dual& b) { return a.value >= b.value; }
};

/// A constant needs less work than a full Dual.
template <class C, class T>
concept ConstantOf = std::same_as<C, T> || std::same_as<C, int>;

template <class T, ConstantOf<T> C>
Dual<T> operator+(const C& c, const Dual<T>& a) {
  return {c + a.value, a.dx, a.dw};
}
template <class T, ConstantOf<T> C>
Dual<T> operator+(const Dual<T>& a, const C& c) {
  return c + a;
}
template <class T, ConstantOf<T> C>
Dual<T> operator-(const C& c, const Dual<T>& a) {
  return {c - a.value, -a.dx, -a.dw};
}
template <class T, ConstantOf<T> C>
Dual<T> operator-(const Dual<T>& a, const C& c) {
  return {a.value - c, a.dx, a.dw};
}
template <class T, ConstantOf<T> C>
Dual<T> operator*(const C& c, const Dual<T>& a) {
  return {c * a.value, c * a.dx, c * a.dw};
}
template <class T, ConstantOf<T> C>
Dual<T> operator*(const Dual<T>& a, const C& c) {
  return c * a;
}
template <class T, ConstantOf<T> C>
Dual<T> operator/(const Dual<T>& a, const C& c) {
  return {a.value / c, a.dx / c, a.dw / c};
}
template <class T, ConstantOf<T> C>
Dual<T> operator/(const C& c, const Dual<T>& a) {
  const T ratio = c / a.value;
  return a.chain(ratio, -ratio / a.value);
}

template <class T>
Dual<T> square(const Dual<T>& a) {
  return a.chain(a.value * a.value, 2 * a.value);
}

template <class T>
bool is_zero(const T& x) {
  return x == 0;
}

/// The root of an exact zero counts as constant: the transverse momentum of the particle on the
/// thrust axis is such a root.
template <class T>
Dual<T> sqrt(const Dual<T>& a) {
  using std::sqrt;
  if (is_zero(a.value)) return {};
  const T root = sqrt(a.value);
  return a.chain(root, 1 / (2 * root));
}

/// For a positive exponent if the base is zero, where a slope that would be infinite counts as 0.
template <class T, ConstantOf<T> C>
Dual<T> pow(const Dual<T>& base, const C& exponent) {
  using std::pow;
  if (is_zero(base.value)) return is_zero(exponent - 1) ? base : Dual<T>(is_zero(exponent) ? 1 : 0);
  const T power = pow(base.value, T(exponent));
  return base.chain(power, exponent * (power / base.value));
}

template <class T>
Dual<T> pow(const Dual<T>& base, const std::type_identity_t<Dual<T>>& exponent) {
  if (is_zero(exponent.dx) && is_zero(exponent.dw)) return pow(base, exponent.value);
  return exp(exponent * log(base));
}

template <class T>
Dual<T> log(const Dual<T>& a) {
  using std::log;
  return a.chain(log(a.value), 1 / a.value);
}

template <class T>
Dual<T> exp(const Dual<T>& a) {
  using std::exp;
  const T power = exp(a.value);
  return a.chain(power, power);
}

template <class T>
Dual<T> sin(const Dual<T>& a) {
  using std::cos, std::sin;
  return a.chain(sin(a.value), cos(a.value));
}

template <class T>
Dual<T> cos(const Dual<T>& a) {
  using std::cos, std::sin;
  return a.chain(cos(a.value), -sin(a.value));
}

template <class T>
Dual<T> atan2(const Dual<T>& y, const Dual<T>& x) {
  using std::atan2;
  const T norm = x.value * x.value + y.value * y.value;
  return {atan2(y.value, x.value), (x.value * y.dx - y.value * x.dx) / norm,
          (x.value * y.dw - y.value * x.dw) / norm};
}

template <class T>
Dual<T> abs(const Dual<T>& a) {
  return a.value < 0 ? -a : a;
}

template <class T>
Dual<T> max(const Dual<T>& a, const Dual<T>& b) {
  return a < b ? b : a;
}

template <class T>
Dual<T> min(const Dual<T>& a, const Dual<T>& b) {
  return b < a ? b : a;
}

}  // namespace hqshapes::detail
