#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "scalar/kernels/step.hpp"

// The arithmetic of Lanes. Highway compiles it for each kind of vector, and picks the widest at run
// time. Numbers come in two forms:
// - Terms: a sum of one to four doubles. It is the fastest form up to 200 bits.
// - Digits: Σ dᵢ radix^(e − i), with whole |dᵢ| ≲ radix/2 and d₀ ≠ 0. The first row holds e, so the
//   range has no bound, and a product costs only four operations for each pair of digits.
namespace hqshapes::detail::kernels {

inline constexpr std::size_t lane_count = 8;

/// One double of each lane. The rows of eight numbers follow each other, and make a group.
struct alignas(64) Row : std::array<double, lane_count> {};

inline constexpr int most_terms = 4;

/// A column of products must stay below 2⁵³, which ties these two together.
inline constexpr int digit_bits = 46;
inline constexpr int most_digits = 127;
/// Between these counts, the kernels are about twice as fast if both operands have that count too.
inline constexpr int least_unrolled_digits = 6;
inline constexpr int most_unrolled_digits = 9;
inline constexpr double radix = 1L << digit_bits;

/// The e of zero and of NaN. A sum drops the first, and keeps the second.
inline constexpr double zero_exponent = -1e9;
inline constexpr double nan_exponent = 1e15;

/// Beyond the rows of its result, a kernel on digits may write to this many.
inline constexpr int working_rows = 3;

/// A program in double runs on at most this many groups at once.
inline constexpr int most_groups = 6;

/// One group in digits.
struct Digits {
  const Row* rows;
  int count;
};

/// A run of groups, each of `count` terms or digits.
struct Source {
  const Row* rows;
  int count;
  int stride;  ///< in rows, from one group to the next; 0 if one group stands for all

  [[nodiscard]] const Row* group(int index) const { return rows + std::ptrdiff_t{index} * stride; }
};

/// The place for a result, whose groups follow each other without a gap.
struct Target {
  Row* rows;
  int count;
  int groups;
};

using Unary = void (*)(const Target&, const Source&);
using Binary = void (*)(const Target&, const Source&, const Source&);

struct OnDigits {
  Binary sum;
  Binary difference;
  Binary product;
  Binary quotient;
};

/// For one number of terms.
struct OnTerms : OnDigits {
  Unary root;
  /// From any number of terms, which may not fall off as they should.
  Unary from_terms;
  /// NaN outside the range of a double.
  Unary from_digits;
  /// Times doubles that are powers of two, or their negatives.
  Binary scaled;
};

/// The functions give NaN where their argument or their result is not a normal number.
struct OnDoubles {
  Unary magnitude;
  Unary log;
  Unary exp;
  Unary power_of_two;  ///< of whole numbers
  /// Register i holds the rows from i · groups on.
  void (*run)(std::span<const FusedStep> steps, Row* registers, int groups);
  /// Σ cₖ Tₖ(x), for the Chebyshev polynomials Tₖ.
  void (*chebyshev)(const Target&, const Source& x, std::span<const double> coefficients);
  /// Σ w₀ f, Σ |w₀ f|, Σ w₁ f and Σ w₂ f, over all lanes.
  std::array<double, 4> (*weighted_sums)(const Row* f, const std::array<const Row*, 3>& w,
                                         int groups);
  /// The least of all lanes; NaN if one is not finite.
  double (*least)(const Source&, int groups);
};

struct Table {
  std::array<OnTerms, most_terms> terms;  ///< at the number of terms less one
  OnDigits digits;
  Unary to_digits;  ///< from any number of terms
  OnDoubles doubles;
};

/// Null if the processor's vectors have no fused multiply-add.
const Table* for_this_processor();

}  // namespace hqshapes::detail::kernels
