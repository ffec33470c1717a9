#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <span>

#include "scalar/lane_format.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

using kernels::lane_count;

/// Whether Lanes may be used: the processor has vectors with a fused multiply-add, and the
/// environment variable HQSHAPES_LANES is not "off".
bool lanes_are_available();

/// An array of numbers on which each operation acts at once, at the precision of the
/// PrecisionScope. This is a handle to rows in the store of a LaneScope, which sets their number
/// and must outlive it. The error of a sum is relative to its operands.
///
/// In the range of a double, callers must watch the flag for underflow. And to divide by a number
/// that has lost more than 53 bits in a difference, or to take its root, may then give NaN.
class Lanes {
 public:
  using Row = kernels::Row;

  Lanes() = default;

  /// `stride` is as for kernels::Source.
  Lanes(Row* rows, LaneFormat format, int stride) : rows_(rows), format_(format), stride_(stride) {}

  /// Exactly this double in every lane.
  Lanes(double x) : rows_(LaneScope::current().store.take(1)) { rows_->fill(x); }

  /// With its rows to be filled. If `is_uniform`, one group stands for all.
  static Lanes blank(LaneFormat format, bool is_uniform = false) {
    const LaneScope& scope = LaneScope::current();
    return {scope.store.take(format.rows() * (is_uniform ? 1 : scope.groups)), format,
            is_uniform ? 0 : format.rows()};
  }

  /// The scalar f(i) in lane i, counted through all the groups.
  template <class Function>
  static Lanes generate(const Function& f) {
    Lanes number = blank(LaneFormat::present());
    for (std::size_t i = 0; i < size(); ++i) number.write(i, f(i));
    number.can_be_cut_ = true;
    return number;
  }

  /// A scalar in every lane.
  template <class T>
  static Lanes broadcast(const T& x) {
    Lanes number = blank(LaneFormat::present(), true);
    number.write(0, x);
    for (Row& row : std::span(number.rows_, number.format_.rows())) row.fill(row[0]);
    number.trim();
    return number;
  }

  /// One scalar in the first half of each group, and another in the second.
  template <class T>
  static Lanes broadcast(const T& first, const T& second) {
    constexpr std::size_t half = lane_count / 2;
    Lanes number = blank(LaneFormat::present(), true);
    number.write(0, first);
    number.write(half, second);
    for (Row& row : std::span(number.rows_, number.format_.rows())) {
      for (std::size_t lane = 0; lane < lane_count; ++lane) row[lane] = row[lane & half];
    }
    return number;
  }

  /// The number of lanes in the present scope.
  static std::size_t size() { return lane_count * LaneScope::current().groups; }

  [[nodiscard]] LaneFormat format() const { return format_; }
  [[nodiscard]] bool is_uniform() const { return stride_ == 0; }
  [[nodiscard]] kernels::Source source() const { return {rows_, format_.count, stride_}; }
  [[nodiscard]] kernels::Target target() const {
    return {rows_, format_.count, is_uniform() ? 1 : LaneScope::current().groups};
  }

  /// The same numbers, from one of the groups on.
  [[nodiscard]] Lanes from_group(int first) const {
    Lanes rest = *this;
    rest.rows_ += std::ptrdiff_t{first} * stride_;
    return rest;
  }

  /// One lane, as a scalar.
  template <class T>
  [[nodiscard]] T at(std::size_t lane) const;

  /// Fit to be an operand of a kernel for that format. Digits keep their number.
  [[nodiscard]] Lanes as_operand(LaneFormat format) const {
    if (format.has_digits ? format_.has_digits : format_ == format) return *this;
    return converted(format);
  }

  /// Overwrites the rows of this handle, in its format.
  void assign(const Lanes& other) const;

  using Operand = const Lanes&;
  friend Lanes operator+(Operand a, Operand b) { return binary(&kernels::OnDigits::sum, a, b); }
  friend Lanes operator-(Operand a, Operand b) {
    return binary(&kernels::OnDigits::difference, a, b);
  }
  friend Lanes operator*(Operand a, Operand b) { return binary(&kernels::OnDigits::product, a, b); }
  friend Lanes operator/(Operand a, Operand b) {
    return binary(&kernels::OnDigits::quotient, a, b);
  }

  /// The kernel for one of those four.
  using Operation = kernels::Binary kernels::OnDigits::*;
  static kernels::Binary kernel(Operation operation, LaneFormat format) {
    const kernels::Table& table = LaneScope::current().kernels;
    return format.has_digits ? table.digits.*operation : table.terms[format.count - 1].*operation;
  }

  /// Times 2^exponent, for whole exponents in doubles.
  friend Lanes ldexp(Operand a, Operand exponent);
  friend Lanes abs(Operand a);
  friend Lanes sqrt(Operand a);

  /// In each lane, `if_negative` or `otherwise`, by the sign of the double x.
  friend Lanes choose_by_sign(Operand x, Operand if_negative, Operand otherwise);

  /// A number is about fraction · 2^exponent. Both are doubles, and the fraction has the sign of
  /// the number whatever its size.
  struct Parts;
  [[nodiscard]] Parts parts() const;

  /// The doubles nearest to these numbers times 2^exponent.
  [[nodiscard]] Lanes doubles(long exponent = 0) const;

  /// The least of all lanes, which are doubles. It is NaN if one of them is not finite.
  [[nodiscard]] double least() const;

  /// The sum of the groups, as one that stands for all.
  [[nodiscard]] Lanes sum_of_groups() const;

  /// The sum over the lanes of the first group, in each of them.
  [[nodiscard]] Lanes sum_of_lanes() const;

 private:
  static Lanes binary(Operation operation, Operand a, Operand b);
  [[nodiscard]] Lanes converted(LaneFormat format) const;

  [[nodiscard]] std::size_t stored_lanes() const { return is_uniform() ? lane_count : size(); }
  [[nodiscard]] double& entry(std::size_t lane, int row = 0) const {
    return rows_[lane / lane_count * stride_ + row][lane % lane_count];
  }

  template <class T>
  void write(std::size_t lane, T x) const;
  /// For a number that is finite and not zero.
  void write_digits(std::size_t lane, const BigFloat& x) const;

  /// For a uniform number that was written: drops the zeros at its end, which speeds up products.
  void trim();

  Row* rows_ = nullptr;
  LaneFormat format_;
  int stride_ = 0;
  bool can_be_cut_ = false;  ///< nothing has cancelled, so the first terms stand for the number
};

struct Lanes::Parts {
  Lanes fraction;
  Lanes exponent;
};

/// Its error is absolute, as that of the logarithm of a rounded number.
Lanes log(const Lanes& a);
Lanes log1p(const Lanes& a);
Lanes exp(const Lanes& a);

/// Runs arithmetic on plain doubles, whatever the present precision and range.
template <class Function>
auto in_doubles(const Function& compute) {
  const LaneScope& outer = LaneScope::current();
  const LaneScope scope(outer.store, LaneRange::of_double, outer.groups);
  const PrecisionScope precision(LaneFormat().bits());
  return compute();
}

template <class T>
void Lanes::write(std::size_t lane, T x) const {
  constexpr double spoilt = std::numeric_limits<double>::quiet_NaN();
  const int count = format_.count;
  const long exponent = x == 0 ? 0 : exponent_of(x);
  if (!format_.has_digits) {
    // Further out the last terms would be flushed to zero with no sign of an underflow.
    const bool fits = std::abs(exponent) < std::numeric_limits<double>::max_exponent - 64 * count;
    for (int i = 0; i < count; ++i) {
      entry(lane, i) = fits ? static_cast<double>(x) : spoilt;
      if (fits && i + 1 < count) x = x - T(entry(lane, i));
    }
    return;
  }
  if (x != 0 && isfinite(x)) return write_digits(lane, to_ball(x).midpoint());
  entry(lane) = x == 0 ? kernels::zero_exponent : kernels::nan_exponent;
  for (int i = 1; i <= count; ++i) entry(lane, i) = x == 0 ? 0 : spoilt;
}

template <class T>
T Lanes::at(std::size_t lane) const {
  if (!format_.has_digits) {
    T sum(entry(lane));
    for (int i = 1; i < format_.count; ++i) sum += T(entry(lane, i));
    return sum;
  }
  T sum{};
  const int useful = LaneFormat::for_bits(precision_bits<T>(), LaneRange::unbounded).count;
  for (int i = std::min(format_.count, useful); i > 0; --i)
    sum = ldexp(sum, -kernels::digit_bits) + T(entry(lane, i));
  if (sum == 0 || !isfinite(sum)) return sum;
  return ldexp(sum, static_cast<int>(entry(lane)) * kernels::digit_bits);
}

}  // namespace hqshapes::detail
