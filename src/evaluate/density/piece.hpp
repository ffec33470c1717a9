#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

#include "hqshapes/current.hpp"
#include "numerics/memo.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail::density {

/// F at a level, with at least so many bits if the arithmetic allows.
using Tail = std::function<PerCurrent<Ball>(const Exact& level, long bits)>;

/// An upper bound on log₂|x|, within one bit. It is hugely negative for zero, and hugely positive
/// if x is not finite.
double size_in_bits(const Ball& x);

/// The levels origin + side · distance, for the distances from `near` to `far`. A parameter s runs
/// over them from −1 to 1, and is linear in some function of the distance.
class Stretch {
 public:
  enum class Variable { linear, root, logarithm };

  /// The three balls are exact. For the first two variables `near` is 0.
  Stretch(Ball origin, int side, Variable variable, Ball near, Ball far);

  [[nodiscard]] Ball level_at(const Ball& s) const;
  /// The same for enclosures, which round as any sum does.
  template <class S>
  [[nodiscard]] S enclosed_level_at(const S& s) const {
    return S(origin_) + side_ * distance_at(s);
  }
  /// |d level/ds|.
  [[nodiscard]] Ball measure_at(const Ball& s) const;
  /// The s of a level, or that of the nearer end if it lies outside.
  [[nodiscard]] Ball place_of(const Ball& level) const;
  /// The same for a level above all others.
  [[nodiscard]] Ball place_of_top() const { return side_; }
  /// The two halves of a logarithmic stretch.
  [[nodiscard]] std::pair<Stretch, Stretch> halves() const;

 private:
  template <class S>
  [[nodiscard]] S distance_at(const S& s) const {
    S t = S(middle_) + S(half_length_) * s;
    if (variable_ == Variable::linear) return t;
    return variable_ == Variable::root ? t * t : exp(t);
  }

  Ball origin_;
  int side_;
  Variable variable_;
  Ball near_;
  Ball far_;
  Ball middle_;       ///< of the variable
  Ball half_length_;  ///< likewise
};

/// One node of a quadrature rule for ∫ g F d level.
struct Node {
  Ball level;
  PerCurrent<Ball> weight;  ///< its radius covers the error of F
};

/// The cross section per unit of s on one stretch, as a polynomial ρ.
///
/// With s = cos θ, the function ρ sin θ is a sine series Σ bₖ sin kθ, which interpolates at
/// θ = jπ/n for 0 < j < n. So no node lies on an end, the nodes of one n serve the next, and the
/// rounding of F near an end, where it is largest, counts least. The error is uniform in θ.
class Piece {
 public:
  struct Attempt {
    std::shared_ptr<const Piece> piece;  ///< null if the series converges too slowly
    PerCurrent<double> size;             ///< log₂ ∫ |ρ| ds
  };

  /// The error is to be 2^−goal_bits of the size, or of `scale` if that is larger. F is asked for
  /// `spare_bits` fewer.
  static Attempt fit(const Stretch& stretch, const Tail& tail, long goal_bits,
                     const PerCurrent<double>& scale, long spare_bits);

  [[nodiscard]] const Stretch& stretch() const { return stretch_; }
  [[nodiscard]] const PerCurrent<Ball>& total() const { return total_; }
  [[nodiscard]] const PerCurrent<double>& size() const { return size_; }
  /// log₂ of a bound on |ρ|.
  [[nodiscard]] const PerCurrent<double>& bound() const { return bound_; }
  [[nodiscard]] int degree() const { return static_cast<int>(series_.size()) - 1; }

  /// ∫ ρ ds, for −1 ≤ from ≤ to ≤ 1.
  [[nodiscard]] PerCurrent<Ball> integral(const Ball& from, const Ball& to) const;
  /// The Gauss rule of an even order between those two, with ρ in its weights. Those for a few
  /// halvings of the piece are kept, as most kernels need no others.
  [[nodiscard]] std::shared_ptr<const std::vector<Node>> rule(const Ball& from, const Ball& to,
                                                              int order) const;

  Piece(Stretch stretch, std::vector<PerCurrent<BigFloat>> series, PerCurrent<Ball> error,
        const PerCurrent<double>& size);

 private:
  [[nodiscard]] PerCurrent<BigFloat> value_at(const BigFloat& s) const;
  [[nodiscard]] PerCurrent<BigFloat> primitive_at(const BigFloat& s) const;
  [[nodiscard]] std::vector<Node> make_rule(const Ball& from, const Ball& to, int order) const;

  Stretch stretch_;
  std::vector<PerCurrent<BigFloat>> series_;  ///< b₁, b₂, …
  PerCurrent<Ball> error_;                    ///< of ρ sin θ
  PerCurrent<double> size_;
  PerCurrent<double> bound_;
  PerCurrent<Ball> total_;
  Memo<std::tuple<double, double, int, long>, std::shared_ptr<const std::vector<Node>>> rules_;
};

}  // namespace hqshapes::detail::density
