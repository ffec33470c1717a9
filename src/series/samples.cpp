#include "series/samples.hpp"

#include "scalar/rational.hpp"

namespace hqshapes::detail::series {

long size_of(const Basis& basis) {
  long size = 0;
  for (const auto& [power, count] : basis) size += count;
  return size;
}

Ball basis_function(const Exact& power, int logs, const Ball& x) {
  return logs == 0 ? pow(x, Ball(power)) : pow(x, Ball(power)) * pow(log(x), logs);
}

Ball sum_at(std::span<const Term> terms, const Ball& x) {
  Ball sum;
  for (const Term& term : terms) sum += term.coefficient * basis_function(term.power, term.logs, x);
  return sum;
}

Exact point_ratio() {
  return Exact(mpq_class(3, 4));
}

Exact Samples::point(long index) const {
  mpq_class x = power_of_ten(-decades);
  for (long i = 0; i < index; ++i) x *= point_ratio().rational();
  return Exact(x);
}

std::vector<Ball> remainder_of(std::vector<Ball> values, const Basis& basis) {
  for (const auto& [power, count] : basis) {
    const Ball ratio = pow(Ball(point_ratio()), Ball(power));
    for (int k = 0; k < count && !values.empty(); ++k) {
      for (std::size_t i = 0; i + 1 < values.size(); ++i)
        values[i] = values[i + 1] - ratio * values[i];
      values.pop_back();
    }
  }
  return values;
}

}  // namespace hqshapes::detail::series
