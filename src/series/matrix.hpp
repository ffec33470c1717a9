#pragma once

#include "scalar/ball.hpp"

namespace hqshapes::detail::series {

/// A square matrix of balls, on Arb's arb_mat.
class Matrix {
 public:
  /// entry(row, column) returns a Ball.
  template <class Entry>
  Matrix(long size, const Entry& entry) {
    arb_mat_init(&entries_, size, size);
    for (long row = 0; row < size; ++row) {
      for (long column = 0; column < size; ++column)
        arb_set(arb_mat_entry(&entries_, row, column), entry(row, column).get());
    }
  }
  Matrix(const Matrix&) = delete;
  Matrix& operator=(const Matrix&) = delete;
  ~Matrix() { arb_mat_clear(&entries_); }

  /// False if the present precision cannot show that there is an inverse.
  [[nodiscard]] bool invert() {
    return arb_mat_inv(&entries_, &entries_, PrecisionScope::bits()) != 0;
  }

  /// The product of one row with the vector whose components are component(column).
  template <class Component>
  [[nodiscard]] Ball row_times(long row, const Component& component) const {
    Ball sum;
    for (long column = 0; column < arb_mat_ncols(&entries_); ++column) {
      arb_addmul(sum.get(), arb_mat_entry(&entries_, row, column), component(column).get(),
                 PrecisionScope::bits());
    }
    return sum;
  }

 private:
  arb_mat_struct entries_{};
};

}  // namespace hqshapes::detail::series
