#pragma once

#include <concepts>
#include <cstdint>

#ifdef __x86_64__
#include <immintrin.h>
#endif

// All that depends on the kind of processor, apart from what Highway hides.
namespace hqshapes::detail::platform {

/// Runs `work` with all its calls inlined.
template <class Work>
[[gnu::flatten, gnu::noinline]] auto inlined(const Work& work) {
  return work();
}

/// In double, the calls between small formulas would cost as much as their arithmetic.
template <class T, class Work>
auto in_one_piece(const Work& work) {
  if constexpr (std::same_as<T, double>) {
    return inlined(work);
  } else {
    return work();
  }
}

#ifdef __x86_64__

/// `inlined`, compiled for AVX2, in a program that is not.
template <class Work>
[[gnu::target("avx2,fma"), gnu::flatten, gnu::noinline]] auto vectorised(const Work& work) {
  return work();
}

/// GCC keeps the carry in its flag only for these two.
inline bool add_with_carry(bool carry, std::uint64_t& a, std::uint64_t b) {
  unsigned long long result = 0;
  carry = _addcarry_u64(static_cast<unsigned char>(carry), a, b, &result) != 0;
  a = result;
  return carry;
}

inline bool subtract_with_borrow(bool borrow, std::uint64_t& a, std::uint64_t b) {
  unsigned long long result = 0;
  borrow = _subborrow_u64(static_cast<unsigned char>(borrow), a, b, &result) != 0;
  a = result;
  return borrow;
}

#else

template <class Work>
auto vectorised(const Work& work) {
  return inlined(work);
}

inline bool add_with_carry(bool carry, std::uint64_t& a, std::uint64_t b) {
  const bool first = __builtin_add_overflow(a, b, &a);
  return __builtin_add_overflow(a, std::uint64_t{carry}, &a) || first;
}

inline bool subtract_with_borrow(bool borrow, std::uint64_t& a, std::uint64_t b) {
  const bool first = __builtin_sub_overflow(a, b, &a);
  return __builtin_sub_overflow(a, std::uint64_t{borrow}, &a) || first;
}

#endif

}  // namespace hqshapes::detail::platform
