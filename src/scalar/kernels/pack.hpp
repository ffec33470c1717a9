// No include guard: kernels.cpp reads this once for each kind of vector.

namespace hqshapes::detail::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A row, in as many registers as it takes.
class Pack {
 public:
  Pack() = default;
  HWY_INLINE Pack(double value) {
    for (Vector& part : parts_) part = hn::Set(Tag(), value);
  }
  HWY_INLINE Pack(const Row& row) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) parts_[i] = hn::Load(Tag(), &row[i * width]);
  }
  HWY_INLINE void store(Row& row) const {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) hn::Store(parts_[i], Tag(), &row[i * width]);
  }

  using Tag = hn::CappedTag<double, lane_count>;
  using Vector = hn::Vec<Tag>;

  template <class Function, class... Packs>
  HWY_INLINE static Pack each(const Function& f, const Packs&... operands) {
    Pack result;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) result.parts_[i] = f(operands.parts_[i]...);
    return result;
  }

  /// In any lane.
  [[nodiscard]] HWY_INLINE bool is_ever_below(double bound) const {
    auto found = hn::Lt(parts_[0], hn::Set(Tag(), bound));
#pragma GCC unroll 4
    for (std::size_t i = 1; i < count; ++i)
      found = hn::Or(found, hn::Lt(parts_[i], hn::Set(Tag(), bound)));
    return !hn::AllFalse(Tag(), found);
  }

  /// The sum of the lanes, in an order that is the same for every kind of vector.
  [[nodiscard]] HWY_INLINE double total() const {
    Row row;
    store(row);
    return ((row[0] + row[4]) + (row[2] + row[6])) + ((row[1] + row[5]) + (row[3] + row[7]));
  }

  [[nodiscard]] HWY_INLINE double least() const {
    Vector lowest = parts_[0];
    for (std::size_t i = 1; i < count; ++i) lowest = hn::Min(lowest, parts_[i]);
    return hn::GetLane(hn::MinOfLanes(Tag(), lowest));
  }

 private:
  static constexpr std::size_t width = hn::MaxLanes(Tag());
  static constexpr std::size_t count = lane_count / width;

  // NOLINTNEXTLINE(modernize-avoid-c-arrays): std::array is not compiled for the vectors of ARM
  Vector parts_[count];
};

using Vector = Pack::Vector;

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

HWY_INLINE Pack operator-(const Pack& a) {
  return Pack::each([](Vector x) { return hn::Neg(x); }, a);
}
HWY_INLINE Pack operator+(const Pack& a, const Pack& b) {
  return Pack::each([](Vector x, Vector y) { return hn::Add(x, y); }, a, b);
}
HWY_INLINE Pack operator-(const Pack& a, const Pack& b) {
  return Pack::each([](Vector x, Vector y) { return hn::Sub(x, y); }, a, b);
}
HWY_INLINE Pack operator*(const Pack& a, const Pack& b) {
  return Pack::each([](Vector x, Vector y) { return hn::Mul(x, y); }, a, b);
}
HWY_INLINE Pack operator/(const Pack& a, const Pack& b) {
  return Pack::each([](Vector x, Vector y) { return hn::Div(x, y); }, a, b);
}
/// a b + c, rounded once.
HWY_INLINE Pack fused(const Pack& a, const Pack& b, const Pack& c) {
  return Pack::each([](Vector x, Vector y, Vector z) { return hn::MulAdd(x, y, z); }, a, b, c);
}
HWY_INLINE Pack magnitude(const Pack& a) {
  return Pack::each([](Vector x) { return hn::Abs(x); }, a);
}
HWY_INLINE Pack square_root(const Pack& a) {
  return Pack::each([](Vector x) { return hn::Sqrt(x); }, a);
}

/// In each lane, `chosen` if a < b, and else `otherwise`.
HWY_INLINE Pack if_less(const Pack& a, const Pack& b, const Pack& chosen, const Pack& otherwise) {
  const auto choose = [](Vector x, Vector y, Vector yes, Vector no) {
    return hn::IfThenElse(hn::Lt(x, y), yes, no);
  };
  return Pack::each(choose, a, b, chosen, otherwise);
}

/// Adding this rounds a number below 2⁵¹ to a whole one, which then stands in the lowest bits.
inline constexpr double rounder = 0x1.8p52;

/// a b, to the nearest whole number.
HWY_INLINE Pack rounded_product(const Pack& a, const Pack& b) {
  return fused(a, b, rounder) - rounder;
}

/// For whole exponents in the normal range.
HWY_INLINE Pack power_of_two(const Pack& exponent) {
  const auto into_place = [](Vector biased) {
    const hn::RebindToUnsigned<Pack::Tag> bits;
    return hn::BitCast(Pack::Tag(), hn::ShiftLeft<52>(hn::BitCast(bits, biased)));
  };
  return Pack::each(into_place, exponent + (rounder + 1023));
}

/// ⌊log₂ x⌋, for positive normal numbers.
HWY_INLINE Pack binary_exponent(const Pack& x) {
  const auto in_lowest_bits = [](Vector a) {
    const hn::RebindToUnsigned<Pack::Tag> bits;
    return hn::Or(hn::BitCast(Pack::Tag(), hn::ShiftRight<52>(hn::BitCast(bits, a))),
                  hn::Set(Pack::Tag(), rounder));
  };
  return Pack::each(in_lowest_bits, x) - (rounder + 1023);
}

}  // namespace hqshapes::detail::kernels::HWY_NAMESPACE
