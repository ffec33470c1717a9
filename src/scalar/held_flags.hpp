#pragma once

#include <cfenv>

namespace hqshapes::detail {

/// Puts the floating-point flags back as they were. Intervals of doubles underflow and overflow
/// without harm, which must not be taken for a fault of the integrals that wait for them.
class HeldFlags {
 public:
  HeldFlags() : raised_(std::fetestexcept(watched)) {}
  HeldFlags(const HeldFlags&) = delete;
  HeldFlags& operator=(const HeldFlags&) = delete;
  ~HeldFlags() {
    if (const int added = std::fetestexcept(watched) & ~raised_) std::feclearexcept(added);
  }

 private:
  static constexpr int watched = FE_UNDERFLOW | FE_OVERFLOW;
  int raised_;
};

/// Tells whether any operation of this thread has underflowed while it lives. It leaves the flag as
/// it found it, since whoever watches deals with an underflow.
class UnderflowWatch {
 public:
  UnderflowWatch() : was_raised_(has_underflowed()) {
    if (!was_raised_) return;
    std::fegetexceptflag(&outer_, FE_UNDERFLOW);
    std::feclearexcept(FE_UNDERFLOW);
  }
  UnderflowWatch(const UnderflowWatch&) = delete;
  UnderflowWatch& operator=(const UnderflowWatch&) = delete;
  ~UnderflowWatch() {
    if (was_raised_) {
      std::fesetexceptflag(&outer_, FE_UNDERFLOW);
    } else if (has_underflowed()) {
      std::feclearexcept(FE_UNDERFLOW);
    }
  }

  [[nodiscard]] static bool has_underflowed() { return std::fetestexcept(FE_UNDERFLOW) != 0; }

 private:
  bool was_raised_;
  std::fexcept_t outer_{};
};

}  // namespace hqshapes::detail
