// No include guard: kernels.cpp reads this once for each kind of vector.

// Plain doubles: their functions, and the loop that runs a program on them.
namespace hqshapes::detail::kernels::HWY_NAMESPACE::doubles {

/// Well inside the normal range, so that no product of a scaling can leave it unnoticed.
inline constexpr double most_octaves = 1000;

HWY_INLINE Pack where_normal(const Pack& x, const Pack& value) {
  return if_less(0x1p-1000, x, if_less(x, 0x1p1000, value, not_a_number), not_a_number);
}

HWY_INLINE Pack two_to_the(const Pack& whole) {
  return if_less(magnitude(whole), most_octaves, power_of_two(whole), not_a_number);
}

HWY_INLINE Pack log(const Pack& x) {
  return where_normal(x, Pack::each([](Vector a) { return hn::Log(Pack::Tag(), a); }, x));
}

HWY_INLINE Pack log1p(const Pack& x) {
  return where_normal(1 + x, Pack::each([](Vector a) { return hn::Log1p(Pack::Tag(), a); }, x));
}

HWY_INLINE Pack exp(const Pack& x) {
  const Pack value = Pack::each([](Vector a) { return hn::Exp(Pack::Tag(), a); }, x);
  return if_less(magnitude(x), most_octaves * std::numbers::ln2, value, not_a_number);
}

/// With x = 2ᵏ f and f within a factor √2 of 1, the whole part of p k comes off exactly. So the
/// error is about p/2 units in the last place, however small x is.
HWY_INLINE Pack pow(const Pack& x, const Pack& p) {
  const Pack k = binary_exponent(x * std::numbers::sqrt2);
  const Pack whole = rounded_product(p, k);
  const Pack rest = fused(p, log(x * two_to_the(-k)), fused(p, k, -whole) * std::numbers::ln2);
  return where_normal(x, exp(rest) * two_to_the(whole));
}

template <Pack (*Function)(const Pack&)>
HWY_FLATTEN HWY_NOINLINE void apply(const Target& result, const Source& x) {
  for (int i = 0; i < result.groups; ++i) Function(*x.group(i)).store(result.rows[i]);
}

HWY_FLATTEN HWY_NOINLINE void raise(const Target& result, const Row* x, double exponent) {
  for (int i = 0; i < result.groups; ++i) pow(x[i], exponent).store(result.rows[i]);
}

HWY_FLATTEN HWY_NOINLINE void run_rare(const FusedStep& step, const Target& result, const Row* a) {
  using Kind = FusedStep::Kind;
  switch (step.kind) {
    case Kind::log: return apply<log>(result, {a, 1, 1});
    case Kind::log1p: return apply<log1p>(result, {a, 1, 1});
    case Kind::exp: return apply<exp>(result, {a, 1, 1});
    default: return raise(result, a, step.alpha);
  }
}

/// Each step takes all the groups, so that the processor has independent work while it waits for a
/// result.
template <int Groups>
void run(std::span<const FusedStep> steps, Row* registers) {
  using Kind = FusedStep::Kind;
  const auto rows = [registers](std::size_t index) { return registers + index * Groups; };
  for (const FusedStep& step : steps) {
    const Row* const a = rows(step.a);
    const Row* const b = rows(step.b);
    const Pack alpha = step.alpha;
    const auto fill = [result = rows(step.result)](const auto& value) {
#pragma GCC unroll 6
      for (int i = 0; i < Groups; ++i) value(i).store(result[i]);
    };
    if (step.kind == Kind::linear) [[likely]] {
      fill([&, beta = Pack(step.beta), c = rows(step.c)](int i) {
        return fused(alpha * a[i], b[i], beta * c[i]);
      });
    } else if (step.kind == Kind::quotient) {
      fill([&](int i) { return alpha * a[i] / b[i]; });
    } else if (step.kind == Kind::magnitude) {
      fill([&](int i) { return magnitude(a[i]); });
    } else if (step.kind == Kind::sqrt) {
      fill([&](int i) { return square_root(a[i]); });
    } else if (step.kind == Kind::inverse_or_zero) {
      fill([&](int i) { return 1 / Pack(a[i]); });
    } else {
      run_rare(step, {rows(step.result), 1, Groups}, a);
    }
  }
}

HWY_FLATTEN inline void run(std::span<const FusedStep> steps, Row* registers, int groups) {
  static_assert(most_groups == 6);
  switch (groups) {
    case 1: return run<1>(steps, registers);
    case 2: return run<2>(steps, registers);
    case 3: return run<3>(steps, registers);
    case 4: return run<4>(steps, registers);
    case 5: return run<5>(steps, registers);
    default: return run<6>(steps, registers);
  }
}

/// Clenshaw's recurrence.
HWY_FLATTEN inline void chebyshev(const Target& result, const Source& x,
                                  std::span<const double> coefficients) {
  for (int i = 0; i < result.groups; ++i) {
    const Pack at = *x.group(i);
    const Pack twice = at + at;
    Pack last = 0;
    Pack before = 0;
    for (std::size_t k = coefficients.size() - 1; k > 0; --k) {
      const Pack next = fused(twice, last, coefficients[k] - before);
      before = last;
      last = next;
    }
    fused(at, last, coefficients[0] - before).store(result.rows[i]);
  }
}

HWY_FLATTEN inline std::array<double, 4> weighted_sums(const Row* f,
                                                       const std::array<const Row*, 3>& w,
                                                       int groups) {
  Pack value = 0;
  Pack size = 0;
  Pack second = 0;
  Pack third = 0;
  for (int i = 0; i < groups; ++i) {
    const Pack term = Pack(f[i]) * w[0][i];
    value = value + term;
    size = size + magnitude(term);
    second = fused(f[i], w[1][i], second);
    third = fused(f[i], w[2][i], third);
  }
  return {value.total(), size.total(), second.total(), third.total()};
}

HWY_FLATTEN inline double least(const Source& x, int groups) {
  Pack lowest = *x.rows;
  Pack spoilt = 0;  // x − x is NaN unless x is finite
  for (int i = 0; i < groups; ++i) {
    const Pack next = *x.group(i);
    lowest = if_less(next, lowest, next, lowest);
    spoilt = fused(next, 0, spoilt);
  }
  return lowest.least() + spoilt.total();
}

}  // namespace hqshapes::detail::kernels::HWY_NAMESPACE::doubles
