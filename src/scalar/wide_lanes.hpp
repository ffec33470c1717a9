#pragma once

#include <algorithm>
#include <array>
#include <concepts>

#include "scalar/lanes.hpp"

namespace hqshapes::detail {

/// Eight numbers that go through a formula together, each a sum of N doubles. They have the range
/// of a double less their own length, so callers keep an UnderflowWatch. To divide by a number that
/// has lost more than 53 bits in a difference, or take its root, may give NaN.
template <std::size_t N>
class WideLanes {
 public:
  /// By place, then by lane.
  using Terms = std::array<std::array<double, lane_count>, N>;

  // Half of all derivatives are zero, so a zero has no terms to fill, copy or multiply.
  WideLanes() noexcept {}  // NOLINT(modernize-use-equals-default): that would fill the terms
  WideLanes(const WideLanes& other) noexcept { *this = other; }
  WideLanes& operator=(const WideLanes& other) noexcept;
  ~WideLanes() = default;

  WideLanes(int integer) noexcept {
    if (integer != 0) *this = WideLanes(std::array<double, N>{static_cast<double>(integer)});
  }
  /// The sum of the terms, in every lane.
  explicit WideLanes(const std::array<double, N>& terms) noexcept;
  explicit WideLanes(const DoubleLanes& x) noexcept;
  explicit WideLanes(const Ball& x);
  template <std::size_t M>
  explicit WideLanes(const WideLanes<M>& other) : is_zero_(other.is_zero_) {
    for (std::size_t i = 0; i < N && !is_zero_; ++i) {
      terms_[i] = i < M ? other.terms_[i] : std::array<double, lane_count>{};
    }
  }

  using Operand = const WideLanes&;
  friend WideLanes operator-(Operand a) { return scaled(a, -1); }
  friend WideLanes operator+(Operand a, Operand b) { return sum(a, b); }
  friend WideLanes operator-(Operand a, Operand b) { return difference(a, b); }
  friend WideLanes operator*(Operand a, Operand b) { return product(a, b); }
  friend WideLanes operator/(Operand a, Operand b) { return quotient(a, b); }
  friend WideLanes operator*(std::same_as<int> auto n, Operand a) {
    return n == 2 || n == 4 ? scaled(a, n) : product(n, a);
  }
  friend WideLanes operator/(Operand a, std::same_as<int> auto n) {
    return n == 2 || n == 4 ? scaled(a, 1.0 / n) : quotient(a, n);
  }
  /// In every lane.
  friend bool operator==(Operand a, Operand b) { return leading(a - b) == 0; }

  friend WideLanes choose_by_sign(Operand x, Operand if_negative, Operand otherwise) {
    return chosen(leading(x), if_negative, otherwise);
  }
  friend WideLanes abs(Operand a) { return choose_by_sign(a, -a, a); }
  friend WideLanes ldexp(Operand a, int exponent) { return scaled(a, std::ldexp(1.0, exponent)); }
  friend WideLanes sqrt(Operand a) { return root(a); }
  /// Its error is absolute, as that of the logarithm of a rounded number.
  friend WideLanes log(Operand a) { return logarithm(a); }
  friend WideLanes exp(Operand a) { return exponential(a); }
  friend WideLanes pow(Operand base, Operand exponent) { return exp(exponent * log(base)); }

  friend DoubleLanes leading(Operand a) { return a.nearest(); }
  /// The terms of the sum over the lanes.
  friend std::array<double, N> total(Operand a) { return a.sum_of_lanes(); }

 private:
  template <std::size_t>
  friend class WideLanes;

  /// The result of `operation` in each lane, in the widest vectors that the processor has.
  template <class Operation, class... Operands>
  static WideLanes each_lane(Operation operation, const Operands&... operands);

  /// Exact, for a power of two.
  static WideLanes scaled(Operand a, double factor);
  static WideLanes sum(Operand a, Operand b);
  static WideLanes difference(Operand a, Operand b);
  static WideLanes product(Operand a, Operand b);
  static WideLanes quotient(Operand a, Operand b);
  static WideLanes root(Operand a);
  static WideLanes logarithm(Operand a);
  static WideLanes exponential(Operand a);
  static WideLanes chosen(const DoubleLanes& x, Operand if_negative, Operand otherwise);
  [[nodiscard]] DoubleLanes nearest() const;
  [[nodiscard]] std::array<double, N> sum_of_lanes() const;
  [[nodiscard]] const Terms& terms() const;

  alignas(64) Terms terms_;
  bool is_zero_ = true;
};

template <std::size_t N>
struct ScalarTraits<WideLanes<N>> {
  /// Each place loses a bit or two.
  static constexpr long bits() { return 51 * N - 2; }
  static WideLanes<N> from_ball(const Ball& x) { return WideLanes<N>(x); }
};

}  // namespace hqshapes::detail
