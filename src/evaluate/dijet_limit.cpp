#include "evaluate/dijet_limit.hpp"

#include "physics/recording.hpp"
#include "physics/scale_bits.hpp"

namespace hqshapes::detail {
namespace {

/// The limit of value(e, log(e − e_min), effort). The rest falls as a power of the offset, so after
/// that has been squared, the change bounds it.
template <class Value>
PerCurrent<Ball> limit_at_minimum(const RealEmission& emission, long bits, const Value& value) {
  // Above this depth a mass or a small number of the shape could still make a plateau of the rest.
  const long clearance =
      scale_bits(emission.mass()) + 2 * emission.shape().definition().recording->longest_number();
  constexpr long most_squarings = 6;
  return escalate(bits, 0, [&](const Effort& effort) {
    const PrecisionScope scope(effort.goal_bits + 32);
    const auto at = [&](long halvings) -> PerCurrent<Ball> {
      const Exact offset(mpq_class(1, mpz_class(1) << static_cast<unsigned>(halvings)));
      return value(Abscissa::offset(offset), log(Ball(offset)), effort);
    };
    long halvings = std::max(clearance, effort.goal_bits + 8);
    PerCurrent<Ball> last = at(halvings);
    for (long squaring = 0; squaring < most_squarings; ++squaring) {
      const PerCurrent<Ball> next = at(halvings *= 2);
      const auto is_settled = [&](Current current) {
        const Ball change = next[current] - last[current];
        return change.contains_zero() || change.exponent() < next[current].exponent() - bits - 2;
      };
      if (std::ranges::all_of(both_currents, is_settled))
        return PerCurrent<Ball>{next.vector.widened(next.vector - last.vector),
                                next.axial.widened(next.axial - last.axial)};
      last = next;
    }
    throw ProofError("the cumulative distribution does not settle as e approaches e_min");
  });
}

PerCurrent<Ball> rate_at(const RealEmission& emission, const Abscissa& e, const Effort& effort) {
  return emission.integrate(e, effort, Radiation::all, {.above = true}).above;
}

}  // namespace

/// Lepenik and Mateu, eq. (4.19).
PerCurrent<Ball> dijet_limit_of_sigma(const RealEmission& emission, long bits) {
  return limit_at_minimum(
      emission, bits, [&](const Abscissa& e, const Ball& logarithm, const Effort& effort) {
        PerCurrent<Ball> value =
            emission.constants().coefficient(Quantity::r1, effort.goal_bits + 8);
        const auto& plus = emission.constants().coefficient(Quantity::plus, effort.goal_bits + 16);
        const PerCurrent<Ball> rate = rate_at(emission, e, effort);
        for (const Current current : both_currents)
          value[current] -= rate[current] + plus[current] * logarithm;
        return value;
      });
}

PerCurrent<Ball> dijet_limit_of_rate(const RealEmission& emission, long bits) {
  return limit_at_minimum(emission, bits,
                          [&](const Abscissa& e, const Ball& /*logarithm*/, const Effort& effort) {
                            return rate_at(emission, e, effort);
                          });
}

}  // namespace hqshapes::detail
