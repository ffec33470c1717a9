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

/// Each step takes all the groups, so that the choice of the operation is shared, and the
/// processor has independent work while it waits for a result.
template <int Groups>
void run(std::span<const ProgramStep> steps, const double* constants, Row* registers) {
  using Code = ProgramStep::Code;
  for (const ProgramStep& step : steps) {
    Row* const result = registers + std::size_t{step.result} * Groups;
    const Row* const a = registers + std::size_t{step.first} * Groups;
    const auto b = [&](int i) { return Pack(registers[std::size_t{step.second} * Groups + i]); };
    const auto fill = [result](const auto& value) {
#pragma GCC unroll 6
      for (int i = 0; i < Groups; ++i) value(i).store(result[i]);
    };
    const auto with_constant = [&](const auto& value) {
      fill([&, c = Pack(constants[step.second])](int i) { return value(c, Pack(a[i])); });
    };
    using Both = const Pack&;
    switch (step.code) {
      case Code::add: fill([&](int i) { return Pack(a[i]) + b(i); }); break;
      case Code::subtract: fill([&](int i) { return Pack(a[i]) - b(i); }); break;
      case Code::multiply: fill([&](int i) { return Pack(a[i]) * b(i); }); break;
      case Code::divide: fill([&](int i) { return Pack(a[i]) / b(i); }); break;
      case Code::constant: fill([&](int /*i*/) { return Pack(constants[step.second]); }); break;
      case Code::add_constant: with_constant([](Both c, Both x) { return c + x; }); break;
      case Code::subtract_from_constant: with_constant([](Both c, Both x) { return c - x; }); break;
      case Code::multiply_by_constant: with_constant([](Both c, Both x) { return c * x; }); break;
      case Code::divide_constant: with_constant([](Both c, Both x) { return c / x; }); break;
      case Code::inverse_or_zero: fill([&](int i) { return 1 / Pack(a[i]); }); break;
      case Code::magnitude: fill([&](int i) { return magnitude(a[i]); }); break;
      case Code::first_finite: fill([&](int i) { return Pack(a[i]); }); break;
      case Code::sqrt: fill([&](int i) { return square_root(a[i]); }); break;
      case Code::log: apply<log>({result, 1, Groups}, {a, 1, 1}); break;
      case Code::log1p: apply<log1p>({result, 1, Groups}, {a, 1, 1}); break;
      case Code::exp: apply<exp>({result, 1, Groups}, {a, 1, 1}); break;
      case Code::raise_to_constant: raise({result, 1, Groups}, a, constants[step.second]); break;
    }
  }
}

HWY_FLATTEN inline void run(std::span<const ProgramStep> steps, const double* constants,
                            Row* registers, int groups) {
  static_assert(most_groups == 6);
  switch (groups) {
    case 1: return run<1>(steps, constants, registers);
    case 2: return run<2>(steps, constants, registers);
    case 3: return run<3>(steps, constants, registers);
    case 4: return run<4>(steps, constants, registers);
    case 5: return run<5>(steps, constants, registers);
    default: return run<6>(steps, constants, registers);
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
