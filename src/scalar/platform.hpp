#pragma once

#ifdef __x86_64__
#include <immintrin.h>
#endif

// All that depends on the kind of processor, apart from what Highway hides.
namespace hqshapes::detail::platform {

#ifdef __x86_64__

/// GCC keeps the carry in its flag only for these two.
inline bool add_with_carry(bool carry, unsigned long& a, unsigned long b) {
  unsigned long long result = 0;
  carry = _addcarry_u64(static_cast<unsigned char>(carry), a, b, &result) != 0;
  a = result;
  return carry;
}

inline bool subtract_with_borrow(bool borrow, unsigned long& a, unsigned long b) {
  unsigned long long result = 0;
  borrow = _subborrow_u64(static_cast<unsigned char>(borrow), a, b, &result) != 0;
  a = result;
  return borrow;
}

#else

inline bool add_with_carry(bool carry, unsigned long& a, unsigned long b) {
  const bool first = __builtin_add_overflow(a, b, &a);
  return __builtin_add_overflow(a, carry ? 1UL : 0UL, &a) || first;
}

inline bool subtract_with_borrow(bool borrow, unsigned long& a, unsigned long b) {
  const bool first = __builtin_sub_overflow(a, b, &a);
  return __builtin_sub_overflow(a, borrow ? 1UL : 0UL, &a) || first;
}

#endif

}  // namespace hqshapes::detail::platform
